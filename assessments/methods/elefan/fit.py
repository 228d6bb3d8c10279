"""ELEFAN: the growth curve that passes through the most peaks."""

import math
from dataclasses import dataclass

import numpy as np

from assessments.methods.elefan.samples import LengthSamples, restructure
from assessments.methods.elefan.score import Recruitment, Scorer
from assessments.methods.elefan.search import QUICK, THOROUGH, Effort, Range, search
from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate, Floats
from assessments.methods.growth.curve import GrowthCurve
from assessments.methods.inputs import require_positive
from assessments.methods.regression import Z95

DEFAULT_K = (0.1, 6.0)
LEAST_EXPLAINED = 0.3
# Cohorts alive at once × samples × (bootstraps + 3): about a minute of work.
MOST_WORK = 500_000


@dataclass(frozen=True)
class ElefanFit:
    """L∞ is in the unit of length, K is per year, and the anchor is a fraction of the year.

    `scores` is the restructured table, sample by class. `resampled` has the L∞ and K of each
    bootstrap. Parameters that were given, not searched, have no interval.
    """

    linf: Estimate
    k: Estimate
    phi_prime: Estimate
    anchor: float
    rn: float
    esp: float
    asp: float
    max_age: float
    linf_range: Range
    k_range: Range
    scores: Floats
    resampled: Floats
    warnings: tuple[str, ...]


def elefan(
    samples: LengthSamples,
    *,
    linf: float | Range | None = None,
    k: float | Range = DEFAULT_K,
    anchor: float | None = None,
    window: int = 5,
    cohorts: int = 1,
    max_age: float | None = None,
    bootstraps: int = 100,
    seed: int = 0,
) -> ElefanFit:
    """Search the ranges for the best Rn, or score one curve if L∞, K and anchor are all given.

    After Pauly and David (1981), scored as in TropFishR. It assumes that growth is the same all
    year and every year, and that the peaks are cohorts. L∞ is searched by default from 0.7 to
    1.4 times the longest class. The best score need not be the truth, so the fish of each sample
    are resampled and the search repeated for an interval (Schwamborn and others 2019).
    """
    longest = float(samples.classes.edges[-1])
    linf_range = _range("L∞", (0.7 * longest, 1.4 * longest) if linf is None else linf)
    k_range = _range("K", k)
    require_positive("Each of the cohorts a year and the maximum age", cohorts, max_age or 1)
    recruitment = Recruitment(cohorts, max_age)
    anchors = (0.0, 1 / cohorts) if anchor is None else (anchor, anchor)
    free = [low < high for low, high in (linf_range, k_range, anchors)]
    draws = bootstraps if any(free[:2]) else 0
    _check_size(samples, recruitment, k_range, draws, searching=any(free[:2]))
    rng = np.random.default_rng(seed)

    def best(counts: Floats, effort: Effort) -> tuple[Floats, float, Scorer]:
        scorer = Scorer(restructure(counts, window), samples.times, samples.classes, recruitment)
        curves, esp = search(scorer, linf_range, k_range, anchors, effort, rng)
        return curves[0], float(esp[0]), scorer

    def resample() -> Floats:
        sizes = samples.counts.sum(axis=1)
        counts = rng.multinomial(np.ceil(sizes).astype(int), samples.counts / sizes[:, None])
        try:
            return best(counts.astype(float), QUICK)[0][:2]
        except NotEstimable:
            return np.full(2, np.nan)

    found, esp, scorer = best(samples.counts, THOROUGH if any(free) else Effort(2, 0, 0))
    if any(free[:2]) and esp <= 0:
        raise NotEstimable("No curve in these ranges passes through more peaks than troughs.")
    curve = GrowthCurve(*(
        float(value) if low < high else low
        for value, (low, high) in zip(found[:2], (linf_range, k_range), strict=True)
    ))  # fmt: skip
    resampled = np.array([resample() for _ in range(draws)]).reshape(-1, 2)
    asymptotes, rates = resampled.T
    linf_found = _interval(curve.linf, asymptotes, linf_range)
    k_found = _interval(curve.k, rates, k_range)
    phi = _interval(curve.k * curve.linf**2, rates * asymptotes**2, (0, math.inf))
    unexplained = (
        f"The curve explains only {esp / scorer.asp:.0%} of the peaks. Without clear cohorts, "
        "ELEFAN fits chance."
    )
    warnings = (
        *[unexplained] * (esp < LEAST_EXPLAINED * scorer.asp),
        *_range_warnings("L∞", linf_found, linf_range),
        *_range_warnings("K", k_found, k_range),
        *_sample_warnings(samples, k_found, recruitment),
    )
    return ElefanFit(
        linf=linf_found,
        k=k_found,
        phi_prime=Estimate(
            curve.phi_prime, *(end and math.log10(end) for end in (phi.low, phi.high))
        ),
        anchor=float(found[2]),
        rn=float(scorer.rn(esp)),
        esp=esp,
        asp=scorer.asp,
        max_age=float(recruitment.followed_to(curve.k)),
        linf_range=linf_range,
        k_range=k_range,
        scores=restructure(samples.counts, window),
        resampled=resampled,
        warnings=warnings,
    )


