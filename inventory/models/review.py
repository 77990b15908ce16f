"""What a team says about its numbers: comments, approvals and accepted findings.

People are named by their address, not their account, which may go or belong elsewhere.
"""

from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy

from inventory.models.fields import TranslatableJSONField, TranslatableTextField
from inventory.models.inventories import Inventory, Source


class Thread(models.Model):
    """On a cell (`source`, `quantity`), a source's `sheet`, or the `sheet` of a kind's register."""

    inventory = models.ForeignKey(Inventory, models.CASCADE, related_name="threads")
    source = models.ForeignKey(Source, models.CASCADE, null=True, related_name="threads")
    kind = models.CharField(max_length=40)
    sheet = models.CharField(max_length=120, blank=True)
    quantity = models.CharField(max_length=120, blank=True)
    year = models.PositiveSmallIntegerField(null=True, blank=True)
    # As it was called then: the cell may since have left its source.
    label = TranslatableTextField()
    resolved_at = models.DateTimeField(null=True, blank=True)
    resolved_by = models.CharField(max_length=254, blank=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return str(self.label)


class Comment(models.Model):
    thread = models.ForeignKey(Thread, models.CASCADE, related_name="comments")
    author = models.CharField(max_length=254)
    at = models.DateTimeField(default=timezone.now)
    text = models.TextField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.text


class YearStep(models.Model):
    """A reporting year's move to another state. A year that has never moved is a draft."""

    class State(models.TextChoices):
        DRAFT = "draft", gettext_lazy("Draft")
        IN_REVIEW = "in_review", gettext_lazy("In review")
        APPROVED = "approved", gettext_lazy("Approved")

    inventory = models.ForeignKey(Inventory, models.CASCADE, related_name="year_steps")
    year = models.PositiveSmallIntegerField()
    state = models.CharField(max_length=10, choices=State)
    latest = models.BooleanField(default=True)
    author = models.CharField(max_length=254)
    at = models.DateTimeField(default=timezone.now)
    reason = models.TextField(blank=True)
    # What was approved, as `[category, substance, unit, year, value]`.
    emissions = models.JSONField(default=list, blank=True)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(
                name="year_has_one_state", fields=["inventory", "year"], condition=Q(latest=True)
            )
        ]

    def __str__(self) -> str:
        return f"{self.year}: {self.state}"


class Acceptance(models.Model):
    """Why a finding may stand. It holds only while a finding with this `key` is found."""

    inventory = models.ForeignKey(Inventory, models.CASCADE, related_name="acceptances")
    source = models.ForeignKey(Source, models.CASCADE, null=True, related_name="+")
    key = models.CharField(max_length=32)
    message = TranslatableTextField()
    justification = models.TextField()
    author = models.CharField(max_length=254)
    at = models.DateTimeField(default=timezone.now)
    withdrawn_at = models.DateTimeField(null=True, blank=True)
    withdrawn_by = models.CharField(max_length=254, blank=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.justification


class SectorFindings(models.Model):
    """The findings that belong to no one source: a cache, like the results."""

    inventory = models.OneToOneField(Inventory, models.CASCADE, primary_key=True, related_name="+")
    revision = models.PositiveBigIntegerField()
    findings = TranslatableJSONField(default=list)

    def __str__(self) -> str:
        return f"Findings of inventory {self.inventory_id}"
