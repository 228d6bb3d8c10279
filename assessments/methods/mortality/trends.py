"""Mortality from trends: catch rate over time, and Z against effort."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate, Floats
from assessments.methods.inputs import finite, require_positive
from assessments.methods.regression import Line, fit_line


@dataclass(frozen=True)
class CpueDecline:
    """Z is per unit of time. `corrected` is the catch rate at the greatest volume."""

    z: Estimate
    line: Line
    corrected: Floats
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class MortalityOnEffort:
    """M is in the unit of Z, and catchability is F for one unit of effort."""

    m: Estimate
    catchability: Estimate
    line: Line
    warnings: tuple[str, ...]


def cpue_decline(
    times: ArrayLike, cpue: ArrayLike, volumes: ArrayLike | None = None
) -> CpueDecline:
    """Z from the fall of ln CPUE with time, in a group with no recruits (Cochrane 1985, 6.2.3.2).

    A shrinking lake crowds its fish, so CPUE is multiplied by the lake's relative volume, given
    in any unit. It assumes that catchability is otherwise constant.
    """
    time, rate, volume = finite(
        times=times, rates=cpue, volumes=np.ones(np.size(times)) if volumes is None else volumes
    )
    require_positive("Every volume", volume)
    corrected, caught = rate * volume / volume.max(initial=0), rate > 0
    line = fit_line(time[caught], np.log(corrected[caught]), of="time")
    if line.slope >= 0:
        raise NotEstimable("The catch rate does not fall over this time, so Z is not positive.")
    slope, warnings = line.slope_interval, []
    if not caught.all():
        warnings.append(f"Left out {(~caught).sum()} catch rates of zero, which understates Z.")
    if slope.spans(0):
        warnings.append("The interval reaches zero, so these data say little about Z.")
    z = Estimate(-slope.value, slope.high and max(0.0, -slope.high), slope.low and -slope.low)
    return CpueDecline(z, line, corrected, tuple(warnings))


def mortality_on_effort(efforts: ArrayLike, z: ArrayLike) -> MortalityOnEffort:
    """M as the intercept of Z = M + q × effort (Marshall 1985, ch. 6).

    It assumes that M and catchability are the same at every point, and that each Z has settled
    to its level of effort.
    """
    effort, total = finite(efforts=efforts, mortalities=z)
    line = fit_line(effort, total, of="effort")
    if line.slope <= 0:
        raise NotEstimable("Z does not rise with effort, so the intercept is not M.")
    m = line.mean_at(0)
    if m.value <= 0:
        raise NotEstimable("The line reaches zero before effort does, so M is not positive.")
    warnings = []
    if line.slope_interval.spans(0):
        warnings.append("The rise of Z with effort could be chance.")
    if effort.min() > np.ptp(effort):
        warnings.append("No effort is near zero, so M is a long extrapolation.")
    m = Estimate(m.value, m.low and max(0.0, m.low), m.high)
    return MortalityOnEffort(m, line.slope_interval, line, tuple(warnings))
