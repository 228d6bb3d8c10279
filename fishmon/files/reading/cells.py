"""Raw cells, held as their distinct values so that each spelling is worked out only once."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np
import pandas as pd
from numpy.typing import NDArray

HEAD_ROWS = 60
DASHES = frozenset({"-", "--", "---", "–", "—", "−"})
BLANKS = DASHES | {"", "na", "n/a", "n.a.", "n.a", "#n/a", "nan", "null", ".", "..", "..."}
ESCAPED_FORMULA = re.compile(r"'+[=+\-@]")
INVISIBLE = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x7f\u200b\ufeff]")


@dataclass(frozen=True)
class Cells:
    """One column of a block of rows: `values[codes[i]]` is the cell in row i."""

    codes: NDArray[Any]
    values: Sequence[Any]

    @classmethod
    def of(cls, cells: Sequence[Any]) -> "Cells":
        codes, values = pd.factorize(np.array(cells, dtype=object))
        return cls(codes, values.tolist())

    def where(self, test: Callable[[Any], object]) -> NDArray[np.bool_]:
        return np.array([bool(test(value)) for value in self.values], dtype=bool)[self.codes]

    def at(self, position: int) -> Any:
        return self.values[self.codes[position]]

    def take(self, keep: NDArray[Any]) -> "Cells":
        used, codes = np.unique(self.codes[keep], return_inverse=True)
        return Cells(codes, [self.values[code] for code in used])


@dataclass(frozen=True)
class Block:
    """Consecutive rows of a file, with their numbers as a spreadsheet shows them."""

    rows: NDArray[np.int64]
    columns: list[Cells]

    def take(self, keep: NDArray[np.bool_]) -> "Block":
        if keep.all():
            return self
        return Block(self.rows[keep], [cells.take(keep) for cells in self.columns])


class Grid(Protocol):
    """A text file under one separator, or one sheet of a workbook."""

    sheet: str
    separator: str
    head: list[list[Any]]
    row_count: int

    def blocks(self, skip: int, width: int, size: int) -> Iterator[Block]:
        """The rows after the first `skip`, at least `width` cells wide."""


def text_of(cell: Any) -> str:
    """A cell as tidy text. A workbook's 12.0 is "12"."""
    if isinstance(cell, float):
        return f"{cell:.15g}"
    text = str(cell)
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", INVISIBLE.sub("", text))
    text = " ".join(text.split())
    return text[1:] if ESCAPED_FORMULA.match(text) else text


def is_empty(cell: Any) -> bool:
    return isinstance(cell, str) and not cell.strip()


def is_blank(cell: Any) -> bool:
    """Empty, or one of the usual ways of writing "no value"."""
    return isinstance(cell, str) and cell.strip().lower() in BLANKS


def column_letter(index: int) -> str:
    before, last = divmod(index, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + last)
