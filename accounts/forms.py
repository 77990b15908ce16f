from allauth.account import forms as allauth
from django import forms
from django.contrib.auth.password_validation import validate_password
from django.utils.translation import gettext_lazy as _

from accounts.models import DecimalMark, Role, User
from accounts.services.tokens import revoke_all_tokens


class NewUserForm(forms.Form):
    name = forms.CharField(
        label=_("Your name"),
        max_length=150,
        required=False,
        help_text=_("Shown to your colleagues beside your changes."),
        widget=forms.TextInput({"autocomplete": "name"}),
    )
    password = forms.CharField(
        label=_("Password"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )
    password_again = forms.CharField(
        label=_("The same again"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )

    def clean_password(self) -> str:
        password: str = self.cleaned_data["password"]
        email = self.cleaned_data.get("email") or self.initial.get("email", "")
        validate_password(password, User(email=email, name=self.cleaned_data.get("name", "")))
        return password

    def clean_password_again(self) -> str:
        again: str = self.cleaned_data["password_again"]
        if again != self.cleaned_data.get("password", again):
            raise forms.ValidationError(_("The two passwords differ. Type them again."))
        return again


class FirstOwnerForm(NewUserForm):
    organisation = forms.CharField(
        label=_("Organisation"), max_length=200, help_text=_("Your agency, team or company.")
    )
    email = forms.EmailField(
        label=_("Email"), max_length=254, widget=forms.EmailInput({"autocomplete": "email"})
    )

    field_order = ["organisation", "name", "email"]


class OrganisationForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=200)


class RoleForm(forms.Form):
    role = forms.TypedChoiceField(
        label=_("Role"), choices=Role.choices, coerce=Role, initial=Role.COMPILER
    )


class InvitationForm(RoleForm):
    email = forms.EmailField(label=_("Email"), max_length=254)


class DecimalMarkForm(forms.Form):
    decimal_mark = forms.ChoiceField(choices=DecimalMark.choices)


class TokenForm(forms.Form):
    name = forms.CharField(label=_("What is it for?"), max_length=100)


class ResetPasswordKeyForm(allauth.ResetPasswordKeyForm):  # type: ignore[misc]
    def save(self) -> None:
        # A reset takes an account back, so whoever had it must not keep a way in. The first
        # password is no reset: it must not cancel the token that `adduser` printed with its link.
        if self.user.has_usable_password():
            revoke_all_tokens(self.user)
        super().save()
