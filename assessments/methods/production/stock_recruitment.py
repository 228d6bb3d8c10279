"""Recruits against spawning stock (Ricker 1954; Beverton and Holt 1957; Shepherd 1982)."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import least_squares

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate, Floats
from assessments.methods.production.inputs import table_of
from assessments.methods.resampled_residuals import resampled_residuals

Curve = Literal["ricker", "beverton-holt", "shepherd"]
PARAMETERS = {"ricker": 2, "beverton-holt": 2, "shepherd": 3}
MAX_ROWS = 1_000
THRESHOLD_REACH = 100
SHAPE_RANGE = (0.2, 10.0)


@dataclass(frozen=True)
class StockRecruitment:
    """`slope` is recruits per unit of stock at the origin, and `threshold` is a stock.

    Ricker: R = slope·S·exp(−S/threshold), which peaks at the threshold; Ricker's D is its inverse.
    The others: R = slope·S / (1 + (S/threshold)^shape), with shape 1 for Beverton-Holt.
    `residuals` and `sigma` are on the log scale, so the curve gives median recruitment.
    """

    curve: Curve
    slope: Estimate
    threshold: Estimate
    shape: Estimate | None
    sigma: float
    residuals: tuple[float, ...]
    warnings: tuple[str, ...] = ()

    def recruits_at(self, stock: ArrayLike) -> Floats:
        stock = np.asarray(stock, dtype=float)
        crowding = stock / self.threshold.value
        if self.curve == "ricker":
            return self.slope.value * stock * np.exp(-crowding)
        return self.slope.value * stock / (1 + crowding ** (self.shape.value if self.shape else 1))


def fit_stock_recruitment(
    stock: ArrayLike,
    recruits: ArrayLike,
    *,
    curve: Curve = "ricker",
    resamples: int = 500,
    seed: int = 0,
) -> StockRecruitment:
    """Least squares on ln(recruits / stock), in any units, with a residual bootstrap.

    Pair each stock with the recruits that it produced. The stock is taken as measured without
    error; error in it makes recruitment look more density-dependent than it is.
    """
    parameters = PARAMETERS[curve]
    stock, recruits = table_of(parameters + 3, stock=stock, recruits=recruits)
    if stock.size > MAX_ROWS:
        raise NotEstimable(f"There are {stock.size:,} rows; the limit is {MAX_ROWS:,}.")
    if not (stock.all() and recruits.all()):
        raise NotEstimable("The fit is on logarithms, so stock and recruits must be above zero.")
    if np.unique(stock).size < parameters or np.ptp(stock) < 0.01 * stock.mean():
        raise NotEstimable("The stock has hardly varied, so its effect on recruits is unknown.")
    survival = np.log(recruits / stock)
    if np.polyfit(stock / stock.max(), survival, 1)[0] > -1e-9:
        raise NotEstimable("Recruits per unit of stock do not fall as the stock grows.")

    search = _Ricker(stock) if curve == "ricker" else _Shepherd(stock, free_shape=parameters == 3)
    best, fitted = search.best(survival)
    residuals = survival - fitted
    noise = resampled_residuals(residuals, parameters, resamples, np.random.default_rng(seed))
    slope, threshold, shape = map(Estimate.from_draws, best, search.each(fitted + noise))
    fit = StockRecruitment(
        curve=curve,
        slope=slope,
        threshold=threshold,
        shape=shape if parameters == 3 else None,
        sigma=float(residuals.std(ddof=parameters)),
        residuals=tuple(residuals.tolist()),
    )
    return replace(fit, warnings=tuple(_warnings(fit, stock, recruits)))


class _Ricker:
    def __init__(self, stock: Floats) -> None:
        self.stock = stock

    def best(self, survival: Floats) -> tuple[Floats, Floats]:
        best = self.each(survival[None])[:, 0]
        return best, np.log(best[0]) - self.stock / best[1]

    def each(self, survivals: Floats) -> Floats:
        centred = self.stock - self.stock.mean()
        decline = -survivals @ centred / (centred @ centred)
        with np.errstate(divide="ignore", over="ignore"):
            slope = np.exp(survivals.mean(axis=1) + decline * self.stock.mean())
            return np.array([slope, 1 / np.maximum(decline, 0), np.ones_like(slope)])


class _Shepherd:
    """Searches a grid of threshold and shape; the slope then has a closed form."""

    def __init__(self, stock: Floats, *, free_shape: bool) -> None:
        self.log_stock = np.log(stock)
        reach = np.log([stock.min() / THRESHOLD_REACH, stock.max() * THRESHOLD_REACH])
        axes = [np.linspace(reach[0], reach[1], 300 if free_shape else 3_000)]
        axes += [np.log(np.geomspace(*SHAPE_RANGE, 40))] if free_shape else []
        self.grid = np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, len(axes))
        self.lower, self.upper = self.grid.min(axis=0), self.grid.max(axis=0)

    def best(self, survival: Floats) -> tuple[Floats, Floats]:
        def residuals(theta: Floats) -> Floats:
            gap = survival - self._crowding(theta[None])[0]
            return np.asarray(gap - gap.mean())

        start = self._nearest(survival[None])[0]
        found = least_squares(residuals, start, bounds=(self.lower, self.upper), gtol=1e-13)
        if np.minimum(found.x - self.lower, self.upper - found.x).min() < 0.05:
            raise NotEstimable(
                "The data do not show where this curve bends: its best fit is at the limit of a "
                "parameter. Try Ricker's curve, or a wider range of stock sizes."
            )
        return self._natural(found.x[None], survival[None])[:, 0], survival - found.fun

    def each(self, survivals: Floats) -> Floats:
        theta = self._nearest(survivals)
        slope, threshold, shape = self._natural(theta, survivals)
        slope[theta[:, 0] == self.lower[0]] = np.inf
        threshold[theta[:, 0] == self.lower[0]] = 0
        threshold[theta[:, 0] == self.upper[0]] = np.inf
        shape[theta[:, -1] == self.upper[-1]] = np.inf
        return np.array([slope, threshold, shape])

    def _crowding(self, theta: Floats) -> Floats:
        shape = np.exp(theta[:, 1:]) if theta.shape[1] == 2 else 1
        return -np.logaddexp(0, shape * (self.log_stock - theta[:, :1]))

    def _nearest(self, survivals: Floats) -> Floats:
        curves = self._crowding(self.grid)
        curves -= curves.mean(axis=1, keepdims=True)
        return self.grid[((curves**2).sum(axis=1) - 2 * survivals @ curves.T).argmin(axis=1)]

    def _natural(self, theta: Floats, survivals: Floats) -> Floats:
        log_slope = (survivals - self._crowding(theta)).mean(axis=1)
        return np.exp([log_slope, theta[:, 0], theta[:, 1:].sum(axis=1)])


def _warnings(fit: StockRecruitment, stock: Floats, recruits: Floats) -> Iterator[str]:
    if stock.size < 10:
        yield f"The fit rests on only {stock.size} pairs."
    if stock.max() < 2 * stock.min():
        yield "The stock varied less than twofold, so most of the curve is an extrapolation."
    if fit.threshold.high is None:
        yield "The data do not rule out recruitment in simple proportion to the stock."
    if np.var(fit.residuals) >= 0.9 * np.log(recruits).var():
        yield "The curve predicts recruits little better than their average does."
