"""Biomass from a basin's catch rate, scaled to the lake by area (Marshall 1985, ch. 7)."""

from contextlib import suppress
from typing import Any

from assessments.indicators.context import Cycle, StockState
from assessments.indicators.table import select
from surveys.estimators.errors import SurveyError
from surveys.lake.areas import LakeAreas

ORDER = 40
TITLE = "Biomass from catch"
OFF_THE_LINE = "The catch rate is too low for the line to give a biomass."


def run_for_stock(cycle: Cycle, stock: StockState) -> dict[str, Any] | None:
    line = stock.parameters.biomass_from_catch
    if line is None:
        return None
    areas, basin = LakeAreas(cycle.fishery), cycle.fishery.basins.get(name=line.basin)
    rates = select(cycle.table.frame(), "cpue", basin=line.basin, species=stock.species.name)
    for row in rates[rates.unit == rates.unit.head(1).sum()].itertuples():
        tonnes = line.intercept_t + line.slope * row.value
        more = {"species": row.species, "public": row.public, "provisional": row.provisional}
        if tonnes <= 0:
            more |= {"basin": line.basin, "note": OFF_THE_LINE}
            cycle.table.add("biomass_from_catch", row.period, None, "t", **more)
            continue
        cycle.table.add("biomass_from_catch", row.period, tonnes, "t", basin=line.basin, **more)
        with suppress(SurveyError):
            tonnes *= areas.at(row.period).km2 / areas.at(row.period, basin).km2
            cycle.table.add("biomass_from_catch", row.period, tonnes, "t", **more)
    return line.model_dump()
