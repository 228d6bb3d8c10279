"""The decimal mark and the day-month order, each decided once for a whole file."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any, TypeVar

from fishmon.files.problems import quoted

T = TypeVar("T")
WORDING = {
    "point": "a decimal point",
    "comma": "a decimal comma",
    "dmy": "the day first",
    "mdy": "the month first",
}


class Undecided(ValueError):
    """Nothing in the file settles a cell. One report serves for all such cells."""


@dataclass
class Convention:
    """Picks between two readings of a cell, from the cells that can be read only one way."""

    flag: str
    stated: str
    survey: Callable[[], Iterable[Iterable[tuple[Any, Mapping[str, Any]]]]]
    """Goes through the file block by block, giving each distinct cell with its readings."""
    usual: str = ""
    may_mix: bool = False
    """Whether cells may differ, so long as each can be read only one way."""
    _evidence: dict[str, Any] = field(default_factory=dict)
    _relied_on: Any = None
    _surveyed: bool = False

    def choose(self, cell: Any, readings: Mapping[str, T]) -> T:
        if "" in readings:
            return readings[""]
        if self.stated:
            if self.stated not in readings:
                raise ValueError(f"{quoted(cell)} cannot be read with {WORDING[self.stated]}.")
            return readings[self.stated]
        if len(readings) == 1:
            return self._only_reading(cell, readings)
        if not self._evidence and not self._surveyed:
            self._look_ahead()
        if len(self._evidence) == 1 or (not self._evidence and self._is_usual(cell)):
            self._relied_on = cell
            return readings[next(iter(self._evidence), self.usual)]
        raise Undecided(self._ambiguity(cell, readings))

    def _only_reading(self, cell: Any, readings: Mapping[str, T]) -> T:
        [(way, value)] = readings.items()
        self._evidence.setdefault(way, cell)
        if len(self._evidence) > 1 and (not self.may_mix or self._relied_on is not None):
            shown = " but ".join(f"{quoted(c)} has {WORDING[w]}" for w, c in self._evidence.items())
            raise Undecided(f"The file is not consistent: {shown}. Write them all one way.")
        return value

    def _is_usual(self, cell: Any) -> bool:
        return bool(self.usual) and "," not in str(cell)

    def _look_ahead(self) -> None:
        self._surveyed = True
        for block in self.survey():
            for cell, readings in block:
                if len(readings) == 1 and "" not in readings:
                    self._evidence.setdefault(next(iter(readings)), cell)
            if self._evidence:
                return

    def _ambiguity(self, cell: Any, readings: Mapping[str, Any]) -> str:
        meanings = " or ".join(map(_shown, readings.values()))
        ways = " or ".join(WORDING[way] for way in readings)
        flags = " or ".join(f"{self.flag} {way}" for way in readings)
        return (
            f"{quoted(cell)} is ambiguous: it could be {meanings}. "
            f"Say whether the file has {ways} ({flags})."
        )


@dataclass
class SwapWatch:
    """Notices a spreadsheet that took 03/04 for 4 March, and left 25/04 as text.

    The sign is that no stored date has a day past 12, while every date left as text has.
    """

    text: Any = None
    stored: Any = None
    is_cleared: bool = False

    def see(self, cell: Any, period: Any, *, is_typed_order: bool) -> None:
        day, month = period.start.day, period.start.month
        if isinstance(cell, date):
            self.is_cleared |= day > 12
            self.stored = period if day != month else self.stored
        elif is_typed_order:
            self.is_cleared |= day <= 12
            self.text = cell

    def suspicion(self) -> str:
        if self.is_cleared or self.text is None or self.stored is None:
            return ""
        return (
            f"Dates such as {quoted(self.text)} are text, but those up to the 12th are stored as "
            f"dates, such as {_shown(self.stored)}. The spreadsheet may have swapped their day and "
            "month. Correct them or, if they are right, say how the text is written "
            "(--date-order dmy or --date-order mdy)."
        )


def _shown(reading: Any) -> str:
    if isinstance(reading, float):
        return f"{reading:.15g}"
    return f"{reading.start.day} {reading.start:%B %Y}"


def readable(cells: Iterable[Any], read: Callable[[Any], T]) -> Iterator[tuple[Any, T]]:
    """The cells that can be read at all, with their readings."""
    for cell in cells:
        try:
            yield cell, read(cell)
        except ValueError:
            continue
