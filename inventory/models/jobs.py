"""Work for a worker. The row is the truth; a Celery message only points at it."""

from uuid import uuid4

from django.db import models
from django.db.models import Q
from django.utils import timezone

from inventory.models.fields import TranslatableJSONField, TranslatableTextField
from inventory.models.inventories import Inventory


def _product_path(job: "Job", filename: str) -> str:
    return f"exports/{uuid4().hex}"


class Job(models.Model):
    class Status(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    ACTIVE = (Status.QUEUED, Status.RUNNING)

    inventory = models.ForeignKey(Inventory, models.CASCADE, related_name="jobs")
    kind = models.CharField(max_length=20)
    payload = models.JSONField(default=dict)
    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED)
    created = models.DateTimeField(auto_now_add=True)
    # Queued: when its message counts as lost. Running: when its worker counts as dead.
    due = models.DateTimeField(default=timezone.now)
    # Each claim adds one, which also tells a worker that it has lost its lease.
    attempts = models.PositiveSmallIntegerField(default=0)
    progress = models.FloatField(default=0)
    failure = TranslatableTextField(default=str, blank=True)
    result = TranslatableJSONField(default=dict)
    file = models.FileField(upload_to=_product_path, blank=True)

    class Meta:
        indexes = [
            models.Index(
                name="job_due", fields=["due"], condition=Q(status__in=["queued", "running"])
            )
        ]

    def __str__(self) -> str:
        return f"{self.kind} {self.pk}"
