"""A straight line by least squares, with Student's t intervals."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import stdtr, stdtrit

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate, Floats

Z95 = 1.959963984540054


def t_interval(value: float, se: float, df: float) -> Estimate:
    """value ± t × se at 95%, or the value alone if there is nothing to judge its error from."""
    margin = float(stdtrit(df, 0.975)) * se if df > 0 else math.nan
    if not math.isfinite(margin):
        return Estimate(float(value))
    return Estimate(float(value), float(value - margin), float(value + margin))


def exponentiated(estimate: Estimate) -> Estimate:
    low, high = (
        None if bound is None or bound > 700 else math.exp(bound)
        for bound in (estimate.low, estimate.high)
    )
    return Estimate(math.exp(estimate.value), low, high)


@dataclass(frozen=True)
class Line:
    mean_x: float
    mean_y: float
    slope: float
    slope_se: float
    residual_sd: float
    r_squared: float
    n: float

    @property
    def intercept(self) -> float:
        return self.mean_y - self.slope * self.mean_x

    @property
    def slope_interval(self) -> Estimate:
        return t_interval(self.slope, self.slope_se, self.n - 2)

    def at(self, x: ArrayLike) -> Floats:
        return self.mean_y + self.slope * (np.asarray(x, dtype=float) - self.mean_x)

    def mean_at(self, x: float) -> Estimate:
        """The line's height at x, with its confidence interval."""
        se = math.hypot(self.residual_sd / math.sqrt(self.n), self.slope_se * (x - self.mean_x))
        return t_interval(float(self.at(x)), se, self.n - 2)

    def p_slope_is(self, slope: float) -> float:
        if self.slope_se < 1e-12 * abs(self.slope) or self.slope_se == 0:
            return float(math.isclose(self.slope, slope))
        return float(2 * stdtr(self.n - 2, -abs(self.slope - slope) / self.slope_se))


def fit_line(x: Floats, y: Floats, counts: Floats | None = None, *, of: str) -> Line:
    """Regress y on x. A count repeats its point, and `of` names x in the reason for a refusal."""
    weights = np.ones_like(x) if counts is None else counts
    n = float(weights.sum())
    if n < 3:
        raise NotEstimable(f"A line needs at least 3 points, and there are {n:g}.")
    if np.ptp(x) <= 1e-12 * np.abs(x).max():
        raise NotEstimable(f"Every point has the same {of}, so no line can be fitted.")
    mean_x, mean_y = float(weights @ x / n), float(weights @ y / n)
    dx, dy = x - mean_x, y - mean_y
    spread, total = float(weights @ dx**2), float(weights @ dy**2)
    slope = float(weights @ (dx * dy)) / spread if np.ptp(y) else 0.0
    unexplained = float(weights @ (dy - slope * dx) ** 2)
    sd = math.sqrt(unexplained / (n - 2))
    r_squared = 1 - unexplained / total if total else 0.0
    return Line(mean_x, mean_y, slope, sd / math.sqrt(spread), sd, r_squared, n)
