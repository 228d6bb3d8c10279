"""Every month's surveyed biomass, for the monthly cycle."""

from dataclasses import dataclass
from datetime import date

from fishmon.core.months import format_month
from fishmon.registry.models import Fishery, Species
from surveys.lake.areas import LakeAreas
from surveys.transects.biomass import Biomass, transect_biomass, trawl_biomass
from surveys.transects.stations import Stations, gather_stations
from surveys.transects.survey_pages import STRATA, TRANSECTS, TRAWLS


@dataclass(frozen=True)
class Surveyed:
    """One species by one method, since a lift net and a trawl do not see the same fish.

    `lost` gives the reason for each (month, basin) in which every station was left out.
    """

    species: Species
    method: str
    months: list[Biomass]
    lost: dict[tuple[str, str], str]


def surveyed_biomass(fishery: Fishery, last: date) -> list[Surveyed]:
    """Up to the month `last`. A species that both methods caught takes the one that caught more."""
    lifted, towed = (
        gather_stations(survey.records(fishery).filter(month__lte=last))
        for survey in (TRANSECTS, TRAWLS)
    )
    areas, basins = LakeAreas(fishery, format_month(last)), list(fishery.basins.all())
    strata = list(STRATA.records(fishery))
    parts = [(basin, [one for one in strata if one.basin == basin]) for basin in basins]
    found = []
    for species in dict.fromkeys([*lifted.species, *towed.species]):
        if _mean_density(lifted, species) >= _mean_density(towed, species):
            months = [
                figures
                for stations in lifted.by_period(species).values()
                for figures in transect_biomass(stations, species, areas, basins)
            ]
            found.append(Surveyed(species, "transects", months, _lost(lifted)))
        else:
            months = [
                trawl_biomass(tows, species, own, basin)
                for tows in towed.by_period(species).values()
                for basin, own in (*parts, (None, strata))
                if any(tow.place in own for tow in tows)
            ]
            found.append(Surveyed(species, "trawls", months, _lost(towed)))
    return found


def _mean_density(stations: Stations, species: Species) -> float:
    if species not in stations.species:
        return -1
    return sum(one.density(species) for one in stations.counted) / len(stations.counted)


def _lost(stations: Stations) -> dict[tuple[str, str], str]:
    def basin_of(place: object) -> str:
        return str(getattr(place, "basin", place) or "")

    counted = {(one.period, basin_of(one.place)) for one in stations.counted}
    lost = {(format_month(v.date), basin_of(v.place)): why for v, why in stations.left_out}
    return {key: why for key, why in lost.items() if key not in counted}
