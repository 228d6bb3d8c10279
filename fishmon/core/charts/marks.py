"""Drawing a chart's series on matplotlib axes."""

from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.dates import date2num

from fishmon.core.charts.palette import INK, PALE_BAR, TONES, Look, look_of
from fishmon.core.charts.spec import Chart, Series, Values

MOST_MARKERS = 26


@dataclass(frozen=True)
class Drawn:
    """Where a series' values ended up, in data coordinates."""

    series: Series
    x: np.ndarray
    y: np.ndarray


def floats(values: Values) -> np.ndarray:
    return np.array([np.nan if value is None else value for value in values], dtype=float)


def categories_of(chart: Chart) -> list[str]:
    return list(dict.fromkeys(x for s in chart.series for x in s.x if isinstance(x, str)))


def has_dates(chart: Chart) -> bool:
    return any(isinstance(next(iter(s.x), None), date | np.datetime64) for s in chart.series)


def positions(chart: Chart, values: Values) -> np.ndarray:
    if categories := categories_of(chart):
        return np.array([categories.index(value) for value in values], dtype=float)
    return np.asarray(date2num(list(values)), dtype=float) if has_dates(chart) else floats(values)


def draw_series(axes: Axes, chart: Chart) -> list[Drawn]:
    bars = _Bars(chart)
    drawn = []
    for position, series in enumerate(chart.series):
        look = look_of(series, position)
        x, y = positions(chart, series.x), floats(series.y)
        if series.kind == "bars":
            x, y = bars.draw(axes, series, look, x, y)
        else:
            _draw_points_or_line(axes, series, look, x, y)
        drawn.append(Drawn(series, *((y, x) if chart.horizontal else (x, y))))
    return drawn


def _provisional(series: Series, count: int) -> np.ndarray:
    flags = series.provisional
    return np.zeros(count, bool) if flags is None else np.array(list(flags), bool)


def _draw_points_or_line(
    axes: Axes, series: Series, look: Look, x: np.ndarray, y: np.ndarray
) -> None:
    joined = series.kind != "points"
    known = np.pad(np.isfinite(y), 1)
    alone = known[1:-1] & ~known[:-2] & ~known[2:]
    if series.low is not None and series.high is not None:
        low, high = floats(series.low), floats(series.high)
        if joined:
            axes.fill_between(x, low, high, color=look.colour, alpha=0.17, linewidth=0)
        whiskered = alone if joined else np.ones(len(x), bool)
        axes.vlines(x[whiskered], low[whiskered], high[whiskered], color=look.colour, linewidth=1)
    all_marked = not joined or (series.kind == "line" and len(x) <= MOST_MARKERS)
    crowded = not joined and len(x) > 150
    marks: dict[str, Any] = {"marker": look.marker, "markersize": 2.5 if crowded else 4}
    axes.plot(
        x,
        y,
        color=look.colour,
        linestyle=look.dash if joined else "none",
        linewidth=1.5,
        alpha=0.5 if crowded else 1,
        label=series.label,
        **(marks if all_marked else {}),
    )
    if alone.any() and not all_marked:
        axes.plot(x[alone], y[alone], linestyle="none", color=look.colour, **marks)
    hollow = _provisional(series, len(x))
    if hollow.any():
        axes.plot(x[hollow], y[hollow], linestyle="none", color=look.colour, mfc="white", **marks)


class _Bars:
    """Places each series of bars beside, or on top of, the ones before it."""

    def __init__(self, chart: Chart) -> None:
        self.chart = chart
        bars = [series for series in chart.series if series.kind == "bars"]
        places = np.unique([x for series in bars for x in positions(chart, series.x)])
        gap = np.diff(places).min() if len(places) > 1 else (30 if has_dates(chart) else 1)
        self.abreast = 1 if chart.stacked else max(len(bars), 1)
        self.width = 0.75 * gap / self.abreast
        self.count = 0
        self.heights: dict[float, float] = {}

    def draw(
        self, axes: Axes, series: Series, look: Look, x: np.ndarray, y: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        base = np.array([self.heights.get(place, 0.0) for place in x])
        if self.chart.stacked:
            self.heights.update(zip(x, base + np.nan_to_num(y), strict=True))
        else:
            x = x + (self.count - (self.abreast - 1) / 2) * self.width
        self.count += 1
        across = self.chart.horizontal
        known = np.isfinite(y)
        colour = PALE_BAR if series.tone == "muted" else look.colour
        patches = (axes.barh if across else axes.bar)(
            x[known], y[known], self.width, base[known], color=colour, label=series.label
        )
        for patch, unsure in zip(patches, _provisional(series, len(x))[known], strict=True):
            if unsure:
                patch.set(hatch="////", edgecolor="white", linewidth=0)
        if series.low is not None and series.high is not None:
            ends = (base + floats(series.low), base + floats(series.high))
            (axes.hlines if across else axes.vlines)(x, *ends, color=INK, linewidth=1)
        return x, base + y


def draw_contours(axes: Axes, chart: Chart) -> None:
    grid = chart.contours
    if grid is None:
        return
    lines = axes.contour(grid.x, grid.y, grid.z, grid.levels or 8, colors="#0b5d8f", linewidths=0.8)
    axes.clabel(lines, fontsize=8, fmt="%g")
    if grid.emphasis is not None and np.nanmin(grid.z) < grid.emphasis < np.nanmax(grid.z):
        axes.contour(grid.x, grid.y, grid.z, [grid.emphasis], colors=TONES["bad"], linewidths=2)
