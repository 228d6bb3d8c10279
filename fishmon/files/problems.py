"""What is wrong with a file, and where."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

KEPT = 10_000
PRINTED = 50
PROBLEM_HEADER = ("sheet", "row", "column", "cause")


@dataclass(frozen=True)
class Problem:
    cause: str
    row: int | None = None
    column: str = ""
    sheet: str = ""

    @property
    def without_flags(self) -> str:
        """The cause for a web page. A cause names any command-line flag in brackets."""
        return re.sub(r" \(--[^)]*\)", "", self.cause)

    def __str__(self) -> str:
        # A text file has lines, and a sheet has rows.
        row = f"{'row' if self.sheet else 'line'} {self.row}" if self.row else ""
        sheet = f"sheet “{self.sheet}”" if self.sheet else ""
        column = f"column “{self.column}”" if self.column else ""
        place = ", ".join(filter(None, (sheet, row, column)))
        return f"{place[0].upper()}{place[1:]}: {self.cause}" if place else self.cause


class Problems:
    """Counts every problem and keeps the first ten thousand, so that memory stays bounded."""

    def __init__(self, problems: Iterable[Problem] = ()) -> None:
        self._kept: list[Problem] = []
        self.count = 0
        for problem in problems:
            self.add(problem)

    @property
    def room(self) -> int:
        return KEPT - len(self._kept)

    def add(self, problem: Problem) -> None:
        self.count += 1
        if self.room:
            self._kept.append(problem)

    def add_many(self, problems: Iterable[Problem], count: int) -> None:
        """Add `count` problems, building only those that there is room for."""
        self._kept += [problem for _, problem in zip(range(self.room), problems, strict=False)]
        self.count += count

    def __iter__(self) -> Iterator[Problem]:
        return iter(sorted(self._kept, key=lambda problem: problem.row or 0))

    def __len__(self) -> int:
        return self.count

    def rows(self) -> list[tuple[str, int | None, str, str]]:
        rows = [(one.sheet, one.row, one.column, one.cause) for one in self]
        hidden = self.count - len(rows)
        return [*rows, ("", None, "", f"… and {hidden:,} more.")] if hidden else rows

    def lines(self, most: int = PRINTED) -> list[str]:
        shown = [str(problem) for problem in list(self)[:most]]
        hidden = self.count - len(shown)
        return [*shown, f"… and {hidden:,} more."] if hidden else shown


class FileRefused(ValueError):
    """The file cannot be used. The message lists its problems, one to a line."""

    def __init__(self, problems: Problems | Problem | str) -> None:
        if isinstance(problems, str):
            problems = Problem(problems)
        self.problems = Problems([problems]) if isinstance(problems, Problem) else problems
        super().__init__("\n".join(self.problems.lines()))


def quoted(value: object) -> str:
    """A cell as a message shows it: short, and with nothing that a terminal would obey."""
    text = "".join(letter if letter.isprintable() else " " for letter in str(value)[:61])
    return f"“{text[:60]}…”" if len(text) > 60 else f"“{text}”"
