"""A run's figures in words."""

from collections.abc import Callable
from typing import Any

import pandas as pd

from assessments.bulletins.blocks import Cell
from assessments.indicators.table import WITHHELD
from fishmon.core.figures import NO_FIGURE, amount, is_known, percent, significant

Formatter = Callable[[float | None], str]
STEADY = 0.02
KG_PER_TONNE = 1000


def rough(value: float | None) -> str:
    """Three significant figures, for an estimate whose further digits mean nothing."""
    return significant(value, 3) if value is not None and abs(value) >= 100 else amount(value)


def interval(low: float | None, high: float | None, show: Formatter) -> str:
    if is_known(low) and is_known(high):
        return "" if low == high else f"{show(low)} to {show(high)}"
    if is_known(low):
        return f"{show(low)} or more"
    return f"up to {show(high)}" if is_known(high) else ""


def estimate_cell(
    estimate: dict[str, Any] | None, show: Formatter = amount, bounds: Formatter | None = None
) -> Cell:
    """A frozen `Estimate`, with its interval as the detail."""
    if not estimate:
        return Cell(NO_FIGURE)
    return Cell(
        show(estimate["value"]), interval(estimate["low"], estimate["high"], bounds or show)
    )


def figure_cell(rows: pd.DataFrame, show: Formatter = amount, scale: float = 1) -> Cell:
    """The one row of the indicator table, with its interval, or the reason for no figure."""
    if rows.empty:
        return Cell(NO_FIGURE)
    row = rows.iloc[0]
    if pd.isna(row.value):
        return Cell("Not known" if row.note != WITHHELD else "Withheld")
    return Cell(show(row.value * scale), interval(row.low * scale, row.high * scale, show))


def movement(now: float, before: float | None) -> str:
    """ "rose by 12%", "fell by 3%" or "was little changed"; blank with nothing to compare."""
    if not before or not is_known(before):
        return ""
    change = now / before - 1
    if abs(change) < STEADY:
        return "was little changed"
    return f"{'rose' if change > 0 else 'fell'} by {percent(abs(change))}"


def signed_percent(change: float) -> str:
    return f"{change:+.0%}".replace("-", "−") if round(change, 2) else "0%"


def risk_in_words(risk: float) -> str:
    """A share of draws never shows that something is certain."""
    return "under 1%" if risk < 0.01 else "over 99%" if risk > 0.99 else percent(risk)


def lower_first(sentence: str) -> str:
    """A sentence as a clause. A first word with capitals inside it, such as MSY, is kept."""
    first = sentence.split(" ", 1)[0]
    keep = first.endswith(("'s", ":")) or any(letter.isupper() for letter in first[1:])
    return (sentence if keep else sentence[:1].lower() + sentence[1:]).removesuffix(".")
