"""Each authority's effort against its agreed share, and its vessels against its limit."""

from typing import Any

from assessments.indicators.context import Cycle
from assessments.indicators.ledger.layout import EFFORT
from assessments.indicators.ledger.ledger import Ledger
from fishmon.registry.models import Authority

ORDER = 30
TITLE = "Effort against the agreed shares"


def run(cycle: Cycle) -> dict[str, Any]:
    """Shares are of standard effort in the unit of the first gear in use, by the area fished."""
    ledger, layout = cycle.ledger, cycle.ledger.layout
    unit = layout.units[0] if layout.units else ""
    in_unit = layout.in_unit(unit)
    window = ledger.latest_window((in_unit, EFFORT))
    total = window.raised(in_unit, EFFORT) if window else 0
    rows = []
    for authority in cycle.fishery.authorities.all():
        own = layout.mask(cell.area.authority == authority for cell in layout.cells)
        row = _standing(ledger, authority, own)
        if window and total and window.was_fished(own & in_unit, EFFORT):
            if ledger.is_public(window, own & in_unit, EFFORT):
                row["effort"] = window.raised(own & in_unit, EFFORT)
                if ledger.is_public(window, in_unit, EFFORT):
                    row["share"] = row["effort"] / total
            else:
                row["withheld"] = True
        rows.append(row)
    return {"unit": unit, "window": window.name if window and total else None, "authorities": rows}


def _standing(ledger: Ledger, authority: Authority, cells: Any) -> dict[str, Any]:
    due = ledger.months.due[:, cells]
    return {
        "code": authority.code,
        "name": authority.name,
        "agreed_share": authority.effort_share,
        "vessel_limit": authority.vessel_limit,
        # An authority that keeps no licences here has an unknown fleet, not an empty one.
        "vessels": due[-1].sum() if due.any() else None,
        "effort": None,
        "share": None,
        "withheld": False,
    }
