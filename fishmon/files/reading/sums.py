"""Total rows, which are checked against the rows above them and never imported."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fishmon.files.reading.cells import Block, is_blank, text_of
from fishmon.files.reading.layout import Layout

LABEL = r"((grand|sub|overall|monthly|annual)[ -]?)?(totals?|totais|sum|soma)( geral)?"
BARE_LABEL = re.compile(rf"\s*{LABEL}[\s:.]*", re.IGNORECASE)
LONGER_LABEL = re.compile(rf"\b{LABEL}\b", re.IGNORECASE)


def total_rows(block: Block, layout: Layout) -> NDArray[np.bool_]:
    """Rows that say "Total" and hold numbers. "Total Fishing Ltd" on a full row is a name."""
    sources = [s for s in (*layout.sources.values(), *layout.spread) if s.positions]
    numeric = {s.positions[0] for s in sources if s.column.is_numeric}
    needed = {s.positions[0] for s in sources if s.column.needs_value}
    text = {s.positions[0] for s in sources if s.column.type == "text"}
    found = np.zeros(len(block.rows), dtype=bool)
    for position, cells in enumerate(block.columns):
        if not LONGER_LABEL.search("\n".join(v for v in cells.values if isinstance(v, str))):
            continue
        labelled = cells.where(lambda cell: isinstance(cell, str) and LONGER_LABEL.search(cell))
        bare = cells.where(lambda cell: isinstance(cell, str) and BARE_LABEL.fullmatch(cell))
        has_gap = _any(block, needed - {position}, blank=True)
        has_number = _any(block, numeric - {position}, blank=False)
        if position in needed - text:
            found |= labelled
        elif position in text:
            found |= (bare & (has_number | has_gap)) | (labelled & has_gap & has_number)
        else:
            found |= bare & has_gap
    return found


def _any(block: Block, positions: set[int], *, blank: bool) -> NDArray[np.bool_]:
    found = np.zeros(len(block.rows), dtype=bool)
    for position in positions:
        found |= block.columns[position].where(is_blank) == blank
    return found


def agrees(stated: Any, actual: Any) -> Any:
    """Whether a stated total is the actual one, to the digits that it was written with."""
    return abs(stated - actual) <= 0.5 * 10.0 ** -_decimals(stated) + 1e-9 * abs(actual)


def _decimals(number: float) -> int:
    return len(text_of(round(float(number), 9)).partition(".")[2])


@dataclass
class RunningSum:
    """One column's sum so far, and what it was at each earlier total row."""

    total: float = 0.0
    count: int = 0
    marks: list[tuple[float, int]] = field(default_factory=lambda: [(0.0, 0)])

    def check(
        self, rows: NDArray[Any], values: NDArray[Any], stated: dict[int, float]
    ) -> Iterator[tuple[int, float]]:
        """Add a block's values. Gives the row and the true sum of each total that is wrong."""
        if stated:
            sums = self.total + np.concatenate([[0], np.nancumsum(values)])
            counts = self.count + np.concatenate([[0], np.cumsum(~np.isnan(values))])
        for row, figure in stated.items():
            above = np.searchsorted(rows, row)
            total, count = float(sums[above]), int(counts[above])
            if not np.isnan(figure) and not self._explains(figure, total, count):
                start = next((mark for mark in self.marks[::-1] if mark[1] < count), (0.0, 0))
                yield row, total - start[0]
            self.marks = [self.marks[0], *self.marks[1:][-2000:], (total, count)]
        self.total += float(np.nansum(values))
        self.count += int((~np.isnan(values)).sum())

    def _explains(self, figure: float, total: float, count: int) -> bool:
        # A subtotal starts at some earlier total row. Under lengths or levels it may be a mean.
        return any(
            agrees(figure, total - before)
            or (count > counted and agrees(figure, (total - before) / (count - counted)))
            for before, counted in reversed(self.marks)
        )
