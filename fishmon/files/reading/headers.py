"""Finding a table's header, and matching it to the wanted columns."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Any

from fishmon.files.columns import Column
from fishmon.files.names import fold, words
from fishmon.files.reading.cells import Grid, column_letter, text_of
from fishmon.files.units import Units

# Other names that offices use, by the column's name without its unit.
COMMON_ALIASES = {
    "area": ("fishing area", "zone", "zona"),
    "basin": ("bacia",),
    "catch": ("total catch", "landings", "captura"),
    "date": ("fishing date", "sampling date", "data", "fecha"),
    "gear": ("gear type", "gear code", "arte"),
    "species": ("species name", "species code", "scientific name", "fish", "especie", "espece"),
    "vessel": ("vessel id", "vessel no", "vessel number", "vessel code", "rig", "rig no",
               "rig number", "boat", "boat no", "boat id", "registration", "embarcacao"),
}  # fmt: skip


DATE_PARTS = (("year", "yr", "ano", "annee"), ("month", "mes", "mois"), ("day", "dia", "jour"))
COUNTING = re.compile(
    r"\((n|no\.?|number|count|units|((boat|rig|vessel)[ -])?nights?)\)", re.IGNORECASE
)


@dataclass
class Header:
    """A grid's header row, with what stands above and below it."""

    grid: Grid
    index: int
    labels: list[str]
    titles: list[str] = field(default_factory=list)
    units: dict[int, str] = field(default_factory=dict)
    """Units named in a row of their own."""
    skip: int = 0
    score: int = 0
    """How many of the wanted columns it names."""

    @property
    def cells(self) -> list[Any]:
        return self.grid.head[self.index]

    def shown(self, position: int) -> str:
        named = position < len(self.labels) and self.labels[position]
        return named or column_letter(position)

    def reference(self, position: int) -> str:
        """What leads `position` to this column: its header if that is unique, or its letter."""
        label = self.labels[position]
        return label if label and self.labels.count(label) == 1 else column_letter(position)

    def position(self, label: str) -> int | None:
        """The column that a user means by a header, or by a spreadsheet's column letter."""
        for same in (str, fold, lambda text: words(text), lambda text: words(leaf(text))):
            found = [i for i, own in enumerate(self.labels) if own and same(own) == same(label)]
            if len(found) == 1:
                return found[0]
        letters = [column_letter(position) for position in range(len(self.labels))]
        return letters.index(label) if label in letters else None


def leaf(label: str) -> str:
    """A header without the groups that KoboToolbox ("a/b") and ODK ("a-b", "a:b") put first."""
    return re.split(r"[/:.-](?=[^\W\d])(?!(?:ha|km2|m2|h|s)\b)(?![^(]*\))", label)[-1]


def day_number(label: str) -> int:
    """The day of the month that a header such as "7", "07", "Day 7" or "7th" names, or 0."""
    text = "".join(words(leaf(re.sub(r"[.,]0$", "", label))))
    found = re.fullmatch(r"(?:day|dia|d)?([0-9]{1,2})(?:st|nd|rd|th)?", text)
    return int(found[1]) if found and int(found[1]) <= 31 else 0


class Matcher:
    """Tells which wanted column a header names."""

    def __init__(self, columns: Sequence[Column], units: Units) -> None:
        self.units = units
        self._whole: dict[str, tuple[int, Column]] = {}
        self._stems: dict[str, list[tuple[int, Column]]] = {}
        for column in columns:
            stem = units.split(column.name)[0] if column.unit else "".join(words(column.name))
            names = (column.name, *column.aliases, *COMMON_ALIASES.get(stem, ()))
            for rank, name in enumerate(names):
                key = "".join(words(name))
                if key not in self._whole or not rank:
                    self._whole[key] = (min(rank, 1), column)
                if column.unit or not column.convert:
                    self._stems.setdefault(units.split(name)[0], []).append((min(rank, 1), column))

    def match(self, label: str) -> tuple[int, Column] | None:
        """The column and how loosely it matched: its own name ranks before an alias."""
        for looseness, text in ((0, label), (2, leaf(label))):
            if found := self._match(text):
                return found[0] + looseness, found[1]
        return None

    def _match(self, label: str) -> tuple[int, Column] | None:
        if found := self._whole.get("".join(words(label))):
            return found
        stem, unit = self.units.split(label)
        for rank, column in self._stems.get(stem, ()) if stem or unit else ():
            measures = {self.units.measure(each) for each in (unit, column.unit) if each}
            if len(measures) <= 1:
                return rank, column
        # "Date (dd/mm/yyyy)". A number's brackets may hold its unit, so they seldom go.
        found = self._whole.get("".join(words(re.sub(r"\(.*\)", "", label))))
        if found and found[1].is_numeric and (found[1].unit or not COUNTING.search(label)):
            return None
        return found


