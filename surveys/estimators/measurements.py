"""The mean length of sampled fish, and signs that they were measured wrongly."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import bdtrc

from .errors import SurveyError
from .estimate import Estimate, t_quantile

# Fulton's K, from an eel or a larva to a puffer. A slip of unit moves it a thousandfold.
LEAST_CONDITION, MOST_CONDITION = 0.05, 8.0
FEWEST_FOR_HEAPING = 20
HEAPING_SIGNIFICANCE = 0.001
LEAST_HEAPED_SHARE = 0.3


@dataclass(frozen=True)
class Heaping:
    """The share of `n` fish whose length is a multiple of 5 mm. One in five is expected."""

    share: float
    n: int
    p: float

    @property
    def is_heaped(self) -> bool:
        return (
            self.n >= FEWEST_FOR_HEAPING
            and self.share >= LEAST_HEAPED_SHARE
            and self.p < HEAPING_SIGNIFICANCE
        )


def heaping(lengths_mm: Sequence[float], counts: Sequence[int] | None = None) -> Heaping:
    """Test whether lengths read to the millimetre were rounded to 5 mm (Marshall 1985, ch. 4).

    The test is binomial and one-sided. It has no meaning for lengths grouped in wider classes.
    """
    lengths = np.asarray(lengths_mm, dtype=float)
    fish = np.ones(lengths.size, dtype=int) if counts is None else np.asarray(counts, dtype=int)
    n = int(fish.sum())
    if n == 0:
        return Heaping(0.0, 0, 1.0)
    on_fives = int(fish[np.round(lengths, 6) % 5 == 0].sum())
    return Heaping(on_fives / n, n, float(bdtrc(on_fives - 1, n, 0.2)))


def is_plausible_weight(length_mm: float, weight_g: float) -> bool:
    """Whether any fish of this length could weigh this much, by Fulton's K = 10⁵·g/mm³."""
    cube = length_mm**3 / 1e5
    return LEAST_CONDITION * cube <= weight_g <= MOST_CONDITION * cube


def mean_length(summed_mm: Sequence[float], fish: Sequence[int]) -> Estimate:
    """The mean length of all the fish, from each sample's summed lengths and number of fish.

    Fish of one haul are alike, so the interval is a jackknife over samples, and `n` counts those.
    """
    sums, counts = np.asarray(summed_mm, dtype=float), np.asarray(fish, dtype=float)
    sums, counts = sums[counts > 0], counts[counts > 0]
    if (n := counts.size) == 0:
        raise SurveyError("No fish were measured.")
    mean = float(sums.sum() / counts.sum())
    if n == 1:
        return Estimate(mean, n)
    se = float(np.std((sums.sum() - sums) / (counts.sum() - counts)) * np.sqrt(n - 1))
    reach = t_quantile(n - 1) * se
    return Estimate(mean, n, se, max(mean - reach, 0), mean + reach)
