"""How a caller describes the table that it wants to read."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

Span = Literal["year", "month", "day"]


class Type(StrEnum):
    """What a column holds. The comments give its dtype in a frame, and what a blank becomes."""

    TEXT = "text"  # object, ""
    NUMBER = "number"  # float64, NaN
    INTEGER = "whole number"  # Int64, <NA>
    BOOLEAN = "yes or no"  # boolean, <NA>
    DATE = "date"  # datetime64, NaT
    PERIOD = "period"  # its first day as datetime64, and a Span in the column NAME_span
    TIME = "time"  # object holding datetime.time, None


@dataclass(frozen=True)
class Column:
    """One column of a table. Its name is the clean file's header and the frame's column.

    A header matches the name or an alias whatever its case, spacing, punctuation or unit:
    `catch_kg` matches "Catch (tonnes)", and the values are converted to `unit`.
    """

    name: str
    type: Type = Type.TEXT
    aliases: tuple[str, ...] = ()
    unit: str = ""
    required: bool = True
    """The file must have the column and, unless `blank` is set, a value in every row."""
    blank: bool = False
    convert: bool = True
    """If false, values stay in the file's own unit, which need not be named."""
    keep_typed: bool = False
    """Also give the number and unit as typed, in NAME_typed and NAME_unit."""
    minimum: float | None = None
    maximum: float | None = None
    positive: bool = False
    choices: tuple[str, ...] = ()
    max_length: int = 500
    spans: tuple[Span, ...] = ("year", "month", "day")
    help: str = ""
    example: str = ""

    @property
    def needs_value(self) -> bool:
        return self.required and not self.blank

    @property
    def is_numeric(self) -> bool:
        return self.type in (Type.NUMBER, Type.INTEGER)

    @property
    def is_dated(self) -> bool:
        return self.type in (Type.DATE, Type.PERIOD)


@dataclass(frozen=True)
class Wide:
    """A second accepted layout, in which the values of `key` head columns that hold `value`.

    With "days" the headers are 1 to 31 and each row names its month. With "dates" they are
    dates or months. Either way the frame comes back long, with a row for each filled cell.
    """

    key: str
    value: str
    headers: Literal["days", "dates"]
    words: str = ""
    """A text column that takes any cell holding a word or a dash in place of a number."""
