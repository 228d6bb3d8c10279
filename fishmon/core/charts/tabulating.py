"""The figures behind a chart, for its table, its download and its hover text."""

import csv
import io
from dataclasses import dataclass
from datetime import date
from typing import Any
from urllib.parse import quote

from fishmon.core.charts.spec import Chart, Series
from fishmon.core.figures import amount, is_known

MOST_ROWS_PER_CURVE = 40
MOST_ROWS_PER_SERIES = 500


@dataclass(frozen=True)
class Row:
    series: str
    x: str
    value: float
    low: float | None
    high: float | None
    provisional: bool


@dataclass(frozen=True)
class Table:
    chart: Chart
    rows: list[Row]
    thinned: bool

    @property
    def has_intervals(self) -> bool:
        return any(is_known(row.low) for row in self.rows)

    @property
    def has_series(self) -> bool:
        return len({row.series for row in self.rows}) > 1


def _x_labels(chart: Chart, series: Series) -> list[str]:
    values = list(series.x)
    monthly = all(isinstance(x, date) and x.day == 1 for x in values)

    def label(x: Any) -> str:
        if isinstance(x, date):
            return f"{x:%b %Y}" if monthly else f"{x.day} {x:%b %Y}"
        if isinstance(x, str) or not hasattr(x, "real") or getattr(x, "dtype", "") == "M":
            return str(x)
        return f"{x:.0f}" if chart.x_is_year else amount(float(x))

    return [label(x) for x in values]


def _rows(chart: Chart, series: Series) -> list[Row]:
    count = len(series.x)
    low, high = ([None] * count if v is None else v for v in (series.low, series.high))
    provisional = [False] * count if series.provisional is None else series.provisional
    columns = zip(_x_labels(chart, series), series.y, low, high, provisional, strict=True)
    return [Row(series.label, *values) for values in columns]


def describe_points(chart: Chart, series: Series) -> list[str]:
    def describe(row: Row) -> str:
        text = f"{row.series + ', ' if row.series else ''}{row.x}: {amount(row.value)}"
        if is_known(row.low):
            text += f" ({amount(row.low)} to {amount(row.high)})"
        return text + (", provisional" if row.provisional else "")

    return [describe(row) for row in _rows(chart, series)]


def to_table(chart: Chart) -> Table:
    rows: list[Row] = []
    thinned = False
    for series in chart.series:
        known = [row for row in _rows(chart, series) if is_known(row.value)]
        most = MOST_ROWS_PER_CURVE if series.kind == "curve" else MOST_ROWS_PER_SERIES
        every = max(len(known) - 1, 0) // most + 1
        thinned |= every > 1
        rows += known[::every]
    if (grid := chart.contours) is not None:
        thinned = True
        for i in range(0, len(grid.y), len(grid.y) // 10 + 1):
            for j in range(0, len(grid.x), len(grid.x) // 10 + 1):
                name = f"{grid.label} at {amount(grid.y[i])}"
                rows.append(Row(name, amount(grid.x[j]), grid.z[i][j], None, None, False))
    return Table(chart, rows, thinned)


def _as_text(text: str) -> str:
    """Stop a spreadsheet from running a name as a formula."""
    return f"'{text}" if text.startswith(("=", "+", "-", "@", "\t", "\r")) else text


def to_data_url(table: Table) -> str:
    buffer = io.StringIO()
    writer = csv.writer(buffer)
    names = ["series", table.chart.x_label or "x", table.chart.y_label, "low", "high"]
    writer.writerow([*map(_as_text, names), "provisional"])
    for row in table.rows:
        numbers = [n if is_known(n) else "" for n in (row.value, row.low, row.high)]
        writer.writerow(
            [_as_text(row.series), _as_text(row.x), *numbers, "yes" * bool(row.provisional)]
        )
    return "data:text/csv;charset=utf-8," + quote("\ufeff" + buffer.getvalue(), safe=",")
