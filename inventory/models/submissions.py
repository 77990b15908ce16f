"""An inventory as it was handed in. Nothing changes or deletes a submission once it is frozen."""

from uuid import uuid4

from django.db import models
from django.utils import timezone

from inventory.models.inventories import NAME_LENGTH, Inventory, Source
from inventory.models.jobs import Job


def _path(instance: models.Model, filename: str) -> str:
    return f"submissions/{uuid4().hex}"


class Submission(models.Model):
    inventory = models.ForeignKey(Inventory, models.CASCADE, related_name="submissions")
    name = models.CharField(max_length=NAME_LENGTH)
    note = models.TextField(blank=True)
    author = models.CharField(max_length=254)
    at = models.DateTimeField(default=timezone.now)
    # False while the worker adds the results and reports to the inputs.
    frozen = models.BooleanField(default=False)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    software = models.CharField(max_length=40, blank=True)
    engine = models.CharField(max_length=16, blank=True)
    # See `services.submissions.snapshot`.
    file = models.FileField(upload_to=_path)
    # From the ids of the sources in that file to their ids here, which an archive changes.
    source_ids = models.JSONField(default=dict, blank=True)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(name="submission_name_once", fields=["inventory", "name"])
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def failure(self) -> str:
        return str(self.job.failure) if self.job and not self.frozen else ""

    @property
    def status(self) -> str:
        return "frozen" if self.frozen else "failed" if self.failure else "building"


class SubmittedFile(models.Model):
    """A report of a submission, served byte for byte as it was first built."""

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="files")
    export = models.CharField(max_length=40)
    year = models.PositiveSmallIntegerField(null=True, blank=True)
    source = models.ForeignKey(Source, models.CASCADE, null=True, related_name="+")
    filename = models.CharField(max_length=255)
    file = models.FileField(upload_to=_path)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.filename
