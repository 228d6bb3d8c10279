"""Intervals from uncertain natural mortality (Weyl 1998, eq. 6.14)."""

import numpy as np

from assessments.methods.estimate import Estimate, Floats
from assessments.methods.per_recruit.stock import Stock, plausible_mortality

DRAWS = 500
EVEN_KNOTS = 13


def mortality_range(stock: Stock) -> tuple[float, float]:
    """The range that M is drawn from. Where Z was measured, M cannot exceed it."""
    m = stock.natural_mortality
    low, high = plausible_mortality(m, stock.natural_mortality_range)
    if stock.f_is_z_minus_m:
        high = min(high, m + float(stock.measured_f.sum()))
    return low, high


def f_factor(stock: Stock, m: Floats) -> Floats:
    """What every fleet's F is multiplied by if natural mortality is really `m`."""
    measured = stock.measured_f.sum()
    if not stock.f_is_z_minus_m or measured == 0:
        return np.ones_like(m)
    return np.maximum(1 + (stock.natural_mortality - m) / measured, 0)


class MortalityDraws:
    """Uniform draws of M, and the few values `m` at which a figure must be worked out.

    Every figure is a smooth function of M alone, so it is computed at some of the draws and
    interpolated to the rest. Those include the draws on either side of each percentile, which
    makes the interval exact for a figure that only rises or only falls with M. `m[0]` is the
    stock's own M, and `f_factor` goes with `m`.
    """

    def __init__(self, stock: Stock, draws: int = DRAWS, seed: int = 0) -> None:
        self.draws = np.sort(np.random.default_rng(seed).uniform(*mortality_range(stock), draws))
        knots = self.draws
        if draws:
            tails = np.array([0.025, 0.975]) * (draws - 1)
            ranks = np.r_[np.linspace(0, draws - 1, EVEN_KNOTS), np.floor(tails), np.ceil(tails)]
            knots = self.draws[np.unique(ranks.astype(int))]
        self.m: Floats = np.r_[stock.natural_mortality, knots]
        self.f_factor = f_factor(stock, self.m)

    def at_draws(self, values: Floats) -> Floats:
        """A figure worked out at each of `m`, at every draw. Infinity means out of reach."""
        if not self.draws.size:
            return self.draws
        with np.errstate(invalid="ignore"):
            drawn = np.interp(self.draws, self.m[1:], values[1:])
        return np.where(np.isnan(drawn), np.inf, drawn)

    def estimate(self, values: Floats) -> Estimate:
        return Estimate.from_draws(values[0], self.at_draws(values))
