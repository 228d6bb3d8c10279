"""Coves that were cleared of fish, and counts of dead fish along the shore."""

from typing import TYPE_CHECKING

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models.functions import Lower
from django.utils.translation import gettext_lazy as _

from fishmon.core.constraints import not_negative, positive
from surveys.common.fields import SMALLEST, listed, measure, tally
from surveys.common.models import Parts, SurveyRecord, refuse_repeats

if TYPE_CHECKING:
    from surveys.estimators.coves import CoveSpecies, StandingStock
    from surveys.estimators.shoreline import FishKill


class Role(models.TextChoices):
    FORAGE = "forage", _("Forage")
    CARNIVORE = "carnivore", _("Carnivore")


class Cove(SurveyRecord):
    cove = models.CharField(_("cove"), max_length=100)
    area_m2 = measure(_("area (m²)"), 1, 1e8)
    shore_m = measure(_("length of shore (m)"), 1, 1e6, optional=True)

    class Meta:
        ordering = ["date", "id"]
        constraints = [
            models.UniqueConstraint("fishery", "date", Lower("cove"), name="cove_unique"),
            *positive("cove", "area_m2", "shore_m"),
        ]

    def __str__(self) -> str:
        return f"{self.date}, {self.cove}"

    def check_parts(self, parts: Parts) -> None:
        refuse_repeats(parts["catches"], "species")

    def catch(self, species_id: int | None = None) -> "list[CoveSpecies]":
        from surveys.estimators.coves import CoveSpecies

        return [
            CoveSpecies(row.count, row.weight_g, row.role, row.harvestable_g, row.prey_g)
            for row in self.catches.all()
            if species_id in (None, row.species_id)
        ]

    def stock(self, species_id: int | None = None) -> "StandingStock":
        from surveys.estimators.coves import standing_stock

        return standing_stock(self.catch(species_id), self.area_m2, self.shore_m)


class CoveCatch(models.Model):
    cove = models.ForeignKey(Cove, models.CASCADE, related_name="catches")
    species = listed("registry.Species", _("species"))
    count = tally(_("fish"), 0, 100_000_000)
    weight_g = measure(_("weight (g)"), 0, 1e10)
    role = models.CharField(_("role"), max_length=10, choices=Role, blank=True)
    harvestable_g = measure(_("of harvestable size (g)"), 0, 1e10, optional=True)
    prey_g = measure(_("of prey size (g)"), 0, 1e10, optional=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["cove", "species"], name="cove_catch_unique"),
            *not_negative("cove_catch", "weight_g", "harvestable_g", "prey_g"),
        ]

    def __str__(self) -> str:
        return str(self.species)

    def clean(self) -> None:
        if self.count == 0 and self.weight_g:
            raise ValidationError({"count": _("There is a weight, so there must be some fish.")})
        for name in ("harvestable_g", "prey_g"):
            if self.weight_g is not None and (getattr(self, name) or 0) > self.weight_g:
                raise ValidationError({name: _("This cannot be more than the species' weight.")})


class ShoreSurvey(SurveyRecord):
    """One species' dead, counted at sites that stand for a length of shore."""

    species = listed("registry.Species", _("species"))
    shoreline_km = measure(_("shoreline that the sites stand for (km)"), SMALLEST, 100_000)
    mean_weight_g = measure(_("mean weight of a fish (g)"), SMALLEST, 1e6, optional=True)

    class Meta:
        ordering = ["date", "id"]
        constraints = [
            models.UniqueConstraint(fields=["species", "date"], name="shore_survey_unique"),
            *positive("shore_survey", "shoreline_km"),
        ]

    def __str__(self) -> str:
        return f"{self.date}, {self.species.common_name}"

    def check_parts(self, parts: Parts) -> None:
        if not parts["counts"]:
            raise ValidationError(_("Give at least one count. A count of 0 is a count."))

    def kill(self) -> "FishKill":
        from surveys.estimators.shoreline import fish_kill

        spelling: dict[str, str] = {}
        counts = [
            (spelling.setdefault(row.site.casefold(), row.site), row.per_metre)
            for row in self.counts.all()
        ]
        return fish_kill(counts, self.shoreline_km * 1000)


class ShoreCount(models.Model):
    survey = models.ForeignKey(ShoreSurvey, models.CASCADE, related_name="counts")
    site = models.CharField(_("site"), max_length=100)
    count = tally(_("dead fish"), 0, 100_000_000)
    length_m = measure(_("shore walked (m)"), SMALLEST, 1e6, optional=True)
    quadrats_m2 = measure(_("or area of all quadrats (m²)"), SMALLEST, 1e6, optional=True)
    band_m = measure(_("and width of the band (m)"), SMALLEST, 1000, optional=True)

    class Meta:
        ordering = ["id"]
        constraints = [*positive("shore_count", "length_m", "quadrats_m2", "band_m")]

    def __str__(self) -> str:
        return f"{self.site}: {self.count}"

    def clean(self) -> None:
        given = [value is not None for value in (self.length_m, self.quadrats_m2, self.band_m)]
        if given not in ([True, False, False], [False, True, True]):
            raise ValidationError(
                _("Give either the shore walked, or both the quadrats' area and the band's width.")
            )

    @property
    def per_metre(self) -> float:
        from surveys.estimators.shoreline import quadrat_per_metre, transect_per_metre

        if self.length_m is not None:
            return transect_per_metre(self.count, self.length_m)
        return quadrat_per_metre(self.count, self.quadrats_m2, self.band_m)
