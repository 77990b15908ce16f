"""allauth's pages for two-step sign-in with an authenticator app."""

from allauth.mfa.base import views as allauth
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect


@login_not_required
def authenticate(request: HttpRequest) -> HttpResponse:
    # allauth takes a form without a code for a security key's, and those are not offered.
    if request.method == "POST" and "code" not in request.POST:
        return redirect("mfa_authenticate")
    response: HttpResponse = allauth.authenticate(request)
    return response
