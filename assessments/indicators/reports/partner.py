"""An authority's catch and effort in the form of a `totals` file.

Whoever imports a total takes it as the whole catch, so these figures are raised, and a period with
a gap has no row.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from assessments.indicators.ledger.disclosure import Weighting
from assessments.indicators.ledger.layout import EFFORT, FIRST_SPECIES, NOMINAL
from assessments.indicators.ledger.ledger import Ledger
from assessments.indicators.ledger.sheet import Sheet
from assessments.indicators.reports.records import current_ledger, require_own_authorities
from fishmon.core.months import format_month
from fishmon.files.kind import Export

CONFIDENTIAL = "May reveal the fishing of fewer than three operators."


def partner_rows(request: Export) -> list[Sequence[Any]]:
    authorities, ledger = require_own_authorities(request), current_ledger(request.fishery)
    layout = ledger.layout
    by_year = {(total.area_id, total.period) for total in ledger.totals if total.is_yearly}
    wanted = format_month(request.month) if request.month else str(request.year or "")
    rows: list[Sequence[Any]] = []
    for sheet in (ledger.years, ledger.months) if layout.cells else ():
        public = ledger.disclosure.published(
            sheet, np.eye(len(layout.cells), dtype=bool), Weighting.RAISED
        )
        for index, period in enumerate(ledger.periods(sheet)):
            cells = [
                number
                for number, cell in enumerate(layout.cells)
                if cell.area.authority in authorities
                and ((cell.area.pk, period[:4]) in by_year) == (sheet is ledger.years)
                and sheet.stated[index, number, FIRST_SPECIES:].any()
            ]
            # A total with no gear stands for every gear of its area.
            whole = {layout.cells[number].area for number in cells if layout.gearless[number]}
            for number in cells if period.startswith(wanted) else ():
                if layout.gearless[number] or layout.cells[number].area not in whole:
                    notes = [
                        "Simulated data." if request.fishery.simulated else "",
                        "" if public[index, number].all() else CONFIDENTIAL,
                    ]
                    rows += _cell_rows(ledger, sheet, index, number, period, notes)
    return sorted(rows, key=lambda row: row[0])


def _cell_rows(
    ledger: Ledger, sheet: Sheet, index: int, number: int, period: str, notes: list[str]
) -> Iterator[Sequence[Any]]:
    cell, raised = ledger.layout.cells[number], sheet.raised[index, number].round(9).tolist()
    if sheet.from_returns[index, number].any():
        counted, due = sheet.received[index, number], sheet.due[index, number]
        notes = [f"Raised from returns: {counted} counted of {due} due.", *notes]
    efforts = raised[EFFORT], raised[NOMINAL]
    if not sheet.stated[index, number, EFFORT] or np.isnan(efforts).any():
        efforts = None, None
    gear, note = cell.gear.code if cell.gear else "", " ".join(filter(None, notes))
    for measure, species in enumerate(ledger.layout.species, FIRST_SPECIES):
        if sheet.stated[index, number, measure] and not np.isnan(raised[measure]):
            yield period, cell.area.name, gear, species.name, raised[measure], *efforts, note
