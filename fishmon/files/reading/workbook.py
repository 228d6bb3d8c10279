"""Sheets of xlsx, xls and ods workbooks."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from fishmon.files.names import fold
from fishmon.files.options import Limits
from fishmon.files.problems import FileRefused, quoted
from fishmon.files.reading.cells import HEAD_ROWS, Block, Cells
from fishmon.files.reading.workbook_scan import Faults, scan_workbook


@dataclass
class SheetGrid:
    sheet: str
    cells: CalamineSheet
    faults: Faults
    separator: str = ""

    def __post_init__(self) -> None:
        self.row_count = self.cells.end[0] + 1 if self.cells.end else 0
        self.head = list(islice(self._rows(), HEAD_ROWS))

    def blocks(self, skip: int, width: int, size: int) -> Iterator[Block]:
        rows = islice(self._rows(), skip, None)
        first = skip + 1
        while block := list(islice(rows, min(size, 50_000))):
            columns = [Cells.of(column) for column in zip(*block, strict=True)]
            yield Block(np.arange(first, first + len(block)), columns)
            first += len(block)

    def _rows(self) -> Iterator[list[Any]]:
        if not self.cells.start:
            return
        # calamine starts at the first row of the sheet, but at its first used column.
        margin = [""] * self.cells.start[1]
        merges = defaultdict(list)
        for (top, left), (bottom, _) in self.cells.merged_cell_ranges or ():
            merges[top].append((left, bottom))
        reaching: dict[int, tuple[int, Any]] = {}
        for number, cells in enumerate(self.cells.iter_rows()):
            # True would otherwise be taken for the number 1.
            row = margin + [str(cell) if isinstance(cell, bool) else cell for cell in cells]
            for column, fault in self.faults.get(number, {}).items():
                if column < len(row):
                    row[column] = fault
            # A name or date merged down several rows belongs to each. A number would count twice.
            for column, (bottom, value) in reaching.items():
                if number <= bottom:
                    row[column] = value
            for column, bottom in merges.get(number, ()):
                if column < len(row) and _is_name_or_date(row[column]):
                    reaching[column] = bottom, row[column]
            yield row


def _is_name_or_date(cell: Any) -> bool:
    return isinstance(cell, date) or (
        isinstance(cell, str) and not re.fullmatch(r"[\d\s.,]*", cell)
    )


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except (FileRefused, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in calamine is not an Exception.
        cause = "The workbook is damaged or has a password, or is not xlsx, xls or ods"
        raise FileRefused(f"{cause} ({quoted(error)}).") from None


def sheet_grids(path: Path, wanted: str, limits: Limits) -> tuple[list[SheetGrid], list[str]]:
    """The wanted sheet, or else every visible one; and the names of all the sheets."""
    with _refusing_damage(), path.open("rb") as file:
        faults = scan_workbook(path, limits)
        book = CalamineWorkbook.from_filelike(file)
        sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        names = [sheet.name for sheet in sheets]
        chosen = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
        if wanted:
            chosen = [_sheet_named(wanted, names)]
        grids = [
            SheetGrid(name, book.get_sheet_by_name(name), faults.get(name, {})) for name in chosen
        ]
    return grids, names


def _sheet_named(wanted: str, names: list[str]) -> str:
    for name in names:
        if fold(name) == fold(wanted):
            return name
    if wanted.isdecimal() and 1 <= int(wanted) <= len(names):
        return names[int(wanted) - 1]
    raise FileRefused(f"There is no sheet {quoted(wanted)}. The sheets are: {', '.join(names)}.")
