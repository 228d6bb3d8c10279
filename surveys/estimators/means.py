"""Means of patchy, non-negative measurements, with intervals that allow for their skew.

Fish are patchy, so a small sample usually misses the densest patch, and then understates both
the mean and its error. Student's interval covers only about 83% of surveys of ten lognormal
stations. Here the lower limit is Student's on the log of the mean, which keeps it above zero. The
upper limit adds the Cornish-Fisher term for a skewed mean. The skew is that of a lognormal with
the sample's coefficient of variation, because a small sample's own skewness is far too low.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from .errors import SurveyError
from .estimate import Estimate, t_quantile


@dataclass(frozen=True)
class Stratified:
    """The mean over the strata that were sampled, and what it leaves out.

    `size` is the summed size of the sampled strata, so `mean.scaled(size)` is their total.
    """

    mean: Estimate
    size: float
    strata: dict[str, Estimate]
    unsampled: tuple[str, ...]

    @property
    def total(self) -> Estimate:
        return self.mean.scaled(self.size)


def mean_of(values: Sequence[float]) -> Estimate:
    """The arithmetic mean, zeros included, in the unit of the values.

    There is no interval for one value, or for values that are all the same.
    """
    return _weighted_sum([(1.0, _measurements(values))])


def stratified_mean(
    samples: Mapping[str, Sequence[float]], sizes: Mapping[str, float]
) -> Stratified:
    """The mean of the strata's means, each weighted by its size (usually its area).

    A stratum in `sizes` with no sample is unknown: it is named and left out, never taken as zero.
    There is no interval if any sampled stratum has only one value.
    """
    sampled = {name: _measurements(values) for name, values in samples.items() if len(values)}
    if not sampled:
        raise SurveyError("No stratum has a sample.")
    for name in sampled:
        if not 0 < sizes.get(name, 0) < math.inf:
            raise SurveyError(f"The size of {name} is not known.")
    size = sum(sizes[name] for name in sampled)
    return Stratified(
        mean=_weighted_sum([(sizes[name] / size, values) for name, values in sampled.items()]),
        size=size,
        strata={name: _weighted_sum([(1.0, values)]) for name, values in sampled.items()},
        unsampled=tuple(name for name in sizes if name not in sampled),
    )


def require_positive(number: float, what: str) -> float:
    """Refuse a divisor such as an area or an effort unless it is finite and above zero."""
    if not 0 < number < math.inf:
        raise SurveyError(f"{what} must be more than zero.")
    return number


def require_not_negative(number: float, what: str) -> float:
    if not 0 <= number < math.inf:
        raise SurveyError(f"{what} must be zero or more.")
    return number


def _measurements(values: Sequence[float]) -> np.ndarray:
    array = np.asarray(values, dtype=float)
    if array.size == 0:
        raise SurveyError("There is no sample.")
    if not np.isfinite(array).all() or (array < 0).any():
        raise SurveyError("Each measurement must be a number, zero or more.")
    return array


def _weighted_sum(parts: list[tuple[float, np.ndarray]]) -> Estimate:
    value = float(sum(weight * values.mean() for weight, values in parts))
    n = sum(values.size for _, values in parts)
    varied = [(weight, values) for weight, values in parts if np.ptp(values) > 1e-9 * value]
    if value == 0 or not varied or any(values.size < 2 for _, values in parts):
        return Estimate(value, n)

    # Errors are relative to the estimate, so their powers cannot overflow or vanish.
    sizes = np.array([values.size for _, values in varied])
    variation = np.array([np.std(values / values.mean(), ddof=1) for _, values in varied])
    shares = np.array([weight * values.mean() / value for weight, values in varied])
    errors = shares * variation / np.sqrt(sizes)
    error = float(np.sqrt(np.sum(errors**2)))

    satterthwaite = error**4 / float(np.sum(errors**4 / (sizes - 1)))
    t = t_quantile(satterthwaite)
    lognormal_skew = 3 * variation + variation**3
    skew = float(np.sum(lognormal_skew / np.sqrt(sizes) * (errors / error) ** 3))
    return Estimate(
        value,
        n,
        se=value * error,
        low=value * math.exp(-t * error),
        high=value * (1 + error * (t + skew * (2 * t**2 + 1) / 6)),
    )
