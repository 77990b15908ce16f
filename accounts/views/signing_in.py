"""allauth's pages, told what this installation can do."""

from typing import Any

from allauth.account import views as allauth
from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from accounts.models import User


class LoginView(allauth.LoginView):  # type: ignore[misc]
    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return {**super().get_context_data(**kwargs), "no_users": not User.objects.exists()}


@login_not_required
def reset_password(request: HttpRequest) -> HttpResponse:
    """With no mail server, say whom to ask instead of promising an email that never comes."""
    if not settings.EMAIL_HOST:
        return render(request, "accounts/reset_without_mail.html")
    response: HttpResponse = allauth.password_reset(request)
    return response
