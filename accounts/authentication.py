from django.utils.translation import gettext as _
from rest_framework import authentication
from rest_framework.exceptions import AuthenticationFailed

from accounts.models import ApiToken, User
from accounts.services.tokens import use_token


class TokenAuthentication(authentication.TokenAuthentication):
    """`Authorization: Token …`, checked against the stored digests."""

    def authenticate_credentials(self, key: str) -> tuple[User, ApiToken]:
        token = use_token(key)
        if token is None:
            raise AuthenticationFailed(_("This token is unknown or was revoked. Create a new one."))
        return token.user, token
