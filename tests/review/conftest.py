import pytest

from tests.support.review import Member, small_inventory


@pytest.fixture
def inventory(organisation):
    return small_inventory(organisation)


@pytest.fixture
def me(api_as, owner, inventory):
    return Member(api_as(owner), inventory)
