"""Choosing between dynamic models of one series."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from assessments.methods.estimate import Estimate
from assessments.methods.surplus.dynamic_result import DynamicFit

DECISIVE_AIC = 10


def preferred(fits: Sequence[DynamicFit]) -> DynamicFit:
    """The fit with the lowest optimum effort, of those that the data do not rule out.

    A series seldom tells Schaefer from Fox, yet they can differ on the stock's status by far more
    than either's interval. So a slightly better fit does not decide, and the intervals of MSY,
    its effort and the Kobe track are widened to hold every plausible model's.
    """
    years = sum(year.index is not None for year in fits[0].track)
    widest_error = min(fit.sigma for fit in fits) * math.exp(DECISIVE_AIC / (2 * years))
    plausible = [fit for fit in fits if fit.sigma <= widest_error]
    plausible.sort(key=lambda fit: fit.effort_msy.value)
    track = tuple(
        _spanning(year, "b_bmsy", "f_fmsy")
        for year in zip(*(fit.track for fit in plausible), strict=True)
    )
    return replace(_spanning(plausible, "msy", "effort_msy"), track=track)


def _spanning(results: Sequence[Any], *names: str) -> Any:
    """The first result, with the named estimates' intervals stretched over all the results'."""

    def spanned(estimates: list[Any]) -> Estimate:
        lows, highs = [each.low for each in estimates], [each.high for each in estimates]
        low = None if None in lows else min(lows)
        return Estimate(estimates[0].value, low, None if None in highs else max(highs))

    return replace(
        results[0], **{name: spanned([getattr(each, name) for each in results]) for name in names}
    )
