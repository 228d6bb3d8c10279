"""The charts of the fishery page."""

import calendar
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd
from django.utils.translation import gettext as _

from assessments.bulletins.headline import REPORTING
from assessments.bulletins.phrases import KG_PER_TONNE
from assessments.dashboards.filters import View
from assessments.indicators.norms import YEARS_BACK
from assessments.indicators.table import monthly
from fishmon.core.charts import Chart, Series
from fishmon.core.months import period_in_words

MOST_BARS = 10


@dataclass(frozen=True)
class Panel:
    """A chart, and the indicator whose page explains how its figures were made."""

    chart: Chart
    indicator: str = ""


def _panels(*pairs: tuple[Chart | None, str]) -> list[Panel]:
    return [Panel(chart, indicator) for chart, indicator in pairs if chart]


def time_series(view: View) -> list[Panel]:
    part, axis = view.part, view.axis

    def chart(title: str, unit: str, indicator: str, scale: float = 1, **look: Any) -> Any:
        series = axis.series(title, part.rows(indicator), scale, **look)
        found = axis.chart(title, unit, [series])
        if found and any(series.provisional or ()):
            found = replace(found, caption=_("Hollow points and hatched bars are provisional."))
        return found, indicator

    def raised_or_reported(title: str, unit: str, indicator: str) -> Any:
        raised = chart(title, unit, f"{indicator}_raised", kind="bars")
        return (
            raised
            if raised[0]
            else chart(_("%s, as reported") % title, unit, indicator, kind="bars")
        )

    return _panels(
        raised_or_reported(_("Catch"), _("tonnes"), "catch"),
        raised_or_reported(_("Effort"), part.effort_name, "effort"),
        chart(_("Catch rate (CPUE)"), _rate_unit(view), "cpue", KG_PER_TONNE),
        chart(_("Standardised catch rate"), _("index, with a mean of 1"), "cpue_index"),
        chart(_("Returns counted"), _("% of those due"), REPORTING, 100, provisional=None),
    )


def _rate_unit(view: View) -> str:
    return _("kg per %s") % view.part.effort_name[:-1]


def patterns(view: View) -> list[Panel]:
    return _panels((_seasons(view), "cpue"), (_moon(view), ""), *_mixes(view))


def _seasons(view: View) -> Chart | None:
    rates = monthly(view.part.rows("cpue")).set_index("period").value.dropna() * KG_PER_TONNE
    year = int(view.period[:4])

    def of_year(year: int) -> Any:
        return rates.reindex([f"{year}-{month:02d}" for month in range(1, 13)]).to_numpy()

    earlier = pd.DataFrame({y: of_year(y) for y in range(year - YEARS_BACK, year)})
    earlier = earlier.dropna(axis=1, how="all")
    if earlier.columns.empty:
        return None
    months = list(calendar.month_abbr)[1:]
    span = "–".join(dict.fromkeys(map(str, earlier.columns[[0, -1]])))
    low, usual, high = (list(getattr(earlier, how)(axis=1)) for how in ("min", "mean", "max"))
    series = [
        Series(str(year), months, list(of_year(year))),
        Series(_("Mean and range, %s") % span, months, usual, "curve", low, high, tone="muted"),
    ]
    return Chart(_("Catch rate through the year"), "", _rate_unit(view), series)


def _moon(view: View) -> Chart | None:
    edition = view.part.edition
    moon = edition.result("moon_phase")
    rates = moon.get("cpue", {}).get(view.part.species, [])
    if not any(rates):
        return None
    kg = [None if rate is None else rate * KG_PER_TONNE for rate in rates]
    return Chart(
        _("Catch rate by moon phase"),
        "",
        _("kg per %s") % edition.effort_name(moon["unit"])[:-1],
        [Series(_("Catch rate"), moon["phases"], kg, "bars")],
        caption=_(
            "For the whole fishery, in the 12 months to %s. A phase with no bar was fished by "
            "too few operators, or by none."
        )
        % edition.month_name,
        horizontal=True,
    )


def ranked(
    title: str, unit: str, rows: pd.DataFrame, names: list[str], scale: float = 1
) -> Chart | None:
    """The largest figures as bars, with a count of those that have none."""
    known = rows.assign(name=names).dropna(subset="value").sort_values("value", ascending=False)
    shown = known.head(MOST_BARS)
    if shown.empty:
        return None
    value, low, high = (list(shown[column] * scale) for column in ("value", "low", "high"))
    notes = []
    if missing := len(rows) - len(known):
        notes.append(_("Withheld or not known: %d.") % missing)
    if smaller := len(known) - len(shown):
        notes.append(_("Smaller, and not drawn: %d.") % smaller)
    bars = Series(title, list(shown["name"]), value, "bars", low, high, list(shown.provisional))
    return Chart(title, "", unit, [bars], caption=" ".join(notes), horizontal=True)


def _mixes(view: View) -> Iterator[tuple[Chart | None, str]]:
    part, edition, when = view.part, view.part.edition, period_in_words(view.period)
    keys = {"period": view.period, **part.place}
    by_species = edition.rows("catch_raised", species=None, gear=part.gear, **keys)
    if len(by_species) > 1:
        names = list(map(edition.species_name, by_species.species))
        yield (
            ranked(_("Catch by species, %s") % when, _("tonnes"), by_species, names),
            "catch_raised",
        )
    by_gear = edition.rows("catch_raised", species=part.species, gear=None, **keys)
    by_gear = by_gear[by_gear.gear != ""]
    if len(by_gear) > 1:
        gears = {gear["code"]: gear["name"] for gear in edition.fishery["gears"]}
        names = [gears[code] for code in by_gear.gear]
        yield ranked(_("Catch by gear, %s") % when, _("tonnes"), by_gear, names), "catch_raised"


def lake(view: View) -> list[Panel]:
    return _panels(_biomass(view), (_level(view), ""))


def _biomass(view: View) -> tuple[Chart | None, str]:
    edition, axis = view.part.edition, view.axis
    surveyed, predicted = (
        edition.rows(name, species=view.part.species)
        for name in ("biomass_survey", "biomass_from_catch")
    )
    series = [
        axis.series(_("From the catch rate"), predicted),
        axis.series(_("Surveyed"), surveyed, kind="points"),
    ]
    chart = axis.chart(_("Biomass in the whole lake"), _("tonnes"), series)
    return chart, "biomass_from_catch" if len(predicted) else "biomass_survey"


def _level(view: View) -> Chart | None:
    readings = view.part.edition.run.fishery.lake_readings.filter(basin=None, level_m__isnull=False)
    rows = pd.DataFrame(
        list(readings.values_list("period", "level_m")), columns=["period", "value"]
    )
    levels = rows.set_index("period").value.astype(float)
    if view.axis.is_yearly:  # a year's own reading, or else the mean of its months
        levels = levels.combine_first(levels.groupby(lambda period: period[:4]).mean())
    rows = (
        levels.rename_axis("period")
        .reset_index()
        .assign(low=float("nan"), high=float("nan"), provisional=False)
    )
    series = [view.axis.series(_("Level"), rows)]
    return view.axis.chart(_("Lake level"), _("metres"), series, y_range=(None, None))
