"""The share of fish that are mature, by length or by age."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import chdtrc, expit, xlogy

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate, Floats
from assessments.methods.inputs import counted
from assessments.methods.regression import Z95


@dataclass(frozen=True)
class MaturityFit:
    """Share mature = 1/(1 + exp(−(x − at_50)/width)), in the unit of x."""

    at_50: Estimate
    at_95: Estimate
    width: Estimate
    n: float
    deviance_explained: float
    warnings: tuple[str, ...]

    def at(self, sizes: ArrayLike) -> Floats:
        return expit((np.asarray(sizes, dtype=float) - self.at_50.value) / self.width.value)


def fit_maturity(
    sizes: ArrayLike, mature: ArrayLike, counts: ArrayLike | None = None
) -> MaturityFit:
    """Logistic regression by maximum likelihood, with Fieller's intervals (Weyl 1998, ch. 3).

    `sizes` are lengths or ages. `mature` is 1 or 0, or the share mature of a row's `counts`. It
    assumes that fish were staged in the breeding season, when resting adults are not mistaken
    for juveniles.
    """
    size, share, count = counted(counts, sizes=sizes, maturities=mature)
    _check_overlap(size, share)
    centre = float(np.average(size, weights=count))
    scale = math.sqrt(np.average((size - centre) ** 2, weights=count))
    design = np.column_stack([np.ones_like(size), (size - centre) / scale])
    beta, covariance = _logistic_regression(design, share, count)
    null = _deviance(np.full_like(size, np.average(share, weights=count)), share, count)
    gain = null - _deviance(expit(design @ beta), share, count)
    if beta[1] <= 0 or chdtrc(1, max(gain, 0)) > 0.05:
        raise NotEstimable(f"These {count.sum():g} fish do not show maturity rising.")

    def reaching(level: float) -> Estimate:
        target = math.log(level / (1 - level)) - beta[0]
        a = beta[1] ** 2 - Z95**2 * covariance[1, 1]
        b = target * beta[1] + Z95**2 * covariance[0, 1]
        c = target**2 - Z95**2 * covariance[0, 0]
        bounds = (b + np.array([-1, 1]) * np.sqrt(b * b - a * c)) / a if a > 0 else []
        return Estimate(*(float(centre + scale * z) for z in (target / beta[1], *bounds)))

    at_50, margin = reaching(0.5), Z95 * math.sqrt(covariance[1, 1])
    if at_50.value <= 0:
        raise NotEstimable("Most of even the smallest fish are mature. Add younger fish.")
    slopes = (beta[1], beta[1] + margin, beta[1] - margin)
    width = Estimate(*(float(scale / slope) for slope in slopes if slope > 0))
    warnings = []
    if not size.min() <= at_50.value <= size.max():
        warnings.append("The 50% point lies beyond the fish sampled, so it is an extrapolation.")
    if at_50.low is None:
        warnings.append("The slope is too uncertain to give the 50% point an interval.")
    if min(count @ share, count @ (1 - share)) < 10:
        warnings.append("There are under 10 mature fish, or under 10 immature ones.")
    n = float(count.sum())
    return MaturityFit(at_50, reaching(0.95), width, n, gain / null, tuple(warnings))


def _check_overlap(size: Floats, share: Floats) -> None:
    if ((share < 0) | (share > 1)).any():
        raise NotEstimable("Maturity must be 0 or 1, or a number mature within the row's total.")
    adults, juveniles = size[share > 0], size[share < 1]
    if not (adults.size and juveniles.size):
        raise NotEstimable("The sample needs both mature and immature fish.")
    if adults.max() <= juveniles.min():
        raise NotEstimable("No mature fish is beyond the immature ones. Check the coding.")
    if juveniles.max() <= adults.min():
        raise NotEstimable(
            f"Immature fish end at {juveniles.max():g} and mature ones begin at {adults.min():g}. "
            "With no overlap, the curve's steepness cannot be estimated."
        )


def _logistic_regression(design: Floats, share: Floats, count: Floats) -> tuple[Floats, Floats]:
    beta = np.zeros(2)
    for _ in range(100):
        fitted = expit(design @ beta)
        covariance = np.linalg.inv(design.T * (count * fitted * (1 - fitted)) @ design)
        step = covariance @ design.T @ (count * (share - fitted))
        beta = beta + step
        if np.abs(step).max() < 1e-9 * (1 + np.abs(beta).max()):
            return beta, covariance
    raise NotEstimable("The maturity curve did not converge.")


def _deviance(fitted: Floats, share: Floats, count: Floats) -> float:
    return float(-2 * count @ (xlogy(share, fitted) + xlogy(1 - share, 1 - fitted)))
