"""The von Bertalanffy curve."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from assessments.methods.estimate import Floats
from assessments.methods.inputs import require_positive


@dataclass(frozen=True)
class GrowthCurve:
    """L = linf × (1 − exp(−k (age − t0))), in any unit of length and any one unit of time."""

    linf: float
    k: float
    t0: float = 0.0

    def __post_init__(self) -> None:
        require_positive("Each of L∞ and K", self.linf, self.k)

    def length_at(self, ages: ArrayLike) -> Floats:
        return -self.linf * np.expm1(-self.k * (np.asarray(ages, dtype=float) - self.t0))

    def age_at(self, lengths: ArrayLike) -> Floats:
        """The age at each length, and NaN at or beyond L∞, which the curve never reaches."""
        share = np.asarray(lengths, dtype=float) / self.linf
        return self.t0 - np.log1p(-np.where(share < 1, share, np.nan)) / self.k

    @property
    def phi_prime(self) -> float:
        """log₁₀ K + 2 log₁₀ L∞ (Pauly and Munro 1984). Published values use cm and years."""
        return math.log10(self.k) + 2 * math.log10(self.linf)


def pauly_t0(linf_cm: float, k_per_year: float) -> float:
    """An empirical t0 in years, for when no fish has been aged (Marshall 1985, ch. 6)."""
    require_positive("Each of L∞ and K", linf_cm, k_per_year)
    return -math.pow(10, -0.3922 - 0.2752 * math.log10(linf_cm) - 1.038 * math.log10(k_per_year))
