"""Survival from egg to age 1."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Floats
from assessments.methods.inputs import finite, require_positive


@dataclass(frozen=True)
class FirstYearSurvival:
    """`survivorship` is from age 1, and `eggs` is what each age adds for one fish of age 1."""

    survival: float
    ages: Floats
    survivorship: Floats
    eggs: Floats
    warnings: tuple[str, ...]


def first_year_survival(
    ages: ArrayLike, fecundity: ArrayLike, survival: ArrayLike
) -> FirstYearSurvival:
    """The survival that makes a Leslie matrix stationary (Cochrane 1985, section 6.2.3.4).

    It is 1/Σ(survivorship × fecundity). Ages are whole years from 1, `survival` is to the next
    age, and `fecundity` is eggs for each fish of the stock, males included. It assumes that the
    stock is neither growing nor shrinking.
    """
    columns = np.array(finite(ages=ages, fecundities=fecundity, survivals=survival))
    age, eggs_each, survives = columns[:, np.argsort(columns[0])]
    if not np.array_equal(age, np.arange(1, age.size + 1)):
        raise NotEstimable("The life table needs one row for each age: 1, 2, 3 and so on.")
    if ((survives < 0) | (survives > 1) | (eggs_each < 0)).any():
        raise NotEstimable("Survival must be from 0 to 1, and fecundity cannot be negative.")
    survivorship = np.cumprod(np.append(1, survives))[:-1]
    eggs = survivorship * eggs_each
    if eggs.sum() < 1:
        raise NotEstimable("A fish lays under one egg in its life, so no survival can replace it.")
    warnings = []
    if survives[-1] > 0 and eggs[-1] > 0.05 * eggs.sum():
        warnings.append(
            f"The oldest age still lays {eggs[-1] / eggs.sum():.0%} of the eggs. If fish live "
            "longer, first-year survival is lower."
        )
    return FirstYearSurvival(1 / float(eggs.sum()), age, survivorship, eggs, tuple(warnings))


def density_dependent_survival(biomass: ArrayLike, threshold: float, strength: float) -> Floats:
    """S = 1/(1 + (P/K)^b), with biomass P and threshold K in one unit (Cochrane 1985, 6.2.3.4)."""
    require_positive("Each of the threshold and the strength", threshold, strength)
    parents = np.asarray(biomass, dtype=float)
    if (parents < 0).any():
        raise NotEstimable("Biomass cannot be negative.")
    return 1 / (1 + (parents / threshold) ** strength)


def density_threshold(biomass: float, survival: float, strength: float) -> float:
    """The K at which `density_dependent_survival` gives an observed survival at a biomass."""
    require_positive("Each of the biomass and the strength", biomass, strength)
    if not 0 < survival < 1:
        raise NotEstimable("Survival must be between 0 and 1.")
    return float(biomass * (1 / survival - 1) ** (-1 / strength))
