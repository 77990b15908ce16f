"""The texts that release 0.1.0 stored come through the migrations whole, and go back."""

import pytest
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from inventory.models import Acceptance, ChangeSet, Job, Thread
from inventory.text import _

RELEASED = ("inventory", "0006_uncompressed_results")
# Some are JSON already, and must still come back as the words that they were.
TEXTS = [
    "",
    "null",
    "12",
    '"quoted"',
    '{"message_id": "x"}',
    "{year}",
    "Čačak 🗑 \\n\n\t",
    '"' * 400,
]
COLUMNS = {ChangeSet: "summary", Job: "failure", Thread: "label", Acceptance: "message"}


def migrate(*targets):
    executor = MigrationExecutor(connection)
    return executor.migrate(targets or executor.loader.graph.leaf_nodes()).apps


@pytest.fixture
def released(transactional_db):
    yield migrate(RELEASED)
    migrate()


def texts_in(model, column):
    return list(model.objects.order_by("id").values_list(column, flat=True))


def test_texts_survive_the_migration_both_ways(released):
    organisation = released.get_model("accounts", "Organisation").objects.create(name="Team")
    inventory = released.get_model("inventory", "Inventory").objects.create(
        organisation=organisation, name="Kept"
    )
    for revision, text in enumerate(TEXTS):
        inventory.change_sets.create(revision=revision, summary=text)
        inventory.jobs.create(failure=text, result={"filename": text})
        inventory.threads.create(label=text)
        inventory.acceptances.create(message=text)

    migrate()
    for model, column in COLUMNS.items():
        assert texts_in(model, column) == TEXTS, model
    assert texts_in(Job, "result") == [{"filename": text} for text in TEXTS]

    added = _("Added {source}", source="Tip")
    Job.objects.create(inventory_id=inventory.pk, failure=added, result={"filename": added})
    earlier = migrate(RELEASED)
    assert texts_in(earlier.get_model("inventory", "ChangeSet"), "summary") == TEXTS
    job = earlier.get_model("inventory", "Job").objects.latest("id")
    assert (job.failure, job.result) == ("Added Tip", {"filename": "Added Tip"})
