"""Survey estimates as marks on a chart."""

from collections.abc import Mapping
from typing import Any

from fishmon.core.charts import Series
from fishmon.core.months import parse_month


def estimate_points(label: str, estimates: Mapping[Any, Any], dated: bool = True) -> Series:
    """Points with whiskers, keyed by month ("1983-12") or, if not `dated`, by anything else.

    An estimate that is None is not drawn.
    """
    known = {key: one for key, one in estimates.items() if one is not None}
    return Series(
        label,
        [parse_month(key) if dated else key for key in known],
        [one.value for one in known.values()],
        "points",
        low=[one.low for one in known.values()],
        high=[one.high for one in known.values()],
    )
