"""Fish that were measured: many at a time for their lengths, or one at a time in detail."""

from itertools import pairwise
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from fishmon.core.constraints import not_negative, positive
from surveys.common.fields import SMALLEST, listed, measure, tally
from surveys.common.models import Observation, Parts, check_date, refuse_repeats

SHORTEST_MM, LONGEST_MM = 0.1, 20_000
HEAVIEST_G = 10_000_000


class LengthType(models.TextChoices):
    TOTAL = "total", _("Total length")
    FORK = "fork", _("Fork length")
    STANDARD = "standard", _("Standard length")


class Source(models.TextChoices):
    LANDING = "landing", _("Landing")
    TRANSECT = "transect", _("Transect haul")
    TRAWL = "trawl", _("Trawl haul")
    COVE = "cove", _("Cove")
    OTHER = "other", _("Other")


class Sex(models.TextChoices):
    FEMALE = "female", _("Female")
    MALE = "male", _("Male")
    UNKNOWN = "undetermined", _("Could not be told")


class Margin(models.TextChoices):
    OPAQUE = "opaque", _("Opaque")
    NARROW = "narrow translucent", _("Narrow translucent")
    WIDE = "wide translucent", _("Wide translucent")
    TRANSLUCENT = "translucent", _("Translucent")


class AgeUnit(models.TextChoices):
    YEAR = "year", _("Years")
    MONTH = "month", _("Months")
    DAY = "day", _("Days")


class Sample(Observation):
    """Where and when fish were taken. Old data may say neither, and still serve for growth."""

    date = models.DateField(_("date"), null=True, blank=True)
    species = listed("registry.Species", _("species"))
    source = models.CharField(_("taken from"), max_length=10, choices=Source, blank=True)
    area = listed("registry.Area", _("area"), optional=True)
    gear = listed("registry.Gear", _("gear"), optional=True)
    place = models.CharField(_("site or station"), max_length=100, blank=True)
    length_type = models.CharField(_("length type"), max_length=10, choices=LengthType, blank=True)

    class Meta:
        abstract = True

    def clean(self) -> None:
        if self.date:
            check_date(self.date, self.fishery)


class LengthSample(Sample):
    """The lengths of one species, from one landing or haul."""

    sample = models.CharField(_("trip or haul number"), max_length=100, blank=True)
    class_mm = measure(
        _("length class (mm)"),
        0.01,
        1000,
        default=1,
        help_text=_("10 if measured to the centimetre. Give each class by its midpoint."),
    )
    catch_kg = measure(_("whole catch (kg)"), 0, 1e6, optional=True)
    sampled_kg = measure(_("part measured (kg)"), 0, 1e6, optional=True)

    class Meta:
        ordering = ["date", "id"]
        indexes = [models.Index(fields=["fishery", "species", "date"], name="lengths_by_species")]

    def __str__(self) -> str:
        return ", ".join(
            str(one) for one in (self.date, self.species.common_name, self.sample) if one
        )

    def check_parts(self, parts: Parts) -> None:
        if not parts["lengths"]:
            raise ValidationError(_("Give at least one length."))
        refuse_repeats(parts["lengths"], "length_mm")


class LengthCount(models.Model):
    sample = models.ForeignKey(LengthSample, models.CASCADE, related_name="lengths")
    length_mm = measure(_("length (mm)"), SHORTEST_MM, LONGEST_MM)
    count = tally(_("fish"), 0, 1_000_000, default=1)

    class Meta:
        ordering = ["length_mm"]
        constraints = [
            models.UniqueConstraint(fields=["sample", "length_mm"], name="length_count_unique"),
            *positive("length_count", "length_mm"),
        ]

    def __str__(self) -> str:
        return f"{self.count} at {self.length_mm:g} mm"


