"""Von Bertalanffy growth from fish of known age."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import fdtrc, ndtr

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate, Floats
from assessments.methods.growth.curve import GrowthCurve
from assessments.methods.growth.profile import fit_resamples
from assessments.methods.inputs import counted, require_positive
from assessments.methods.regression import exponentiated, t_interval

FEWEST_TO_BOOTSTRAP = 30
MOST_ROWS = 100_000
_CELLS_AT_ONCE = 100_000
_MOST_IN_RUNS_TEST = 20_000


@dataclass(frozen=True)
class GrowthFit:
    """Estimates in the units of the data. `runs_p` is None when there are too few residuals."""

    linf: Estimate
    k: Estimate
    t0: Estimate
    phi_prime: Estimate
    n: float
    residual_sd: float
    r_squared: float
    runs_p: float | None
    interval_method: str
    warnings: tuple[str, ...]

    @property
    def curve(self) -> GrowthCurve:
        return GrowthCurve(self.linf.value, self.k.value, self.t0.value)


def fit_growth(
    ages: ArrayLike,
    lengths: ArrayLike,
    counts: ArrayLike | None = None,
    *,
    bootstraps: int = 500,
    seed: int = 0,
) -> GrowthFit:
    """Fit the von Bertalanffy curve by least squares (Kanyerere 2003, section 3.3).

    Ages and lengths may be in any units, and K is per unit of age. It assumes that ages are
    right, and that the gear takes small and large fish of an age alike. Intervals come from
    resampling the fish, so the scatter may grow with age. Fewer than 30 fish are too few to
    resample, and get Student's t intervals from the linearised curve.
    """
    age, length, count = _distinct_rows(*counted(counts, ages=ages, lengths=lengths))
    require_positive("Every length", length)
    if count.size > MOST_ROWS:
        raise NotEstimable(
            f"The limit is {MOST_ROWS:,} different pairs of age and length. Round the lengths."
        )
    n, distinct = float(count.sum()), np.unique(age).size
    if distinct < 3 or n < 4:
        raise NotEstimable(
            f"A growth curve needs at least 4 fish of 3 ages, and there are {n:g} of {distinct}."
        )
    if not np.ptp(length):
        raise NotEstimable("Length does not rise with age: every fish is the same length.")
    asymptote, rate, origin = (float(each[0]) for each in _fit(age, length, count[None]))
    curve = _meaningful(asymptote, rate, origin, length)
    residuals = length - curve.length_at(age)
    unexplained = float(count @ residuals**2)
    total = float(count @ (length - count @ length / n) ** 2)
    if (
        unexplained > 0
        and fdtrc(2, n - 3, (total - unexplained) / 2 / (unexplained / (n - 3))) > 0.05
    ):
        raise NotEstimable(
            "Age explains no more of the lengths than chance would. Add fish, above all young ones."
        )
    sd = math.sqrt(unexplained / (n - 3))
    rng = np.random.default_rng(seed)
    if not bootstraps:
        method, estimates = "none", [Estimate(value) for value in _values(curve)]
    elif n < FEWEST_TO_BOOTSTRAP:
        method, estimates = "Student's t", _linearised(curve, age, count, sd)
    else:
        method, estimates = "bootstrap", _bootstrap(curve, age, length, count, bootstraps, rng)
    linf, k, t0, phi_prime = estimates
    runs_p = _runs_test(age, residuals, count, np.random.default_rng(seed))
    warnings = _warnings(linf, k, length, runs_p, has_intervals=bool(bootstraps))
    r_squared = 1 - unexplained / total
    return GrowthFit(linf, k, t0, phi_prime, n, sd, r_squared, runs_p, method, warnings)


def resample_counts(counts: Floats, draws: int, rng: np.random.Generator) -> Floats:
    """How often each row's fish occur in each of `draws` resamples of the fish."""
    n = round(float(counts.sum()))
    if n > 8 * counts.size or (counts % 1).any():
        return rng.multinomial(n, counts / counts.sum(), size=draws).astype(float)
    rows = rng.integers(n, size=(draws, n))
    if n != counts.size:
        rows = np.repeat(np.arange(counts.size), counts.astype(int))[rows]
    rows += counts.size * np.arange(draws)[:, None]
    tally = np.bincount(rows.ravel(), minlength=draws * counts.size)
    return tally.reshape(draws, -1).astype(float)


def _distinct_rows(age: Floats, length: Floats, count: Floats) -> tuple[Floats, Floats, Floats]:
    """Sorted and merged, so that neither the order nor the grouping of the rows matters."""
    pairs, row = np.unique(age + 1j * length, return_inverse=True)
    return pairs.real, pairs.imag, np.bincount(row, count).astype(float)


