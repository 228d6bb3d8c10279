"""Growth from mean lengths at evenly spaced ages."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate, Floats
from assessments.methods.growth.curve import GrowthCurve
from assessments.methods.inputs import counted, require_positive
from assessments.methods.regression import Line, fit_line, t_interval


@dataclass(frozen=True)
class WalfordFit:
    """`line` regresses `next_lengths` on `lengths`, the mean lengths one `step` of age apart."""

    linf: Estimate
    k: Estimate
    t0: float
    step: float
    line: Line
    lengths: Floats
    next_lengths: Floats
    warnings: tuple[str, ...]

    @property
    def curve(self) -> GrowthCurve:
        return GrowthCurve(self.linf.value, self.k.value, self.t0)


def ford_walford(
    ages: ArrayLike, lengths: ArrayLike, counts: ArrayLike | None = None
) -> WalfordFit:
    """Regress each age's mean length on the one before (Marshall 1985, ch. 6).

    The slope is exp(−K × step), and the line meets the diagonal at L∞. t0 is the mean of the
    values that each age implies, weighted by the growth still to come. Any units may be used.
    Each mean counts alike, and appears on both axes, so the intervals are approximate.
    """
    age, length, count = counted(counts, ages=ages, lengths=lengths)
    require_positive("Every length", length)
    groups, member = np.unique(age, return_inverse=True)
    means = np.bincount(member, count * length) / np.bincount(member, count)
    gaps = np.diff(groups)
    paired = np.isclose(gaps, gaps.min(initial=np.inf), rtol=1e-3, atol=0)
    if paired.sum() < 3:
        raise NotEstimable("A Ford-Walford plot needs 3 pairs of ages that are one step apart.")
    step, before, after = float(gaps.min()), means[:-1][paired], means[1:][paired]
    line = fit_line(before, after, of="mean length")
    if line.slope <= 0 or after.mean() <= before.mean():
        raise NotEstimable("Mean length does not rise steadily with age.")
    if line.slope >= 1 or (linf := line.intercept / (1 - line.slope)) > 3 * length.max():
        raise NotEstimable("Growth does not level off within these ages. Add older fish.")

    def rate(slope: float | None) -> float | None:
        return max(0, -math.log(slope) / step) if slope and slope > 0 else None

    k, slope = -math.log(line.slope) / step, line.slope_interval
    growing = means < linf
    to_come = 1 - means[growing] / linf
    t0 = float(np.average(groups[growing] + np.log(to_come) / k, weights=to_come**2))
    height_se = math.hypot(line.residual_sd / line.n**0.5, line.slope_se * (linf - line.mean_x))
    asymptote = t_interval(linf, height_se / (1 - line.slope), line.n - 2)
    warnings = []
    if slope.spans(1):
        asymptote = Estimate(linf)
        warnings.append("The slope's interval includes 1, so L∞ has no upper limit.")
    if count.sum() > groups.size:
        warnings.append("Each age counts alike, however few its fish. Least squares uses them all.")
    k_interval = Estimate(k, rate(slope.high), rate(slope.low))
    return WalfordFit(asymptote, k_interval, t0, step, line, before, after, tuple(warnings))