class Fish(Sample):
    specimen = models.CharField(_("fish number"), max_length=100)
    length_mm = measure(_("length (mm)"), SHORTEST_MM, LONGEST_MM, optional=True)
    weight_g = measure(_("weight (g)"), 0, HEAVIEST_G, optional=True)
    sex = models.CharField(_("sex"), max_length=12, choices=Sex, blank=True)
    stage = models.CharField(_("gonad stage"), max_length=30, blank=True)
    mature = models.BooleanField(_("mature"), null=True, blank=True)
    gonad_g = measure(_("gonad weight (g)"), 0, HEAVIEST_G, optional=True)
    eggs = tally(_("eggs"), 0, 1_000_000_000, optional=True)
    stomach_empty = models.BooleanField(_("stomach opened, and empty"), default=False)

    class Meta:
        ordering = ["date", "id"]
        verbose_name_plural = "fish"
        indexes = [models.Index(fields=["fishery", "species", "date"], name="fish_by_species")]
        constraints = [*positive("fish", "length_mm"), *not_negative("fish", "weight_g", "gonad_g")]

    def __str__(self) -> str:
        return ", ".join(
            str(one) for one in (self.date, self.species.common_name, self.specimen) if one
        )

    def clean(self) -> None:
        super().clean()
        if self.weight_g and self.gonad_g and self.gonad_g >= self.weight_g:
            raise ValidationError({"gonad_g": _("The gonads must weigh less than the fish.")})
        if self.eggs and self.sex == Sex.MALE:
            raise ValidationError({"eggs": _("A male has no eggs. Check the sex.")})

    def check_parts(self, parts: Parts) -> None:
        if self.stomach_empty and parts["stomach"]:
            raise ValidationError(_("The stomach is marked as empty, but has contents listed."))
        refuse_repeats(parts["stomach"], "prey")


class AgeReading(models.Model):
    """One reading of an otolith, scale or spine. A reader may read the same one again."""

    fish = models.ForeignKey(Fish, models.CASCADE, related_name="readings")
    reader = models.CharField(_("reader"), max_length=60, blank=True)
    age = measure(_("age"), 0, 10_000, optional=True)
    age_unit = models.CharField(_("age in"), max_length=5, choices=AgeUnit, default="year")
    margin = models.CharField(_("margin"), max_length=20, choices=Margin, blank=True)
    radius = measure(_("radius to the edge"), SMALLEST, 1e6, optional=True)
    ring_radii = models.CharField(
        _("ring radii"),
        max_length=2000,
        blank=True,
        help_text=_("From the centre outwards, with spaces between, in the unit of the radius."),
    )

    class Meta:
        ordering = ["id"]
        constraints = [*not_negative("age_reading", "age")]

    def __str__(self) -> str:
        return f"{self.reader}: {self.age}"

    def clean(self) -> None:
        if self.age is None and not self.margin and not self.ring_radii:
            raise ValidationError(_("A reading needs an age, a margin or ring radii."))
        try:
            radii = self.radii
        except ValueError:
            raise _bad_radii(_("Write numbers with spaces between, such as 1.2 2.1 2.8")) from None
        if not all(0 <= inner < outer <= 1e6 for inner, outer in pairwise([0, *radii])):
            raise _bad_radii(_("Each ring must be further out than the one before."))
        if radii and self.radius and radii[-1] > self.radius:
            raise _bad_radii(_("A ring cannot lie beyond the edge."))

    @property
    def radii(self) -> list[float]:
        return ring_radii(self.ring_radii)


class StomachItem(models.Model):
    fish = models.ForeignKey(Fish, models.CASCADE, related_name="stomach")
    prey = models.CharField(_("prey"), max_length=100)
    prey_count = tally(_("number"), 0, 10_000_000, optional=True)
    prey_g = measure(_("weight (g)"), 0, HEAVIEST_G, optional=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.prey


def ring_radii(text: str) -> list[float]:
    return [float(one.rstrip(",").replace(",", ".")) for one in text.replace(";", " ").split()]


def _bad_radii(message: Any) -> ValidationError:
    return ValidationError({"ring_radii": message})
