"""From the returns counted to an estimate for every vessel that owed one.

A stratum is a month, a licensed area and a gear. Its counted vessels are taken as a simple random
sample of those owing (Cochran 1977, ch. 2), so the interval says nothing of whether vessels that
fail to report fish differently.
"""

from dataclasses import dataclass, field
from itertools import product

import numpy as np
import pandas as pd

from assessments.indicators.ledger.layout import EFFORT, FIRST_SPECIES, Layout
from assessments.indicators.ledger.sheet import Covariances, Sheet
from assessments.indicators.ledger.vessel_months import VesselMonths
from fishmon.registry.licence_table import month_numbers

NOT_OWED = -1  # in place of a stratum, for a month fished with no licence


@dataclass
class Piece:
    """What one stratum's vessels reported in one cell, and its weight in cells' raised figures."""

    cell: int
    operators: set[int]  # those who fished, or for nil returns alone those who filed
    fished: bool
    weights: dict[int, float] = field(default_factory=dict)


def vessels_owing(layout: Layout, licences: pd.DataFrame) -> np.ndarray:
    """By [month, cell]. A vessel owes one return a month, under its last licence of that month."""
    first, last = month_numbers(licences["first"]), month_numbers(licences["last"])
    same_vessel = (licences.vessel.shift(-1) == licences.vessel).to_numpy()
    last = np.where(same_vessel, np.minimum(last, np.roll(first, -1) - 1), last)
    months = layout.shape[0]
    start = np.clip(first - layout.first_month, 0, months)
    stop = np.clip(last - layout.first_month + 1, start, months)
    steps = np.zeros((months + 1, len(layout.cells)), int)
    cells = layout.cells_of(licences.area, licences.gear)
    np.add.at(steps, (start, cells), 1)
    np.add.at(steps, (stop, cells), -1)
    return steps.cumsum(axis=0)[:-1]


def enter_returns(
    sheet: Sheet, layout: Layout, licences: pd.DataFrame, returns: VesselMonths
) -> list[list[Piece]]:
    """Fill an empty monthly sheet from the returns, and give each month's pieces."""
    rows = returns.rows
    values = np.zeros((len(rows), layout.shape[2]))
    values[:, :FIRST_SPECIES] = rows[["effort", "nominal"]]
    values[:, layout.measures_of(returns.tonnes.columns)] = returns.tonnes
    columns = {
        "cell": layout.cells_of(rows.area, rows.gear),
        "stratum": np.where(
            rows.owed, layout.cells_of(rows.licensed_area, rows.licensed_gear), NOT_OWED
        ),
        "vessel": rows.vessel.to_numpy(),
        "operator": rows.operator.to_numpy(),
        "fished": rows.nights.to_numpy() > 0,
        "values": values,
    }
    sheet.due[:] = vessels_owing(layout, licences)
    edges = np.searchsorted(rows.month, np.arange(layout.first_month, layout.last_month + 2))
    pairs: list[tuple[int, int, int, np.ndarray]] = []
    pieces = []
    for month, part in enumerate(map(slice, edges, edges[1:])):
        raising = _Month(sheet, layout, month, **{k: v[part] for k, v in columns.items()})
        raising.enter()
        pairs += raising.pairs
        pieces.append(list(raising.pieces.values()))
    if pairs:
        places = np.array([pair[:3] for pair in pairs])
        sheet.covariances = Covariances(
            places[:, 0], places[:, 1:], np.array([p[3] for p in pairs])
        )
    sheet.from_returns[:] = sheet.expected
    sheet.stated[:] = sheet.expected & _ever_caught_by_gear(
        layout, returns, columns["cell"], values
    )
    return pieces


def _ever_caught_by_gear(
    layout: Layout, returns: VesselMonths, cells: np.ndarray, values: np.ndarray
) -> np.ndarray:
    """By [cell, measure]. A species that a gear never lands gets no rows of zeros."""
    caught = np.zeros(layout.shape[1:], bool)
    np.logical_or.at(caught, cells, values > 0)
    same_gear = np.array([[a.gear == b.gear for a in layout.cells] for b in layout.cells], bool)
    caught = same_gear.reshape(len(caught), len(caught)) @ caught
    caught[:, :FIRST_SPECIES] = True
    # Until a gear has landed anything, it may land any species that returns mention.
    untried = ~caught[:, FIRST_SPECIES:].any(axis=1)
    caught[np.ix_(untried, layout.measures_of(returns.tonnes.columns))] = True
    return caught


