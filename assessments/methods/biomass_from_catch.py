"""Biomass in months with no survey, from the catch rate (Marshall 1985, ch. 7).

A basin's surveyed tonnes are regressed on its CPUE in the same month. CPUE may be in any one
unit, and the slope is in tonnes per that unit.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import stdtr, stdtrit

from .errors import NotEstimable
from .estimate import Estimate, Floats

FEWEST_PAIRS = 6
SIGNIFICANCE = 0.05


@dataclass(frozen=True)
class Scatter:
    """What a fitted line keeps of its pairs, so as to give intervals."""

    n: int
    r_squared: float
    slope_p: float
    residual_sd_t: float
    mean_cpue: float
    cpue_squares: float
    least_cpue: float
    most_cpue: float


@dataclass(frozen=True)
class Prediction:
    """Tonnes with a 95% prediction interval, and whether the CPUE lies beyond those fitted."""

    tonnes: Estimate
    extrapolated: bool


@dataclass(frozen=True)
class BiomassLine:
    """Tonnes = intercept + slope × CPUE. A line that was stated, not fitted, has no scatter."""

    intercept_t: float
    slope: float
    scatter: Scatter | None = None

    def at(self, cpue: float) -> float:
        return self.intercept_t + self.slope * cpue

    def reach(self, cpue: float) -> float | None:
        """Half the width of the 95% prediction interval, in tonnes."""
        if (fit := self.scatter) is None:
            return None
        spread = 1 + 1 / fit.n + (cpue - fit.mean_cpue) ** 2 / fit.cpue_squares
        return float(stdtrit(fit.n - 2, 0.975)) * fit.residual_sd_t * math.sqrt(spread)

    def predict(self, cpue: float) -> Prediction:
        """What a survey would have found. The interval includes a survey's own error."""
        tonnes = self.at(cpue)
        if not 0 < tonnes < math.inf:
            raise NotEstimable(f"At a catch rate of {cpue:.3g} the line gives no positive biomass.")
        fit, reach = self.scatter, self.reach(cpue)
        if fit is None or reach is None:
            return Prediction(Estimate(tonnes), extrapolated=False)
        return Prediction(
            Estimate(tonnes, max(0.0, tonnes - reach), tonnes + reach),
            extrapolated=not fit.least_cpue <= cpue <= fit.most_cpue,
        )


@dataclass(frozen=True)
class HeldOutSkill:
    """How well each surveyed month is predicted by a line fitted to all the others.

    `skill` is 1 − (squared error of the line ÷ squared error of the other months' mean). It is 1
    for perfect predictions, and 0 or less when the catch rate adds nothing.
    """

    predicted_t: tuple[float, ...]
    rmse_t: float
    mean_only_rmse_t: float
    skill: float
    inside_interval: int


def fit_biomass_line(cpue: Sequence[float], tonnes: Sequence[float]) -> BiomassLine:
    """Least squares on six or more pairs.

    A line that does not rise is refused. One whose slope could be chance is returned, with its
    `slope_p`, because its intervals already say how little it knows.
    """
    line = _least_squares(*_pairs(cpue, tonnes))
    if line.slope <= 0:
        raise NotEstimable(
            "Surveyed biomass does not rise with the catch rate, so catches cannot stand in "
            "for a survey."
        )
    return line


def held_out_skill(cpue: Sequence[float], tonnes: Sequence[float]) -> HeldOutSkill:
    """Leave each pair out in turn, refit, and predict it."""
    x, y = _pairs(cpue, tonnes)
    predicted, inside = np.empty(x.size), 0
    for held in range(x.size):
        line = _least_squares(np.delete(x, held), np.delete(y, held))
        predicted[held] = line.at(x[held])
        inside += bool(abs(y[held] - predicted[held]) <= (line.reach(x[held]) or 0))
    others_mean = (y.sum() - y) / (y.size - 1)
    error, mean_only = np.mean((y - predicted) ** 2), np.mean((y - others_mean) ** 2)
    return HeldOutSkill(
        predicted_t=tuple(predicted.tolist()),
        rmse_t=math.sqrt(error),
        mean_only_rmse_t=math.sqrt(mean_only),
        skill=float(1 - error / mean_only),
        inside_interval=inside,
    )


def biomass_from_yield(yield_t: float, fishing_mortality: float) -> float:
    """Mean biomass in tonnes, B = Y/F. The yield and F must be for the same length of time."""
    if not 0 < fishing_mortality < math.inf:
        raise NotEstimable("Biomass from yield needs a fishing mortality above zero.")
    if not 0 <= yield_t < math.inf:
        raise NotEstimable("Biomass from yield needs a yield of zero or more.")
    return yield_t / fishing_mortality


def _pairs(cpue: Sequence[float], tonnes: Sequence[float]) -> tuple[Floats, Floats]:
    x, y = np.asarray(cpue, dtype=float), np.asarray(tonnes, dtype=float)
    if x.shape != y.shape or not np.isfinite([x, y]).all():
        raise NotEstimable("Each month needs one catch rate and one surveyed biomass.")
    if x.size < FEWEST_PAIRS:
        raise NotEstimable(
            f"A line needs {FEWEST_PAIRS} months with both a survey and a catch rate, "
            f"and there {'is' if x.size == 1 else 'are'} {x.size}."
        )
    return x, y


def _least_squares(x: Floats, y: Floats) -> BiomassLine:
    if np.ptp(x) <= 1e-9 * abs(x.mean()) or np.ptp(y) == 0:
        raise NotEstimable("The catch rate or the surveyed biomass hardly varies between months.")
    cpue_squares = float(np.sum((x - x.mean()) ** 2))
    slope = float(np.sum((x - x.mean()) * y)) / cpue_squares
    intercept = float(y.mean() - slope * x.mean())
    unexplained = float(np.sum((y - intercept - slope * x) ** 2))
    residual_sd = math.sqrt(unexplained / (x.size - 2))
    t = abs(slope) * math.sqrt(cpue_squares) / residual_sd if residual_sd else math.inf
    scatter = Scatter(
        n=x.size,
        r_squared=1 - unexplained / float(np.sum((y - y.mean()) ** 2)),
        slope_p=2 * float(stdtr(x.size - 2, -t)),
        residual_sd_t=residual_sd,
        mean_cpue=float(x.mean()),
        cpue_squares=cpue_squares,
        least_cpue=float(x.min()),
        most_cpue=float(x.max()),
    )
    return BiomassLine(intercept, slope, scatter)
