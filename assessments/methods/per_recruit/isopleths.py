"""Yield and SPR over a grid of two ways of fishing.

Both grids give the same figures as `Cohort`, far faster than one cell at a time. Survival is
exp(−Σ F × exposure), which factors into a part for the row and a part for the column, so the sum
over ages is a matrix product. The catch within a step, (1 − e^(−ZΔ))/Z, does not factor, but it
is the integral of survival over the step, and Gauss-Legendre quadrature makes that a short sum
of terms that do.
"""

import math
from dataclasses import dataclass

import numpy as np

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Floats
from assessments.methods.per_recruit.cohort import Cohort
from assessments.methods.per_recruit.reference_points import fleet_shares
from assessments.methods.per_recruit.stock import Stock

MAX_POINTS = 400
MAX_Z_PER_STEP = 60
MAX_EXPONENT = 500  # beyond this, survival along the whole axis could round to zero
QUADRATURE_ERROR = 1e-8
AGES_IN_CACHE = 10_000


@dataclass(frozen=True, eq=False)
class Isopleth:
    """`spr` and `ypr` (g) have a row for each `y` and a column for each `x`. `now` is (x, y)."""

    x: Floats
    y: Floats
    spr: Floats
    ypr: Floats
    now: tuple[float, float]


def capture_isopleth(
    stock: Stock,
    *,
    max_f: float | None = None,
    ages: tuple[float, float] | None = None,
    points: int = 100,
) -> Isopleth:
    """Against total F (x, from 0) and age at capture (y), in the stock's time unit.

    The age at capture is the fleets' a50, averaged by their F. All fleets' ogives shift by the
    same amount, and their shares of F stay as they are (Beverton and Holt 1957). Where the age
    step is finer than the rows, each row is moved to the nearest whole step.
    """
    cohort, shares, m = Cohort(stock), fleet_shares(stock), stock.natural_mortality
    f_now = float(stock.current_f.sum())
    age_now = float(shares @ [fleet.selectivity.a50 for fleet in stock.fleets])
    oldest = max(min(2 * max(age_now, stock.maturity.a50), stock.max_age), age_now)
    f = _axis(0, 3 * max(f_now, m) if max_f is None else max_f, points)
    capture_ages = _axis(*(ages or (min(0, age_now), oldest)), points)
    shifts = capture_ages - age_now
    is_fine = cohort.step < np.diff(shifts).min() and np.abs(shifts).max() <= stock.max_age
    is_fine &= f[-1] * np.ptp(shifts) < MAX_EXPONENT
    if is_fine:
        shifts = np.round(shifts / cohort.step) * cohort.step
    spawners, ypr = (_by_sliding if is_fine else _by_rows)(stock, cohort, shifts, f)
    spr = spawners / cohort.spawners(m, 0 * shares)
    return Isopleth(f, age_now + shifts, spr, ypr, (f_now, age_now))


def _selected(stock: Stock, ages: Floats) -> Floats:
    selected = np.zeros_like(ages)
    for share, fleet in zip(fleet_shares(stock), stock.fleets, strict=True):
        selected += share * fleet.selectivity.at(ages)
    return selected


def _by_sliding(stock: Stock, cohort: Cohort, shifts: Floats, f: Floats) -> tuple[Floats, Floats]:
    """For shifts of whole steps. Every row then meets the same fishing, only later or sooner,
    so it is worked out once, and each row's cohort is laid along it from its own start."""
    m, step, count = stock.natural_mortality, cohort.step, cohort.ages.size
    starts = np.round((shifts.max() - shifts) / step).astype(int)
    selected = _selected(stock, np.arange(count + starts.max()) * step - shifts.max())
    rate, past = np.outer(selected, f), np.outer(cohort.exposure_to(selected), f)
    survival = np.exp(-past)
    caught = survival * rate / (m + rate) * -np.expm1(-(m + rate) * step)

    alive = np.exp(-m * cohort.ages)
    laid = np.zeros((2, starts.size, selected.size))
    values = alive * [cohort.spawning_weight * step, cohort.weight]
    for row, start in enumerate(starts):
        laid[:, row, start : start + count] = values
    spawners, ypr = laid[0] @ survival / survival[starts], laid[1] @ caught / survival[starts]
    if stock.plus_group:
        last = starts + count - 1
        extra = _plus_group(cohort, m, past[last] - past[starts], rate[last])
        return spawners + extra[0], ypr + extra[1]
    return spawners, ypr


