"""What is stored. Only `inventory.services` writes it."""

from inventory.models.changes import Change, ChangeSet
from inventory.models.inventories import Inventory, Source, Value
from inventory.models.jobs import Job
from inventory.models.results import Published, ResultBlock
from inventory.models.uploads import Upload

__all__ = [
    "Change",
    "ChangeSet",
    "Inventory",
    "Job",
    "Published",
    "ResultBlock",
    "Source",
    "Upload",
    "Value",
]
