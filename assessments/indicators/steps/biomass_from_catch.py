"""Biomass from each basin's catch rate, scaled to the lake by area (Marshall 1985, ch. 7)."""

import math
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import pandas as pd

from assessments.indicators.biomass.calibration import Calibration, calibrate
from assessments.indicators.context import Cycle, StockState
from assessments.indicators.table import select
from assessments.methods.biomass_from_catch import BiomassLine, biomass_from_yield
from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate
from fishmon.registry.models import Basin
from surveys.estimators.errors import SurveyError
from surveys.lake.areas import LakeAreas

ORDER = 40
TITLE = "Biomass from catch"
OFF_THE_LINE = "The catch rate is too low for the line to give a biomass."
EXTRAPOLATED = "The catch rate is beyond those that the line was fitted to."


@dataclass(frozen=True)
class Predicted:
    basin: Basin | None
    tonnes: Estimate | None
    note: str
    public: bool
    provisional: bool


def run(cycle: Cycle) -> dict[str, Any] | None:
    table, areas = cycle.table.frame(), LakeAreas(cycle.fishery, cycle.period)
    table = table[table.indicator.isin(["cpue", "biomass_survey", "catch_raised"])]
    stocks = {stock.species.name: stock for stock in cycle.stocks}
    surveys = {
        one["species"]: one for one in cycle.results.get("biomass_survey", {}).get("species", ())
    }
    basins, lines = list(cycle.fishery.basins.all()), []
    for species in dict.fromkeys([*stocks, *surveys]):
        periods: dict[str, list[Predicted]] = defaultdict(list)
        for basin in basins:
            keys = {"basin": basin.name, "species": species}
            stated = _stated_line(stocks.get(species), basin)
            surveyed = select(table, "biomass_survey", **keys)
            if stated is None and surveyed.empty:
                continue
            rates = _in_one_unit(select(table, "cpue", **keys), cycle)
            lost = surveys.get(species, {}).get("lost", ())
            lost = {one["period"]: one["reason"] for one in lost if one["basin"] == basin.name}
            found = calibrate(basin.name, rates, surveyed, lost, stated)
            lines.append({"species": species, **found.published()})
            for row in rates.to_dict("records") if found.line else ():
                periods[row["period"]].append(_predict(found, basin, row))
        for period, predictions in periods.items():
            for one in (*predictions, _whole_lake(predictions, areas, period)):
                more = {"note": one.note, "public": one.public, "provisional": one.provisional}
                place = {"species": species, "basin": str(one.basin or "")}
                cycle.table.add("biomass_from_catch", period, one.tonnes, "t", **place, **more)
    from_yield = list(filter(None, (_from_yield(stock, table) for stock in cycle.stocks)))
    return {"lines": lines, "from_yield": from_yield} if lines or from_yield else None


def _stated_line(stock: StockState | None, basin: Basin) -> BiomassLine | None:
    line = stock.parameters.biomass_from_catch if stock else None
    if line is None or line.basin.casefold() != basin.name.casefold():
        return None
    return BiomassLine(line.intercept_t, line.slope)


def _in_one_unit(rates: pd.DataFrame, cycle: Cycle) -> pd.DataFrame:
    """Where a basin's gears differ in their unit of effort, that of the first gear listed."""
    rates = rates[rates.value.notna()]
    units = [f"t/{unit}" for unit in cycle.fishery.gears.values_list("effort_unit", flat=True)]
    present = list(rates.unit.unique())
    return rates[rates.unit == next((one for one in (*units, *present) if one in present), "")]


def _predict(found: Calibration, basin: Basin, rate: dict[Any, Any]) -> Predicted:
    tonnes, note = None, OFF_THE_LINE
    with suppress(NotEstimable):
        if found.line:
            prediction = found.line.predict(rate["value"])
            tonnes, note = prediction.tonnes, EXTRAPOLATED if prediction.extrapolated else ""
    public = found.is_public and rate["public"]
    if not public and tonnes is None:
        # To say that the catch rate is low would give part of it away.
        note = "There is no figure."
    return Predicted(
        basin, tonnes, note if public or tonnes is None else "", public, rate["provisional"]
    )


def _whole_lake(basins: list[Predicted], areas: LakeAreas, period: str) -> Predicted:
    """The basins' tonnes together, times the lake's area over theirs. Their errors are taken as
    independent."""
    public, provisional = all(x.public for x in basins), any(x.provisional for x in basins)
    note = " ".join(dict.fromkeys(one.note for one in basins if one.note))
    known = [one.tonnes for one in basins if one.tonnes]
    if len(known) < len(basins):
        return Predicted(None, None, note, public, provisional)
    try:
        scale = areas.at(period).km2 / sum(areas.at(period, one.basin).km2 for one in basins)
    except SurveyError as error:
        return Predicted(None, None, str(error), public, provisional)
    total = Estimate(sum(one.value for one in known))
    reaches = [one.high - one.value for one in known if one.high is not None]
    if len(reaches) == len(known):
        reach = math.hypot(*reaches)
        total = Estimate(total.value, max(0.0, total.value - reach), total.value + reach)
    return Predicted(None, total.scaled(scale), note, public, provisional)


def _from_yield(stock: StockState, table: pd.DataFrame) -> dict[str, Any] | None:
    """B = Y/F in the year in which F was measured."""
    given = stock.parameters
    rates = [fleet.fishing_mortality for fleet in given.fleets]
    catch = select(
        table, "catch_raised", species=stock.species.name, period=str(given.reference_year)
    )
    catch = catch[catch.public & ~catch.provisional & catch.value.notna()]
    if catch.empty or None in rates or not any(rates):
        return None
    yearly_f = sum(rate or 0 for rate in rates) * (12 if given.time_unit == "month" else 1)
    yield_t = float(catch.value.iloc[0])
    return {
        "species": stock.species.name,
        "year": given.reference_year,
        "yield_t": yield_t,
        "yearly_f": yearly_f,
        "tonnes": biomass_from_yield(yield_t, yearly_f),
    }
