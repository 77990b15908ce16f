import pytest

from tests.support.remote import RemoteInventory


@pytest.fixture
def inventory(site):
    """One with a model, whose results are up to date."""
    inventory = RemoteInventory(site)
    inventory.model = inventory.add_model()
    inventory.wait_for_results()
    return inventory


@pytest.fixture
def importing(site, inventory):
    """The import of that inventory's workbook into an empty one, not yet started."""
    return Importing(RemoteInventory(site), inventory)


class Importing:
    def __init__(self, target, original):
        self.target, self.original = target, original
        self.workbook = original.download("exports/waste-model/")

    def start(self):
        self.path = f"imports/{self.target.upload('model.xlsx', self.workbook)}/"

    def assert_done_once(self):
        self.target.wait_for(self.path, "applied")
        (created,) = self.target.stored()
        self.target.acknowledged[created] = self.original.acknowledged[self.original.model]
        self.target.assert_whole()
        summaries = [change["summary"] for change in self.target.call("changes/")["results"]]
        assert summaries.count("Imported model.xlsx") == 1
