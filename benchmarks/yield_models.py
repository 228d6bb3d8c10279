"""Standardised CPUE, the dynamic surplus model and isopleths, each against a plain baseline.

Times are CPU seconds. Memory is the peak that Python and numpy allocate during one call.
Run it with `python -m benchmarks.yield_models`.
"""

import math
import time
import tracemalloc
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import minimize

from assessments.methods.cpue.standardise import standardise_cpue
from assessments.methods.per_recruit import Fleet, Ogive, Stock
from assessments.methods.per_recruit.isopleths import capture_isopleth
from assessments.methods.surplus.dynamic import fit_dynamic, resampled_noise

RESAMPLES = 500
CAPTURE_AGES = (0.1, 7.03)
# Marshall's (1985) kapenta, in 2,401 steps of age.
KAPENTA = Stock(
    linf_mm=74.2,
    k=0.254,
    t0=-0.066,
    weight_a=0.000012,
    weight_b=2.863,
    maturity=Ogive(3.0, 0.3),
    natural_mortality=0.7,
    max_age=24,
    age_step=0.01,
    fleets=(Fleet("rigs", 0.45, Ogive(3.5, 0.01)),),
)


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float
    answer: Any


@dataclass(frozen=True)
class Comparison:
    work: str
    ours: Cost
    baseline: Cost | None = None

    @property
    def disagreement(self) -> float:
        """The largest relative difference between the two answers."""
        assert self.baseline
        theirs = np.asarray(self.baseline.answer)
        return float((np.abs(self.ours.answer - theirs) / np.maximum(theirs, 1e-9)).max())


def cost_of(work: Callable[[], Any], repeats: int = 3) -> Cost:
    tracemalloc.start()
    answer = work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return Cost(min(times), peak / 1e6, answer)


def simulated_nights(count: int, vessels: int) -> pd.DataFrame:
    """Three years in eight areas. A vessel spends one month in ten away from home."""
    rng = np.random.default_rng(1)
    month, vessel = rng.integers(0, 36, count), rng.integers(0, vessels, count)
    away = rng.random((36, vessels)) < 0.1
    area = np.where(away, rng.integers(0, 8, away.shape), np.arange(vessels) % 8)[month, vessel]
    effort = np.array([1, 1.5, 2])[vessel % 3]
    mean = effort * rng.lognormal(0, 0.3, 36)[month] * rng.lognormal(0, 0.3, vessels)[vessel]
    catch = rng.gamma(2, 75 * mean * (1 + area / 10))
    return pd.DataFrame(
        {"month": month, "area": area, "vessel": vessel, "catch": catch, "effort": effort}
    )


def our_index(nights: pd.DataFrame) -> np.ndarray:
    fit = standardise_cpue(nights.month, nights.area, nights.vessel, nights.catch, nights.effort)
    return np.array([estimate.value for estimate in fit.index.values()])


def statsmodels_index(nights: pd.DataFrame) -> np.ndarray:
    """On vessel-month cells, which is twenty times less work than fitting the nights."""
    import statsmodels.api as sm

    cells = nights.groupby(["month", "area", "vessel"], as_index=False).sum()
    model = sm.GLM.from_formula(
        "catch ~ 0 + C(month) + C(area) + C(vessel)",
        cells,
        family=sm.families.Poisson(),
        offset=np.log(cells.effort),
    )
    fit = model.fit(cov_type="cluster", cov_kwds={"groups": cells.vessel})
    index = np.exp(fit.params.filter(like="month").to_numpy())
    return index / index.mean()


def simulated_stock(seed: int = 1, good_and_bad_years: float = 0) -> tuple[np.ndarray, np.ndarray]:
    """The catches and index of a stock with an MSY of 125, fished down and let recover."""
    rng = np.random.default_rng(seed)
    harvest = np.r_[np.linspace(0.03, 0.4, 12), np.linspace(0.4, 0.1, 12)]
    biomass = [1000.0]
    for rate in harvest[:-1]:
        expected = biomass[-1] * (1 + 0.5 * (1 - biomass[-1] / 1000) - rate)
        biomass.append(expected * rng.lognormal(0, good_and_bad_years))
    return harvest * biomass, rng.lognormal(0, 0.12, 24) * biomass


