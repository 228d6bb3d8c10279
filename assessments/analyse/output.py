"""A report as readable text, and as the JSON of `fishmon analyse --json`."""

import math
import textwrap
from collections.abc import Sequence
from typing import Any

from assessments.analyse.description import Method
from assessments.analyse.report import Figure, Report, plain

WIDTH = 100


def number(value: Any) -> str:
    """Four significant figures, never rounding away whole units."""
    if value is None:
        return "–"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, int | float):
        return str(value)
    if value and not 1e-3 <= abs(value) < 1e12:
        return f"{value:.3e}"
    if float(value).is_integer() or abs(value) >= 1000:
        # Years are the only whole numbers of four digits that a comma would spoil.
        return f"{value:,.0f}" if abs(value) >= 10_000 else f"{value:.0f}"
    decimals = 3 - math.floor(math.log10(abs(value)))
    return f"{value:.{decimals}f}".rstrip("0").rstrip(".")


def interval(figure: Figure) -> str:
    if figure.low is None and figure.high is None:
        return ""
    if figure.high is None:
        return f"{number(figure.low)} or more"
    if figure.low is None:
        return f"{number(figure.high)} or less"
    return f"{number(figure.low)} to {number(figure.high)}"


def as_text(method: Method, report: Report) -> str:
    found = [figure for figure in report.figures if figure.value is not None]
    heading = "95% interval" if any(map(interval, found)) else ""
    rows = [
        [each.label, number(each.value), heading and interval(each), each.unit] for each in found
    ]
    blocks = [method.title]
    if rows:
        blocks.append(_aligned([["", "Value", heading, "Unit"], *rows], "<><<"))
    for table in report.tables:
        cells = [list(table.columns), *([number(cell) for cell in row] for row in table.rows)]
        blocks.append(f"{table.title}\n{_aligned(cells, '>' * len(table.columns))}")
    missing = [f"{each.label}: {each.reason}" for each in report.figures if each.value is None]
    for title, lines in (
        ("Not estimated", missing),
        ("Warnings", report.warnings),
        ("Notes", report.notes),
    ):
        if lines:
            items = (textwrap.fill(f"- {line}", WIDTH, subsequent_indent="  ") for line in lines)
            blocks.append("\n".join([title, *items]))
    return "\n\n".join(blocks)


def as_json(method: Method, report: Report) -> dict[str, Any]:
    """Each figure under its key, with KEY_low and KEY_high where it has an interval."""
    values: dict[str, Any] = {}
    for figure in report.figures:
        values[figure.key] = figure.value
        if interval(figure):
            values |= {f"{figure.key}_low": figure.low, f"{figure.key}_high": figure.high}
    tables = {
        table.key: [dict(zip(table.columns, row, strict=True)) for row in table.rows]
        for table in report.tables
    }
    document = {
        "method": method.name,
        **values,
        "units": {each.key: each.unit for each in report.figures if each.unit},
        "reasons": {each.key: each.reason for each in report.figures if each.value is None},
        "tables": tables,
        "warnings": report.warnings,
        "notes": report.notes,
    }
    return dict(plain(document))


def _aligned(rows: Sequence[Sequence[str]], sides: str) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join(
            f"{cell:{side}{width}}" for cell, side, width in zip(row, sides, widths, strict=True)
        ).rstrip()
        for row in rows
    )
