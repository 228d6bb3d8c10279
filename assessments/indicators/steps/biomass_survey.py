"""Density and biomass from transects and trawls, for each month and year surveyed."""

from collections import defaultdict
from typing import Any

from assessments.indicators.context import Cycle
from assessments.methods.estimate import Estimate
from fishmon.core.wording import counted
from surveys.estimators.means import mean_of
from surveys.transects.biomass import Biomass
from surveys.transects.monthly import Surveyed, surveyed_biomass

ORDER = 35
TITLE = "Biomass surveys"
FIGURES = {"density_survey": ("density", "kg/ha"), "biomass_survey": ("tonnes", "t")}


def run(cycle: Cycle) -> dict[str, Any] | None:
    surveys = surveyed_biomass(cycle.fishery, cycle.month)
    for surveyed in surveys:
        for indicator in FIGURES:
            _add_rows(cycle, surveyed, indicator)
    return {"species": [_summary(one) for one in surveys]} if surveys else None


def _add_rows(cycle: Cycle, surveyed: Surveyed, indicator: str) -> None:
    attribute, unit = FIGURES[indicator]

    def add(period: str, basin: str, found: Any, note: str, provisional: bool = False) -> None:
        value = found and Estimate(found.value, found.low, found.high)
        keys = {"basin": basin, "species": surveyed.species.name}
        cycle.table.add(indicator, period, value, unit, note=note, provisional=provisional, **keys)

    years = defaultdict(list)
    for month in surveyed.months:
        found, basin = getattr(month, attribute), str(month.basin or "")
        add(month.period, basin, found, month.note)
        if found:
            years[month.period[:4], basin].append(found)
    for (year, basin), months in years.items():
        mean = months[0] if len(months) == 1 else mean_of([one.value for one in months])
        note = f"The mean of {counted(len(months), 'surveyed month')}."
        add(year, basin, mean, note, provisional=f"{year}-12" > cycle.period)


def _summary(surveyed: Surveyed) -> dict[str, Any]:
    latest = surveyed.months[-1].period
    return {
        "species": surveyed.species.name,
        "method": surveyed.method,
        "months": len({one.period for one in surveyed.months}),
        "period": latest,
        "latest": [_row(one) for one in surveyed.months if one.period == latest],
        "lost": [
            {"period": period, "basin": basin, "reason": reason}
            for (period, basin), reason in sorted(surveyed.lost.items())
        ],
    }


def _row(one: Biomass) -> dict[str, Any]:
    return {
        "basin": str(one.basin or ""),
        "stations": one.stations,
        "density": one.density,
        "tonnes": one.tonnes,
        "notes": one.notes,
    }
