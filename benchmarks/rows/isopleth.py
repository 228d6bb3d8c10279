"""A per-recruit isopleth, against a loop over its cells."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from assessments.methods.per_recruit import Fleet, Ogive, Stock
from assessments.methods.per_recruit.isopleths import capture_isopleth
from benchmarks.measuring import cost_of_method
from benchmarks.report import Finding, agree, faster
from benchmarks.sites import Bench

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


def measure(bench: Bench) -> Iterator[Finding]:
    for stock, ages in ((replace(KAPENTA, age_step=0.1), "241"), (KAPENTA, "2,401")):
        ours = cost_of_method(partial(our_isopleth, stock), 7)
        plain = cost_of_method(partial(looped_isopleth, stock), 3)
        checks = [faster(20, ours, plain), agree(ours.answer, plain.answer, 1e-6, "cells")]
        yield Finding(
            f"Isopleth, 100 by 100, {ages} ages", {"Fishmon": ours, "Loop": plain}, checks
        )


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
