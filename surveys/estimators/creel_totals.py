"""One gear's effort, catch rate, catch and species mix over several creel strata."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from surveys.estimators.creel import Trip, catch_rate
from surveys.estimators.creel_strata import Stratum
from surveys.estimators.errors import SurveyError
from surveys.estimators.uncertain import Uncertain, total


@dataclass(frozen=True)
class CreelTotal:
    """A sum of strata. A figure is None if any stratum lacks it; `gaps` names those strata."""

    strata: Sequence[Stratum]

    def __post_init__(self) -> None:
        if len({stratum.gear for stratum in self.strata}) != 1:
            raise SurveyError("Only the strata of one gear can be added, since units differ.")

    @cached_property
    def trips(self) -> list[Trip]:
        return [trip for stratum in self.strata for trip in stratum.trips]

    @cached_property
    def gaps(self) -> list[Stratum]:
        return [stratum for stratum in self.strata if stratum.gap]

    @cached_property
    def species(self) -> list[str]:
        return sorted(set().union(*(stratum.species for stratum in self.strata)))

    @cached_property
    def effort(self) -> Uncertain | None:
        known = [stratum.effort for stratum in self.strata if stratum.effort is not None]
        return total(known) if len(known) == len(self.strata) else None

    def catch_kg(self, species: str | None = None) -> Uncertain | None:
        if self.gaps:
            return None
        return total(filter(None, (stratum.catch_kg(species) for stratum in self.strata)))

    def _shares_of_effort(self) -> list[tuple[Sequence[Trip], float]]:
        """Each stratum's trips and weight; or all the trips as one, where effort is unknown."""
        if self.gaps or self.effort is None or self.effort.value == 0:
            return [(self.trips, 1.0)] if self.trips else []
        return [
            (stratum.trips, stratum.effort.value / self.effort.value)
            for stratum in self.strata
            if stratum.effort is not None and stratum.effort.value
        ]

    @cached_property
    def rate(self) -> Uncertain | None:
        """Kg per unit of effort: catch over effort if both are known, else as interviewed."""
        parts = [catch_rate(trips).scaled(share) for trips, share in self._shares_of_effort()]
        return total(parts) if parts else None

    @cached_property
    def mix(self) -> dict[str, float]:
        """Each species' share of the catch by weight, largest first."""
        rates: dict[str, float] = defaultdict(float)
        for trips, share in self._shares_of_effort():
            for species in {name for trip in trips for name in trip.catch_kg}:
                rates[species] += share * catch_rate(trips, species).value
        whole = sum(rates.values())
        ranked = sorted(rates, key=lambda name: (-rates[name], name))
        return {name: rates[name] / whole for name in ranked if rates[name]}
