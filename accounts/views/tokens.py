from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from accounts.access import signed_in
from accounts.forms import TokenForm
from accounts.services.tokens import create_token, revoke_token, tokens_of


@never_cache
def index(request: HttpRequest) -> HttpResponse:
    """Posting creates a token, and answers with the page itself: the secret is never stored."""
    user = signed_in(request)
    form, secret = TokenForm(request.POST or None), None
    if form.is_valid():
        _, secret = create_token(user, form.cleaned_data["name"])
        form = TokenForm()
    context = {"form": form, "secret": secret, "tokens": tokens_of(user)}
    return render(request, "accounts/tokens.html", context)


@require_POST
def revoke(request: HttpRequest, pk: int) -> HttpResponse:
    token = get_object_or_404(tokens_of(signed_in(request)), pk=pk)
    revoke_token(token)
    messages.success(request, f"The token “{token.name}” is revoked.")
    return redirect("accounts:tokens")
