"""The total F at which a per-recruit target is met, with all fleets scaled together."""

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from assessments.methods.estimate import Floats
from assessments.methods.per_recruit.cohort import Cohort
from assessments.methods.per_recruit.stock import Stock

# A logistic ogive never quite reaches zero, so an absurd F meets any target on paper.
SEARCH_LIMIT_IN_M = 30
SCAN_POINTS = 24


def fleet_shares(stock: Stock) -> Floats:
    """Each fleet's share of F: as now, or as measured when nobody is fishing."""
    for f in (stock.current_f, stock.measured_f):
        if f.sum() > 0:
            return f / f.sum()
    return np.full(len(stock.fleets), 1 / len(stock.fleets))


class ReferenceSearch:
    """Finds reference points for a given M. One that lies beyond `limit` is infinite."""

    def __init__(self, stock: Stock, cohort: Cohort) -> None:
        self.cohort = cohort
        self.shares = fleet_shares(stock)
        m = stock.natural_mortality
        self.limit = max(SEARCH_LIMIT_IN_M * m, 2 * float(stock.current_f.sum()))
        self._scan = np.r_[0, np.geomspace(m / 10, self.limit, SCAN_POINTS)]
        self._nudge = m * 1e-5

    def f_at_spr(self, m: float, target: float) -> float:
        wanted = target * self.cohort.spawners(m, 0 * self.shares)

        def excess(f: float) -> float:
            return float(self.cohort.spawners(m, f * self.shares) / wanted - 1)

        if excess(self.limit) > 0:
            return math.inf
        return float(brentq(excess, 0, self.limit, rtol=1e-9))

    def f_01_and_f_max(self, m: float) -> tuple[float, float]:
        """Where the slope of yield against F falls to a tenth of its first value, and to 0."""
        slopes = self._slope(m, self._scan)
        tenths = self._crossings(m, slopes, slopes[0] / 10)
        peaks = [*self._crossings(m, slopes, 0), self.limit]
        highest = int(np.argmax(self._ypr(m, peaks)))
        return (
            tenths[0] if tenths else math.inf,
            peaks[highest] if highest < len(peaks) - 1 else math.inf,
        )

    def _crossings(self, m: float, slopes: Floats, level: float) -> list[float]:
        falls = np.flatnonzero((slopes[:-1] > level) & (slopes[1:] <= level))
        return [
            float(brentq(lambda f: self._slope(m, f) - level, *self._scan[i : i + 2], rtol=1e-7))
            for i in falls
        ]

    def _slope(self, m: float, f: ArrayLike) -> Floats:
        above, below = self._ypr(m, np.add.outer([self._nudge, -self._nudge], f))
        return np.asarray((above - below) / (2 * self._nudge))

    def _ypr(self, m: float, f: ArrayLike) -> Floats:
        return self.cohort.ypr(m, np.multiply.outer(f, self.shares))
