"""Whether catch rates differ between seasons: Kruskal-Wallis, then Dunn's (1964) test."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from scipy import stats

from surveys.estimators.errors import SurveyError

FEWEST_IN_A_SEASON = 5  # below this, chi-squared is a poor stand-in for H's distribution
SIGNIFICANCE = 0.05


@dataclass(frozen=True)
class Pair:
    """`z` is positive when the first season ranks higher. `p` has Bonferroni's adjustment."""

    first: str
    second: str
    z: float
    p: float


@dataclass(frozen=True)
class SeasonComparison:
    h: float
    degrees_of_freedom: int
    p: float
    sizes: dict[str, int]
    medians: dict[str, float]
    pairs: list[Pair]
    left_out: list[str]

    @property
    def differ(self) -> bool:
        return self.p < SIGNIFICANCE

    @property
    def differing_pairs(self) -> list[Pair]:
        return [pair for pair in self.pairs if self.differ and pair.p < SIGNIFICANCE]


def compare_seasons(rates: Mapping[str, Sequence[float]]) -> SeasonComparison:
    """Compare the trips' catch rates by rank, allowing for ties such as empty trips."""
    kept = {name: values for name, values in rates.items() if len(values) >= FEWEST_IN_A_SEASON}
    if len(kept) < 2:
        raise SurveyError(f"It takes two seasons with {FEWEST_IN_A_SEASON} or more interviews.")
    pooled = np.concatenate(list(kept.values()))
    if np.ptp(pooled) == 0:
        raise SurveyError("Every trip has the same catch rate, so there is nothing to rank.")
    h, p = stats.kruskal(*kept.values())

    sizes = {name: len(values) for name, values in kept.items()}
    ranks = stats.rankdata(pooled)
    by_season = np.split(ranks, np.cumsum(list(sizes.values()))[:-1])
    mean_rank = {name: part.mean() for name, part in zip(kept, by_season, strict=True)}
    # The variance of the ranks is N(N + 1)/12, less Dunn's term for ties.
    spread = ranks.var(ddof=1)
    comparisons = list(combinations(kept, 2))
    pairs = []
    for first, second in comparisons:
        se = np.sqrt(spread * (1 / sizes[first] + 1 / sizes[second]))
        z = float((mean_rank[first] - mean_rank[second]) / se)
        adjusted = min(1.0, 2 * float(stats.norm.sf(abs(z))) * len(comparisons))
        pairs.append(Pair(first, second, z, adjusted))
    medians = {name: float(np.median(values)) for name, values in kept.items()}
    left_out = [name for name in rates if name not in kept]
    return SeasonComparison(float(h), len(kept) - 1, float(p), sizes, medians, pairs, left_out)
