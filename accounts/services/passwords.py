from allauth.account.forms import default_token_generator
from allauth.account.utils import user_pk_to_url_str
from django.urls import reverse

from accounts.models import User


def reset_path(user: User) -> str:
    """Return the link that a reset email would hold, for an installation with no mail server.

    Only the command line gives it out. An owner must not: the member may also belong to
    another organisation, whose data the link would open.
    """
    key = default_token_generator.make_token(user)
    return reverse("account_reset_password_from_key", args=[user_pk_to_url_str(user), key])
