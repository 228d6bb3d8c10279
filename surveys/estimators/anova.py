"""One-way analysis of variance of survey densities."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import fdtrc

from .errors import SurveyError


@dataclass(frozen=True)
class Anova:
    """Sums of squares are of log₁₀(density + `added`)."""

    between_squares: float
    between_df: int
    within_squares: float
    within_df: int
    f: float
    p: float
    added: int

    @property
    def between_mean_square(self) -> float:
        return self.between_squares / self.between_df

    @property
    def within_mean_square(self) -> float:
        return self.within_squares / self.within_df


def log_density_anova(groups: Iterable[Sequence[float]]) -> Anova:
    """Test whether groups (months, or stations) differ in density (Marshall 1985, ch. 7).

    Densities are in kg/ha. The test is on their log₁₀, or on log₁₀(density + 1) if any is zero.
    It takes the samples as independent, with the same variance on that scale.
    """
    densities = [np.asarray(group, dtype=float) for group in groups if len(group)]
    if len(densities) < 2:
        raise SurveyError("At least two groups are needed for a comparison.")
    pooled = np.concatenate(densities)
    if not np.isfinite(pooled).all() or (pooled < 0).any():
        raise SurveyError("Each density must be a number, zero or more.")
    added = int((pooled == 0).any())
    logs = [np.log10(group + added) for group in densities]
    if all(np.ptp(group) == 0 for group in logs):
        raise SurveyError("No group has two different densities, so there is no variation to test.")

    grand_mean = np.concatenate(logs).mean()
    between = float(sum(group.size * (group.mean() - grand_mean) ** 2 for group in logs))
    within = float(sum(((group - group.mean()) ** 2).sum() for group in logs))
    between_df, within_df = len(logs) - 1, pooled.size - len(logs)
    f = (between / between_df) / (within / within_df)
    p = float(fdtrc(between_df, within_df, f))
    return Anova(between, between_df, within, within_df, f, p, added)
