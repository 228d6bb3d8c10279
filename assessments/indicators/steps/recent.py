"""The latest complete twelve months, beside the twelve before them."""

from typing import Any

import numpy as np

from assessments.indicators.context import Cycle
from assessments.indicators.ledger.layout import EFFORT, FIRST_SPECIES
from assessments.indicators.ledger.ledger import Ledger, Window
from assessments.methods.errors import NotEstimable
from fishmon.core.months import add_months

ORDER = 15
TITLE = "The last twelve months"


def run(cycle: Cycle) -> dict[str, Any]:
    ledger, layout = cycle.ledger, cycle.ledger.layout
    assessed = [layout.measure_of(stock.species) for stock in cycle.stocks]
    measures = [m for m in assessed if m] or range(FIRST_SPECIES, layout.shape[2])
    now = ledger.latest_window(*((layout.everything, measure) for measure in measures))
    if now is None:
        raise NotEstimable("There are not yet twelve complete months of catch.")
    before = ledger.window_ending(add_months(now.last_month, -12))
    return {"now": _figures(ledger, now), "before": _figures(ledger, before) if before else None}


def _figures(ledger: Ledger, window: Window) -> dict[str, Any]:
    layout = ledger.layout

    def shown(cells: np.ndarray, measure: int) -> bool:
        """With a gap there is still a catch rate, but only for some seasons or areas."""
        is_whole = window.was_fished(cells, measure) and not np.isnan(window.raised(cells, measure))
        return is_whole and ledger.is_public(window, cells, measure)

    species = list(enumerate(layout.species, FIRST_SPECIES))
    units = {unit: layout.in_unit(unit) for unit in layout.units}
    rates = {unit: window.sheet.sums(cells).cpue[window.period, 0] for unit, cells in units.items()}
    return {
        "name": window.name,
        "last_month": f"{window.last_month:%Y-%m}",
        "catch": {
            one.name: window.raised(layout.everything, measure)
            for measure, one in species
            if shown(layout.everything, measure)
        },
        "effort": {
            unit: window.raised(cells, EFFORT)
            for unit, cells in units.items()
            if shown(cells, EFFORT)
        },
        "cpue": {
            unit: {one.name: rates[unit][m] for m, one in species if shown(cells, m)}
            for unit, cells in units.items()
        },
    }
