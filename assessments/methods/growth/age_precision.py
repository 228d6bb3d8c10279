"""How well repeated readings of age agree."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate, Floats
from assessments.methods.monthly import mean_with_interval

# The median CV of the ageing studies reviewed by Campana (2001).
USUAL_CV = 7.6


@dataclass(frozen=True)
class AgePrecision:
    """Percentages, averaged over fish. `mean_ages` and `cvs` are for each fish."""

    ape: Estimate
    cv: Estimate
    d: Estimate
    agreement: float
    n: int
    mean_ages: Floats
    cvs: Floats
    warnings: tuple[str, ...]


def age_precision(readings: ArrayLike) -> AgePrecision:
    """Average percent error, CV, and D = CV/√readings (Kanyerere 2003, section 3.2.3).

    `readings` is fish by reading, with NaN for a reading not made. A fish always read as 0 is in
    perfect agreement, and counts as 0%. Precision is not accuracy: readers can agree and be wrong.
    """
    every = np.array(readings, dtype=float, ndmin=2)
    if (every < 0).any() or np.isinf(every).any():
        raise NotEstimable("An age cannot be negative or infinite.")
    times = (~np.isnan(every)).sum(axis=1)
    ages, times = every[times >= 2], times[times >= 2]
    if not len(ages):
        raise NotEstimable("No fish was read at least twice.")
    means = np.nanmean(ages, axis=1)
    percent = 100 / np.where(means > 0, means, 1)
    errors = np.nanmean(np.abs(ages - means[:, None]), axis=1) * percent
    cvs = np.nanstd(ages, axis=1, ddof=1) * percent
    ape, cv, d = (_mean(values) for values in (errors, cvs, cvs / np.sqrt(times)))
    warnings = []
    if len(ages) < len(every):
        warnings.append(f"Left out {len(every) - len(ages)} fish read fewer than two times.")
    if cv.value > USUAL_CV:
        warnings.append(f"The CV is above {USUAL_CV}%, the median of published ageing studies.")
    agreement = 100 * float(np.mean(np.nanmax(ages, axis=1) == np.nanmin(ages, axis=1)))
    return AgePrecision(ape, cv, d, agreement, len(ages), means, cvs, tuple(warnings))


def _mean(percentages: Floats) -> Estimate:
    mean = mean_with_interval(percentages, np.ones_like(percentages))
    return Estimate(mean.value, mean.low and max(0.0, mean.low), mean.high)
