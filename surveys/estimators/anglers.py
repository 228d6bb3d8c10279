"""Angler-days on a whole lake, from visitors counted at a few gates (Cochrane 1985, 6.2.3.1)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import stats

from surveys.estimators.errors import SurveyError
from surveys.estimators.uncertain import Uncertain

FEWEST_ROD_COUNTS = 3


@dataclass(frozen=True)
class RodLine:
    """Rods on the lake = intercept + slope × rods at the gated sites.

    A line that is stated and not fitted has no counts, and so gives no interval.
    """

    intercept: float
    slope: float
    r_squared: float | None = None
    residual_variance: float | None = None
    site_rods: tuple[float, ...] = ()

    def lake_rods(self, site_rods: float) -> Uncertain:
        """The mean over days with this many rods at the sites, with the variance of the line."""
        value, n = self.intercept + self.slope * site_rods, len(self.site_rods)
        if value < 0:
            raise SurveyError("The rod-count line gives fewer than no rods for so few visitors.")
        if self.residual_variance is None:
            return Uncertain(value, n)
        seen = np.array(self.site_rods)
        leverage = 1 / n + (site_rods - seen.mean()) ** 2 / (n * seen.var())
        return Uncertain(value, n, self.residual_variance * float(leverage), n - 2)

    def extrapolates(self, site_rods: float) -> bool:
        return bool(self.site_rods) and not min(self.site_rods) <= site_rods <= max(self.site_rods)


def fit_rod_line(site_rods: Sequence[float], lake_rods: Sequence[float]) -> RodLine:
    """Least squares on days when rods were counted both at the sites and on the whole lake."""
    if len(site_rods) < FEWEST_ROD_COUNTS:
        raise SurveyError(
            f"The rod-count line needs {FEWEST_ROD_COUNTS} rod counts, and has {len(site_rods)}."
        )
    if len(set(site_rods)) == 1:
        raise SurveyError("Every rod count has the same rods at the sites, so no line fits.")
    fit = stats.linregress(site_rods, lake_rods)
    if not fit.slope > 0:
        raise SurveyError("Rods on the lake do not rise with rods at the sites.")
    residuals = np.array(lake_rods) - fit.intercept - fit.slope * np.array(site_rods)
    variance = float(residuals @ residuals) / (len(site_rods) - 2)
    return RodLine(
        float(fit.intercept), float(fit.slope), float(fit.rvalue**2), variance, tuple(site_rods)
    )


def rods_at_sites(visitors: float, days: int, share_fishing: float, rods_each: float) -> float:
    """Rods in the water on an average day, from the gates' visitors over `days`."""
    if not 0 <= visitors < math.inf or days < 1:
        raise SurveyError("Visitors must be zero or more, over at least one day.")
    if not 0 <= share_fishing <= 1:
        raise SurveyError("The share of visitors who fish must be from 0 to 1.")
    if not 0 < rods_each < math.inf:
        raise SurveyError("Rods for each angler must be above zero.")
    return visitors * share_fishing / days * rods_each


def angler_days(
    visitors: float, days: int, share_fishing: float, rods_each: float, line: RodLine
) -> Uncertain:
    """Angler-days on the whole lake. The share and the rods each are taken as exact."""
    rods = line.lake_rods(rods_at_sites(visitors, days, share_fishing, rods_each))
    if rods.variance is not None and line.residual_variance is not None:
        # These particular days scatter about the line too.
        variance = rods.variance + line.residual_variance / days
        rods = Uncertain(rods.value, rods.n, variance, rods.degrees_of_freedom)
    return rods.scaled(days / rods_each)
