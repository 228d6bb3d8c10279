"""How many vessels use each gear, and how effort falls over the year. Scenarios start here."""

from typing import Any

import numpy as np

from assessments.indicators.context import Cycle
from assessments.indicators.ledger.disclosure import Weighting
from assessments.indicators.ledger.layout import EFFORT
from assessments.indicators.ledger.ledger import Ledger

ORDER = 80
TITLE = "The pattern of fishing"


def run(cycle: Cycle) -> dict[str, Any]:
    ledger, layout = cycle.ledger, cycle.ledger.layout
    due = ledger.months.due[-12:]
    # Where some fishing is known only from totals or surveys, licences miss part of the fleet.
    unlicensed = ledger.months.expected[-12:, :, EFFORT].any(axis=0) & ~due.any(axis=0)
    unlicensed &= ~ledger.months.from_returns[-12:, :, EFFORT].any(axis=0)
    vessels = {}
    for gear in cycle.fishery.gears.all():
        own = layout.mask(cell.gear == gear for cell in layout.cells)
        if due[:, own].any() and not (unlicensed & (own | layout.gearless)).any():
            vessels[gear.code] = due[due.any(axis=1)][:, own].sum(axis=1).mean()
    return {"vessels": vessels, "season": _season(ledger)}


def _season(ledger: Ledger) -> list[float] | None:
    """Each calendar month's share of the last 12 months' effort, if all is in one known unit."""
    layout = ledger.layout
    if len(layout.units) != 1 or not ledger.is_whole(range(layout.shape[0])[-12:]):
        return None
    effort = ledger.months.raised[-12:, :, EFFORT].sum(axis=1)
    public = ledger.disclosure.published(ledger.months, layout.everything, Weighting.RAISED)
    if not (effort.sum() > 0 and public[-12:, 0, EFFORT].all()):
        return None
    return list(np.roll(effort / effort.sum(), (layout.last_month + 1) % 12))
