"""An uploaded file, kept as it came, how far its import has got, and its cells for the screen."""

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
    # Shared by the files that were dropped together.
    batch = models.UUIDField(null=True, blank=True)
    # By signature, the remembered answers that its preview used. Applying uses the same.
    recalled = models.JSONField(default=dict, blank=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.filename

    @property
    def busy(self) -> bool:
        return self.status in (self.Status.QUEUED, self.Status.RUNNING)

    @property
    def encoding(self) -> str:
        """The code page that the user chose for a CSV file, if any."""
        return str(self.options.get("choices", {}).get("encoding", ""))


class UploadSheet(models.Model):
    """A sheet of a file that waits in the mapping screen. It is a cache of the file."""

    upload = models.ForeignKey(Upload, models.CASCADE, related_name="sheets")
    name = models.TextField()
    # The answer to the question of the file's alphabet, under which the cells were read.
    encoding = models.TextField(blank=True)
    rows = models.PositiveIntegerField()
    columns = models.PositiveIntegerField()
    # False while only the first rows are stored.
    whole = models.BooleanField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name


class UploadTile(models.Model):
    """A rectangle of a sheet's cells, as compressed JSON: a list of texts for each row."""

    sheet = models.ForeignKey(UploadSheet, models.CASCADE, related_name="tiles")
    top = models.PositiveIntegerField()
    left = models.PositiveIntegerField()
    cells = models.BinaryField()

    class Meta:
        constraints = [
            models.UniqueConstraint(name="upload_tile_once", fields=["sheet", "left", "top"])
        ]

    def __str__(self) -> str:
        return f"Row {self.top}, column {self.left}"
