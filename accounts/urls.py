from allauth.account import views as allauth
from allauth.mfa.base import views as mfa
from django.urls import URLPattern, URLResolver, include, path, re_path

from accounts.views import decimal_marks, joining, organisations, signing_in, tokens, two_step

organisation_pages = [
    path("", organisations.detail, name="organisation"),
    path("rename/", organisations.rename, name="rename"),
    path("members/<int:member_pk>/role/", organisations.change_role, name="change-role"),
    path("members/<int:member_pk>/remove/", organisations.remove_member, name="remove-member"),
    path(
        "invitations/<int:invitation_pk>/withdraw/",
        organisations.withdraw_invitation,
        name="withdraw-invitation",
    ),
]
our_pages: list[URLPattern | URLResolver] = [
    path("welcome/<slug:secret>/", joining.welcome, name="welcome"),
    path("join/<slug:secret>/", joining.join, name="join"),
    path("organisations/", organisations.index, name="organisations"),
    path("organisations/<int:pk>/", include(organisation_pages)),
    path("decimal-mark/", decimal_marks.choose, name="decimal-mark"),
    path("tokens/", tokens.index, name="tokens"),
    path("tokens/<int:pk>/revoke/", tokens.revoke, name="revoke-token"),
]

# allauth's pages are picked one by one, so that sign-up and changing one's address do not exist.
urlpatterns = [
    path("login/", signing_in.LoginView.as_view(), name="account_login"),
    path("logout/", allauth.logout, name="account_logout"),
    path("inactive/", allauth.account_inactive, name="account_inactive"),
    path("password/change/", allauth.password_change, name="account_change_password"),
    path("password/reset/", signing_in.reset_password, name="account_reset_password"),
    path("password/reset/done/", allauth.password_reset_done, name="account_reset_password_done"),
    path(
        "password/reset/key/done/",
        allauth.password_reset_from_key_done,
        name="account_reset_password_from_key_done",
    ),
    re_path(
        r"^password/reset/key/(?P<uidb36>[0-9A-Za-z]+)-(?P<key>.+)/$",
        allauth.password_reset_from_key,
        name="account_reset_password_from_key",
    ),
    path("reauthenticate/", allauth.reauthenticate, name="account_reauthenticate"),
    path("two-step/", mfa.index, name="mfa_index"),
    path("two-step/code/", two_step.authenticate, name="mfa_authenticate"),
    path("two-step/confirm/", mfa.reauthenticate, name="mfa_reauthenticate"),
    path("two-step/app/", include("allauth.mfa.totp.urls")),
    path("two-step/recovery-codes/", include("allauth.mfa.recovery_codes.urls")),
    path("", include((our_pages, "accounts"))),
]