@dataclass
class _Month:
    sheet: Sheet
    layout: Layout
    month: int
    cell: np.ndarray
    stratum: np.ndarray
    vessel: np.ndarray
    operator: np.ndarray
    fished: np.ndarray
    values: np.ndarray
    pieces: dict[tuple[int, int], Piece] = field(default_factory=dict)
    pairs: list[tuple[int, int, int, np.ndarray]] = field(default_factory=list)

    def enter(self) -> None:
        sheet, month = self.sheet, self.month
        np.add.at(sheet.reported[month], self.cell, self.values)
        timed = ~np.isnan(self.values[:, EFFORT])
        np.add.at(sheet.rate_catch[month], self.cell[timed], self.values[timed])
        np.add.at(sheet.rate_effort[month], self.cell[timed], self.values[timed, EFFORT, None])
        sheet.has_figure[month, self.cell] = True
        for stratum in np.unique(self.stratum):
            self._raise(int(stratum), self.stratum == stratum)
        for stratum in np.flatnonzero((sheet.due[month] > 0) & (sheet.received[month] == 0)):
            self._borrow(int(stratum))
        sheet.expected[month] = sheet.has_figure[month] | (sheet.due[month] > 0)[:, None]

    def _raise(self, stratum: int, rows: np.ndarray) -> None:
        vessels, vessel_index = np.unique(self.vessel[rows], return_inverse=True)
        cells, cell_index = np.unique(self.cell[rows], return_inverse=True)
        by_vessel = np.zeros((len(vessels), len(cells), self.values.shape[1]))
        np.add.at(by_vessel, (vessel_index, cell_index), self.values[rows])
        counted = owing = len(vessels)
        if stratum != NOT_OWED:
            owing = int(self.sheet.due[self.month, stratum])
            self.sheet.received[self.month, stratum] = counted
            self.sheet.has_figure[self.month, stratum] = True
        self.sheet.raised[self.month, cells] += by_vessel.sum(axis=0) * (owing / counted)
        for cell in cells.tolist():
            here = rows & (self.cell == cell)
            fishing = here & self.fished
            operators = set(self.operator[fishing if fishing.any() else here].tolist())
            weights = {cell: owing / counted}
            self.pieces[stratum, cell] = Piece(cell, operators, bool(fishing.any()), weights)
        if counted == owing:
            return
        factor = owing * (owing - counted) / counted
        if counted == 1:  # one vessel shows no spread, so that of its gear stands in
            self._add_pooled_variance(stratum, factor)
            return
        centred = by_vessel - by_vessel.mean(axis=0)
        spread = np.einsum("vam,vbm->abm", centred, centred) * factor / (counted - 1)
        for (a, one), (b, other) in product(enumerate(cells.tolist()), repeat=2):
            if a == b:
                self._add_variance(one, spread[a, a], counted - 1)
            else:
                self.pairs.append((self.month, one, other, spread[a, b]))

    def _borrow(self, stratum: int) -> None:
        """With none counted, take the gear's mean in the authority, or else in the fishery."""
        owing = int(self.sheet.due[self.month, stratum])
        pool = self._pool(stratum, fewest=1)
        if pool is None:
            self.sheet.raised[self.month, stratum] = np.nan
            return
        rows, by_vessel = pool
        self.sheet.raised[self.month, stratum] += owing * by_vessel.mean(axis=0)
        self.sheet.borrowed[self.month, stratum] = owing
        # The doubt about the donors' mean, and the scatter of these vessels round it.
        self._add_pooled_variance(stratum, owing**2 / len(by_vessel) + owing)
        for key in set(zip(self.stratum[rows].tolist(), self.cell[rows].tolist(), strict=True)):
            weights = self.pieces[key].weights
            weights[stratum] = weights.get(stratum, 0) + owing / len(by_vessel)

    def _pool(self, stratum: int, fewest: int) -> tuple[np.ndarray, np.ndarray] | None:
        """The rows of the nearest large enough group with the same gear, and each vessel's sums."""
        own, cells = self.layout.cells[stratum], self.layout.cells
        same_gear = self.layout.mask(cell.gear == own.gear for cell in cells)
        same_authority = self.layout.mask(
            cell.area.authority_id == own.area.authority_id for cell in cells
        )
        usable = (self.stratum != NOT_OWED) & self.layout.in_unit(own.unit)[self.cell]
        for strata in (same_gear & same_authority, same_gear):
            rows = usable & strata[self.stratum]
            vessels, index = np.unique(self.vessel[rows], return_inverse=True)
            if len(vessels) >= fewest:
                by_vessel = np.zeros((len(vessels), self.values.shape[1]))
                np.add.at(by_vessel, index, self.values[rows])
                return rows, by_vessel
        return None

    def _add_pooled_variance(self, stratum: int, factor: float) -> None:
        if pool := self._pool(stratum, fewest=2):
            self._add_variance(stratum, pool[1].var(axis=0, ddof=1) * factor, len(pool[1]) - 1)
        else:
            self._add_variance(stratum, np.full(self.values.shape[1], np.nan), 1)

    def _add_variance(self, cell: int, variance: np.ndarray, freedom: int) -> None:
        self.sheet.variance[self.month, cell] += variance
        self.sheet.variance_doubt[self.month, cell] += variance**2 / freedom
