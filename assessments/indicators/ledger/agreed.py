"""Agreed totals. For its area and period a total stands, in place of whatever returns say."""

from dataclasses import dataclass, field
from datetime import date

import numpy as np

from assessments.indicators.ledger.layout import EFFORT, FIRST_SPECIES, NO_GEAR, NOMINAL, Layout
from assessments.indicators.ledger.sheet import Sheet
from fishmon.core.months import month_number, parse_month
from fishmon.core.weights import MG_PER_TONNE
from fishmon.registry.models import Fishery


@dataclass
class Total:
    """One area, gear and period. `months` are `month_number`s."""

    period: str
    months: range
    area_id: int
    gear_id: int
    tonnes: dict[int, float] = field(default_factory=dict)
    effort: float | None = None
    nominal: float | None = None

    @property
    def is_yearly(self) -> bool:
        return len(self.months) > 1

    @property
    def says_no_fishing(self) -> bool:
        return not self.effort and not any(self.tonnes.values())


@dataclass(frozen=True)
class Displaced:
    """What the returns said, where a total stands instead."""

    total: Total
    measure: int
    agreed: float
    reported: float
    raised: float
    cells: np.ndarray


def read_totals(fishery: Fishery, last_month: date) -> list[Total]:
    """Those whose whole period has passed by the end of `last_month`."""
    gears = list(fishery.gears.all())
    default_gear = gears[0].pk if len(gears) == 1 else NO_GEAR
    totals: dict[tuple[str, int, int], Total] = {}
    for row in fishery.agreed_totals.all():
        first = month_number(parse_month(f"{row.period}-01"[:7]))
        months = range(first, first + (12 if len(row.period) == 4 else 1))
        if months[-1] > month_number(last_month):
            continue
        key = (row.period, row.area_id, row.gear_id or default_gear)
        total = totals.setdefault(key, Total(row.period, months, *key[1:]))
        total.tonnes[row.species_id] = row.wet_mg / MG_PER_TONNE
        if row.effort is not None and (total.effort is None or row.nominal_effort is not None):
            total.effort = row.effort
            total.nominal = row.effort if row.nominal_effort is None else row.nominal_effort
    return sorted(totals.values(), key=lambda total: (total.months[0], total.area_id))


def mark_gaps(sheet: Sheet, layout: Layout, totals: list[Total]) -> None:
    """An area known from totals goes on being fished, so a period without one is a gap.

    That ends with a total of zero, or when other records take the area over.
    """
    series: dict[int, list[Total]] = {}
    for total in totals:
        series.setdefault(int(layout.cells_of(total.area_id, total.gear_id)), []).append(total)
    recorded = sheet.expected[:, :, EFFORT].copy()
    agreed = np.zeros_like(recorded)
    for cell, own in series.items():
        for total in own:
            agreed[_span(layout, total), cell] = True
    for cell, own in series.items():
        by_records, by_totals = _stand_ins(layout, cell)
        excused = recorded @ by_records | agreed @ by_totals
        measures = {EFFORT, NOMINAL}
        following = [_span(layout, total).start for total in own[1:]] + [layout.shape[0]]
        for total, next_start in zip(own, following, strict=True):
            measures |= set(layout.measures_of(list(total.tonnes)).tolist())
            span = _span(layout, total)
            taken_over = span.stop + np.argmax(np.append(excused[span.stop : next_start], True))
            stop = span.stop if total.says_no_fishing else taken_over
            months = [month for month in range(span.start, stop) if not excused[month]]
            at = np.ix_(months, [cell], sorted(measures))
            sheet.expected[at] = sheet.stated[at] = True
            sheet.raised[at] = np.nan


def _span(layout: Layout, total: Total) -> slice:
    return slice(total.months.start - layout.first_month, total.months.stop - layout.first_month)


def _same_area(layout: Layout, cell: int) -> np.ndarray:
    return layout.mask(other.area == layout.cells[cell].area for other in layout.cells)


def _stand_ins(layout: Layout, cell: int) -> tuple[np.ndarray, np.ndarray]:
    """The cells whose own records, and those whose totals, cover the same fishing as this one."""
    same_area = _same_area(layout, cell)
    if layout.gearless[cell]:
        return same_area & layout.in_unit(layout.cells[cell].unit), same_area & ~layout.gearless
    return np.arange(len(layout.cells)) == cell, same_area & layout.gearless


def enter_totals(sheet: Sheet, layout: Layout, totals: list[Total]) -> list[Displaced]:
    """Put monthly totals on the monthly sheet, or yearly ones on the yearly sheet."""
    displaced = []
    for total in totals:
        period = _span(layout, total).start // len(total.months)
        cell = int(layout.cells_of(total.area_id, total.gear_id))
        same_fishing = _stand_ins(layout, cell)[0]
        same_catch = _same_area(layout, cell) if layout.gearless[cell] else same_fishing
        measures = layout.measures_of(list(total.tonnes)).tolist()
        figures = dict(zip(measures, total.tonnes.values(), strict=True))
        if total.effort is not None and total.nominal is not None:
            figures |= {EFFORT: total.effort, NOMINAL: total.nominal}
        elif total.says_no_fishing:
            figures |= {EFFORT: 0.0, NOMINAL: 0.0}
        for measure in range(layout.shape[2]):
            cells = same_catch if measure >= FIRST_SPECIES else same_fishing
            at = (period, cells, measure)
            if measure in figures:
                filed = cells & sheet.from_returns[period, :, measure]
                if sheet.has_figure[period, filed, measure].any() and measure != NOMINAL:
                    reported = sheet.reported[period, filed, measure].sum()
                    raised = sheet.raised[period, filed, measure].sum()
                    agreed = figures[measure]
                    displaced.append(Displaced(total, measure, agreed, reported, raised, filed))
                sheet.clear(*at)
                sheet.put(period, cell, measure, figures[measure])
            elif measure < FIRST_SPECIES:
                if not sheet.has_figure[at].any():  # fished, with an effort that nobody knows
                    sheet.put(period, cell, measure, np.nan)
            elif not sheet.expected[period, same_fishing, measure].any():
                sheet.put(period, cell, measure, 0, stated=False)
            if measure >= FIRST_SPECIES and total.effort is not None:
                _pair_with_effort(sheet, (period, cell, measure), total.effort)
    return displaced


def _pair_with_effort(sheet: Sheet, at: tuple[int, int, int], effort: float) -> None:
    if sheet.has_figure[at] and not sheet.from_returns[at] and not sheet.rate_effort[at]:
        sheet.rate_catch[at], sheet.rate_effort[at] = sheet.reported[at], effort
