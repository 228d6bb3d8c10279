from collections.abc import Sequence

import numpy as np

from assessments.analyse.charts import ANY_RANGE
from assessments.analyse.report import Figure, figure
from assessments.methods.errors import NotEstimable
from assessments.methods.monthly import MonthlyMean, periodicity
from fishmon.core.charts import Chart, Reference, Series


def cycle_results(means: Sequence[MonthlyMean]) -> tuple[Figure, list[Chart]]:
    """The period of monthly means, or why there is none, and the chart of their autocorrelation."""
    try:
        found = periodicity(tuple(means))
    except NotEstimable as error:
        return figure("period", "Period", None, "months", error.reason), []
    reason = "No lag stands out from chance. A cycle shows only if the samples cover it twice."
    bars = Series(
        "Autocorrelation", np.arange(found.autocorrelation.size), found.autocorrelation, "bars"
    )
    chance = Reference("Limit of chance", found.bound)
    chart = Chart(
        "Autocorrelation",
        "Lag (months)",
        "Correlation",
        [bars],
        [chance],
        y_range=ANY_RANGE,
        x_is_year=True,
    )
    return figure("period", "Period", found.period, "months", reason), [chart]
