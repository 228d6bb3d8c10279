"""Raised catch over the water surface, for the lake and each basin."""

from functools import cache

from assessments.indicators.context import Cycle
from assessments.indicators.table import FIGURES, select
from surveys.estimators.errors import SurveyError
from surveys.lake.areas import LakeAreas

ORDER = 20
TITLE = "Yield per hectare"
KG_PER_HA_IN_T_PER_KM2 = 10


def run(cycle: Cycle) -> None:
    areas = LakeAreas(cycle.fishery, cycle.period)
    basins = {basin.name: basin for basin in cycle.fishery.basins.all()}

    @cache
    def km2(period: str, basin: str) -> float | None:
        try:
            return areas.at(period, basins.get(basin)).km2
        except SurveyError:
            return None

    rows = select(cycle.table.frame(), "catch_raised", basin=None, species=None)
    rows = rows.assign(km2=list(map(km2, rows.period, rows.basin))).dropna(subset=["value", "km2"])
    rows[FIGURES] = rows[FIGURES].mul(
        KG_PER_HA_IN_T_PER_KM2 / rows.pop("km2").astype(float), axis=0
    )
    cycle.table.add_columns(**rows.assign(indicator="yield_per_ha", unit="kg/ha"))