def _by_rows(stock: Stock, cohort: Cohort, shifts: Floats, f: Floats) -> tuple[Floats, Floats]:
    """For coarse steps, where there are few ages and a shift may be part of a step."""
    m = stock.natural_mortality
    within, weights = _quadrature((m + f[-1]) * cohort.step)
    spawning, growing = _unfished(cohort, m, within, weights)
    spawners, ypr = np.empty((2, shifts.size, f.size))
    batches = min(shifts.size, 1 + shifts.size * cohort.ages.size // AGES_IN_CACHE)
    for rows in np.array_split(np.arange(shifts.size), batches):
        selected = _selected(stock, cohort.ages - shifts[rows, None])
        exposure = cohort.exposure_to(selected)
        spawners[rows] = _decayed_sums(spawning, exposure, f)
        ypr[rows] = f * sum(
            _decayed_sums(weight * selected, exposure + selected * cohort.step * part, f)
            for part, weight in zip(within, growing, strict=True)
        )
        if stock.plus_group:
            extra = _plus_group(cohort, m, exposure[:, -1:] * f, selected[:, -1:] * f)
            spawners[rows] += extra[0]
            ypr[rows] += extra[1]
    return spawners, ypr


def effort_isopleth(
    stock: Stock, x_gear: str, y_gear: str, *, max_ratio: float = 3.0, points: int = 100
) -> Isopleth:
    """Against two gears' effort, each as a multiple of today's. Other gears stay as they are."""
    names = np.array([fleet.name for fleet in stock.fleets])
    if x_gear == y_gear or x_gear not in names or y_gear not in names:
        raise NotEstimable(f"Choose two different gears that catch {stock.name}.")
    cohort, m, ratio = Cohort(stock), stock.natural_mortality, _axis(0, max_ratio, points)
    groups = [names == x_gear, names == y_gear, (names != x_gear) & (names != y_gear)]
    rate_x, rate_y, rate_rest = rates = (groups * stock.current_f) @ cohort.selectivity
    past = cohort.exposure_to(rates)
    top = m + (max_ratio * (rate_x + rate_y) + rate_rest).max()
    within, weights = _quadrature(top * cohort.step)
    spawning, growing = _unfished(cohort, m, within, weights)

    def survival(part: float) -> tuple[Floats, Floats]:
        x, y, rest = past + rates * cohort.step * part
        return np.exp(np.outer(-ratio, x)), np.exp(np.outer(-ratio, y) - rest)

    columns, rows = survival(0)
    spawners = rows * spawning @ columns.T
    ypr = np.zeros((points, points))
    for part, weight in zip(within, growing, strict=True):
        columns, rows = survival(part)
        rows *= weight
        ypr += rows * rate_x @ columns.T * ratio
        ypr += rows * (np.outer(ratio, rate_y) + rate_rest) @ columns.T
    if stock.plus_group:
        last = [ratio * x + ratio[:, None] * y + rest for x, y, rest in (past[:, -1], rates[:, -1])]
        extra = _plus_group(cohort, m, *last)
        spawners += extra[0]
        ypr += extra[1]
    return Isopleth(ratio, ratio, spawners / cohort.spawners(m, 0 * stock.current_f), ypr, (1, 1))


def _axis(low: float, high: float, points: int) -> Floats:
    if not 2 <= points <= MAX_POINTS:
        raise NotEstimable(f"An isopleth has 2 to {MAX_POINTS} points a side.")
    if not -math.inf < low < high < math.inf:
        raise NotEstimable("An isopleth's axis must run from a lower to a higher number.")
    return np.linspace(low, high, points)


def _quadrature(z_per_step: float) -> tuple[Floats, Floats]:
    """The fewest points in a step, and their weights, that integrate survival over it."""
    if z_per_step > MAX_Z_PER_STEP:
        raise NotEstimable("F is too high for this age step. Use a finer step or a lower F.")
    for count in range(1, MAX_Z_PER_STEP):
        nodes, weights = np.polynomial.legendre.leggauss(count)
        within, weights = (nodes + 1) / 2, weights / 2
        exact = -math.expm1(-z_per_step) / z_per_step
        if abs(weights @ np.exp(-z_per_step * within) / exact - 1) < QUADRATURE_ERROR:
            break
    return within, weights


def _unfished(cohort: Cohort, m: float, within: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """Spawner biomass by age, and biomass by point in the step and age, with no fishing."""
    alive = np.exp(-m * cohort.ages) * cohort.step
    through_step = weights * np.exp(-m * cohort.step * within)
    return alive * cohort.spawning_weight, np.outer(through_step, alive * cohort.weight)


def _decayed_sums(values: Floats, exposure: Floats, f: Floats) -> Floats:
    """Σ over ages of values × exp(−F × exposure), for each row and each evenly spaced F from 0.

    The i-th F's factor is the i-th power of the first's. Writing i = p·n + q needs only 2√i
    powers, and leaves the rest to a matrix product.
    """
    side = math.isqrt(f.size - 1) + 1
    decay = np.exp(-f[1] * exposure)
    fine, coarse = np.empty((2, side, *exposure.shape))
    fine[0], coarse[0] = 1, values
    for power in range(1, side):
        np.multiply(fine[power - 1], decay, out=fine[power])
    decay *= fine[-1]
    for power in range(1, side):
        np.multiply(coarse[power - 1], decay, out=coarse[power])
    sums = coarse.transpose(1, 0, 2) @ fine.transpose(1, 2, 0)
    return sums.reshape(len(exposure), -1)[:, : f.size]


def _plus_group(cohort: Cohort, m: float, past: Floats, rate: Floats) -> tuple[Floats, Floats]:
    """Spawners and yield from fish that outlive the last step."""
    z = m + rate
    survivors = np.exp(-m * cohort.ages[-1] - past - z * cohort.step)
    return (
        survivors * cohort.spawning_weight[-1] * cohort.step / -np.expm1(-z * cohort.step),
        survivors * cohort.weight[-1] * rate / z,
    )
