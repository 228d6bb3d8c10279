"""Estimates as table cells and chart series."""

from collections.abc import Callable, Sequence
from typing import Any

from django.utils.translation import gettext as _

from fishmon.core.charts import Series
from fishmon.core.figures import amount
from surveys.estimators.uncertain import Uncertain

# So few are drawn as named points, since a line or an axis of dates would suggest a trend.
FEW_POINTS = 4


def in_tonnes(kg: Uncertain | None) -> Uncertain | None:
    return kg and kg.scaled(0.001)


def with_interval(figure: Uncertain | None, shown: Callable[[float | None], str] = amount) -> str:
    if figure is None:
        return _("Not known")
    found = figure.estimate()
    if found.low is None:
        return shown(found.value)
    limits = _("%(low)s to %(high)s") % {"low": shown(found.low), "high": shown(found.high)}
    return f"{shown(found.value)} ({limits})"


def series_of(
    label: str,
    x: Sequence[Any],
    figures: Sequence[Uncertain | None],
) -> Series:
    found = [figure and figure.estimate() for figure in figures]
    value, low, high = (
        [getattr(one, name, None) for one in found] for name in ("value", "low", "high")
    )
    kind: Any = "line" if len(x) > FEW_POINTS else "points"
    return Series(label, x, value, kind, low, high)
