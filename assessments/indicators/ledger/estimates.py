"""Survey estimates as the catch and effort of gears that file no returns."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

import numpy as np

from assessments.indicators.ledger.layout import EFFORT, FIRST_SPECIES, NOMINAL, Layout
from assessments.indicators.ledger.sheet import Sheet
from fishmon.core.months import month_number


@dataclass(frozen=True)
class Amount:
    """An estimated total. A variance of NaN means that it has no interval."""

    value: float
    variance: float = float("nan")
    freedom: float = float("inf")


@dataclass(frozen=True)
class CellEstimate:
    """One gear's month in one area. None is unknown, and a species left out was not caught."""

    month: date
    area_id: int
    gear_id: int
    nominal_effort: Amount | None
    tonnes: Mapping[int, Amount] | None  # by species id


def enter_estimates(sheet: Sheet, layout: Layout, estimates: list[CellEstimate]) -> None:
    """From a cell's first estimate on, a month without one is a gap.

    An estimate is not used in a month when any vessel with that gear owes or files a return.
    """
    filing = sheet.from_returns[:, :, EFFORT].copy()
    by_cell: dict[int, dict[int, CellEstimate]] = {}
    for estimate in estimates:
        cell = int(layout.cells_of(estimate.area_id, estimate.gear_id))
        by_cell.setdefault(cell, {})[month_number(estimate.month) - layout.first_month] = estimate
    for cell, by_month in by_cell.items():
        same_gear = layout.mask(other.gear == layout.cells[cell].gear for other in layout.cells)
        landed = {species for one in by_month.values() for species in one.tonnes or ()}
        stated = [EFFORT, NOMINAL, *layout.measures_of(sorted(landed))]
        for month in range(min(by_month), layout.shape[0]):
            if not filing[month, same_gear].any():
                _enter(sheet, layout, month, cell, by_month.get(month))
                sheet.stated[month, cell] = np.isin(np.arange(layout.shape[2]), stated)
                # A gap in this survey says nothing of a species that it has never seen landed.
                if landed:
                    unseen = ~sheet.stated[month, cell]
                    sheet.raised[month, cell, unseen] = 0


def _enter(
    sheet: Sheet, layout: Layout, month: int, cell: int, estimate: CellEstimate | None
) -> None:
    def put(measure: int, amount: Amount, scale: float = 1) -> None:
        variance = amount.variance * scale**2
        sheet.put(month, cell, measure, amount.value * scale)
        sheet.variance[month, cell, measure] = variance
        sheet.variance_doubt[month, cell, measure] = variance**2 / amount.freedom

    sheet.expected[month, cell] = True
    sheet.raised[month, cell] = np.nan
    if estimate is None:
        return
    if effort := estimate.nominal_effort:
        put(NOMINAL, effort)
        put(EFFORT, effort, layout.power[cell])
    if estimate.tonnes is not None:
        for measure, species in enumerate(layout.species, FIRST_SPECIES):
            put(measure, estimate.tonnes.get(species.pk, Amount(0, 0)))
        if effort:
            sheet.rate_catch[month, cell] = sheet.reported[month, cell]
            sheet.rate_effort[month, cell] = sheet.reported[month, cell, EFFORT]
