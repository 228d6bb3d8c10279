"""Least-squares von Bertalanffy fits of many resamples at once.

For a given K the curve is a straight line in x = 1 − exp(−K × age), so only K has to be searched.
Every resample is scored on one grid of K by three matrix products, and the best K is then read
off a polynomial through the grid's best points. There are no starting values to fail.
"""

import numpy as np

from assessments.methods.estimate import Floats

# K × the span of the ages. At the low end the curve is straight, and at the high end a step.
_STEP = 0.2
_LOG_RATES = np.arange(np.log(0.005), np.log(700), _STEP)
_REACH = 4
_OFFSETS = np.arange(-_REACH, _REACH + 1)
_TO_POLYNOMIAL = np.linalg.inv(np.vander(_OFFSETS, increasing=True)).T
# Growth this complete (1 − e⁻⁷) between the two youngest ages leaves K without an upper bound.
_ALL_AT_ONCE = 7


def fit_resamples(ages: Floats, numbers: Floats, sums: Floats) -> tuple[Floats, Floats, Floats]:
    """L∞, K and t0 for each row of `numbers` (of fish) and `sums` (of their lengths).

    Columns are `ages`, ascending. A resample that does not level off has L∞ = ∞
    and K = 0, one that levels off at once has K = ∞, and one that does not grow has NaN.
    """
    span = ages[-1] - ages[0]
    elapsed = (ages - ages[0]) / span
    n = numbers.sum(axis=1)
    mean_length = sums.sum(axis=1) / n
    with np.errstate(all="ignore"):
        x = -np.expm1(np.outer(elapsed, -np.exp(_LOG_RATES)))
        mean_remaining = 1 - x.mean(axis=0)
        x -= x.mean(axis=0)
        mean_x = numbers @ x / n[:, None]
        slopes = sums @ x - (n * mean_length)[:, None] * mean_x
        spread = numbers @ x**2 - n[:, None] * mean_x**2
        explained = np.nan_to_num(slopes**2 / spread, posinf=0, neginf=0)
        best = explained.argmax(axis=1)
        around = np.clip(best, _REACH, _LOG_RATES.size - 1 - _REACH)[:, None] + _OFFSETS
        offset = _summit(_polynomials(explained, around))

        powers = np.vander(offset, _OFFSETS.size, increasing=True)
        slope, spread, mean_x = (
            (_polynomials(values, around) * powers).sum(axis=1)
            for values in (slopes, spread, mean_x)
        )
        rate = np.exp(_LOG_RATES[around[:, _REACH]] + _STEP * offset)
        remaining = (mean_remaining[around] @ _TO_POLYNOMIAL * powers).sum(axis=1) - mean_x
        rise = slope / spread
        linf, k = mean_length + rise * remaining, rate / span
        t0 = ages[0] + np.log(rise / linf) / k

    straight = best < _REACH
    sudden = (best >= _LOG_RATES.size - _REACH) | (rate * elapsed[elapsed > 0][0] > _ALL_AT_ONCE)
    linf[straight], k[straight] = np.inf, 0
    k[sudden], t0[sudden] = np.inf, ages[0]
    present = numbers > 0
    youngest, oldest = ages[present.argmax(axis=1)], ages[-1 - present[:, ::-1].argmax(axis=1)]
    has_third_age = (present & (ages > youngest[:, None]) & (ages < oldest[:, None])).any(axis=1)
    undefined = ~((rise > 0) & has_third_age)
    linf[undefined] = k[undefined] = t0[undefined] = np.nan
    return linf, k, t0


def _polynomials(values: Floats, around: np.ndarray) -> Floats:
    return np.take_along_axis(values, around, axis=1) @ _TO_POLYNOMIAL


def _summit(coefficients: Floats) -> Floats:
    """Where each polynomial peaks within one grid step of the middle, by Newton's method."""
    degrees = np.arange(1, _OFFSETS.size)
    first = coefficients[:, 1:] * degrees
    second = first[:, 1:] * degrees[:-1]
    offset = np.zeros(len(coefficients))
    for _ in range(4):
        powers = np.vander(offset, degrees.size, increasing=True)
        step = (first * powers).sum(axis=1) / (second * powers[:, :-1]).sum(axis=1)
        offset = np.clip(offset - np.nan_to_num(step), -1, 1)
    return offset
