from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from accounts.access import signed_in
from accounts.forms import TokenForm
from accounts.services.tokens import create_token, revoke_token, tokens_of


@never_cache
def index(request: HttpRequest) -> HttpResponse:
    """List the user's tokens, or create one.

    A post is answered with the page itself, because the secret is never stored.
    """
    user = signed_in(request)
    form, secret = TokenForm(request.POST or None), None
    if form.is_valid():
        _token, secret = create_token(user, form.cleaned_data["name"])
        form = TokenForm()
    context = {"form": form, "secret": secret, "tokens": tokens_of(user)}
    return render(request, "accounts/tokens.html", context)


@require_POST
def revoke(request: HttpRequest, pk: int) -> HttpResponse:
    token = get_object_or_404(tokens_of(signed_in(request)), pk=pk)
    revoke_token(token)
    messages.success(request, _("The token “%(name)s” is revoked.") % {"name": token.name})
    return redirect("accounts:tokens")
