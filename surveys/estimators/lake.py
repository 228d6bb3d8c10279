"""Lake area from level, each season's flood and drawdown, and what leads the catch rate.

After Marshall (1985, ch. 2 and 5) and Weyl (1998, ch. 4). A monthly series maps the first day of
each month to its value, and may have gaps.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np
from scipy.special import ndtri

from .errors import SurveyError
from .estimate import CONFIDENCE

FEWEST_PAIRS = 6
FEWEST_YEARS_FOR_SEASONS = 3


@dataclass(frozen=True)
class Season:
    """One rise of the lake and the fall after it, in metres.

    The drawdown is None until the next season's low is known.
    """

    low_month: date
    low_m: float
    peak_month: date
    peak_m: float
    drawdown_m: float | None

    @property
    def flood_m(self) -> float:
        return self.peak_m - self.low_m


@dataclass(frozen=True)
class LaggedCorrelation:
    """Pearson's r between a reading and the catch rate `lag` periods later."""

    lag: int
    r: float
    low: float | None
    high: float | None
    n: int
    effective_n: float

    @property
    def is_clear(self) -> bool:
        """Whether the interval leaves out zero."""
        return self.low is not None and self.high is not None and self.low * self.high > 0


def area_at_level(level_m: float, table: Sequence[tuple[float, float]]) -> float:
    """Square kilometres at a level, by straight lines between a table's (level, area) rows.

    A level outside the table is refused, since the shape of the shore there is unknown.
    """
    if len(table) < 2:
        raise SurveyError("The level-area table needs at least two rows.")
    levels, areas = np.array(sorted(table), dtype=float).T
    if (np.diff(levels) <= 0).any() or (np.diff(areas) < 0).any():
        raise SurveyError("In the level-area table, each level needs one area, rising with level.")
    if not levels[0] <= level_m <= levels[-1]:
        raise SurveyError(
            f"A level of {level_m:g} m is outside the level-area table "
            f"({levels[0]:g} to {levels[-1]:g} m)."
        )
    return float(np.interp(level_m, levels, areas))


def flood_seasons(levels: Mapping[date, float]) -> list[Season]:
    """Each year's flood, from its low to its peak, and the drawdown to the next low.

    The calendar month in which the lake usually peaks is found first. Each year's peak is the
    highest level within three months of it, and its low the lowest in the nine months up to that
    peak. A season is given only if every one of those months has a reading.
    """
    series = {_month_number(month): level for month, level in levels.items()}
    usual_peak = _usual_peak(series)
    turns: dict[int, tuple[int, int]] = {}
    for year in range(min(series) // 12, max(series) // 12 + 1):
        near_peak = range(year * 12 + usual_peak - 3, year * 12 + usual_peak + 4)
        if all(month in series for month in near_peak):
            peak = max(near_peak, key=series.__getitem__)
            rise = range(near_peak.start - 5, peak + 1)[-9:]
            if all(month in series for month in rise):
                turns[year] = (min(rise, key=series.__getitem__), peak)
    if not turns:
        raise SurveyError("No season has a level for every month from its low to past its peak.")
    return [
        Season(
            _month(low),
            series[low],
            _month(peak),
            series[peak],
            series[peak] - series[turns[year + 1][0]] if year + 1 in turns else None,
        )
        for year, (low, peak) in turns.items()
    ]


def without_seasons(series: Mapping[date, float]) -> dict[date, float]:
    """Each value less the mean for its calendar month, where three years give that mean.

    Any two seasonal series correlate at some lag, whether or not one drives the other.
    """
    anomalies = {}
    for calendar_month in range(1, 13):
        alike = {month: value for month, value in series.items() if month.month == calendar_month}
        if len(alike) >= FEWEST_YEARS_FOR_SEASONS:
            mean = sum(alike.values()) / len(alike)
            anomalies.update({month: value - mean for month, value in alike.items()})
    return anomalies


def lagged_correlations(
    readings: Mapping[date, float], cpue: Mapping[date, float], most_lag: int, step_months: int = 1
) -> list[LaggedCorrelation]:
    """Correlate the catch rate with the reading 0 to `most_lag` steps before it.

    A step is a month, or a year if `step_months` is 12. Successive values are alike, so Fisher's
    interval uses the effective number of pairs, n(1 − ab)/(1 + ab), where a and b are the two
    series' correlations with their own previous values. Lags with under six pairs are left out.
    """
    earlier = {_month_number(month) // step_months: value for month, value in readings.items()}
    later = {_month_number(month) // step_months: value for month, value in cpue.items()}
    alikeness = max(0.0, _persistence(earlier) * _persistence(later))
    found = []
    for lag in range(most_lag + 1):
        r, n = _correlation(earlier, later, lag)
        if r is not None and n >= FEWEST_PAIRS:
            effective_n = n * (1 - alikeness) / (1 + alikeness)
            found.append(LaggedCorrelation(lag, r, *_limits(r, effective_n), n, effective_n))
    if not found:
        raise SurveyError(
            f"Fewer than {FEWEST_PAIRS} periods have both this reading and a catch rate that vary."
        )
    return found


def _correlation(
    earlier: Mapping[int, float], later: Mapping[int, float], lag: int
) -> tuple[float | None, int]:
    pairs = np.array([(earlier[at - lag], y) for at, y in later.items() if at - lag in earlier])
    if len(pairs) < 3 or (np.ptp(pairs, axis=0) < 1e-9).any():
        return None, len(pairs)
    return float(np.corrcoef(pairs.T)[0, 1]), len(pairs)


def _persistence(series: Mapping[int, float]) -> float:
    return _correlation(series, series, 1)[0] or 0.0


def _limits(r: float, effective_n: float) -> tuple[float | None, float | None]:
    if effective_n <= 3 or abs(r) >= 1:
        return None, None
    reach = ndtri(0.5 + CONFIDENCE / 2) / math.sqrt(effective_n - 3)
    return math.tanh(math.atanh(r) - reach), math.tanh(math.atanh(r) + reach)


def _usual_peak(series: Mapping[int, float]) -> int:
    """The calendar month (0 is January) at which the mean monthly changes sum highest."""
    changes: list[list[float]] = [[] for _ in range(12)]
    for month, level in series.items():
        if month - 1 in series:
            changes[month % 12].append(level - series[month - 1])
    if not all(changes):
        raise SurveyError("Floods and drawdowns need monthly levels for more than a whole year.")
    mean_changes = np.array([np.mean(change) for change in changes])
    return int(np.argmax(np.cumsum(mean_changes - mean_changes.mean())))


def _month_number(month: date) -> int:
    return month.year * 12 + month.month - 1


def _month(number: int) -> date:
    return date(number // 12, number % 12 + 1, 1)
