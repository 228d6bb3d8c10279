"""Building typed frames from blocks of raw rows."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fishmon.files.names import fold
from fishmon.files.problems import Problem, Problems, quoted
from fishmon.files.reading.cells import Block, Cells, is_blank, is_empty, text_of
from fishmon.files.reading.conventions import Undecided
from fishmon.files.reading.layout import Layout
from fishmon.files.reading.sources import Source
from fishmon.files.reading.sums import RunningSum, total_rows
from fishmon.files.reading.values import Converter, Typed


def cells_of(source: Source, block: Block) -> Cells:
    if not source.positions:
        return Cells(np.zeros(len(block.rows), dtype=np.int8), [source.constant or ""])
    parts = [block.columns[position] for position in source.positions]
    if source.unit_position is not None:
        return _combined([*parts, block.columns[source.unit_position]])
    if len(parts) == 1:
        return parts[0]
    together = _combined(parts)
    return Cells(together.codes, [_joined_date(cells) for cells in together.values])


def _combined(parts: list[Cells]) -> Cells:
    sizes = [len(part.values) for part in parts]
    codes, distinct = pd.factorize(np.ravel_multi_index([part.codes for part in parts], sizes))
    columns = [
        [part.values[code] for code in own]
        for part, own in zip(parts, np.unravel_index(distinct, sizes), strict=True)
    ]
    return Cells(codes, list(zip(*columns, strict=True)))


def _joined_date(cells: tuple[Any, ...]) -> str:
    """Year, month and day as one cell. The month's cell may hold the year too."""
    texts = [
        f"{cell:%Y-%m}" if hasattr(cell, "month") else "" if is_blank(cell) else text_of(cell)
        for cell in cells
    ]
    filled = "-".join(text.removesuffix(".0") or "?" for text in texts).rstrip("-?")
    # A missing month must not let the day slide into its place.
    return filled.replace("?", "blank")


def frame_of(arrays: dict[str, Any]) -> pd.DataFrame:
    # Left to itself, pandas would copy text into its own string type.
    series = {name: pd.Series(a, dtype=a.dtype, copy=False) for name, a in arrays.items()}
    return pd.DataFrame(series, copy=False)


