"""The ELEFAN search, against a plain Python score under differential evolution."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from scipy.optimize import differential_evolution

from assessments.methods.elefan.fit import elefan
from assessments.methods.elefan.samples import LengthSamples, restructure
from assessments.methods.frequencies import Classes
from benchmarks.measuring import cost_of_method
from benchmarks.report import Check, Finding, faster
from benchmarks.sites import Bench
from tests.support.biology import cohort_samples, plain_elefan_score

EVALUATIONS = 5000
LINF, K = (80.0, 150.0), (0.5, 3.0)


def measure(bench: Bench) -> Iterator[Finding]:
    drawn = cohort_samples(np.random.default_rng(1), k=1.2, months=range(0, 14, 2), n=120, width=7)
    counts = np.pad(drawn.counts, ((0, 0), (0, 14)))[:, :14]
    samples = LengthSamples(drawn.dates, Classes(drawn.classes.lowest, 7, 14), counts)
    ours = cost_of_method(lambda: elefan(samples, linf=LINF, k=K, bootstraps=0).rn, 7)
    plain = cost_of_method(partial(evolved_score, samples), 3)
    as_high = ours.answer >= plain.answer - 1e-12
    score = Check(f"a score of {ours.answer:.4f}", f"at least {plain.answer:.4f}", as_high)
    work = "ELEFAN search, 14 classes by 7 samples"
    yield Finding(work, {"Fishmon": ours, "Evolution": plain}, [faster(20, ours, plain), score])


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
