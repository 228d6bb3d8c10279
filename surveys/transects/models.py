"""Stations at which a lift net is hauled or a trawl is towed."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models.functions import Lower
from django.utils.translation import gettext_lazy as _

from fishmon.core.constraints import not_negative, positive
from fishmon.registry.models import Fishery
from surveys.common.fields import SMALLEST, listed, measure, tally
from surveys.common.models import Parts, SurveyRecord, refuse_repeats


class StationVisit(SurveyRecord):
    month_only = models.BooleanField(_("only the month is known"), default=False)
    station = models.CharField(_("station"), max_length=60)
    latitude = measure(_("latitude (°, south is −)"), -90, 90, optional=True)
    longitude = measure(_("longitude (°, west is −)"), -180, 180, optional=True)
    depth_m = measure(_("depth (m)"), 0, 11_000, optional=True)

    class Meta:
        abstract = True

    def clean(self) -> None:
        if self.date and self.month_only:
            self.date = self.date.replace(day=1)
        super().clean()
        if (self.latitude is None) != (self.longitude is None):
            raise ValidationError(_("Give both the latitude and the longitude, or neither."))

    @property
    def when(self) -> str:
        return self.date.isoformat()[: 7 if self.month_only else None]


class TransectStation(StationVisit):
    """One night's hauls at one station. With no catch listed, they were empty."""

    basin = listed("registry.Basin", _("basin"))
    visit = tally(_("visit that night"), 1, 1000, default=1)
    hauls = tally(_("hauls"), 1, 1000, optional=True)
    net_mouth_m2 = measure(_("net mouth (m²), if not the usual"), SMALLEST, 10_000, optional=True)
    total_g = measure(_("whole catch (g), if subsampled"), 0, 1e9, optional=True)
    subsample_g = measure(_("subsample (g)"), 0, 1e9, optional=True)

    class Meta:
        ordering = ["date", "id"]
        constraints = [
            models.UniqueConstraint(
                "basin", "date", Lower("station"), "visit", name="transect_station_unique"
            ),
            *positive("transect_station", "hauls", "net_mouth_m2"),
        ]

    def __str__(self) -> str:
        visit = f" ({self.visit})" if self.visit > 1 else ""
        return f"{self.when}, {self.basin} {self.station}{visit}"

    def check_parts(self, parts: Parts) -> None:
        refuse_repeats(parts["catches"], "species")
        weights = [catch.weight_g or 0 for catch in parts["catches"]]
        _check_subsample(self.total_g, self.subsample_g, weights)
        try:
            self.densities(parts["catches"])
        except ValueError as error:
            raise ValidationError(str(error)) from None

    @property
    def place(self) -> Any:
        return self.basin

    @property
    def sampled_area(self) -> float | None:
        """Square metres under all the hauls, if that is known."""
        mouth = self.net_mouth_m2 or self.fishery.net_mouth_m2
        return self.hauls * mouth if self.hauls and mouth else None

    def densities(self, catches: Any = None) -> dict[Any, float]:
        """Kilograms per hectare of each species listed. Raises SurveyError if that is unknown."""
        rows = self.catches.all() if catches is None else catches
        return {catch.species: self._density(catch) for catch in rows}

    def _density(self, catch: "TransectCatch") -> float:
        from surveys.estimators.density import lift_net_density, raising_factor
        from surveys.estimators.errors import SurveyError

        if catch.weight_g is None:
            return catch.density_kg_ha
        mouth = self.net_mouth_m2 or self.fishery.net_mouth_m2
        factor = self.fishery.preserved_weight_factor if catch.preserved else 1
        if self.hauls is None:
            raise SurveyError(_("Give the number of hauls that caught this weight."))
        if mouth is None:
            raise SurveyError(_("Give the net's mouth here, or as net_mouth_m2 in the fishery."))
        if factor is None:
            raise SurveyError(_("Preserved fish need a preserved_weight_factor in the fishery."))
        weight = catch.weight_g * raising_factor(self.total_g, self.subsample_g)
        return lift_net_density(weight, self.hauls, mouth, factor)