def _fit(age: Floats, length: Floats, counts: Floats) -> tuple[Floats, Floats, Floats]:
    ages, starts = np.unique(age, return_index=True)
    if ages.size > age.size / 4:  # too few fish share an age for pooling them to pay
        return fit_resamples(age, counts, counts * length)
    numbers, sums = (np.add.reduceat(each, starts, axis=1) for each in (counts, counts * length))
    return fit_resamples(ages, numbers, sums)


def _meaningful(linf: float, k: float, t0: float, lengths: Floats) -> GrowthCurve:
    if math.isnan(k) or math.isnan(t0):
        raise NotEstimable("Length does not rise with age. Check the columns and the ages.")
    if linf > 3 * lengths.max():
        raise NotEstimable(
            "Growth does not level off within these ages, so L∞ and K cannot be told apart. "
            "Add older fish."
        )
    if math.isinf(k):
        raise NotEstimable(
            "The fish are fully grown by the second age in the sample, so K has no upper limit. "
            "Add younger fish, or age them more finely."
        )
    return GrowthCurve(linf, k, t0)


def _values(curve: GrowthCurve) -> list[float]:
    return [curve.linf, curve.k, curve.t0, curve.phi_prime]


def _bootstrap(
    curve: GrowthCurve,
    age: Floats,
    length: Floats,
    count: Floats,
    draws: int,
    rng: np.random.Generator,
) -> list[Estimate]:
    batch = max(50, _CELLS_AT_ONCE // count.size)
    batches = [
        _fit(age, length, resample_counts(count, min(batch, draws - done), rng))
        for done in range(0, draws, batch)
    ]
    linf, k, t0 = np.concatenate(batches, axis=1)
    with np.errstate(all="ignore"):
        phi_prime = np.where(k == 0, np.inf, np.log10(k * linf**2))
    drawn = (linf, k, t0, phi_prime)
    return [Estimate.from_draws(*pair) for pair in zip(_values(curve), drawn, strict=True)]


def _linearised(curve: GrowthCurve, age: Floats, count: Floats, sd: float) -> list[Estimate]:
    """Intervals from the gradient in ln L∞, ln K and K × t0, all of which are free of units."""
    scaled_age = curve.k * (age - curve.t0)
    remaining = np.exp(-scaled_age)
    gradient = np.column_stack([1 - remaining, scaled_age * remaining, -remaining])
    covariance = (sd / curve.linf) ** 2 * np.linalg.inv(gradient.T * count @ gradient)
    se, df = np.sqrt(np.diag(covariance)), float(count.sum()) - 3
    to_phi_prime = np.array([2, 1, 0]) / math.log(10)
    return [
        exponentiated(t_interval(math.log(curve.linf), se[0], df)),
        exponentiated(t_interval(math.log(curve.k), se[1], df)),
        t_interval(curve.t0, se[2] / curve.k, df),
        t_interval(curve.phi_prime, math.sqrt(to_phi_prime @ covariance @ to_phi_prime), df),
    ]


def _runs_test(
    age: Floats, residuals: Floats, count: Floats, rng: np.random.Generator
) -> float | None:
    """The chance of so few runs of one sign along the ages (Wald and Wolfowitz 1940)."""
    repeats = np.round(count * min(1, _MOST_IN_RUNS_TEST / count.sum())).astype(int)
    ages, above = np.repeat(age, repeats), np.repeat(residuals > 0, repeats)
    # Fish of one age are shuffled: in order of length they would always form two runs.
    above = above[np.lexsort((rng.random(ages.size), ages))]
    n, positive = above.size, int(above.sum())
    if min(positive, n - positive) < 5:
        return None
    expected = 1 + 2 * positive * (n - positive) / n
    runs = 1 + np.count_nonzero(np.diff(above))
    return float(ndtr((runs + 0.5 - expected) / np.sqrt((expected - 1) * (expected - 2) / (n - 1))))


def _warnings(
    linf: Estimate, k: Estimate, lengths: Floats, runs_p: float | None, *, has_intervals: bool
) -> tuple[str, ...]:
    warnings = []
    if linf.value > 1.25 * lengths.max():
        warnings.append(
            f"L∞ is {linf.value / lengths.max():.1f} times the longest fish, so it is an "
            "extrapolation. Add older fish."
        )
    if lengths.min() > 0.65 * linf.value:
        warnings.append("There are no small fish, so K and t0 are poorly anchored.")
    if has_intervals and any(
        each.high is None or not each.low or each.high > 3 * each.low for each in (linf, k)
    ):
        warnings.append("The interval of L∞ or K is open or spans a factor of three.")
    if runs_p is not None and runs_p < 0.05:
        warnings.append(
            f"The residuals run in streaks (p = {runs_p:.2g}), so the curve misses some ages."
        )
    return tuple(warnings)
