"""Sums and products of independent estimates, carrying their variances along."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from surveys.estimators.estimate import Estimate, t_quantile


@dataclass(frozen=True)
class Uncertain:
    """A non-negative estimate from `n` units. `variance` is None where they cannot give one."""

    value: float
    n: int
    variance: float | None = None
    degrees_of_freedom: float = math.inf

    def scaled(self, factor: float) -> "Uncertain":
        variance = None if self.variance is None else self.variance * factor**2
        return Uncertain(self.value * factor, self.n, variance, self.degrees_of_freedom)

    def estimate(self) -> Estimate:
        """With Student's 95% interval, cut off at zero.

        A sample that shows no spread, such as all zeros, gets no interval: one of no width
        would claim certainty.
        """
        if not self.variance:
            return Estimate(self.value, self.n)
        se = math.sqrt(self.variance)
        margin = t_quantile(self.degrees_of_freedom) * se
        return Estimate(self.value, self.n, se, max(self.value - margin, 0), self.value + margin)


def total(parts: Iterable[Uncertain]) -> Uncertain:
    """The sum, which has a variance only if every part has one."""
    parts = list(parts)
    value, n = math.fsum(part.value for part in parts), sum(part.n for part in parts)
    terms = [(p.variance, p.degrees_of_freedom) for p in parts if p.variance is not None]
    if len(terms) < len(parts):
        return Uncertain(value, n)
    return Uncertain(value, n, math.fsum(v for v, _ in terms), _satterthwaite(terms))


def product(effort: Uncertain, rate: Uncertain) -> Uncertain:
    """Effort × rate, with the rate's `n` and Goodman's variance, E²V(R) + R²V(E) − V(E)V(R)."""
    value = effort.value * rate.value
    if effort.variance is None or rate.variance is None:
        return Uncertain(value, rate.n)
    from_rate, from_effort = effort.value**2 * rate.variance, rate.value**2 * effort.variance
    variance = from_rate + from_effort - effort.variance * rate.variance
    if variance < 0:
        return Uncertain(value, rate.n)
    terms = [(from_rate, rate.degrees_of_freedom), (from_effort, effort.degrees_of_freedom)]
    return Uncertain(value, rate.n, variance, _satterthwaite(terms))


def _satterthwaite(terms: list[tuple[float, float]]) -> float:
    """The degrees of freedom of a sum of variances, each given with its own."""
    whole = sum(variance for variance, _ in terms)
    spread = sum((variance / whole) ** 2 / df for variance, df in terms if variance)
    return 1 / spread if spread else math.inf
