"""The change log: every write, with the values before and after."""

from django.db import models
from django.utils import timezone

from accounts.models import User
from inventory.models.fields import TranslatableTextField
from inventory.models.inventories import Inventory, Source
from inventory.models.uploads import Upload


class ChangeSet(models.Model):
    inventory = models.ForeignKey(Inventory, models.CASCADE, related_name="change_sets")
    revision = models.PositiveBigIntegerField()
    user = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    # Kept apart from the account, which may go or belong to another installation.
    author = models.CharField(max_length=254, blank=True)
    at = models.DateTimeField(default=timezone.now)
    summary = TranslatableTextField()
    reason = models.TextField(blank=True)
    upload = models.ForeignKey(Upload, models.SET_NULL, null=True, related_name="change_sets")
    reverts = models.ForeignKey("self", models.SET_NULL, null=True, related_name="reverted_by")

    class Meta:
        ordering = ["-revision"]
        constraints = [
            models.UniqueConstraint(
                name="change_set_revision_once", fields=["inventory", "revision"]
            )
        ]

    def __str__(self) -> str:
        return str(self.summary)


class Change(models.Model):
    """What a change set did to one source, or with no source to the inventory's settings.

    One row holds all its cells, as `[quantity, year, before, after]`: an import of 10,000
    landfills would otherwise write a quarter of a million rows here.
    """

    change_set = models.ForeignKey(ChangeSet, models.CASCADE, related_name="changes")
    source = models.ForeignKey(Source, models.CASCADE, null=True, related_name="changes")
    cells = models.JSONField()
    # Of an import, for each of `cells`, where the file had it: "Input!C12", "D12" on the sheet
    # last named, or "" for nowhere.
    origins = models.JSONField(default=list)

    def __str__(self) -> str:
        return f"{len(self.cells)} cells"
