import pytest

from inventory.reports.jobs.exports import EXPORTS
from tests.support.review import Member, small_inventory


@pytest.fixture(autouse=True)
def _few_reports(monkeypatch):
    """A submission builds every report, which the cycle in the browser does once for all."""
    for key in EXPORTS.keys() - {"waste-model", "labs", "archive"}:
        monkeypatch.delitem(EXPORTS, key)


@pytest.fixture
def inventory(organisation):
    return small_inventory(organisation)


@pytest.fixture
def me(api_as, owner, inventory):
    return Member(api_as(owner), inventory)
