"""Graphs of catch, effort and catch rate: by year, by month, or for a single period by gear."""

from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from assessments.bulletins.edition import Edition
from assessments.bulletins.phrases import KG_PER_TONNE
from assessments.indicators.table import monthly, yearly
from fishmon.core.charts import Chart, Reference, Series
from fishmon.core.months import add_months, format_month, months_between, parse_month

FEWEST_YEARS = 4
MOST_MONTHS = 36
MOST_SPECIES = 4


@dataclass(frozen=True)
class Axis:
    """Every period in a span, so that one without a figure shows as a gap."""

    periods: list[str]

    @property
    def is_yearly(self) -> bool:
        return len(self.periods[0]) == 4

    def series(self, label: str, rows: pd.DataFrame, scale: float = 1, **look: Any) -> Series:
        rows = rows.set_index("period").reindex(self.periods)
        x = [int(p) if self.is_yearly else parse_month(p) for p in self.periods]
        value, low, high = ((rows[name] * scale).tolist() for name in ("value", "low", "high"))
        look = {"provisional": list(rows.provisional.eq(True))} | look
        return Series(label, x, value, low=low, high=high, **look)

    def chart(self, title: str, y_label: str, series: list[Series], **more: Any) -> Chart | None:
        drawn = [one for one in series if pd.notna(one.y).any()]
        return Chart(title, "", y_label, drawn, x_is_year=self.is_yearly, **more) if drawn else None


def time_axis(edition: Edition) -> Axis | None:
    """Years where there are enough of them, or else months. None for a single period."""
    known = edition.rows("catch", species=None)
    known = known[known.value.notna() | ~known.public]
    ended = yearly(known)[lambda rows: rows.period + "-12" <= edition.run.period]
    years, months = sorted(set(ended.period)), sorted(set(monthly(known).period))
    if len(years) >= FEWEST_YEARS or (len(years) > 1 and len(months) <= len(years)):
        return Axis([str(year) for year in range(int(years[0]), int(years[-1]) + 1)])
    if months:
        first = max(parse_month(months[0]), add_months(edition.run.month, 1 - MOST_MONTHS))
        return Axis([format_month(month) for month in months_between(first, edition.run.month)])
    return None


def fishery_graphs(edition: Edition) -> list[Chart]:
    axis = time_axis(edition)
    if axis is None:
        charts = _by_gear(edition)
    else:
        charts = [_catch(edition, axis), _effort(edition, axis), _catch_rate(edition, axis)]
    return [chart for chart in charts if chart]


def _best(edition: Edition, axis: Axis, indicator: str, **keys: Any) -> tuple[pd.DataFrame, str]:
    """Raised figures, or reported ones where none could be raised, with a word to say so."""
    raised = edition.rows(f"{indicator}_raised", **keys)
    if raised[raised.period.isin(axis.periods)].value.notna().any():
        return raised, ""
    return edition.rows(indicator, **keys), ", as reported"


def _marks(edition: Edition, axis: Axis, key: str, name: str) -> list[Reference]:
    """For a single stock: the dynamic model's mark, or else those on standard effort."""
    found = edition.stocks_with("surplus")
    if not axis.is_yearly or len(edition.stocks) != 1 or not found:
        return []
    stock, surplus = found[0]
    if key == "effort_msy" and surplus["is_equivalent"]:
        return []
    if key in (dynamic := stock.get("dynamic_surplus", {})):
        return [Reference(name, dynamic[key]["value"], tone="muted")]
    fits = [fit for fit in surplus["fits"] if key in fit and fit["effort"] == "standard"]
    return [
        Reference(f"{name}, {f['model'].capitalize()}", f[key]["value"], tone="muted") for f in fits
    ]


def _catch(edition: Edition, axis: Axis) -> Chart | None:
    rows, qualifier = _best(edition, axis, "catch", species=None)
    species = edition.main_species[:MOST_SPECIES]
    kind = "bars" if len(species) == 1 else "line"
    series = [
        axis.series(edition.species_name(name), rows[rows.species == name], kind=kind)
        for name in species
    ]
    title = f"Catch of {edition.species_name(species[0])}" if len(species) == 1 else "Catch"
    return axis.chart(
        title, f"tonnes{qualifier}", series, references=_marks(edition, axis, "msy", "MSY")
    )


def _effort(edition: Edition, axis: Axis) -> Chart | None:
    rows, qualifier = _best(edition, axis, "effort")
    rows = rows[rows.period.isin(axis.periods) & (rows.value > 0)]
    by_unit = {str(unit): own for unit, own in rows.groupby("unit", sort=False)}
    if len(by_unit) == 1:
        [(unit, own)] = by_unit.items()
        marks = _marks(edition, axis, "effort_msy", "Optimum")
        series = [axis.series("Effort", own, kind="bars")]
        return axis.chart("Effort", edition.effort_name(unit) + qualifier, series, references=marks)
    series = [
        axis.series(edition.effort_name(unit), own, 100 / own.value.mean())
        for unit, own in by_unit.items()
    ]
    return axis.chart("Effort", f"% of each unit's own mean{qualifier}", series)


def _catch_rate(edition: Edition, axis: Axis) -> Chart | None:
    rows = edition.rows("cpue", species=None)
    if rows.empty:
        return None
    unit = rows.unit.iloc[0]
    series = [
        axis.series(edition.species_name(name), own, KG_PER_TONNE)
        for name in edition.main_species[:MOST_SPECIES]
        if len(own := rows[(rows.species == name) & (rows.unit == unit)])
    ]
    per = edition.effort_name(unit.removeprefix("t/"))[:-1]
    return axis.chart("Catch rate (CPUE)", f"kg per {per}", series)


def _by_gear(edition: Edition) -> list[Chart | None]:
    caught = yearly(edition.rows("catch_raised", species=None, gear=None)).dropna(subset="value")
    if caught.empty:
        return []
    year, gears = caught.period.max(), edition.fishery["gears"]
    species = edition.main_species[:MOST_SPECIES]

    def bars(indicator: str, name: str, labels: list[str], scale: float = 1) -> Series:
        rows = edition.rows(indicator, period=year, species=name, gear=None)
        values = rows[rows.gear != ""].set_index("gear").value.reindex([g["code"] for g in gears])
        return Series(edition.species_name(name), labels, list(values * scale), "bars")

    if not (caught.gear != "").any():
        rows = caught[caught.period == year]
        whole = Series(
            "Catch", list(map(edition.species_name, rows.species)), list(rows.value), "bars"
        )
        return [Chart(f"Catch in {year}", "", "tonnes", [whole])]
    axis, names = Axis([year]), [gear["name"] for gear in gears]
    with_units = [f"{gear['name']}\n({edition.effort_name(gear['effort_unit'])})" for gear in gears]
    charts = [
        axis.chart(f"Catch in {year}", "tonnes", [bars("catch_raised", s, names) for s in species]),
        axis.chart(
            f"Effort in {year}", "in each gear's own unit", [bars("effort_raised", "", with_units)]
        ),
        axis.chart(
            f"Catch rate (CPUE) in {year}",
            "kg per unit of each gear's effort",
            [bars("cpue", name, names, KG_PER_TONNE) for name in species],
        ),
    ]
    return [replace(chart, x_is_year=False) for chart in charts if chart]
