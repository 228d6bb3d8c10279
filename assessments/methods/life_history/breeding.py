"""Sex ratio, gonad weight and stages of maturity."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import betaincinv, chdtrc

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate, Floats
from assessments.methods.inputs import counted, finite, require_positive
from assessments.methods.monthly import month_numbers

MOST_STAGES = 20


@dataclass(frozen=True)
class SexRatio:
    """`females_per_male` is None when there are no males."""

    female_share: Estimate
    females_per_male: Estimate | None
    chi_squared: float
    p: float
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class MonthlyStages:
    """`counts` is month by stage."""

    months: NDArray[np.datetime64]
    stages: tuple[str, ...]
    counts: Floats

    @property
    def shares(self) -> Floats:
        return self.counts / self.counts.sum(axis=1, keepdims=True)


def proportion(some: float, total: float) -> Estimate:
    """A share with its exact interval (Clopper and Pearson 1934)."""
    rest = total - some
    low = float(betaincinv(some, rest + 1, 0.025)) if some > 0 else 0.0
    high = float(betaincinv(some + 1, rest, 0.975)) if rest > 0 else 1.0
    return Estimate(some / total, low, high)


def sex_ratio(males: float, females: float) -> SexRatio:
    """Test 1:1 by χ² with no continuity correction (Weyl 1998, ch. 3).

    It assumes that fish were caught independently, and that the gear takes both sexes alike.
    """
    if min(males, females) < 0 or not 0 < (total := males + females) < np.inf:
        raise NotEstimable("The sample holds no sexed fish.")
    share, chi_squared = proportion(females, total), (males - females) ** 2 / total
    low, high = (p / (1 - p) if p is not None and p < 1 else None for p in (share.low, share.high))
    ratio = Estimate(females / males, low, high) if males else None
    warnings = ("With under 10 fish the χ² test is unreliable.",) if total < 10 else ()
    return SexRatio(share, ratio, chi_squared, float(chdtrc(1, chi_squared)), warnings)


def gonadosomatic_index(
    gonad_weights: ArrayLike, body_weights: ArrayLike, *, gutted: bool = False
) -> Floats:
    """Gonad weight as a percentage of the rest of the body, both in one unit.

    Whole weights have the gonad taken off (Kanyerere 2003, 4.2.1). Gutted weights are used as
    they are (Weyl 1998, ch. 3).
    """
    gonad, body = finite(gonads=gonad_weights, weights=body_weights)
    somatic = body if gutted else body - gonad
    require_positive("Each fish's weight without its gonads", somatic)
    if (gonad < 0).any():
        raise NotEstimable("A gonad's weight cannot be negative.")
    return 100 * gonad / somatic


def monthly_stages(
    dates: ArrayLike, stages: ArrayLike, counts: ArrayLike | None = None
) -> MonthlyStages:
    """The number of fish at each stage of maturity in each month sampled."""
    names, codes = np.unique(np.asarray(stages, dtype=str), return_inverse=True)
    if names.size > MOST_STAGES:
        raise NotEstimable(f"There are {names.size} different stages; the limit is {MOST_STAGES}.")
    month, stage, count = counted(counts, dates=month_numbers(dates), stages=codes)
    months, row = np.unique(month, return_inverse=True)
    table = np.zeros((months.size, names.size))
    np.add.at(table, (row, stage.astype(int)), count)
    return MonthlyStages(months.astype("datetime64[M]"), tuple(names.tolist()), table)
