from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _

from accounts.access import signed_in
from accounts.forms import DecimalMarkForm
from accounts.services.decimal_marks import choose_decimal_mark, decimal_mark_for


def choose(request: HttpRequest) -> HttpResponse:
    """Show the user's decimal mark, or change it and return to the page that the form was on."""
    user = signed_in(request)
    decimal_mark_for(user, request.headers.get("Accept-Language", ""))
    form = DecimalMarkForm(request.POST or None)
    if not form.is_valid():
        return render(request, "accounts/decimal_mark.html", {"form": form})
    choose_decimal_mark(user, form.cleaned_data["decimal_mark"])
    messages.success(request, _("Your decimal mark is saved."))
    came_from = request.headers.get("Referer", "")
    is_ours = url_has_allowed_host_and_scheme(came_from, {request.get_host()})
    return redirect(came_from if is_ours and "://" in came_from else request.path)
