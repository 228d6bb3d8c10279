"""The dynamic surplus model's bootstrap, against a loop of scipy's `minimize`."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np
from scipy.optimize import minimize

from assessments.methods.surplus.dynamic import fit_dynamic, resampled_noise
from benchmarks.measuring import cost_of_method
from benchmarks.report import Finding, agree, faster
from benchmarks.sites import Bench
from benchmarks.stocks import simulated_stock

RESAMPLES = 500


def measure(bench: Bench) -> Iterator[Finding]:
    stock = simulated_stock()
    ours = cost_of_method(partial(our_msy, *stock), 7)
    plain = cost_of_method(partial(looped_msy, *stock), 2)
    checks = [faster(20, ours, plain), agree(ours.answer, plain.answer, 1e-4, "MSY and its bounds")]
    work = f"Dynamic surplus production, 24 years, {RESAMPLES} resamples"
    yield Finding(work, {"Fishmon": ours, "minimize": plain}, checks)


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

        # From scipy's own simplex, which is long and thin here, one fit in ten stops short.
        simplex = start + 0.05 * np.eye(3, 2)
        return minimize(cost, start, method="Nelder-Mead", options={"initial_simplex": simplex}).x

    best = fit(np.log([0.3, 10 * catch.max()]), np.log(index))
    errors = residuals(best, np.log(index))
    resampled = np.log(index) - errors + resampled_noise(errors, 3, RESAMPLES, seed=0)
    draws = [np.exp(fit(best, row).sum()) / 4 for row in resampled]
    return np.array([np.exp(best.sum()) / 4, *np.percentile(draws, [2.5, 97.5])])
