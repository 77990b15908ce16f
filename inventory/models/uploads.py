"""An uploaded file, kept as it came, and how far its import has got."""

from uuid import uuid4

from django.db import models
from django.utils.translation import gettext_lazy

from accounts.models import User
from inventory.models.fields import TranslatableJSONField
from inventory.models.inventories import Inventory


def _upload_path(upload: "Upload", filename: str) -> str:
    # The user's own name for it is data, and never reaches the file system.
    return f"uploads/{uuid4().hex}"


class Upload(models.Model):
    class Status(models.TextChoices):
        QUEUED = "queued", gettext_lazy("Queued")
        RUNNING = "running", gettext_lazy("Running")
        READY = "ready", gettext_lazy("Ready")
        APPLIED = "applied", gettext_lazy("Applied")
        FAILED = "failed", gettext_lazy("Failed")

    inventory = models.ForeignKey(Inventory, models.CASCADE, related_name="uploads")
    user = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    created = models.DateTimeField(auto_now_add=True)
    file = models.FileField(upload_to=_upload_path)
    filename = models.CharField(max_length=255)
    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED)
    options = models.JSONField(default=dict)
    preview = TranslatableJSONField(default=dict)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.filename

    @property
    def busy(self) -> bool:
        return self.status in (self.Status.QUEUED, self.Status.RUNNING)
