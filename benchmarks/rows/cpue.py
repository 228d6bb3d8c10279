"""Standardised CPUE, against a GLM in statsmodels."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd
import statsmodels.api as sm

from assessments.methods.cpue.standardise import standardise_cpue
from benchmarks.measuring import cost_of_method
from benchmarks.report import Finding, agree, at_most, equal, faster
from benchmarks.sites import Bench


def measure(bench: Bench) -> Iterator[Finding]:
    nights = simulated_nights(200_000, 300)
    ours = cost_of_method(partial(our_index, nights), 7)
    plain = cost_of_method(partial(statsmodels_index, nights), 2)
    checks = [
        faster(50, ours, plain),
        at_most(0.2, ours.megabytes / plain.megabytes, "the memory"),
        agree(ours.answer, plain.answer, 1e-6, "indices"),
    ]
    work = "Standardised CPUE, 200,000 nights and 300 vessels"
    yield Finding(work, {"Fishmon": ours, "statsmodels": plain}, checks)

    ours = cost_of_method(partial(our_index, simulated_nights(2_000_000, 15_000)), 1)
    checks = [equal(np.isfinite(ours.answer).sum(), 36, "months indexed")]
    yield Finding(
        "Standardised CPUE, 2,000,000 nights and 15,000 vessels", {"Fishmon": ours}, checks
    )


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