def our_msy(catch: np.ndarray, index: np.ndarray) -> np.ndarray:
    msy = fit_dynamic(range(catch.size), catch, index, resamples=RESAMPLES).msy
    return np.array([msy.value, msy.low, msy.high])


def looped_msy(catch: np.ndarray, index: np.ndarray) -> np.ndarray:
    """Each resample starts from the best fit, and the model runs on Python floats."""
    catches = catch.tolist()

    def residuals(theta: np.ndarray, log_index: np.ndarray) -> np.ndarray:
        r, k = math.exp(theta[0]), math.exp(theta[1])
        biomass = [k]
        for taken in catches[:-1]:
            biomass.append(max(biomass[-1] * (1 + r * (1 - biomass[-1] / k)) - taken, 1e-6))
        log_q = log_index - np.log(biomass)
        return log_q - log_q.mean()

    def fit(start: np.ndarray, log_index: np.ndarray) -> np.ndarray:
        def cost(theta: np.ndarray) -> float:
            errors = residuals(theta, log_index)
            return float(errors @ errors)

        return minimize(cost, start, method="Nelder-Mead").x

    best = fit(np.log([0.3, 10 * catch.max()]), np.log(index))
    errors = residuals(best, np.log(index))
    resampled = np.log(index) - errors + resampled_noise(errors, 3, RESAMPLES, seed=0)
    draws = [np.exp(fit(best, row).sum()) / 4 for row in resampled]
    return np.array([np.exp(best.sum()) / 4, *np.percentile(draws, [2.5, 97.5])])


def our_isopleth(stock: Stock) -> np.ndarray:
    grid = capture_isopleth(stock, max_f=2, ages=CAPTURE_AGES)
    return np.array([grid.spr, grid.ypr])


def looped_isopleth(stock: Stock) -> np.ndarray:
    """Each cell is vectorised over age, and all that cells share is worked out once."""
    step, m = stock.step, stock.natural_mortality
    ages = np.arange(round(stock.max_age / step) + 1) * step
    weight = stock.weight_a * stock.length_mm(ages) ** stock.weight_b
    spawning = stock.maturity.at(ages) * weight
    unfished = spawning @ np.exp(-m * ages)
    grid = np.empty((2, 100, 100))
    for row, capture_age in enumerate(np.linspace(*CAPTURE_AGES, 100)):
        selected = Ogive(capture_age, stock.fleets[0].selectivity.width).at(ages)
        for column, f in enumerate(np.linspace(0, 2, 100)):
            fishing = f * selected
            z = m + fishing
            alive = np.exp(-step * (np.cumsum(z) - z))
            caught = alive * fishing / z * (1 - np.exp(-z * step))
            grid[:, row, column] = alive @ spawning / unfished, caught @ weight
    return grid


def measure() -> Iterator[Comparison]:
    def compare(
        work: str, ours: Callable[..., Any], plain: Callable[..., Any], *given: Any
    ) -> Comparison:
        return Comparison(
            work, cost_of(partial(ours, *given), 7), cost_of(partial(plain, *given), 1)
        )

    import statsmodels.api  # noqa: F401  (so that loading it is not counted against it)

    nights = simulated_nights(200_000, 300)
    yield compare(
        "Standardised CPUE, 200,000 nights, 300 vessels", our_index, statsmodels_index, nights
    )
    nights = simulated_nights(2_000_000, 15_000)
    yield Comparison(
        "Standardised CPUE, 2,000,000 nights, 15,000 vessels",
        cost_of(partial(our_index, nights), 1),
    )
    yield compare(
        "Dynamic surplus, 24 years, 500 resamples", our_msy, looped_msy, *simulated_stock()
    )
    for stock, ages in ((replace(KAPENTA, age_step=0.1), "241"), (KAPENTA, "2,401")):
        yield compare(f"Isopleth, 100 by 100, {ages} ages", our_isopleth, looped_isopleth, stock)


if __name__ == "__main__":
    for row in measure():
        line = f"{row.work}: {row.ours.seconds:.3f} s, {row.ours.megabytes:.0f} MB"
        if plain := row.baseline:
            line += (
                f"; baseline {plain.seconds:.2f} s, {plain.megabytes:.0f} MB; "
                f"{plain.seconds / row.ours.seconds:.0f}× faster; differs by {row.disagreement:.0e}"
            )
        print(line, flush=True)
