"""The one reader of tables, for every import and for `fishmon analyse`. It needs no Django."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import tzinfo
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from fishmon.files.columns import Column, Wide
from fishmon.files.names import Names
from fishmon.files.options import Limits, ReadOptions
from fishmon.files.problems import FileRefused, Problem, Problems, quoted
from fishmon.files.reading.cells import Block, Cells
from fishmon.files.reading.conventions import Convention, readable
from fishmon.files.reading.dates import date_readings
from fishmon.files.reading.frames import FrameBuilder, cells_of, frame_of
from fishmon.files.reading.headers import Matcher
from fishmon.files.reading.layout import Layout
from fishmon.files.reading.numbers import number_readings
from fishmon.files.reading.opening import best_headers, open_grids, several_sheets
from fishmon.files.reading.values import Converter
from fishmon.files.reading.wide import long_frame
from fishmon.files.units import Units

BLOCK_ROWS = 200_000


class Reader:
    """An open file whose header has been matched to the wanted columns.

    `names` resolves text columns to ids, given in NAME_id. `own_units` gives the wet kilograms in
    each of a fishery's units. A time with an offset takes its date in `zone`.
    """

    def __init__(
        self,
        path: Path | str,
        columns: Sequence[Column],
        options: ReadOptions | None = None,
        *,
        wide: Wide | None = None,
        names: Mapping[str, Names] | None = None,
        own_units: Mapping[str, float] | None = None,
        zone: tzinfo | None = None,
        limits: Limits | None = None,
    ) -> None:
        self.options = options or ReadOptions()
        self.problems = Problems()
        self.notes: list[str] = []
        self.rows_read = 0
        self._names, self._zone = names or {}, zone
        grids, self.sheets = open_grids(Path(path), self.options, limits or Limits())
        matcher = Matcher(columns, Units(own_units))
        layouts = [
            Layout(header, matcher, columns, self.options, wide)
            for header in best_headers(grids, matcher, self.options)
        ]
        # A sheet of notes may name one column by chance.
        enough = min(layouts[0].header.score, 2)
        usable = [each for each in layouts if not each.problems and each.header.score >= enough]
        self.layout = (usable or layouts)[0]
        if len(usable) > 1:
            self.layout.problems.append(Problem(several_sheets([each.header for each in usable])))
        self.grid = self.layout.header.grid
        self.units: dict[str, str] = {}

    def has(self, name: str) -> bool:
        """Whether the file, or a constant, supplies a column."""
        return name in self.layout.sources or self.layout.is_spread(name)

    def problem(self, cause: str, row: int | None = None, name: str = "") -> Problem:
        """A problem placed under the file's own header for the wanted column `name`."""
        source = self.layout.sources.get(name)
        column = (
            self.layout.header.shown(source.positions[0]) if source and source.positions else ""
        )
        return Problem(cause, None if row is None else int(row), column, self.grid.sheet)

    def frames(self, size: int = BLOCK_ROWS) -> Iterator[pd.DataFrame]:
        """The sound rows, a block at a time and at least one frame. The rest go to `problems`."""
        if self.layout.problems:
            raise FileRefused(Problems(self.layout.problems))
        builder = FrameBuilder(self.layout, self._converter(), self.problems)
        self.units = builder.converter.file_units
        for block in self._blocks(size):
            self.rows_read = int(block.rows[-1]) if len(block.rows) else self.rows_read
            data, totals = builder.split(block)
            if self.layout.spread:
                yield long_frame(builder, data, totals)
            else:
                arrays, wrong = builder.columns(data, totals)
                frame = frame_of(arrays)
                yield frame[~wrong].reset_index(drop=True) if wrong.any() else frame
        if not self.options.date_order and (suspicion := builder.converter.swaps.suspicion()):
            self.problems.add(self.problem(suspicion))
        self._take_notes(builder)

    def frame(self) -> pd.DataFrame:
        return pd.concat(list(self.frames()), ignore_index=True)

    def _blocks(self, size: int = BLOCK_ROWS) -> Iterator[Block]:
        header = self.layout.header
        width, is_empty = len(header.labels), True
        for block in self.grid.blocks(header.skip, width, size):
            is_empty = False
            yield block
        if is_empty:
            yield Block(np.array([], dtype=np.int64), [Cells.of([])] * width)

    def _converter(self) -> Converter:
        decimal = Convention(
            "--decimal",
            self.options.decimal,
            lambda: self._survey(lambda c: c.is_numeric, lambda cell: number_readings(cell)[0]),
            # Where commas separate the cells, 1.250 has a decimal point unless shown otherwise.
            usual="point" if self.grid.separator in (",", " ") else "",
            may_mix=True,
        )
        order = Convention(
            "--date-order",
            self.options.date_order,
            lambda: self._survey(lambda column: column.is_dated, date_readings),
        )
        return Converter(decimal, order, self.layout.matcher.units, self._names, self._zone)

    def _survey(
        self, wanted: Callable[[Column], bool], read: Callable[[Any], Mapping[str, Any]]
    ) -> Iterator[Iterator[tuple[Any, Mapping[str, Any]]]]:
        layout = self.layout
        if read is date_readings:
            yield readable((layout.header.cells[s.positions[0]] for s in layout.spread), read)
        sources = [s for s in (*layout.sources.values(), *layout.spread) if wanted(s.column)]
        for block in self._blocks():
            cells = (cell for source in sources for cell in cells_of(source, block).values)
            yield readable((cell[0] if isinstance(cell, tuple) else cell for cell in cells), read)

    def _take_notes(self, builder: FrameBuilder) -> None:
        if getattr(self.grid, "encoding", "") == "cp1252" and not self.options.encoding:
            self.notes.append("Read as Western European text (cp1252).")
        if len(self.sheets) > 1:
            self.notes.append(f"Read only the sheet {quoted(self.grid.sheet)}.")
        if unused := [quoted(self.layout.header.labels[p]) for p in self.layout.unused]:
            self.notes.append(f"Columns not used: {', '.join(unused)}.")
        if not builder.data_rows:
            self.notes.append("The file has no rows under its header.")
        if builder.empty_rows:
            self.notes.append(f"Rows left out, with every day blank: {builder.empty_rows:,}.")
        if builder.total_rows:
            self.notes.append(f"Total rows checked and left out: {builder.total_rows:,}.")
        for column in self.layout.columns:
            unit = self.units.get(column.name, column.unit)
            if column.convert and unit != column.unit:
                self.notes.append(f"Converted {column.name} from {unit} to {column.unit}.")


@dataclass(frozen=True)
class Table:
    frame: pd.DataFrame
    """Every wanted column, blank where the file lacks it, and the source line in `row`."""
    units: Mapping[str, str]
    """The file's own unit for each column that names one."""
    present: frozenset[str]
    notes: Sequence[str]
    sheet: str


def read_table(
    path: Path | str,
    columns: Sequence[Column],
    options: ReadOptions | None = None,
    *,
    wide: Wide | None = None,
) -> Table:
    """Read a whole file, or raise FileRefused with all of its problems."""
    reader = Reader(path, columns, options, wide=wide)
    frame = reader.frame()
    if reader.problems:
        raise FileRefused(reader.problems)
    present = frozenset(column.name for column in columns if reader.has(column.name))
    return Table(frame, reader.units, present, reader.notes, reader.grid.sheet)
