"""Beverton and Holt's (1957) yield per recruit, in closed form (Marshall 1985, ch. 10)."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Floats
from assessments.methods.per_recruit.reference_points import SEARCH_LIMIT_IN_M
from assessments.methods.production.inputs import require_positive

CUBE = np.array([1, -3, 3, -1])  # the coefficients of (1 − x)³


@dataclass(frozen=True, kw_only=True)
class BevertonHolt:
    """Yield is in the unit of `winf`, and every age and rate is in one time unit.

    It assumes knife-edge capture, weight as the cube of length, constant M, and no oldest age.
    """

    winf: float
    k: float
    t0: float
    m: float
    capture_age: float
    recruit_age: float

    def __post_init__(self) -> None:
        require_positive(winf=self.winf, k=self.k, m=self.m)
        if not -math.inf < self.t0 <= self.capture_age < math.inf:
            raise NotEstimable("The age at capture cannot be below t0.")
        if not -math.inf < self.recruit_age <= self.capture_age:
            raise NotEstimable("The age at capture cannot be below the age at recruitment.")

    def ypr(self, f: ArrayLike) -> Floats:
        """Yield per recruit at each F."""
        f = np.asarray(f, dtype=float)
        if not np.all(np.isfinite(f) & (f >= 0)):
            raise NotEstimable("F must be zero or more.")
        return f * self._sum(f, 1)

    def f_max(self) -> float:
        """The F that gives the most yield. There is none if the fish are caught late in life."""
        return self._f_at_slope(0, "has no peak")

    def f_01(self) -> float:
        """The F at which the slope of yield against F is a tenth of that at F = 0."""
        return self._f_at_slope(0.1, "does not level off")

    def _sum(self, f: ArrayLike, power: int) -> Floats:
        n = np.arange(4)
        terms = CUBE * np.exp(-n * self.k * (self.capture_age - self.t0))
        survivors = math.exp(-self.m * (self.capture_age - self.recruit_age))
        rates = np.asarray(f)[..., None] + self.m + n * self.k
        return np.asarray(self.winf * survivors * (terms / rates**power).sum(axis=-1))

    def _f_at_slope(self, share: float, failure: str) -> float:
        def excess(f: float) -> float:
            return float(self._sum(f, 1) - f * self._sum(f, 2) - share * self._sum(0, 1))

        limit = SEARCH_LIMIT_IN_M * self.m
        if excess(limit) >= 0:
            raise NotEstimable(f"Yield per recruit {failure} at any F up to {limit:.3g}.")
        return float(brentq(excess, 0, limit))
