"""Cohorts in one length-frequency sample."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import chdtrc, ndtr

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate, Floats
from assessments.methods.frequencies import Classes, length_frequency
from assessments.methods.growth.mixture import Mixture, fit_mixture, standard_errors
from assessments.methods.inputs import counted
from assessments.methods.regression import Z95, fit_line

MOST_MODES = 8
FEWEST_FISH = 30


@dataclass(frozen=True)
class Mode:
    """`separation` is the gap to the mode before, in their mean standard deviations."""

    mean: Estimate
    sd: float
    share: float
    separation: float | None


@dataclass(frozen=True)
class LengthModes:
    """`expected` is the number of fish by mode and class. `fit_p` is from a χ² test."""

    modes: tuple[Mode, ...]
    bhattacharya: Mixture
    classes: Classes
    observed: Floats
    expected: Floats
    fit_p: float | None
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class AssignedAges:
    """The group of each length given, from 0 for the shortest, and each group's size and mean."""

    groups: np.ndarray
    numbers: Floats
    means: Floats
    pooled_sd: float


def separate_modes(
    lengths: ArrayLike,
    counts: ArrayLike | None = None,
    *,
    width: float | None = None,
    modes: int | None = None,
) -> LengthModes:
    """Bhattacharya's (1967) separation, refined as a normal mixture by maximum likelihood.

    Lengths may be in any unit. It assumes that each cohort's lengths are normal, and that counts
    are fish measured, not raised. Unless `modes` is given, their number is the one with the
    lowest BIC.
    """
    classes, observed = length_frequency(lengths, counts, width)
    n, filled = float(observed.sum()), int(np.count_nonzero(observed))
    if n < FEWEST_FISH or filled < 4:
        raise NotEstimable(f"Modes need at least {FEWEST_FISH} fish in 4 length classes.")
    most = min(MOST_MODES, filled // 3)
    if modes is not None and not 1 <= modes <= most:
        raise NotEstimable(f"These {filled} length classes can show from 1 to {most} modes.")
    first = bhattacharya(classes, observed)
    best = _best_mixture(classes, observed, first, modes, most)
    margins = Z95 * standard_errors(best, classes, n)
    gaps = np.diff(best.means) / ((best.sds[1:] + best.sds[:-1]) / 2)
    rows = np.column_stack([best.means, margins, best.sds, best.shares]).tolist()
    found = tuple(
        Mode(Estimate(mean, *((mean - reach, mean + reach) if reach > 0 else ())), sd, share, gap)
        for (mean, reach, sd, share), gap in zip(rows, [None, *gaps.tolist()], strict=True)
    )
    expected = n * best.probabilities(classes)
    fit_p = _goodness_of_fit(observed, expected.sum(axis=0), 3 * len(found) - 1)
    warnings = [
        f"Modes {place} and {place + 1} are under 2 standard deviations apart, so they cannot be "
        "separated reliably."
        for place, gap in enumerate(gaps, start=1)
        if gap < 2
    ]
    if fit_p is not None and fit_p < 0.01:
        warnings.append(f"The modes fit the sample poorly (p = {fit_p:.2g}).")
    return LengthModes(found, first, classes, observed, expected, fit_p, tuple(warnings))


def bhattacharya(classes: Classes, observed: Floats) -> Mixture:
    """Peel cohorts off from the left. In each, ln(next class ÷ class) falls in a straight line."""
    left, found = observed.copy(), []
    start = 0
    while start < classes.size - 3:
        run = _falling_run(left, start)
        if run.size < 3 or run[0] <= 0 or run[-1] >= 0:
            start += 1
            continue
        line = fit_line(classes.edges[start + 1 : start + 1 + run.size], run, of="length")
        mean = -line.intercept / line.slope
        sd = math.sqrt(
            max(-classes.width / line.slope, classes.width**2 / 3) - classes.width**2 / 12
        )
        shares = np.diff(ndtr((classes.edges - mean) / sd))
        clean = slice(start, start + run.size + 1)
        number = left[clean].sum() / shares[clean].sum()
        found.append((mean, sd, number))
        left = np.maximum(left - number * shares, 0)
        start += run.size
    means, sds, numbers = np.array(found).reshape(-1, 3).T
    return Mixture(means, sds, numbers / numbers.sum())


def assign_ages(
    lengths: ArrayLike, means: ArrayLike, counts: ArrayLike | None = None
) -> AssignedAges:
    """Iterated discriminant analysis, from first guesses of the means (Cochrane 1985, 6.2.3.2).

    With equal priors and a pooled variance, each fish goes to the nearest mean. The means are
    then recomputed until no fish moves. Overlapping groups come out more alike in size than they
    are.
    """
    length, count = counted(counts, lengths=lengths)
    centres = np.sort(np.array(means, dtype=float, ndmin=1))
    for _ in range(1000):
        borders = (centres[1:] + centres[:-1]) / 2
        groups = np.searchsorted(borders, length)
        numbers = np.bincount(groups, count, centres.size).astype(float)
        totals = np.bincount(groups, count * length, centres.size)
        moved = np.divide(totals, numbers, out=centres.copy(), where=numbers > 0)
        if np.array_equal(moved, centres):
            break
        centres = moved
    spread = count @ (length - centres[groups]) ** 2 / max(count.sum() - centres.size, 1)
    every = np.searchsorted(borders, np.asarray(lengths, dtype=float))
    return AssignedAges(every, numbers, centres, math.sqrt(spread))


def _falling_run(counts: Floats, start: int) -> Floats:
    ratios: list[float] = []
    for here, following in zip(counts[start:-1], counts[start + 1 :], strict=True):
        if min(here, following) < 2 or (ratios and math.log(following / here) >= ratios[-1]):
            break
        ratios.append(math.log(following / here))
    return np.array(ratios)


def _best_mixture(
    classes: Classes, observed: Floats, first: Mixture, wanted: int | None, most: int
) -> Mixture:
    """Grow the mixture a mode at a time, trying each split, and Bhattacharya's modes."""
    n = observed.sum()
    mean = observed @ classes.midpoints / n
    sd = np.sqrt(observed @ (classes.midpoints - mean) ** 2 / n)
    starts = [Mixture(np.array([mean]), np.array([sd]), np.ones(1))]
    fits: list[tuple[float, Mixture]] = []
    for size in range(1, (wanted or most) + 1):
        starts += [first] if first.means.size == size else []
        likelihood, mixture = max(
            (fit_mixture(start, classes, observed) for start in starts), key=lambda fit: fit[0]
        )
        fits.append((3 * size * math.log(n) - 2 * likelihood, mixture))
        best = min(fits, key=lambda fit: fit[0])[1]
        if not wanted and size >= best.means.size + 2:
            break
        starts = [mixture.split(place) for place in range(size)]
    return fits[-1][1] if wanted else best


def _goodness_of_fit(observed: Floats, expected: Floats, parameters: int) -> float | None:
    enough = expected >= 3
    df = int(enough.sum()) - 1 - parameters
    misfit = ((observed - expected)[enough] ** 2 / expected[enough]).sum()
    return float(chdtrc(df, misfit)) if df > 0 else None
