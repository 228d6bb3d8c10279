"""Standardised CPUE, for each stock and each other species that is much caught."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from assessments.indicators.context import Cycle
from assessments.indicators.table import select
from assessments.methods.cpue.standardise import CpueIndex, standardise_cpue
from assessments.methods.errors import NotEstimable
from fishmon.accounts.access import FEWEST_OPERATORS
from fishmon.core.months import format_month, month_from_number
from fishmon.registry.models import Species

ORDER = 20
TITLE = "The standardised catch rate"
LEAST_SHARE_OF_CATCH = 0.01
MONTHS_SHOWN = 60
UNIT = "index"


def run(cycle: Cycle) -> dict[str, Any] | None:
    """The index comes from vessels' returns alone, so agreed totals play no part."""
    landed = cycle.ledger.returns.tonnes.sum()
    stocks = {stock.species for stock in cycle.stocks}
    results = []
    for species in cycle.ledger.layout.species:
        caught = landed.get(species.pk, 0)
        if caught and (species in stocks or caught >= LEAST_SHARE_OF_CATCH * landed.sum()):
            names = {"species": species.name, "name": species.common_name}
            try:
                results.append(names | _index(cycle, species))
            except NotEstimable as refusal:
                results.append(names | {"reason": refusal.reason})
    return {"species": results} if results else None


def _index(cycle: Cycle, species: Species) -> dict[str, Any]:
    layout = cycle.ledger.layout
    unit, rows = _records(cycle, species)
    fit = standardise_cpue(rows.month, rows.area, rows.vessel, rows.tonnes, rows.effort)
    operators = rows.groupby("month").operator.nunique()
    public = {month: operators[month] >= FEWEST_OPERATORS for month in fit.index}
    for month, estimate in fit.index.items():
        cycle.table.add(
            "cpue_index", _period(month), estimate, UNIT, species=species.name, public=public[month]
        )
    for month, reason in fit.left_out.items():
        cycle.table.add("cpue_index", _period(month), None, UNIT, species=species.name, note=reason)
    for year, months in _whole_years(fit):
        shown = all(public[month] for month in months)
        cycle.table.add(
            "cpue_index", str(year), fit.mean_of(months), UNIT, species=species.name, public=shown
        )
    raw = _plain_rates(cycle, species, unit, fit)
    recent = range(max(min(fit.index), layout.last_month - MONTHS_SHOWN + 1), max(fit.index) + 1)
    return {
        "vessels": fit.vessels,
        "warnings": fit.warnings,
        "months": [
            {"period": _period(month)}
            | ({"index": fit.index[month], "raw": raw.get(month)} if public.get(month) else {})
            for month in recent
        ],
    }


def _records(cycle: Cycle, species: Species) -> tuple[str, pd.DataFrame]:
    """The vessel-months in the unit of effort that lands most of the species."""
    returns = cycle.ledger.returns
    units = {gear.pk: gear.effort_unit for gear in cycle.fishery.gears.all()}
    rows = returns.rows[["month", "area", "vessel", "operator", "gear", "effort"]]
    rows = rows.assign(tonnes=returns.tonnes[species.pk])[rows.effort > 0]
    if rows.empty:
        raise NotEstimable("No return states its effort.")
    unit = str(rows.groupby("gear").tonnes.sum().groupby(units).sum().idxmax())
    return unit, rows[rows.gear.isin([pk for pk in units if units[pk] == unit])]


def _plain_rates(cycle: Cycle, species: Species, unit: str, fit: CpueIndex) -> dict[int, float]:
    """The published CPUE of the indexed months, scaled to the same mean as their index."""
    rows = select(cycle.table.frame(), "cpue", species=species.name)
    rows = rows[rows.public & (rows.unit == f"t/{unit}") & (rows.value > 0)]
    published = dict(zip(rows.period, rows.value, strict=True))
    rates = {m: published[_period(m)] for m in fit.index if _period(m) in published}
    scale = sum(fit.index[month].value for month in rates) / (sum(rates.values()) or 1)
    return {month: rate * scale for month, rate in rates.items()}


def _whole_years(fit: CpueIndex) -> Iterator[tuple[int, range]]:
    for year in sorted({month // 12 for month in fit.index}):
        months = range(12 * year, 12 * year + 12)
        if all(month in fit.index for month in months):
            yield year, months


def _period(month: int) -> str:
    return format_month(month_from_number(month))
