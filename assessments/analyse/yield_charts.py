"""Charts of the yield models, the same on the workbench, the scenario pages and the bulletin.

Those that a bulletin draws take results as JSON, which is how a run keeps them.
"""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

from assessments.methods.per_recruit.isopleths import Isopleth
from fishmon.core.charts import Chart, Contours, Reference, Region, Series
from fishmon.core.figures import percent

Rows = Sequence[Mapping[str, Any]]
SPR_LEVELS = (10, 20, 30, 40, 50, 60, 70, 80, 90)
STOCK_AXIS = "Stock size, B/B_MSY"
AT_MSY = Reference("B_MSY", 1)


def _with_band(label: str, x: Sequence[Any], estimates: Sequence[Mapping[str, Any]]) -> Series:
    value, low, high = ([each.get(end) for each in estimates] for end in ("value", "low", "high"))
    return Series(label, x, value, "curve", low, high)


def index_chart(title: str, months: Rows) -> Chart:
    """Each month has a `period`, and an `index` and `raw` unless there is a gap."""
    when = [date.fromisoformat(f"{month['period']}-01") for month in months]
    series = [
        _with_band("Standardised", when, [month.get("index", {}) for month in months]),
        Series("Catch over effort", when, [month.get("raw") for month in months], "curve"),
    ]
    return Chart(title, "", "Index (mean = 1)", series, caption="The band is a 95% interval.")


def kobe_chart(title: str, track: Rows) -> Chart:
    b, f = ([year[name]["value"] for year in track] for name in ("b_bmsy", "f_fmsy"))
    marked = {0, len(track) - 1, f.index(max(f))}
    notes = [str(year["year"]) if i in marked else "" for i, year in enumerate(track)]
    last = track[-1]["f_fmsy"]
    return Chart(
        title,
        STOCK_AXIS,
        "Fishing pressure, F/F_MSY",
        [
            Series("", b, f, notes=notes),
            Series("", b[-1:], f[-1:], "points", [last["low"]], [last["high"]]),
        ],
        regions=[
            Region("", (None, 1), (1, None), "bad"),
            Region("", (1, None), (1, None), "warning"),
            Region("", (None, 1), (None, 1), "warning"),
            Region("", (1, None), (None, 1), "good"),
        ],
        caption="Lower right is safe. Upper left is a depleted stock that is still overfished.",
        x_range=(0, 1.12 * max(*b, 1.5)),
        y_range=(0, 1.12 * max(*f, last["high"] or 0, 1.5)),
    )


def retrospective_chart(title: str, track: Rows, peels: Rows) -> Chart:
    years = [year["year"] for year in track]
    shorter = [
        Series("" if i else "Without the last years", years[: len(b)], b, "curve", style=1)
        for i, b in enumerate(peel["b_bmsy"] for peel in peels if peel["b_bmsy"])
    ]
    full = _with_band("All years", years, [year["b_bmsy"] for year in track])
    return Chart(title, "Year", STOCK_AXIS, [full, *shorter], [AT_MSY], x_is_year=True)


def projection_chart(title: str, last: Mapping[str, Any], projections: Rows) -> Chart:
    """`last` is the final year of the track."""
    series = [
        Series(
            percent(each["effort_ratio"]),
            [last["year"], *each["years"]],
            [year["value"] for year in (last["b_bmsy"], *each["b_bmsy"])],
            "curve",
        )
        for each in projections
    ]
    caption = f"Each line holds effort at that share of {last['year']}'s."
    return Chart(title, "Year", STOCK_AXIS, series, [AT_MSY], caption=caption, x_is_year=True)


def capture_axes(time_unit: str) -> tuple[str, str]:
    return f"Fishing mortality, F (per {time_unit})", f"Age at capture ({time_unit}s)"


def isopleth_charts(
    grid: Isopleth, axes: Sequence[str], target_spr: float, marker: str, scale: float = 1
) -> list[Chart]:
    """One of SPR and one of yield. `scale` multiplies both axes."""
    x, y = grid.x * scale, grid.y * scale
    here = Series(
        "", [grid.now[0] * scale], [grid.now[1] * scale], "points", notes=[marker], style=1
    )
    target = f"the target of {percent(target_spr)}"
    caption = f"The heavy line is {target}."
    if not grid.spr.min() < target_spr < grid.spr.max():
        caption = f"Every point is {'above' if grid.spr.min() >= target_spr else 'below'} {target}."
    spr = Contours(
        "Spawning potential (% of unfished)", x, y, 100 * grid.spr, SPR_LEVELS, 100 * target_spr
    )
    ypr = Contours("Yield per recruit (g)", x, y, grid.ypr)
    return [
        Chart(
            contours.label,
            axes[0],
            axes[1],
            [here],
            contours=contours,
            caption=caption if contours is spr else "",
            x_range=(x[0], x[-1]),
            y_range=(y[0], y[-1]),
            height=330,
        )
        for contours in (spr, ypr)
    ]
