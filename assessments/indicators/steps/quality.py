"""Where the records are thin, and where agreed totals differ from the returns."""

from typing import Any

import numpy as np

from assessments.indicators.context import Cycle
from assessments.indicators.ledger.agreed import Displaced
from assessments.indicators.ledger.disclosure import Weighting
from assessments.indicators.ledger.layout import EFFORT, FIRST_SPECIES
from assessments.indicators.ledger.ledger import Ledger

ORDER = 90
TITLE = "Quality of the data"


def run(cycle: Cycle) -> dict[str, Any]:
    ledger = cycle.ledger
    rows = ledger.returns.rows
    unlicensed = rows[~rows.owed & (rows.nights > 0) & (rows.month > ledger.layout.last_month - 12)]
    return {
        "has_returns": not rows.empty,
        "has_yearly_totals": any(total.is_yearly for total in ledger.totals),
        "has_monthly_totals": any(not total.is_yearly for total in ledger.totals),
        "has_monthly_figures": ledger.months.has_figure.any(),
        "borrowed_vessels": ledger.months.borrowed[-1].sum(),
        "unlicensed_returns": len(unlicensed[["vessel", "month"]].drop_duplicates()),
        "gaps": _gaps(ledger),
        "differences": [_difference(ledger, displaced) for displaced in ledger.displaced],
    }


def _gaps(ledger: Ledger) -> list[dict[str, Any]]:
    """Each year in which some area's catch is unknown: for which areas, and in which months."""
    layout, gaps = ledger.layout, []
    months = np.isnan(ledger.months.raised[:, :, FIRST_SPECIES:]).any(axis=2)
    years = np.isnan(ledger.years.raised[:, :, FIRST_SPECIES:]).any(axis=2)
    names = ledger.periods(ledger.months)
    for year, span, cells in zip(
        ledger.periods(ledger.years), ledger.years.months, years, strict=True
    ):
        if cells.any():
            areas = dict.fromkeys(layout.cells[k].area.name for k in np.flatnonzero(cells))
            missing = [names[t] for t in span if months[t, cells].any()]
            gaps.append(
                {"areas": list(areas), "periods": [year] if len(missing) == 12 else missing}
            )
    return gaps


def _difference(ledger: Ledger, displaced: Displaced) -> dict[str, Any]:
    layout, total = ledger.layout, displaced.total
    cell = layout.cells[int(layout.cells_of(total.area_id, total.gear_id))]
    months = range(total.months.start - layout.first_month, total.months.stop - layout.first_month)
    is_raised = not np.isnan(displaced.raised)
    weighting = Weighting.RAISED if is_raised else Weighting.REPORTED
    is_public = ledger.disclosure.offer(months, displaced.cells, weighting)
    is_effort = displaced.measure == EFFORT
    return {
        "period": total.period,
        "area": cell.area.name,
        "gear": cell.gear.code if cell.gear else "",
        "species": "" if is_effort else layout.species[displaced.measure - FIRST_SPECIES].name,
        "unit": cell.unit if is_effort else "t",
        "agreed": displaced.agreed,
        "returns": (displaced.raised if is_raised else displaced.reported) if is_public else None,
        "is_raised": is_raised,
    }
