"""The growth bootstrap and the ELEFAN search, each against a plain baseline, on simulated fish.

Times are CPU seconds. Run it with `python -m benchmarks.growth_fits`.
"""

import shutil
import subprocess
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from scipy.optimize import curve_fit, differential_evolution

from assessments.methods.elefan.fit import elefan
from assessments.methods.elefan.samples import LengthSamples, restructure
from assessments.methods.estimate import Floats
from assessments.methods.frequencies import Classes
from assessments.methods.growth.fit import fit_growth, resample_counts
from benchmarks.yield_models import Comparison, Cost, cost_of
from tests.support.biology import aged_fish, cohort_samples, plain_elefan_score, von_bertalanffy

FISH, RESAMPLES, EVALUATIONS = 400, 500, 5000
LINF, K = (80.0, 150.0), (0.5, 3.0)
NLS = """
fish <- read.table("fish.txt", col.names = c("age", "length"))
rows <- as.matrix(read.table("rows.txt")) + 1
model <- length ~ linf * (1 - exp(-k * (age - t0)))
took <- system.time({
  start <- coef(nls(model, fish, start = list(linf = max(fish$length), k = 0.3, t0 = 0)))
  drawn <- apply(rows, 1, function(row) coef(nls(model, fish[row, ], start = start)))
  bounds <- apply(drawn[1:2, ], 1, quantile, c(0.025, 0.975))
})
cat(took[["user.self"]] + took[["sys.self"]], bounds)
"""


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
    seconds, *bounds = map(float, printed.split())
    return Cost(seconds, np.nan, np.array(bounds))


def growth(*, whole_years: bool) -> Iterator[Comparison]:
    ages, lengths = aged_fish(np.random.default_rng(1), FISH, whole_years=whole_years)
    order = np.lexsort((lengths, ages))
    ages, lengths = ages[order], lengths[order]
    # The baselines are handed the same resamples, so that the intervals can be compared.
    drawn = resample_counts(np.ones(FISH), RESAMPLES, np.random.default_rng(0)).astype(int)
    rows = np.array([np.arange(FISH).repeat(counts) for counts in drawn])
    ours = cost_of(partial(our_intervals, ages, lengths), repeats=7)
    work = f"Growth, {'whole' if whole_years else 'fractional'} ages, against"
    looped = cost_of(partial(curve_fit_intervals, ages, lengths, rows), repeats=7)
    yield Comparison(f"{work} curve_fit", ours, looped)
    if shutil.which("Rscript"):
        yield Comparison(f"{work} R's nls", ours, nls_cost(ages, lengths, rows))


def evolved_score(samples: LengthSamples) -> float:
    given = restructure(samples.counts).tolist(), samples.times.tolist(), samples.classes
    best = differential_evolution(
        lambda curve: -plain_elefan_score(*given, *curve.tolist()),
        [LINF, K, (0, 1)],
        maxiter=EVALUATIONS // 45 - 1,  # each generation has 45 curves
        tol=0,
        atol=-1,  # never stop early
        polish=False,
        seed=1,
    )
    return float(-best.fun)


def elefan_search() -> Comparison:
    drawn = cohort_samples(np.random.default_rng(1), k=1.2, months=range(0, 14, 2), n=120, width=7)
    counts = np.pad(drawn.counts, ((0, 0), (0, 14)))[:, :14]
    samples = LengthSamples(drawn.dates, Classes(drawn.classes.lowest, 7, 14), counts)
    ours = cost_of(lambda: elefan(samples, linf=LINF, k=K, bootstraps=0).rn, repeats=7)
    return Comparison("ELEFAN search", ours, cost_of(partial(evolved_score, samples)))


def measure() -> Iterator[Comparison]:
    yield from growth(whole_years=True)
    yield from growth(whole_years=False)
    yield elefan_search()


if __name__ == "__main__":
    for each in measure():
        assert each.baseline
        ours, theirs = each.ours, each.baseline
        answers = (
            f"Rn {ours.answer:.4f} against {theirs.answer:.4f}"
            if np.isscalar(ours.answer)
            else f"intervals differ by {each.disagreement:.0e}"
        )
        print(
            f"{each.work}: {ours.seconds:.3f} s against {theirs.seconds:.3f} s, "
            f"{theirs.seconds / ours.seconds:.0f}× faster, in {ours.megabytes:.1f} MB; {answers}"
        )
