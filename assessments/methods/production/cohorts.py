"""The flesh that a population grows (Marshall 1985, ch. 9; Balon 1972)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from assessments.methods.errors import NotEstimable
from assessments.methods.production.inputs import by_age, require_positive


@dataclass(frozen=True)
class CohortProduction:
    """Weights are in the unit given. The tuples have an entry for each interval between ages."""

    production: float
    mean_biomass: float
    p_over_b: float
    ages: tuple[float, ...]
    growth_rates: tuple[float, ...]
    biomasses: tuple[float, ...]
    productions: tuple[float, ...]
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class AvailableProduction:
    """Weights are in the unit given, for the area to which the numbers refer, a year."""

    production: float
    biomass: float
    ages: tuple[float, ...]
    gains: tuple[float, ...]
    productions: tuple[float, ...]


@dataclass(frozen=True)
class GrowthIndices:
    """Balon's (1972) equations 6 to 9. Lengths are in cm, and rates in per cent a year."""

    increments: tuple[float, ...]
    average_size: float
    economic_class: str
    weight_rates: tuple[float, ...]
    weight_intensity: float


def cohort_production(age: ArrayLike, number: ArrayLike, weight: ArrayLike) -> CohortProduction:
    """Ricker's P = Σ G × mean biomass, for one cohort's numbers and mean weights by age.

    G is ln(w₂/w₁), and an interval's biomass is the mean of its ends. The production includes
    the growth of fish that die. P/B is for the whole span of ages, not for a unit of time.
    """
    age, number, weight = by_age(2, age, number=number, weight=weight)
    if not weight.all() or not number.any():
        raise NotEstimable("Production needs some fish, and a weight above zero at every age.")
    biomass = number * weight
    biomasses = (biomass[1:] + biomass[:-1]) / 2
    growth = np.diff(np.log(weight))
    production = float(growth @ biomasses)
    mean_biomass = float(np.average(biomasses, weights=np.diff(age)))
    rises = ("Numbers rise with age, which those of one cohort cannot.",)
    return CohortProduction(
        production=production,
        mean_biomass=mean_biomass,
        p_over_b=production / mean_biomass,
        ages=tuple(age[1:].tolist()),
        growth_rates=tuple(growth.tolist()),
        biomasses=tuple(biomasses.tolist()),
        productions=tuple((growth * biomasses).tolist()),
        warnings=rises if (np.diff(number) > 0).any() else (),
    )


def available_production(
    age: ArrayLike, number: ArrayLike, weight: ArrayLike
) -> AvailableProduction:
    """Σ number × the year's gain in weight: the growth of the survivors alone (Balon 1972).

    Give every age group from the youngest, whose gain is taken to be its whole weight.
    """
    age, number, weight = by_age(1, age, number=number, weight=weight)
    _require_every_year(age)
    gains = np.diff(weight, prepend=0)
    return AvailableProduction(
        production=float(number @ gains),
        biomass=float(number @ weight),
        ages=tuple(age.tolist()),
        gains=tuple(gains.tolist()),
        productions=tuple((number * gains).tolist()),
    )


def share_of_ration(prey_production: float, predator_biomass: float, ration: float) -> float:
    """How much of a predator's food a prey's yearly production could supply (Balon 1972).

    The two weights are in one unit. `ration` is the food eaten a year per unit of body weight.
    """
    require_positive(
        prey_production=prey_production, predator_biomass=predator_biomass, ration=ration
    )
    return prey_production / (predator_biomass * ration)


def growth_indices(age: ArrayLike, length_cm: ArrayLike, weight: ArrayLike) -> GrowthIndices:
    """Indices for comparing species and lakes, from mean size at the end of each year of life.

    The index of average size is the mean yearly increment. Above 5 cm a species is counted as
    economically preferred, and below 2 cm as merely accompanying.
    """
    age, length, weight = by_age(2, age, length=length_cm, weight=weight)
    _require_every_year(age)
    if not weight.all():
        raise NotEstimable("Every age needs a weight above zero.")
    increments = np.diff(length, prepend=0)
    rates = 100 * np.diff(weight) / weight[:-1]
    size = float(increments.mean())
    return GrowthIndices(
        increments=tuple(increments.tolist()),
        average_size=size,
        economic_class="preferred" if size > 5 else "secondary" if size >= 2 else "accompanying",
        weight_rates=tuple(rates.tolist()),
        weight_intensity=float(rates.mean()),
    )


def _require_every_year(age: np.ndarray) -> None:
    if age[0] > 1 or not np.allclose(np.diff(age), 1):
        raise NotEstimable("Yearly gains need a row for every year of life, from age 0 or 1.")
