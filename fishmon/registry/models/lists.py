"""The places, gears, species and weights that a fishery's records name."""

from django.db import models
from django.db.models.functions import Lower

from fishmon.core.constraints import positive
from fishmon.registry.models.fishery import Authority, Fishery

UNITS_COUNTED_BY_DATE = ("night", "day")


class Basin(models.Model):
    fishery = models.ForeignKey(Fishery, models.CASCADE, related_name="basins")
    name = models.CharField(max_length=100)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint("fishery", Lower("name"), name="basin_unique")]

    def __str__(self) -> str:
        return self.name


class Area(models.Model):
    fishery = models.ForeignKey(Fishery, models.CASCADE, related_name="areas")
    name = models.CharField(max_length=100)
    authority = models.ForeignKey(Authority, models.PROTECT, related_name="areas")
    basin = models.ForeignKey(Basin, models.PROTECT, null=True, blank=True, related_name="areas")
    position = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["position", "id"]
        constraints = [models.UniqueConstraint("fishery", Lower("name"), name="area_unique")]

    def __str__(self) -> str:
        return self.name


class Gear(models.Model):
    fishery = models.ForeignKey(Fishery, models.CASCADE, related_name="gears")
    code = models.CharField(max_length=20)
    name = models.CharField(max_length=200)
    isscfg = models.CharField("ISSCFG code", max_length=10, blank=True)
    effort_unit = models.CharField(max_length=40, default="night")
    power = models.FloatField(default=1)
    reference_fishers = models.PositiveIntegerField(null=True, blank=True)
    position = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["position", "id"]
        constraints = [
            models.UniqueConstraint("fishery", Lower("code"), name="gear_unique"),
            *positive("gear", "power"),
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def needs_effort(self) -> bool:
        """Whether a return must state its effort, because a date fished is not itself the unit."""
        return self.effort_unit.casefold().removesuffix("s") not in UNITS_COUNTED_BY_DATE


class Species(models.Model):
    fishery = models.ForeignKey(Fishery, models.CASCADE, related_name="species")
    name = models.CharField("scientific name", max_length=200)
    asfis = models.CharField("ASFIS code", max_length=3, blank=True)
    other_names = models.JSONField(default=list, blank=True)
    position = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["position", "id"]
        verbose_name_plural = "species"
        constraints = [
            models.UniqueConstraint("fishery", Lower("name"), name="species_unique"),
            models.UniqueConstraint(
                fields=["fishery", "asfis"], condition=~models.Q(asfis=""), name="species_code"
            ),
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def common_name(self) -> str:
        return self.other_names[0] if self.other_names else self.name


class WeightUnit(models.Model):
    """Something that catch is counted in besides wet kilograms: dry kg, a crate, a bag."""

    fishery = models.ForeignKey(Fishery, models.CASCADE, related_name="weight_units")
    code = models.CharField(max_length=20)
    name = models.CharField(max_length=100)
    wet_kg = models.DecimalField(max_digits=12, decimal_places=6)
    position = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["position", "id"]
        constraints = [
            models.UniqueConstraint("fishery", Lower("code"), name="weight_unit_unique"),
            *positive("weight_unit", "wet_kg"),
        ]

    def __str__(self) -> str:
        return self.name