@dataclass
class FrameBuilder:
    """Reads the blocks of one file in order, collecting problems and checking total rows."""

    layout: Layout
    converter: Converter
    problems: Problems
    data_rows: int = 0
    total_rows: int = 0
    empty_rows: int = 0
    _sums: dict[int, RunningSum] = field(default_factory=dict)
    _said: set[str] = field(default_factory=set)
    _unreadable: set[int] = field(default_factory=set)

    def split(self, block: Block) -> tuple[Block, Block]:
        """The block's rows of data and its total rows. Blank rows and repeated headers go."""
        block = block.take(~self._is_noise(block))
        totals = total_rows(block, self.layout)
        self.total_rows += int(totals.sum())
        self.data_rows += int((~totals).sum())
        return block.take(~totals), block.take(totals)

    def columns(
        self, block: Block, totals: Block, skip: tuple[str, ...] = ()
    ) -> tuple[dict[str, Any], NDArray[np.bool_]]:
        """The wanted columns' arrays, and which rows are wrong."""
        arrays: dict[str, Any] = {"row": block.rows}
        wrong = self._overflowing(block)
        for column in self.layout.columns:
            if column.name not in skip:
                absent = Source(replace(column, required=False))
                source = self.layout.sources.get(column.name, absent)
                typed = self.read(source, block, cells_of(source, block))
                self.check_totals(source, block, typed, totals)
                arrays |= typed.arrays
                wrong |= typed.wrong
        return arrays, wrong

    def read(self, source: Source, block: Block, cells: Cells) -> Typed:
        typed = self.converter.convert(source, cells)
        if typed.errors:
            self._report(source, block, typed)
        return typed

    def report(self, cause: str, row: int | None, position: int | None) -> None:
        self.problems.add(self._problem(cause, row, position))

    def _problem(self, cause: str, row: int | None, position: int | None) -> Problem:
        header = self.layout.header
        column = "" if position is None else header.shown(position)
        return Problem(cause, None if row is None else int(row), column, header.grid.sheet)

    def _report(self, source: Source, block: Block, typed: Typed) -> None:
        position = source.positions[0] if source.positions else None
        wrong = np.flatnonzero(typed.wrong)
        if position is None:
            cause = f"The {source.column.name} given for every row: {typed.errors[0]}"
            self._report_once(cause, cause, None, None)
            return
        self._unreadable.add(position)
        once = [code for code, error in typed.errors.items() if isinstance(error, Undecided)]
        is_once = np.isin(typed.codes[wrong], once)
        for first in wrong[is_once][:1]:
            cause = str(typed.errors[typed.codes[first]])
            self._report_once(cause[-30:], cause, block.rows[first], position)
        each = wrong[~is_once]
        problems = (
            self._problem(str(typed.errors[typed.codes[i]]), block.rows[i], position) for i in each
        )
        self.problems.add_many(problems, len(each))

    def _report_once(self, key: str, cause: str, row: int | None, position: int | None) -> None:
        if key not in self._said:
            self._said.add(key)
            self.report(cause, row, position)

    def check_totals(self, source: Source, block: Block, typed: Typed, totals: Block) -> None:
        if not source.column.is_numeric or not source.positions:
            return
        position, name = source.positions[0], source.column.name
        stated = {}
        if len(totals.rows):
            figures = self.converter.convert(unbounded(source), cells_of(source, totals))
            stated = dict(zip(totals.rows, floats(figures.arrays[name]), strict=True))
        running = self._sums.setdefault(position, RunningSum())
        for row, actual in running.check(block.rows, floats(typed.arrays[name]), stated):
            if position not in self._unreadable:
                self.report(wrong_total(source, stated[row], actual, "rows above"), row, position)

    def _is_noise(self, block: Block) -> NDArray[np.bool_]:
        labels = [fold(label) for label in self.layout.header.labels]
        rest_empty = np.ones(len(block.rows), dtype=bool)
        for cells in block.columns[1:]:
            if not rest_empty.any():
                break
            rest_empty &= cells.where(is_empty)
        first = block.columns[0]
        noise = rest_empty & first.where(lambda cell: is_empty(cell) or _is_comment(cell))
        repeated = np.ones(len(block.rows), dtype=bool)
        for cells, label in zip(block.columns, labels, strict=False):
            if label and repeated.any():
                repeated &= cells.where(lambda cell, label=label: fold(text_of(cell)) == label)  # type: ignore[misc]
        return noise | repeated

    def _overflowing(self, block: Block) -> NDArray[np.bool_]:
        """Rows of a text file with a cell past the last header: a separator has slipped in."""
        wrong = np.zeros(len(block.rows), dtype=bool)
        if self.layout.header.grid.separator:
            labels = self.layout.header.labels
            for position, cells in enumerate(block.columns[len(labels) :], start=len(labels)):
                extra = np.flatnonzero(~cells.where(is_empty) & ~wrong)
                self.problems.add_many(self._extra(block, cells, extra, position), len(extra))
                wrong[extra] = True
        return wrong

    def _extra(
        self, block: Block, cells: Cells, extra: NDArray[Any], position: int
    ) -> Iterator[Problem]:
        for index in extra:
            cause = (
                f"{quoted(cells.at(index))} lies past the last header. "
                "Put quotation marks around any value that holds the separator."
            )
            yield self._problem(cause, block.rows[index], position)


def _is_comment(cell: Any) -> bool:
    return isinstance(cell, str) and cell.startswith(("# ", "```"))


def unbounded(source: Source) -> Source:
    """The source of a total, which may pass the limits of one value."""
    column = replace(source.column, blank=True, minimum=None, maximum=None, positive=False)
    return replace(source, column=column)


def floats(values: Any) -> NDArray[np.float64]:
    if isinstance(values, np.ndarray):
        return values
    return values.to_numpy(dtype=float, na_value=np.nan)


def wrong_total(source: Source, stated: float, actual: float, what: str) -> str:
    unit = f" {source.column.unit}" if source.column.unit and source.column.convert else ""
    return f"The total is {stated:.12g}{unit}, but the {what} add up to {actual:.12g}{unit}."
