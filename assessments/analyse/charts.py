"""Charts that several methods share."""

from collections.abc import Sequence
from datetime import date

import numpy as np
from numpy.typing import ArrayLike

from assessments.analyse.report import Table, table
from assessments.methods.estimate import Floats
from assessments.methods.monthly import MonthlyMean
from fishmon.core.charts import Chart, Reference, Series

MOST_POINTS = 1000
ANY_RANGE = (None, None)


def points(label: str, x: ArrayLike, y: ArrayLike) -> Series:
    """Distinct points, thinned evenly if there are too many to draw. The outermost stay."""
    pairs = np.unique(np.column_stack([np.asarray(x, float), np.asarray(y, float)]), axis=0)
    if len(pairs) > MOST_POINTS:
        spread = np.linspace(0, len(pairs) - 1, MOST_POINTS).astype(int)
        pairs = pairs[np.union1d(spread, [pairs[:, 1].argmin(), pairs[:, 1].argmax()])]
        label += " (a selection)"
    return Series(label, pairs[:, 0], pairs[:, 1], "points")


def across(values: ArrayLike, steps: int = 60) -> Floats:
    """Even steps from the least value to the greatest, for drawing a curve."""
    known = np.asarray(values, dtype=float)
    return np.linspace(np.nanmin(known), np.nanmax(known), steps)


def residual_chart(x_label: str, y_label: str, x: ArrayLike, residuals: ArrayLike) -> Chart:
    return Chart(
        "Residuals",
        x_label,
        f"Observed less fitted, {y_label}",
        [points("Residual", x, residuals)],
        [Reference("", 0, tone="muted")],
        y_range=ANY_RANGE,
    )


def first_days(months: ArrayLike) -> list[date]:
    return list(np.asarray(months, dtype="datetime64[D]").tolist())


def monthly_results(title: str, y_label: str, means: Sequence[MonthlyMean]) -> tuple[Table, Chart]:
    months = np.array([each.month for each in means])
    values, low, high = zip(*((m.mean.value, m.mean.low, m.mean.high) for m in means), strict=True)
    numbers = [each.n for each in means]
    series = Series("Mean", first_days(months), values, "points", low, high)
    return (
        table(
            "months", title, month=months.astype(str), n=numbers, mean=values, low=low, high=high
        ),
        Chart(title, "", y_label, [series], y_range=ANY_RANGE),
    )