def _range(name: str, given: float | Range) -> Range:
    low, high = (given, given) if isinstance(given, int | float) else given
    require_positive(name, low, high)
    if low > high:
        raise NotEstimable(f"The range of {name} must give its lower end first.")
    return float(low), float(high)


def _check_size(
    samples: LengthSamples, recruitment: Recruitment, k: Range, draws: int, *, searching: bool
) -> None:
    if searching and (len(samples.dates) < 2 or samples.classes.size < 5):
        raise NotEstimable("Following cohorts needs samples on 2 dates, in 5 length classes.")
    alive = recruitment.followed_to(np.geomspace(*k, 20)) * recruitment.cohorts
    if alive.max() > 1000 or (alive.mean() + 2) * len(samples.dates) * (draws + 3) > MOST_WORK:
        raise NotEstimable(
            "This search is too large. Raise the lowest K, give a maximum age, pool the samples "
            "by month, or ask for fewer bootstraps."
        )


def _interval(value: float, draws: Floats, searched: Range) -> Estimate:
    """The wider of the percentile interval and ±1.96 root-mean-square errors, on a log scale.

    The best curve jumps between summits, and in simulations percentiles alone were too narrow.
    """
    spread = Estimate.from_draws(value, draws)
    if spread.low is None or spread.high is None or searched[0] == searched[1]:
        return Estimate(value)
    reach = float(np.exp(Z95 * np.sqrt(np.nanmean(np.log(draws / value) ** 2))))
    low, high = min(spread.low, value / reach), max(spread.high, value * reach)
    return Estimate(value, max(low, searched[0]), min(high, searched[1]))


def _range_warnings(name: str, found: Estimate, searched: Range) -> list[str]:
    low, high = searched
    margin = (high / low) ** 0.02

    def at_edge(value: float | None) -> bool:
        return low < high and value is not None and not low * margin < value < high / margin

    if at_edge(found.value):
        return [f"{name} lies at the edge of the range searched, {low:.4g}-{high:.4g}. Widen it."]
    if at_edge(found.low) or at_edge(found.high):
        return [f"The interval of {name} is cut short by the range searched, {low:.4g}-{high:.4g}."]
    return []


def _sample_warnings(samples: LengthSamples, k: Estimate, recruitment: Recruitment) -> list[str]:
    warnings = []
    if k.low and k.high and k.high > 3 * k.low:
        warnings.append("K's interval spans a factor of three: very different curves fit as well.")
    if len(samples.dates) < 6 or np.ptp(samples.times) < 0.5:
        warnings.append("Fewer than 6 samples, or under half a year, show little of the growth.")
    if small := int((samples.counts.sum(axis=1) < 50).sum()):
        warnings.append(
            f"{small} of {len(samples.dates)} samples have under 50 fish, so their peaks may be "
            "chance."
        )
    if k.value > 3 and recruitment.cohorts == 1:
        warnings.append(
            "These fish are grown within a year. If they breed more than once a year, allow "
            "several cohorts."
        )
    return warnings
