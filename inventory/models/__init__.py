"""What is stored. Only `inventory.services` writes it."""

from inventory.models.changes import Change, ChangeSet
from inventory.models.inventories import Inventory, Source, Value
from inventory.models.jobs import Job
from inventory.models.mappings import RememberedMapping
from inventory.models.results import Published, ResultBlock
from inventory.models.review import Acceptance, Comment, SectorFindings, Thread, YearStep
from inventory.models.submissions import Submission, SubmittedFile
from inventory.models.uncertainty import UncertaintyPart, UncertaintyRun
from inventory.models.uploads import Upload, UploadSheet, UploadTile

__all__ = [
    "Acceptance",
    "Change",
    "ChangeSet",
    "Comment",
    "Inventory",
    "Job",
    "Published",
    "RememberedMapping",
    "ResultBlock",
    "SectorFindings",
    "Source",
    "Submission",
    "SubmittedFile",
    "Thread",
    "UncertaintyPart",
    "UncertaintyRun",
    "Upload",
    "UploadSheet",
    "UploadTile",
    "Value",
    "YearStep",
]
