"""One recruit followed through its life (Weyl 1998, ch. 6; Kanyerere 2003, ch. 5)."""

import math

import numpy as np
from numpy.typing import ArrayLike

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Floats
from assessments.methods.per_recruit.stock import Stock


class Cohort:
    """A stock's schedules by age, and the sums over them.

    Ages run from 0 to max_age inclusive, and weight is taken at the start of each step. The
    methods broadcast: `m` has any shape, and `f` has that shape with the fleets as last axis.
    """

    def __init__(self, stock: Stock) -> None:
        self.step = stock.step
        self.plus_group = stock.plus_group
        self.ages: Floats = (
            np.arange(math.floor(stock.max_age / self.step + 1e-9) + 1.0) * self.step
        )
        self.weight = stock.weight_a * stock.length_mm(self.ages) ** stock.weight_b
        self.spawning_weight = stock.maturity.at(self.ages) * self.weight
        self.selectivity = np.array([fleet.selectivity.at(self.ages) for fleet in stock.fleets])
        self.exposure = self.exposure_to(self.selectivity)
        if not 0 < self.spawners(stock.natural_mortality, 0 * stock.measured_f) < math.inf:
            raise NotEstimable(
                "No fish live to spawn, even unfished. "
                "Check that every age and rate is in the stock's time unit."
            )

    def exposure_to(self, selectivity: Floats) -> Floats:
        """The time spent fully selected before the start of each step."""
        return (np.cumsum(selectivity, axis=-1) - selectivity) * self.step

    def spawners(self, m: ArrayLike, f: ArrayLike) -> Floats:
        """Spawner biomass per recruit, in grams × the time unit."""
        return self._numbers(m, f) @ self.spawning_weight * self.step

    def spr(self, m: ArrayLike, f: ArrayLike) -> Floats:
        """Spawner biomass per recruit as a share of the unfished one."""
        return self.spawners(m, f) / self.spawners(m, np.zeros(len(self.selectivity)))

    def yields(self, m: ArrayLike, f: ArrayLike) -> Floats:
        """Each fleet's yield per recruit in grams, with the fleets as last axis."""
        z = np.asarray(m)[..., None] + np.asarray(f) @ self.selectivity
        biomass = self._numbers(m, f) * self.weight * -np.expm1(-z * self.step) / z
        return biomass @ self.selectivity.T * np.asarray(f)

    def ypr(self, m: ArrayLike, f: ArrayLike) -> Floats:
        """Yield per recruit in grams."""
        return self.yields(m, f).sum(axis=-1)

    def _numbers(self, m: ArrayLike, f: ArrayLike) -> Floats:
        m, f = np.asarray(m, dtype=float), np.asarray(f, dtype=float)
        numbers: Floats = np.exp(-m[..., None] * self.ages - f @ self.exposure)
        if self.plus_group:
            numbers[..., -1] /= -np.expm1(-(m + f @ self.selectivity[:, -1]) * self.step)
        return numbers
