"""Signs that fish were measured or written down wrongly."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import bdtrc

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
