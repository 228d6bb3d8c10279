"""Where each wanted column is in a file, and in what unit."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from fishmon.files.columns import Column, Type, Wide
from fishmon.files.names import nearest, words
from fishmon.files.options import ReadOptions
from fishmon.files.problems import Problem, quoted
from fishmon.files.reading.conventions import readable
from fishmon.files.reading.dates import date_readings
from fishmon.files.reading.headers import Header, Matcher, leaf

DATE_PARTS = (("year", "yr", "ano", "annee"), ("month", "mes", "mois"), ("day", "dia", "jour"))
TOTAL_WORDS = {"total", "totals", "sum", "totaal", "totais", "soma"}


@dataclass
class Source:
    """What fills one wanted column: a column of the file, the parts of a date, or a constant."""

    column: Column
    positions: tuple[int, ...] = ()
    constant: str | None = None
    unit: str = ""
    unit_position: int | None = None


@dataclass
class Layout:
    header: Header
    matcher: Matcher
    columns: Sequence[Column]
    options: ReadOptions
    wide: Wide | None
    sources: dict[str, Source] = field(default_factory=dict)
    spread: list[Source] = field(default_factory=list)
    """The columns of a wide file that each hold one day or date."""
    total: Source | None = None
    problems: list[Problem] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._named = {column.name: column for column in self.columns}
        self._stated_units: dict[str, str] = {}
        self._left_out: set[str] = set()
        self._follow_options()
        self._match_labels()
        self._find_spread()
        self._find_date_parts()
        for column in self.columns:
            if column.name in self.sources:
                self._find_unit(self.sources[column.name])
            elif column.required and not self.is_spread(column.name):
                self._report_missing(column)

    @property
    def unused(self) -> list[int]:
        sources = [*self.sources.values(), *self.spread, *filter(None, [self.total])]
        used = {p for source in sources for p in (*source.positions, source.unit_position)}
        return [i for i, label in enumerate(self.header.labels) if label and i not in used]

    def _problem(self, cause: str, column: str = "") -> None:
        self.problems.append(Problem(cause, self.header.index + 1, column, self.header.grid.sheet))

    def is_spread(self, name: str) -> bool:
        """Whether a wide file's columns of days or dates supply the wanted column."""
        if not self.wide or not self.spread:
            return False
        return name == self.wide.value or (name == self.wide.key and self.wide.headers == "dates")

    def _wanted(self, given: Mapping[str, str]) -> list[tuple[Column, str, str]]:
        found = []
        for name, value in given.items():
            if match := self.matcher.match(name):
                found.append((match[1], name, value))
            else:
                known = ", ".join(self._named)
                self.problems.append(Problem(f"{quoted(name)} is not one of the columns: {known}."))
        return found

    def _follow_options(self) -> None:
        for column, _, unit in self._wanted(self.options.units):
            self._stated_units[column.name] = self.matcher.units.named(unit)
            if not self._stated_units[column.name]:
                self.problems.append(Problem(f"{quoted(unit)} is not a known unit."))
        for column, name, label in self._wanted(self.options.columns):
            if not label:
                self._left_out.add(column.name)
            elif (position := self.header.position(label)) is None:
                self._problem(f"No single column is headed {quoted(label)}. {self._headers()}")
            else:
                # Mapping to "catch_t" says that a header with no unit of its own is in tonnes.
                unit = self.matcher.units.split(name)[1]
                self.sources[column.name] = Source(column, (position,), unit=unit)
        for column, name, value in self._wanted(self.options.constants):
            unit = self.matcher.units.split(name)[1] or column.unit
            self.sources[column.name] = Source(column, constant=value, unit=unit)

    def _match_labels(self) -> None:
        matches: dict[str, list[tuple[int, int]]] = {}
        for position in self.unused:
            if found := self.matcher.match(self.header.labels[position]):
                matches.setdefault(found[1].name, []).append((found[0], position))
        for name, ranked in matches.items():
            best = [position for rank, position in ranked if rank == min(ranked)[0]]
            if name in self.sources:
                self._refuse_hidden_column(self.sources[name], best[0])
            elif name not in self._left_out:
                self.sources[name] = Source(self._named[name], (best[0],))
                if len(best) > 1:
                    rivals = " and ".join(quoted(self.header.shown(each)) for each in best)
                    self._problem(
                        f"{rivals} could each be {name}. Choose one (--map {name}=HEADER)."
                    )

    def _refuse_hidden_column(self, source: Source, position: int) -> None:
        name = source.column.name
        if source.constant is not None and name not in self._left_out:
            self._problem(
                f"One {name} was given for the whole file, but the file has its own. "
                f"Drop that value, or leave out the column (--map {name}=).",
                self.header.shown(position),
            )

    def _find_spread(self) -> None:
        if not self.wide or self.wide.value in self.sources:
            return
        cells = [(p, self.header.cells[p]) for p in self.unused if p < len(self.header.cells)]
        if self.wide.headers == "days":
            positions = [p for p, _ in cells if day_number(self.header.labels[p])]
        elif self.wide.key not in self.sources:
            positions = [p for (p, _), _ in readable(cells, lambda cell: date_readings(cell[1]))]
        else:
            return
        if not positions:
            return
        value = Source(replace(self._named[self.wide.value], blank=True), ())
        self._find_unit(value)
        self.spread = [replace(value, positions=(position,)) for position in positions]
        totals = [p for p in self.unused if TOTAL_WORDS & set(words(self.header.labels[p]))]
        if totals:
            self.total = replace(value, positions=(totals[0],))

    def _find_date_parts(self) -> None:
        column = next((column for column in self.columns if column.is_dated), None)
        if column is None or column.name in self._left_out:
            return
        source = self.sources.get(column.name)
        free = [*self.unused, *(source.positions if source else ())]
        labels = {"".join(words(leaf(self.header.labels[p]))): p for p in free}
        parts = [next((labels[n] for n in names if n in labels), None) for names in DATE_PARTS]
        positions = tuple(position for position in parts if position is not None)
        is_whole = source and (source.constant is not None or source.positions[0] not in positions)
        has_gap = parts[1] is None and parts[2] is not None
        if positions and not is_whole and not has_gap:
            source = self.sources[column.name] = Source(column, positions)
        if source and self.spread and self.wide and self.wide.headers == "days":
            source.column = replace(column, type=Type.PERIOD, spans=("month",))

    def _find_unit(self, source: Source) -> None:
        column, units = source.column, self.matcher.units
        if not column.is_numeric or (column.convert and not column.unit):
            return
        position = source.positions[0] if source.positions else -1
        label = self.header.labels[position] if source.positions else ""
        own = units.split(label)[1] or self.header.units.get(position, "")
        stated = self._stated_units.get(column.name, "")
        if own and stated and own != stated:
            self._problem(f"The header says {own}, but the unit given is {stated}.", label)
        titled = {
            unit for title in self.header.titles for unit in units.mentioned(title, column.unit)
        }
        from_title = titled.pop() if column.unit and len(titled) == 1 else ""
        if own and from_title.endswith(f" {own}"):
            own = from_title  # "Dry weight (kg)" above a column headed "Catch (kg)".
        source.unit = stated or own or from_title or source.unit
        unit_labels = [[*words(label), "unit"], [*words(label), "units"]]
        if column.keep_typed:
            unit_labels += [["unit"], ["units"]]
        source.unit_position = next(
            (p for p in self.unused if words(self.header.labels[p]) in unit_labels), None
        )

    def _report_missing(self, column: Column) -> None:
        near = nearest(column.name, [self.header.labels[position] for position in self.unused])
        self._problem(
            f"There is no column for {column.name}. "
            + (f"Is it {quoted(near)}?" if near else self._headers())
            + f" Choose its header (--map {column.name}=HEADER), "
            f"or give one value for every row (--set {column.name}=VALUE)."
        )

    def _headers(self) -> str:
        labels = [quoted(label) for label in self.header.labels if label]
        return f"The headers are {', '.join(labels[:20])}{', …' if labels[20:] else ''}."


def day_number(label: str) -> int:
    """The day of the month that a header such as "7", "07", "Day 7" or "7th" names, or 0."""
    text = "".join(words(leaf(label))).removeprefix("day").removeprefix("d")
    digits = text.rstrip("stndrh")
    return int(digits) if digits.isdecimal() and len(digits) <= 2 and int(digits) <= 31 else 0
