from django.urls import path
from rest_framework.routers import SimpleRouter

from accounts.api import views

app_name = "accounts-api"

router = SimpleRouter(use_regex_path=False)
router.register("organisations", views.OrganisationViewSet)
router.register("organisations/<int:organisation_id>/members", views.MemberViewSet)
router.register("organisations/<int:organisation_id>/invitations", views.InvitationViewSet)
router.register("tokens", views.TokenViewSet)

urlpatterns = [
    path("invitations/accept/", views.AcceptInvitationView.as_view(), name="accept-invitation"),
    *router.urls,
]
