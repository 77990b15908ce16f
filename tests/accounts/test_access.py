from django.contrib.auth.models import AnonymousUser

from accounts.access import organisations_of, role_in
from accounts.models import Role


def test_a_user_reaches_only_their_own_organisations(organisation, reviewer, outsider):
    assert list(organisations_of(reviewer)) == [organisation]
    assert organisation not in organisations_of(outsider)
    assert not organisations_of(AnonymousUser())


def test_roles_are_by_organisation(organisation, reviewer, outsider):
    assert role_in(reviewer, organisation.pk) is Role.REVIEWER
    assert role_in(outsider, organisation.pk) is None
    assert role_in(AnonymousUser(), organisation.pk) is None
