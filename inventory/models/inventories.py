"""Inventories, their sources, and the values typed for them."""

from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy

from accounts.models import Organisation
from inventory.sheets.declaration import Context
from inventory.sheets.entries import EARLIEST_YEAR, LATEST_YEAR
from inventory.sheets.parse_number import LARGEST

NAME_LENGTH = 200


class Inventory(models.Model):
    class Edition(models.IntegerChoices):
        GUIDELINES = 2006, gettext_lazy("2006 Guidelines")
        REFINEMENT = 2019, gettext_lazy("2019 Refinement")

    class GwpSet(models.TextChoices):
        SAR = "SAR", gettext_lazy("Second Assessment Report (SAR)")
        AR4 = "AR4", gettext_lazy("Fourth Assessment Report (AR4)")
        AR5 = "AR5", gettext_lazy("Fifth Assessment Report (AR5)")
        AR6 = "AR6", gettext_lazy("Sixth Assessment Report (AR6)")
        AR6_NON_FOSSIL = (
            "AR6-non-fossil",
            gettext_lazy("Sixth Assessment Report, with 27.0 for non-fossil methane"),
        )

    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="inventories")
    name = models.CharField(max_length=NAME_LENGTH)
    place = models.CharField(gettext_lazy("country or region"), max_length=100, blank=True)
    edition = models.PositiveSmallIntegerField(choices=Edition, default=Edition.GUIDELINES)
    gwp_set = models.CharField(
        gettext_lazy("GWP set"), max_length=20, choices=GwpSet, default=GwpSet.AR5
    )
    # Empty until the first import or source says which years there are.
    first_year = models.PositiveSmallIntegerField(
        gettext_lazy("first reporting year"), null=True, blank=True
    )
    last_year = models.PositiveSmallIntegerField(
        gettext_lazy("last reporting year"), null=True, blank=True
    )
    # The choices of its uncertainty assessment as JSON, in text so that the log can hold them.
    uncertainty = models.TextField(blank=True)
    is_demo = models.BooleanField(default=False)
    # Counts writes. Each of them locks this row, so revisions are in the order of commits.
    revision = models.PositiveBigIntegerField(default=0)
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["name", "id"]
        constraints = [
            models.CheckConstraint(
                name="inventory_years_in_order",
                condition=Q(first_year__isnull=True, last_year__isnull=True)
                | Q(
                    first_year__isnull=False,
                    last_year__isnull=False,
                    first_year__gte=EARLIEST_YEAR,
                    last_year__gte=F("first_year"),
                    last_year__lte=LATEST_YEAR,
                ),
            ),
            models.CheckConstraint(name="inventory_edition", condition=Q(edition__in=[2006, 2019])),
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def years(self) -> range:
        if self.first_year is None or self.last_year is None:
            return range(0)
        return range(self.first_year, self.last_year + 1)

    @property
    def context(self) -> Context:
        return Context(self.years, 2019 if self.edition == 2019 else 2006, self.place)

    @property
    def live_sources(self) -> "models.QuerySet[Source]":
        return self.sources.filter(deleted=False)

    @property
    def stale(self) -> bool:
        return self.live_sources.filter(stale=True).exists()


class Source(models.Model):
    """A disposal model, a landfill, a facility or an area source. `kind` names its declaration."""

    inventory = models.ForeignKey(Inventory, models.CASCADE, related_name="sources")
    kind = models.CharField(max_length=40)
    name = models.CharField(max_length=NAME_LENGTH)
    # Its values stay, so that deleting can be undone.
    deleted = models.BooleanField(default=False)
    # The inventory's revision when anything that its results depend on last changed.
    revision = models.PositiveBigIntegerField(default=0)
    stale = models.BooleanField(default=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                name="source_name_once",
                fields=["inventory", "kind", "name"],
                condition=Q(deleted=False),
            )
        ]
        indexes = [
            models.Index(name="source_stale", fields=["inventory"], condition=Q(stale=True)),
        ]

    def __str__(self) -> str:
        return self.name


class Value(models.Model):
    """One typed cell. What is absent takes its default or is missing, and has no row."""

    STANDING = 0

    source = models.ForeignKey(Source, models.CASCADE, related_name="values", db_index=False)
    quantity = models.CharField(max_length=120)
    # STANDING, not NULL, for a value of all years: NULLs would escape the unique constraint.
    year = models.PositiveSmallIntegerField(default=STANDING)
    number = models.FloatField(null=True)
    text = models.TextField(blank=True)
    notation = models.CharField(max_length=16, blank=True)
    reference = models.TextField(blank=True)
    note = models.TextField(blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(name="value_once", fields=["source", "quantity", "year"]),
            models.CheckConstraint(
                name="value_year_real",
                condition=Q(year=0) | Q(year__range=(EARLIEST_YEAR, LATEST_YEAR)),
            ),
            # Postgres sorts NaN above every number, so this refuses it along with infinity.
            models.CheckConstraint(
                name="value_finite", condition=Q(number__range=(-LARGEST, LARGEST))
            ),
            models.CheckConstraint(
                name="value_number_or_text", condition=Q(number__isnull=True) | Q(text="")
            ),
        ]

    def __str__(self) -> str:
        return f"{self.quantity} {self.year or ''}".strip()