class TransectCatch(models.Model):
    """A weight from all the hauls together, or a density that was worked out elsewhere."""

    station = models.ForeignKey(TransectStation, models.CASCADE, related_name="catches")
    species = listed("registry.Species", _("species"))
    weight_g = measure(_("weight (g)"), 0, 1e9, optional=True)
    density_kg_ha = measure(_("or density (kg/ha)"), 0, 1e6, optional=True)
    preserved = models.BooleanField(_("weighed after preserving"), default=False)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["station", "species"], name="transect_catch_unique"),
            *not_negative("transect_catch", "weight_g", "density_kg_ha"),
        ]

    def __str__(self) -> str:
        return str(self.species)

    def clean(self) -> None:
        if (self.weight_g is None) == (self.density_kg_ha is None):
            raise ValidationError(_("Give either a weight or a density. For no catch, give 0."))
        if self.preserved and self.weight_g is None:
            raise ValidationError(_("A density is taken as fresh weight, so cannot be preserved."))


class Stratum(models.Model):
    """A part of the trawlable bottom. Strata do not overlap."""

    fishery = models.ForeignKey(Fishery, models.PROTECT, related_name="+")
    name = models.CharField(_("name"), max_length=100)
    basin = listed("registry.Basin", _("basin"), optional=True)
    area_km2 = measure(_("area (km²)"), SMALLEST, 1e7)

    class Meta:
        ordering = ["id"]
        verbose_name_plural = "strata"
        constraints = [
            models.UniqueConstraint("fishery", Lower("name"), name="stratum_unique"),
            *positive("stratum", "area_km2"),
        ]

    def __str__(self) -> str:
        return self.name


class TrawlHaul(StationVisit):
    """One tow. With no catch listed, it was empty."""

    stratum = listed("transects.Stratum", _("stratum"))
    visit = tally(_("tow that day"), 1, 1000, default=1)
    speed_knots = measure(_("speed (knots)"), SMALLEST, 20)
    minutes = measure(_("time towed (minutes)"), SMALLEST, 1440)
    opening_m = measure(_("trawl opening (m)"), SMALLEST, 500)
    total_kg = measure(_("whole catch (kg), if subsampled"), 0, 1e6, optional=True)
    subsample_kg = measure(_("subsample (kg)"), 0, 1e6, optional=True)

    class Meta:
        ordering = ["date", "id"]
        constraints = [
            models.UniqueConstraint(
                "stratum", "date", Lower("station"), "visit", name="trawl_haul_unique"
            ),
            *positive("trawl_haul", "speed_knots", "minutes", "opening_m"),
        ]

    def __str__(self) -> str:
        visit = f" ({self.visit})" if self.visit > 1 else ""
        return f"{self.when}, {self.stratum} {self.station}{visit}"

    def check_parts(self, parts: Parts) -> None:
        refuse_repeats(parts["catches"], "species")
        weights = [catch.weight_kg for catch in parts["catches"]]
        _check_subsample(self.total_kg, self.subsample_kg, weights)

    @property
    def place(self) -> Any:
        return self.stratum

    @property
    def sampled_area(self) -> float:
        return self.swept_ha

    @property
    def swept_ha(self) -> float:
        from surveys.estimators.density import swept_area_ha

        return swept_area_ha(self.speed_knots, self.minutes, self.opening_m)

    def densities(self) -> dict[Any, float]:
        """Kilograms per hectare of each species listed."""
        from surveys.estimators.density import raising_factor, trawl_density

        raised = raising_factor(self.total_kg, self.subsample_kg)
        return {
            catch.species: trawl_density(catch.weight_kg * raised, self.swept_ha)
            for catch in self.catches.all()
        }


class TrawlCatch(models.Model):
    haul = models.ForeignKey(TrawlHaul, models.CASCADE, related_name="catches")
    species = listed("registry.Species", _("species"))
    weight_kg = measure(_("weight (kg)"), 0, 1e6)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["haul", "species"], name="trawl_catch_unique"),
            *not_negative("trawl_catch", "weight_kg"),
        ]

    def __str__(self) -> str:
        return str(self.species)


def _check_subsample(whole: float | None, subsample: float | None, weights: list[float]) -> None:
    from surveys.estimators.density import raising_factor

    try:
        if raising_factor(whole, subsample) > 1e6:
            raise ValueError(_("The subsample is too small to stand for the whole catch."))
    except ValueError as error:
        raise ValidationError(str(error)) from None
    # Each species is weighed apart, so their sum may be a little over.
    if subsample is not None and sum(weights) > 1.05 * subsample:
        raise ValidationError(
            _("The species weigh more than the subsample. Give their weights in the subsample.")
        )
    if whole and not weights:
        raise ValidationError(_("There was a catch, so list the species in the subsample."))
