"""The answers that an organisation gave for a layout of table, kept for its next file."""

from django.db import models

from accounts.models import Organisation


class RememberedMapping(models.Model):
    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="mappings")
    # Both as the table importer gives them, in `Remembered`.
    signature = models.TextField()
    answers = models.JSONField()
    # Of the import that last used it.
    filename = models.CharField(max_length=255)
    used = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["-used", "-id"]
        constraints = [
            models.UniqueConstraint(name="mapping_once", fields=["organisation", "signature"])
        ]

    def __str__(self) -> str:
        return self.filename
