"""CSV, TSV and other separated text."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from fishmon.files.options import Limits
from fishmon.files.problems import FileRefused, Problem
from fishmon.files.reading.cells import HEAD_ROWS, Block, Cells
from fishmon.files.reading.encodings import examine

SEPARATORS = (",", ";", "\t", "|", " ")
SPARE_COLUMNS = 2
CELLS_IN_A_BLOCK = 3_000_000


@dataclass
class TextGrid:
    path: Path
    encoding: str
    separator: str
    head: list[list[Any]]
    row_count: int
    sheet: str = ""

    def blocks(self, skip: int, width: int, size: int) -> Iterator[Block]:
        # Spare columns catch a row that an unquoted separator has pushed to the right.
        width = max([width, *map(len, self.head[skip:])]) + SPARE_COLUMNS
        with self.path.open(encoding=self.encoding) as file:
            for _ in islice(_rows(file, self.separator), skip):
                pass
            first = skip + 1
            for frame in self._frames(_Padded(file, self.separator, width), skip, width, size):
                columns = [
                    Cells(cells.cat.codes.to_numpy(), cells.cat.categories.tolist())
                    for _, cells in frame.items()
                ]
                rows = np.arange(first - 1, first - 1 + len(frame))
                yield Block(rows, columns).take(rows > skip)
                first += len(frame)

    def _frames(self, file: Any, skip: int, width: int, size: int) -> Iterator[pd.DataFrame]:
        try:
            yield from pd.read_csv(
                file,
                sep=self.separator,
                header=None,
                names=range(width),
                index_col=False,
                dtype="category",
                na_filter=False,
                skip_blank_lines=False,
                skipinitialspace=True,
                low_memory=False,
                chunksize=min(size, CELLS_IN_A_BLOCK // width),
            )
        except pd.errors.ParserError as error:
            raise FileRefused(_explain(str(error), skip)) from None


class _Padded(io.TextIOBase):
    """The text after one empty row of full width, which fixes the width for pandas.

    NULs go too, since pandas would end a cell at the first one and lose the rest.
    """

    def __init__(self, file: io.TextIOBase, separator: str, width: int) -> None:
        self._file = file
        self._first = separator.join(['""'] * width) + "\n"

    def read(self, size: int | None = -1) -> str:
        first, self._first = self._first, ""
        return first + self._file.read(-1 if size is None else size).replace("\0", "")


def _explain(error: str, skip: int) -> Problem:
    if found := re.search(r"fields in line (\d+)", error):
        return Problem("The row has more cells than the header.", skip + int(found[1]) - 1)
    if found := re.search(r"EOF inside string starting at row (\d+)", error):
        return Problem("A quotation mark opens here and never closes.", skip + int(found[1]))
    return Problem(f"The file cannot be read as a table: {error.strip()}")


def _rows(file: io.TextIOBase, separator: str) -> Iterator[list[str]]:
    return csv.reader(iter(file.readline, ""), delimiter=separator, skipinitialspace=True)


def text_grids(path: Path, encoding: str, limits: Limits) -> list[TextGrid]:
    """The file under each separator that it might use. The header decides between them."""
    encoding, row_count = examine(path, encoding, limits)
    grids = []
    for separator in SEPARATORS:
        head: list[list[Any]] = []
        with path.open(encoding=encoding) as file:
            try:
                for row in islice(_rows(file, separator), HEAD_ROWS):
                    head.append(row)
            except csv.Error:
                pass  # An unclosed quote, which the full reading reports with its line.
        grids.append(TextGrid(path, encoding, separator, head, row_count))
    return grids
