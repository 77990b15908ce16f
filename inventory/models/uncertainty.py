"""Runs of the uncertainty assessment: a cache, which the same inputs and seed fill again."""

from django.db import models

from inventory.models.fields import TranslatableJSONField
from inventory.models.inventories import Inventory


class UncertaintyRun(models.Model):
    class Status(models.TextChoices):
        RUNNING = "running"
        DONE = "done"
        CANCELLED = "cancelled"

    inventory = models.ForeignKey(Inventory, models.CASCADE, related_name="uncertainty_runs")
    status = models.CharField(max_length=10, choices=Status, default=Status.RUNNING)
    started = models.DateTimeField(auto_now_add=True)
    # The inventory's revision when its inputs were read, and all else that the answer depends on.
    revision = models.PositiveBigIntegerField(default=0)
    stamp = models.TextField(blank=True)
    # Its own copy of the inputs while it runs, so that the team can go on editing.
    inputs = models.BinaryField(default=b"")
    digest = models.CharField(max_length=64, blank=True)
    result = TranslatableJSONField(default=dict)

    def __str__(self) -> str:
        return f"Uncertainty run {self.pk}"


class UncertaintyPart(models.Model):
    """What one job of a run has calculated, until the last one puts them together."""

    run = models.ForeignKey(UncertaintyRun, models.CASCADE, related_name="parts")
    number = models.PositiveSmallIntegerField()
    content = models.BinaryField()

    class Meta:
        constraints = [
            models.UniqueConstraint(name="uncertainty_part_once", fields=["run", "number"])
        ]

    def __str__(self) -> str:
        return f"Part {self.number}"
