"""A figure with its interval."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class Estimate:
    """A point estimate and its interval, which is 95% unless the method says otherwise.

    A bound is None where the data do not give one. Bounds are never infinite or NaN.
    """

    value: float
    low: float | None = None
    high: float | None = None

    @classmethod
    def from_draws(cls, value: float, draws: ArrayLike, level: float = 0.95) -> "Estimate":
        """The percentile interval of bootstrap or Monte Carlo draws.

        No draw is dropped, since that would narrow the interval. An infinite draw counts as
        beyond every other, and a NaN (a draw with no answer) as beyond both ends. A bound that
        falls among such draws is None.
        """
        values = np.asarray(draws, dtype=float)
        tail = (1 - level) / 2
        unknown = np.isnan(values)
        return cls(
            float(value),
            _quantile(np.where(unknown, -np.inf, values), tail),
            _quantile(np.where(unknown, np.inf, values), 1 - tail),
        )

    def scaled(self, factor: float) -> "Estimate":
        """The same estimate in another unit; the factor must be positive."""
        return Estimate(
            self.value * factor,
            None if self.low is None else self.low * factor,
            None if self.high is None else self.high * factor,
        )

    def spans(self, level: float) -> bool:
        """Whether the interval includes the level. One missing bound leaves that side open."""
        if self.low is None and self.high is None:
            return False
        return (self.low is None or self.low <= level) and (self.high is None or level <= self.high)


def _quantile(values: Floats, share: float) -> float | None:
    if values.size == 0:
        return None
    with np.errstate(invalid="ignore"):
        bound = float(np.quantile(values, share))
    return bound if np.isfinite(bound) else None