def find_header(grid: Grid, matcher: Matcher, mapped: Sequence[str]) -> Header:
    """The row that names the most wanted columns."""
    rows = [[text_of(cell) for cell in row] for row in grid.head]
    given = {fold(label) for label in mapped if label}
    scores = [
        len({found[1].name for label in row if label and (found := matcher.match(label))})
        + sum(fold(label) in given for label in row)
        + any(fold(label) in names for label in row for names in DATE_PARTS)
        for row in rows
    ]
    filled = [sum(map(bool, row)) for row in rows]
    widths = Counter(count for count in filled if count)
    usual = max(widths, key=lambda count: (widths[count], count), default=0)
    # Where nothing is recognised, the header is the first row that is as full as most.
    fullness = [count if scores[i] else count >= usual for i, count in enumerate(filled)]
    index = max(range(len(rows)), key=lambda i: (scores[i], fullness[i], -i))
    header = Header(grid, index, rows[index], skip=index + 1, score=scores[index])
    header.titles = [cell for row in rows[:index] for cell in row if cell]
    if index and filled[index - 1] > 1:
        _take_labels_from_above(header, rows[index - 1])
    if (
        index + 1 < len(rows)
        and filled[index + 1]
        and _is_merged_with(rows[index], rows[index + 1])
    ):
        _take_labels_from_below(header, rows[index + 1])
    elif index + 1 < len(rows):
        _take_units_from_below(header, rows[index + 1], matcher)
    return header


def _take_labels_from_above(header: Header, above: list[str]) -> None:
    """A header merged over two rows leaves its text in the upper one."""
    for position, label in enumerate(above[: len(header.labels)]):
        header.labels[position] = header.labels[position] or label


def _is_merged_with(row: list[str], below: list[str]) -> bool:
    """Whether the days stand in a second row of the header, under a heading such as "Day"."""
    days = [position for position, cell in enumerate(below) if day_number(cell)]
    in_order = [day_number(below[position]) for position in days] == list(range(1, len(days) + 1))
    unheaded = sum(position >= len(row) or not row[position] for position in days)
    return len(days) >= 28 and in_order and unheaded >= len(days) - 1


def _take_labels_from_below(header: Header, below: list[str]) -> None:
    header.labels = [low or high for high, low in zip_longest(header.labels, below, fillvalue="")]
    header.index += 1
    header.skip += 1


def _take_units_from_below(header: Header, below: list[str], matcher: Matcher) -> None:
    named = {i: unit for i, cell in enumerate(below) if (unit := matcher.units.named(cell))}
    others = [cell for i, cell in enumerate(below) if cell and i not in named]
    matches = (matcher.match(header.shown(position)) for position in named)
    # No row of data has a bare unit where a number belongs.
    is_under_number = any(found and found[1].is_numeric for found in matches)
    is_wordy = not any(re.search(r"\d", cell) for cell in others)
    if named and is_wordy and (is_under_number or _are_notes(others)):
        header.units = named
        header.skip += 1


def _are_notes(cells: list[str]) -> bool:
    return all(re.fullmatch(r"[(\[].*[)\]]|[-–]|[ymd/.-]+|text", cell.lower()) for cell in cells)
