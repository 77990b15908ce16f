"""What an archive holds, table by table: see docs/formats.md. This is a stored format."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from django.db.models import Model, QuerySet

from inventory import models
from inventory.models import Inventory

MANIFEST = "wasteledger-archive.json"
FORMAT = "Wasteledger archive"
# Raise it whenever an earlier release could not restore all that is written.
VERSION = 1
SOURCES = "sources"


@dataclass(frozen=True)
class Table:
    name: str
    model: type[Model]
    # The lookup from a row to its inventory.
    owner: str
    fields: tuple[str, ...]
    # Fields that hold the id of a row of this or an earlier table.
    links: Mapping[str, str] = field(default_factory=dict)
    has_file: bool = False
    only: Mapping[str, Any] = field(default_factory=dict)

    def rows(self, inventory: Inventory) -> QuerySet[Any]:
        found = self.model._default_manager.filter(**{self.owner: inventory}, **self.only)
        return found.order_by("id")


TABLES = (
    Table(
        "uploads",
        models.Upload,
        "inventory",
        ("created", "filename", "status", "options", "preview"),
        has_file=True,
        # An archive that was restored is not packed into the next one.
        only={"status": "applied", "preview__archive__isnull": True},
    ),
    Table(
        "change_sets",
        models.ChangeSet,
        "inventory",
        ("revision", "author", "at", "summary", "reason"),
        {"upload": "uploads", "reverts": "change_sets"},
    ),
    Table(
        "changes",
        models.Change,
        "change_set__inventory",
        ("cells", "origins"),
        {"change_set": "change_sets", "source": SOURCES},
    ),
    Table(
        "threads",
        models.Thread,
        "inventory",
        ("kind", "sheet", "quantity", "year", "label", "resolved_at", "resolved_by"),
        {"source": SOURCES},
    ),
    Table(
        "comments",
        models.Comment,
        "thread__inventory",
        ("author", "at", "text"),
        {"thread": "threads"},
    ),
    Table(
        "year_steps",
        models.YearStep,
        "inventory",
        ("year", "state", "latest", "author", "at", "reason", "emissions"),
    ),
    Table(
        "acceptances",
        models.Acceptance,
        "inventory",
        ("key", "message", "justification", "author", "at", "withdrawn_at", "withdrawn_by"),
        {"source": SOURCES},
    ),
    Table(
        "submissions",
        models.Submission,
        "inventory",
        ("name", "note", "author", "at", "frozen", "software", "engine", "source_ids"),
        has_file=True,
        only={"frozen": True},
    ),
    Table(
        "submitted_files",
        models.SubmittedFile,
        "submission__inventory",
        ("export", "year", "filename"),
        {"submission": "submissions", "source": SOURCES},
        has_file=True,
    ),
)
