"""Survival from the ages of fully recruited fish, without a regression."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate
from assessments.methods.inputs import finite
from assessments.methods.life_history.breeding import proportion
from assessments.methods.regression import Z95


@dataclass(frozen=True)
class Survival:
    """Survival from one age group to the next, and Z per age group.

    `jackson` is None where it is not below 1. `dispersion` is the factor by which uneven year
    classes widened the variance of the Chapman-Robson estimates.
    """

    chapman_robson: Estimate
    heincke: Estimate
    jackson: float | None
    z_chapman_robson: Estimate
    z_mean_age: float
    dispersion: float


def survival_from_ages(counts: ArrayLike) -> Survival:
    """Estimate survival from the numbers in successive age groups, the first fully recruited.

    Chapman and Robson (1960), with the variance widened as in Smith and others (2012); Heincke
    and Jackson as in Ricker (1975); and Z = ln(1 + 1/(mean age − first age)) as in Weyl (1998,
    eq. 3.5). All assume steady recruitment and survival, and that no old fish were left out.
    """
    (numbers,) = finite(counts=counts)
    n, groups = float(numbers.sum()), np.arange(numbers.size)
    total_age = float(groups @ numbers)
    if (numbers < 0).any() or n < 3 or total_age <= 1 or not numbers[0]:
        raise NotEstimable("Survival needs at least 3 fish, in the first age group and beyond it.")
    survival = total_age / (n + total_age - 1)
    expected = n * (1 - survival) * survival**groups
    enough = expected >= 1
    misfit = float(((numbers - expected)[enough] ** 2 / expected[enough]).sum())
    dispersion = max(1.0, misfit / max(int(enough.sum()) - 2, 1))
    se = math.sqrt(dispersion * survival * (survival - (total_age - 1) / (n + total_age - 2)))
    z = -math.log(survival) - (n - 1) * (n - 2) / (n * (total_age + 1) * (n + total_age - 1))
    z_margin = Z95 * (1 - survival) * math.sqrt(dispersion / (n * survival))
    jackson = float(numbers[1:].sum() / numbers[:-1].sum())
    return Survival(
        Estimate(survival, max(0.0, survival - Z95 * se), min(1.0, survival + Z95 * se)),
        proportion(n - float(numbers[0]), n),
        jackson if jackson < 1 else None,
        Estimate(z, max(0.0, z - z_margin), z + z_margin),
        math.log1p(n / total_age),
        dispersion,
    )
