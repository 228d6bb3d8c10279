"""What moved between two runs, and why.

Catch and effort are compared for whole authorities only, and rounded, because the exact
difference between two issues can be one vessel's return.
"""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from assessments.indicators.models import Run
from fishmon.core.figures import is_known
from fishmon.core.months import period_in_words
from fishmon.core.wording import counted, listed

DIGITS = 2
STATUS = ("spr", "f", "msy_fox", "msy_schaefer", "msy_dynamic", "b_bmsy", "f_fmsy")
_KEYS = ["period", "authority", "species", "indicator", "unit"]


def changes_between(earlier: Run, later: Run) -> dict[str, Any]:
    figures = _revised_figures(earlier, later)
    status = list(_status_changes(earlier, later))
    causes = list(_causes(earlier, later, figures))
    if earlier.month == later.month and not causes:
        causes = ["Records other than the totals of catch and effort were added or corrected."]
    return {
        "since": {"month": earlier.period, "revision": earlier.revision},
        "advice": {"before": earlier.get_advice_display(), "after": later.get_advice_display()},
        "figures": figures,
        "status": status,
        "causes": causes,
    }


def _rounded(value: float) -> float | None:
    return float(f"{value:.{DIGITS - 1}e}") if is_known(value) else None


def _by_authority(run: Run, indicators: list[str], last: Run) -> pd.DataFrame:
    """Rows for the periods that had ended when the `last` run was made."""
    table = run.public_table
    rows = table[(table.authority != "") & (table.gear == "") & table.indicator.isin(indicators)]
    ends = rows.period.where(rows.period.str.len() == 7, rows.period + "-12")
    return rows.loc[ends <= last.period, [*_KEYS, "value", "public"]]


def _side_by_side(earlier: Run, later: Run, indicators: list[str]) -> pd.DataFrame:
    before, after = (_by_authority(run, indicators, earlier) for run in (earlier, later))
    return before.merge(after, "outer", _KEYS, suffixes=("_before", "_after"))


def _revised_figures(earlier: Run, later: Run) -> list[dict[str, Any]]:
    both = _side_by_side(earlier, later, ["catch_raised", "effort_raised"])
    both = both[both.public_before.ne(False) & both.public_after.ne(False)]
    before, after = both.value_before, both.value_after
    moved = (before.isna() != after.isna()) | ((after - before).abs() > 1e-7 * before)
    rows = [
        {
            **{key: getattr(row, key) for key in _KEYS},
            "before": _rounded(row.value_before),
            "after": _rounded(row.value_after),
            "rose": bool(row.value_after > row.value_before),
        }
        for row in both[moved].itertuples()
    ]
    # A year moves whenever one of its months does, and saying both adds nothing.
    months = {(row["period"][:4], row["authority"]) for row in rows if len(row["period"]) == 7}
    rows = [row for row in rows if (row["period"], row["authority"]) not in months]
    return sorted(rows, key=lambda row: row["period"], reverse=True)


def _status_changes(earlier: Run, later: Run) -> Iterator[dict[str, Any]]:
    def status(run: Run) -> dict[tuple[str, str], tuple[float, str]]:
        table = run.public_table
        rows = table[(table.period == run.period) & table.indicator.isin(STATUS)].dropna(
            subset="value"
        )
        return {(r.species, r.indicator): (r.value, r.unit) for r in rows.itertuples()}

    before, after = status(earlier), status(later)
    for key in dict.fromkeys([*after, *before]):
        old, new = (side[key][0] if key in side else None for side in (before, after))
        if old is None or new is None or abs(new - old) > 0.005 * abs(old):
            unit = (after.get(key) or before[key])[1]
            yield {
                "species": key[0],
                "indicator": key[1],
                "unit": unit,
                "before": old,
                "after": new,
            }


def _causes(earlier: Run, later: Run, figures: list[dict[str, Any]]) -> Iterator[str]:
    counts = _side_by_side(earlier, later, ["returns_received", "returns_due"])
    counts = counts[counts.period.str.len() == 7]
    counts["moved"] = counts.value_after.fillna(0) - counts.value_before.fillna(0)
    received = counts[counts.indicator == "returns_received"]
    for rows, news in (
        (received[received.moved > 0], "came in late, or passed review"),
        (received[received.moved < 0], "stopped counting, after a query, amendment or rejection"),
    ):
        if len(rows):
            yield f"{counted(rows.moved.abs().sum(), 'return')} for {_periods(rows.period)} {news}."
    relicensed = counts[(counts.indicator == "returns_due") & (counts.moved != 0)]
    if len(relicensed):
        yield f"The licences in force changed for {_periods(relicensed.period)}."
    explained = set(counts[counts.moved != 0].period)
    if others := [row["period"] for row in figures if row["period"] not in explained]:
        yield f"Records for {_periods(others)} were added or amended."
    yield from _setting_changes(earlier, later)


def _periods(periods: Any) -> str:
    return listed(map(period_in_words, sorted(set(periods), reverse=True)), most=3)


def _setting_changes(earlier: Run, later: Run) -> Iterator[str]:
    for stock in later.results["stocks"]:
        old = earlier.stock_results(stock["species"])
        if old is None:
            yield f"{stock['name']} is assessed for the first time."
        elif keys := [k for k, v in stock["parameters"].items() if old["parameters"].get(k) != v]:
            names = listed(key.replace("_", " ") for key in keys)
            yield f"New parameters were adopted for {stock['name']}: {names}."
    before, after = earlier.results["fishery"], later.results["fishery"]
    if keys := [key for key in after if before.get(key) != after[key]]:
        yield f"The fishery's set-up changed: {listed(keys)}."
    if earlier.software_version != later.software_version:
        yield f"Fishmon was upgraded from {earlier.software_version} to {later.software_version}."
