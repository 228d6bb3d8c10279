"""Density and tonnes from a period's stations: for each basin or stratum, and for the lake."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from fishmon.registry.models import Basin, Species
from surveys.estimators.density import tonnes
from surveys.estimators.errors import SurveyError
from surveys.estimators.estimate import Estimate
from surveys.estimators.means import mean_of, stratified_mean
from surveys.lake.areas import LakeAreas
from surveys.transects.checks import is_near_full_moon
from surveys.transects.models import Stratum
from surveys.transects.stations import Station


@dataclass(frozen=True)
class Biomass:
    """`notes` qualify the figures, or say why one is missing. No basin means the whole lake."""

    period: str
    basin: Basin | None
    stations: int
    density: Estimate | None
    km2: float | None = None
    notes: tuple[str, ...] = ()

    @property
    def tonnes(self) -> Estimate | None:
        return tonnes(self.density, self.km2) if self.density and self.km2 else None

    @property
    def note(self) -> str:
        return " ".join(self.notes)


def transect_biomass(
    stations: Sequence[Station], species: Species, areas: LakeAreas, basins: Sequence[Basin]
) -> list[Biomass]:
    """One month's figures for each basin sampled, and last for the lake.

    The lake takes the basins' mean density, weighted by their areas (Marshall 1985, Table 23).
    """
    period, samples = stations[0].period, densities_by_place(stations, species)
    found = []
    for basin in (basin for basin in basins if basin in samples):
        km2, notes = _area(areas, period, basin)
        notes += _moon_notes([one for one in stations if one.place == basin])
        values = samples[basin]
        found.append(Biomass(period, basin, len(values), mean_of(values), km2, notes))

    km2, notes = _area(areas, period, None)
    if len(found) > 1 and not all(one.km2 for one in found):
        unknown = ", ".join(str(one.basin) for one in found if not one.km2)
        reason = _("The basins cannot be combined without the area of %s.") % unknown
        return [*found, Biomass(period, None, len(stations), None, km2, (reason,))]
    sizes = {str(one.basin): one.km2 or 1 for one in found}
    density = stratified_mean({str(basin): samples[basin] for basin in samples}, sizes).mean
    if unsampled := [str(basin) for basin in basins if basin not in samples]:
        notes += (_("Not sampled, and taken to be like the rest: %s.") % ", ".join(unsampled),)
    elif km2 and all(one.km2 for one in found) and sum(sizes.values()) < 0.95 * km2:
        notes += (_("Extrapolated from %s.") % ", ".join(sizes),)
    notes += _moon_notes(stations)
    return [*found, Biomass(period, None, len(stations), density, km2, notes)]


def trawl_biomass(
    stations: Sequence[Station],
    species: Species,
    strata: Sequence[Stratum],
    basin: Basin | None = None,
) -> Biomass:
    """The stratified mean over all the given strata, and no figure if one has no tow."""
    period, samples = stations[0].period, densities_by_place(stations, species)
    towed = {one.name: samples[one] for one in strata if one in samples}
    count = sum(map(len, towed.values()))
    if unsampled := [one.name for one in strata if one.name not in towed]:
        reason = _("Unknown, since there was no tow in %s.") % ", ".join(unsampled)
        return Biomass(period, basin, count, None, None, (reason,))
    found = stratified_mean(towed, {one.name: one.area_km2 for one in strata})
    return Biomass(period, basin, count, found.mean, found.size)


def densities_by_place(stations: Sequence[Station], species: Species) -> dict[object, list[float]]:
    samples = defaultdict(list)
    for station in stations:
        samples[station.place].append(station.density(species))
    return dict(samples)


def _area(
    areas: LakeAreas, period: str, basin: Basin | None
) -> tuple[float | None, tuple[str, ...]]:
    try:
        area = areas.at(period, basin)
    except SurveyError as error:
        return None, (str(error),)
    return area.km2, (_("Area: %s.") % area.basis,) if area.basis else ()


def _moon_notes(stations: Sequence[Station]) -> tuple[str, ...]:
    bright = sum(any(map(is_near_full_moon, one.visits)) for one in stations)
    if not bright:
        return ()
    counts = {"bright": bright, "all": len(stations)}
    return (_("Probably low: %(bright)d of %(all)d stations near the full moon.") % counts,)
