"""The lake's readings over time, and each season's flood and drawdown."""

from collections.abc import Iterator
from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext as _

from fishmon.core.charts import Chart, Series
from fishmon.core.months import format_month, months_between
from fishmon.registry.models import Basin, Fishery
from surveys.common.blocks import Heading, Note, Table
from surveys.common.forms import Choices
from surveys.common.snapshots import label
from surveys.estimators.errors import SurveyError
from surveys.estimators.lake import area_at_level, flood_seasons
from surveys.lake.models import QUANTITIES, LakeReading, LevelArea
from surveys.lake.series import Readings, readings_of


def blocks(request: HttpRequest, fishery: Fishery) -> Iterator[Any]:
    read = set(fishery.lake_readings.values_list("basin", flat=True))
    if not read:
        yield Note(_("There are no lake readings to show. Enter or import some."), "empty")
        return
    places: dict[str, Any] = {"": _("Whole lake")} if None in read else {}
    places |= {str(basin.pk): basin for basin in fishery.basins.all() if basin.pk in read}
    choices = Choices(request.GET)
    chosen = choices.pick("basin", _("Basin"), places)
    basin = places[chosen] if chosen else None
    yield choices
    series = {quantity: readings_of(fishery, quantity, basin) for quantity in QUANTITIES}
    table = _level_areas(fishery, basin)
    levels = series["level_m"].monthly or readings_of(fishery, "level_m").monthly
    for month, level in levels.items():
        if month not in series["area_km2"].monthly and (km2 := _area(level, table)):
            series["area_km2"].monthly[month] = km2
    for quantity, readings in series.items():
        yield from _charts(quantity, readings)
    if table:
        curve = Series("", [level for level, _km2 in table], [km2 for _level, km2 in table])
        yield Chart(_("Area at each level"), _("Level (m)"), _("Area (km²)"), [curve])
    yield Heading(_("Floods and drawdowns"))
    yield _seasons(levels, table)


def _charts(quantity: str, readings: Readings) -> Iterator[Chart]:
    name = label(LakeReading._meta.get_field(quantity))  # type: ignore[arg-type]
    from_zero = quantity in ("rain_mm", "inflow_m3_s")
    style: dict[str, Any] = {"y_range": (0 if from_zero else None, None)}
    kind: Any = "bars" if quantity == "rain_mm" else "line"
    if monthly := readings.monthly:
        months = months_between(min(monthly), max(monthly))
        line = Series("", months, [monthly.get(month) for month in months], kind)
        caption = _("Months with a figure: %d.") % len(monthly)
        yield Chart(_("%s, by month") % name, "", name, [line], caption=caption, **style)
    yearly = {start.year: value for start, value in readings.yearly.items()}
    if set(yearly) - {month.year for month in monthly}:
        years = list(range(min(yearly), max(yearly) + 1))
        line = Series("", years, [yearly.get(year) for year in years], kind)
        yield Chart(_("%s, by year") % name, "", name, [line], x_is_year=True, **style)


def _seasons(levels: dict[Any, float], table: list[tuple[float, float]]) -> Any:
    try:
        seasons = flood_seasons(levels)
    except SurveyError as error:
        return Note(str(error))
    rows = []
    for one in reversed(seasons):
        low, peak = _area(one.low_m, table), _area(one.peak_m, table)
        metres = (one.low_m, one.peak_m, one.flood_m, one.drawdown_m)
        rows.append(
            [
                f"{format_month(one.low_month)} – {format_month(one.peak_month)}",
                *(None if value is None else f"{value:.2f}" for value in metres),
                peak - low if low and peak else None,
            ]
        )
    headings = [_("From low to peak"), _("Low (m)"), _("Peak (m)"), _("Flood (m)")]
    headings += [_("Drawdown after (m)"), _("Land flooded (km²)")]
    note = _("A season with a month missing is left out. Land flooded needs the level-area table.")
    return Table(_("Each season"), headings, rows, note=note)


def _level_areas(fishery: Fishery, basin: Basin | None) -> list[tuple[float, float]]:
    rows = LevelArea.objects.filter(fishery=fishery, basin=basin)
    return list(rows.values_list("level_m", "area_km2"))


def _area(level: float, table: list[tuple[float, float]]) -> float | None:
    try:
        return area_at_level(level, table)
    except SurveyError:
        return None
