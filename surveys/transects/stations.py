"""The density at each station in each period, which is the sampling unit of every result."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date
from typing import Any

from fishmon.core.months import format_month
from fishmon.files.names import fold
from fishmon.registry.models import Species
from surveys.estimators.errors import SurveyError


@dataclass(frozen=True)
class Station:
    """All of a period's visits to one station. `place` is its basin or its stratum."""

    period: str
    place: Any
    name: str
    kg_ha: dict[Species, float]
    visits: list[Any]

    def density(self, species: Species) -> float:
        """A species that was not caught here has a density of zero."""
        return self.kg_ha.get(species, 0.0)


@dataclass(frozen=True)
class Stations:
    counted: list[Station]
    left_out: list[tuple[Any, str]]

    @property
    def species(self) -> list[Species]:
        found = {species for station in self.counted for species in station.kg_ha}
        return sorted(found, key=lambda species: (species.position, species.pk))

    def by_period(self, species: Species) -> dict[str, list[Station]]:
        """The periods in which a species was listed somewhere, or every haul was empty.

        Where only other species were listed, nobody can tell whether this one was looked for.
        """
        periods = defaultdict(list)
        for station in self.counted:
            periods[station.period].append(station)
        return {
            period: stations
            for period, stations in sorted(periods.items())
            if any(species in one.kg_ha for one in stations)
            or not any(one.kg_ha for one in stations)
        }


def gather_stations(
    visits: Iterable[Any],
    period_of: Callable[[date], str] = format_month,
    with_excluded: bool = False,
) -> Stations:
    """Repeat visits are pooled, so that a station that was fished twice does not count twice."""
    grouped, left_out = defaultdict(list), []
    for visit in visits:
        if visit.excluded and not with_excluded:
            left_out.append((visit, visit.excluded))
            continue
        try:
            densities = visit.densities()
        except SurveyError as error:
            left_out.append((visit, str(error)))
        else:
            grouped[period_of(visit.date), visit.place, fold(visit.station)].append(
                (visit, densities)
            )
    counted = [_pooled(period, place, found) for (period, place, _), found in grouped.items()]
    return Stations(counted, left_out)


def _pooled(period: str, place: Any, found: list[tuple[Any, dict[Species, float]]]) -> Station:
    visits = [visit for visit, _ in found]
    weights = [visit.sampled_area for visit in visits]
    if None in weights:
        weights = [1] * len(visits)
    kg_ha: dict[Species, float] = defaultdict(float)
    for weight, (_, densities) in zip(weights, found, strict=True):
        for species, density in densities.items():
            kg_ha[species] += density * (weight / sum(weights))
    return Station(period, place, visits[0].station, dict(kg_ha), visits)
