"""The growth bootstrap, against loops of scipy's `curve_fit` and R's `nls`."""

import shutil
import subprocess
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from scipy.optimize import curve_fit

from assessments.methods.estimate import Floats
from assessments.methods.growth.fit import fit_growth, resample_counts
from benchmarks.measuring import Cost, cost_of_method
from benchmarks.report import Finding, agree, faster
from benchmarks.sites import Bench
from tests.support.biology import aged_fish, von_bertalanffy

FISH, RESAMPLES = 400, 500
NLS = """
fish <- read.table("fish.txt", col.names = c("age", "length"))
rows <- as.matrix(read.table("rows.txt")) + 1
model <- length ~ linf * (1 - exp(-k * (age - t0)))
took <- system.time({
  start <- coef(nls(model, fish, start = list(linf = max(fish$length), k = 0.3, t0 = 0)))
  drawn <- apply(rows, 1, function(row) coef(nls(model, fish[row, ], start = start)))
  bounds <- apply(drawn[1:2, ], 1, quantile, c(0.025, 0.975))
})
cat(took[["user.self"]] + took[["sys.self"]], took[["elapsed"]], bounds)
"""


def measure(bench: Bench) -> Iterator[Finding]:
    for kind in ("whole", "fractional"):
        ages, lengths = aged_fish(np.random.default_rng(1), FISH, whole_years=kind == "whole")
        order = np.lexsort((lengths, ages))
        ages, lengths = ages[order], lengths[order]
        # The baselines are handed the same resamples, so that the intervals can be compared.
        drawn = resample_counts(np.ones(FISH), RESAMPLES, np.random.default_rng(0)).astype(int)
        rows = np.array([np.arange(FISH).repeat(counts) for counts in drawn])
        ours = cost_of_method(partial(our_intervals, ages, lengths), 7)
        loops = {"curve_fit": cost_of_method(partial(curve_fit_intervals, ages, lengths, rows), 7)}
        if shutil.which("Rscript"):
            loops["R's nls"] = nls_cost(ages, lengths, rows)
        for name, loop in loops.items():
            checks = [faster(10, ours, loop), agree(ours.answer, loop.answer, 1e-4, "intervals")]
            work = f"Growth, {FISH} fish of {kind} ages, {RESAMPLES} resamples"
            yield Finding(work, {"Fishmon": ours, name: loop}, checks)


def our_intervals(ages: Floats, lengths: Floats) -> Floats:
    fit = fit_growth(ages, lengths, bootstraps=RESAMPLES, seed=0)
    return np.array([fit.linf.low, fit.linf.high, fit.k.low, fit.k.high])


def curve_fit_intervals(ages: Floats, lengths: Floats, rows: np.ndarray) -> Floats:
    """Each resample starts from the full fit, as a competent user would have it."""
    start = curve_fit(von_bertalanffy, ages, lengths, (lengths.max(), 0.3, 0))[0]
    drawn = [curve_fit(von_bertalanffy, ages[row], lengths[row], start)[0][:2] for row in rows]
    return np.quantile(drawn, [0.025, 0.975], axis=0).T.ravel()


def nls_cost(ages: Floats, lengths: Floats, rows: np.ndarray) -> Cost:
    """R times only its fits, and its memory is not measured."""
    with TemporaryDirectory() as folder:
        np.savetxt(Path(folder, "fish.txt"), np.column_stack([ages, lengths]))
        np.savetxt(Path(folder, "rows.txt"), rows, fmt="%d")
        Path(folder, "fit.R").write_text(NLS)
        printed = subprocess.check_output(["Rscript", "fit.R"], cwd=folder, text=True)
    cpu, wall, *bounds = map(float, printed.split())
    return Cost(cpu, wall, np.nan, np.array(bounds))
