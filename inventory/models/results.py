"""Results: a cache that the worker fills, and can always fill again from the values."""

from django.db import models

from inventory.models.fields import TranslatableJSONField
from inventory.models.inventories import Source


class ResultBlock(models.Model):
    """All rows of one source, as packed arrays of series by years."""

    source = models.OneToOneField(Source, models.CASCADE, primary_key=True, related_name="block")
    # The source's revision that these were calculated from, and the code that did it.
    revision = models.PositiveBigIntegerField()
    engine = models.CharField(max_length=16)
    # As ",4A,4B,", to find the blocks of a category without unpacking any.
    categories = models.CharField(max_length=200)
    first_year = models.PositiveSmallIntegerField()
    year_count = models.PositiveSmallIntegerField()
    series = models.BinaryField()
    numbers = models.BinaryField()
    keys = models.BinaryField()
    findings = TranslatableJSONField(default=list)
    # Whether any finding is more than a note, so that those are found without reading them all.
    has_problems = models.BooleanField(default=False, db_index=True)

    def __str__(self) -> str:
        return f"Results of source {self.source_id}"


class Published(models.Model):
    """What a source passes to others on a channel, as `[year, value]` pairs."""

    source = models.ForeignKey(Source, models.CASCADE, related_name="published")
    channel = models.CharField(max_length=300, db_index=True)
    values = models.JSONField()

    def __str__(self) -> str:
        return self.channel
