from dataclasses import dataclass
from datetime import date

import numpy as np
import pandas as pd

from assessments.indicators.ledger import agreed
from assessments.indicators.ledger.disclosure import Disclosure, Weighting
from assessments.indicators.ledger.estimates import CellEstimate, enter_estimates
from assessments.indicators.ledger.layout import NO_GEAR, NOMINAL, Cell, Layout
from assessments.indicators.ledger.raising import enter_returns
from assessments.indicators.ledger.scopes import scopes_of
from assessments.indicators.ledger.sheet import Sheet
from assessments.indicators.ledger.vessel_months import VesselMonths, read_vessel_months
from fishmon.core.months import format_month, month_from_number, month_number, period_in_words
from fishmon.registry.licence_table import licence_table
from fishmon.registry.models import Fishery

UNSTATED_UNIT = "unit"  # for a fishery that lists no gear


@dataclass(frozen=True)
class Window:
    """Twelve months: a calendar year, or those ending in some other month."""

    sheet: Sheet
    period: int
    last_month: date

    @property
    def is_year(self) -> bool:
        return self.last_month.month == 12

    @property
    def name(self) -> str:
        if self.is_year:
            return str(self.last_month.year)
        return f"the 12 months to {period_in_words(format_month(self.last_month))}"

    def raised(self, cells: np.ndarray, measure: int) -> float:
        """NaN if there is a gap."""
        return float(self.sheet.raised[self.period, cells, measure].sum())

    def was_fished(self, cells: np.ndarray, measure: int) -> bool:
        return bool(self.sheet.stated[self.period, cells, measure].any())


class Ledger:
    """A fishery's catch and effort up to a month, by month and by year."""

    def __init__(self, fishery: Fishery, month: date, estimates: list[CellEstimate]) -> None:
        estimates = [estimate for estimate in estimates if estimate.month <= month]
        self.licences = licence_table(fishery)
        self.returns = read_vessel_months(fishery, month, self.licences)
        self.totals = agreed.read_totals(fishery, month)
        self.layout = layout = _lay_out(
            fishery, month, self.licences, self.returns, self.totals, estimates
        )
        self.scopes = scopes_of(layout)

        self.months = Sheet.empty(layout.shape)
        pieces = enter_returns(self.months, layout, self.licences, self.returns)
        enter_estimates(self.months, layout, estimates)
        agreed.mark_gaps(self.months, layout, self.totals)
        monthly = [total for total in self.totals if not total.is_yearly]
        self.displaced = agreed.enter_totals(self.months, layout, monthly)

        count = layout.shape[0]
        self.years = self.months.combine(
            [range(t, min(t + 12, count)) for t in range(0, count, 12)]
        )
        yearly = [total for total in self.totals if total.is_yearly]
        self.displaced += agreed.enter_totals(self.years, layout, yearly)
        self.disclosure = Disclosure(layout, self.months, pieces, self.scopes)

        self._recorded = np.asarray(self.months.expected.any(axis=(1, 2)))

    def month_at(self, index: int) -> date:
        return month_from_number(self.layout.first_month + index)

    def periods(self, sheet: Sheet) -> list[str]:
        """The names of the monthly or the yearly sheet's periods."""
        firsts = (self.month_at(months[0]) for months in sheet.months)
        return [str(first.year) if sheet is self.years else format_month(first) for first in firsts]

    def is_whole(self, months: range) -> bool:
        """Whether these are twelve months, in each of which the fishery was being recorded."""
        return len(months) == 12 and months[0] >= 0 and bool(self._recorded[list(months)].all())

    def year(self, year: int) -> Window | None:
        """That calendar year, if it has ended and was recorded throughout."""
        index = year - self.layout.first_month // 12
        if not 0 <= index < len(self.years.months) or not self.is_whole(self.years.months[index]):
            return None
        return Window(self.years, index, date(year, 12, 1))

    def whole_years(self) -> list[Window]:
        years = range(self.layout.first_month // 12, self.layout.last_month // 12 + 1)
        return [window for year in years if (window := self.year(year))]

    def window_ending(self, last: date) -> Window | None:
        """The twelve months up to that one, if the fishery was recorded throughout."""
        if last.month == 12:
            return self.year(last.year)
        end = month_number(last) - self.layout.first_month
        months = range(end - 11, end + 1)
        return Window(self.months.combine([months]), 0, last) if self.is_whole(months) else None

    def latest_window(self, *needs: tuple[np.ndarray, int]) -> Window | None:
        """The latest twelve months with no gap in any of these cells and measures."""
        gaps = np.zeros(self.layout.shape[0], bool)
        for cells, measure in needs:
            gaps |= np.isnan(self.months.raised[:, cells, measure]).any(axis=1)
        for end in reversed(range(11, self.layout.shape[0])):
            last = self.month_at(end)
            # A yearly total can close the gaps in a calendar year's months.
            if last.month == 12 or not gaps[end - 11 : end + 1].any():
                window = self.window_ending(last)
                if window and not any(np.isnan(window.raised(*need)) for need in needs):
                    return window
        return None

    def is_public(self, window: Window, cells: np.ndarray, measure: int) -> bool:
        """Whether the window's raised sum over these cells may be published."""
        weighting = Weighting.NOMINAL_RAISED if measure == NOMINAL else Weighting.RAISED
        verdicts = self.disclosure.published(window.sheet, cells, weighting)
        return bool(verdicts[window.period, 0, measure])


def _lay_out(
    fishery: Fishery,
    month: date,
    licences: pd.DataFrame,
    returns: VesselMonths,
    totals: list[agreed.Total],
    estimates: list[CellEstimate],
) -> Layout:
    others: list[agreed.Total | CellEstimate] = [*totals, *estimates]
    used = {(record.area_id, record.gear_id) for record in others}
    for frame in (licences, returns.rows):
        used |= set(frame[["area", "gear"]].drop_duplicates().itertuples(index=False, name=None))
    gears = list(fishery.gears.all())
    first_unit = gears[0].effort_unit if gears else UNSTATED_UNIT
    cells = [
        Cell(area, gear, gear.effort_unit if gear else first_unit)
        for area in fishery.areas.select_related("authority", "basin")
        for gear in [*gears, None]
        if (area.pk, gear.pk if gear else NO_GEAR) in used
    ]
    caught = {*returns.tonnes.columns, *(pk for record in others for pk in record.tonnes or ())}
    last = month_number(month)
    first = min(
        [
            last - 11,
            *returns.rows.month.head(1),
            *(total.months[0] for total in totals),
            *(month_number(estimate.month) for estimate in estimates),
        ]
    )
    species = [one for one in fishery.species.all() if one.pk in caught]
    return Layout(int(first - first % 12), last, cells, species)
