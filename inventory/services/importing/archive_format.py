"""What an archive holds, table by table: see docs/formats.md. This is a stored format."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, TypedDict

from django.db.models import Model, QuerySet

from inventory import models
from inventory.models import Inventory
from inventory.models.fields import TranslatableJSONField
from inventory.services.editing.draft import Settings

MANIFEST = "wasteledger-archive.json"
FORMAT = "Wasteledger archive"
# Raise it whenever an earlier release could not restore all that is written.
# In version 1 every text is a plain string. Since version 2 it can be a message with slots.
VERSION = 2
SOURCES = "sources"


class Manifest(TypedDict):
    format: str
    version: int
    software: str
    written: str
    settings: Settings
    # How many each table has.
    rows: dict[str, int]


@dataclass(frozen=True)
class ArchivedTable:
    name: str
    model: type[Model]
    # The lookup from a row to its inventory.
    owner: str
    fields: tuple[str, ...]
    # Fields that hold the id of a row of this or an earlier table.
    links: Mapping[str, str] = field(default_factory=dict)
    has_file: bool = False
    only: Mapping[str, Any] = field(default_factory=dict)

    @property
    def text_fields(self) -> list[str]:
        """Return the fields whose texts are written as their message and slots."""
        columns = self.model._meta.fields
        translatable = {each.name for each in columns if isinstance(each, TranslatableJSONField)}
        return [name for name in self.fields if name in translatable]

    def rows(self, inventory: Inventory) -> QuerySet[Any]:
        found = self.model._default_manager.filter(**{self.owner: inventory}, **self.only)
        return found.order_by("id")


TABLES = (
    ArchivedTable(
        "uploads",
        models.Upload,
        "inventory",
        ("created", "filename", "status", "options", "preview"),
        has_file=True,
        # An archive that was restored is not packed into the next one.
        only={"status": "applied", "preview__archive__isnull": True},
    ),
    ArchivedTable(
        "change_sets",
        models.ChangeSet,
        "inventory",
        ("revision", "author", "at", "summary", "reason"),
        {"upload": "uploads", "reverts": "change_sets"},
    ),
    ArchivedTable(
        "changes",
        models.Change,
        "change_set__inventory",
        ("cells", "origins"),
        {"change_set": "change_sets", "source": SOURCES},
    ),
    ArchivedTable(
        "threads",
        models.Thread,
        "inventory",
        ("kind", "sheet", "quantity", "year", "label", "resolved_at", "resolved_by"),
        {"source": SOURCES},
    ),
    ArchivedTable(
        "comments",
        models.Comment,
        "thread__inventory",
        ("author", "at", "text"),
        {"thread": "threads"},
    ),
    ArchivedTable(
        "year_steps",
        models.YearStep,
        "inventory",
        ("year", "state", "latest", "author", "at", "reason", "emissions"),
    ),
    ArchivedTable(
        "acceptances",
        models.Acceptance,
        "inventory",
        ("key", "message", "justification", "author", "at", "withdrawn_at", "withdrawn_by"),
        {"source": SOURCES},
    ),
    ArchivedTable(
        "submissions",
        models.Submission,
        "inventory",
        ("name", "note", "author", "at", "frozen", "software", "engine", "source_ids"),
        has_file=True,
        only={"frozen": True},
    ),
    ArchivedTable(
        "submitted_files",
        models.SubmittedFile,
        "submission__inventory",
        ("export", "year", "filename"),
        {"submission": "submissions", "source": SOURCES},
        has_file=True,
    ),
)
