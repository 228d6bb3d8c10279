"""Where each wanted column is in a file, and in what unit."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from fishmon.files.columns import Column, Type, Wide
from fishmon.files.names import nearest, words
from fishmon.files.options import ReadOptions
from fishmon.files.problems import Problem, quoted
from fishmon.files.reading.conventions import readable
from fishmon.files.reading.dates import date_readings
from fishmon.files.reading.headers import DATE_PARTS, Header, Matcher, day_number, leaf
from fishmon.files.reading.sources import Source, implied_unit, own_unit, unit_position

TOTAL_WORDS = {"total", "totals", "sum", "totaal", "totais", "soma"}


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
            elif column.is_numeric and column.name not in self._left_out:
                self._report_near_miss(column)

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
        if not (wide := self.wide):
            return
        labels, cells = self.header.labels, self.header.cells
        positions = [p for p in self.unused if wide.headers == "days" and day_number(labels[p])]
        if not positions and (wide.headers == "days" or wide.key not in self.sources):
            headed = [position for position in self.unused if position < len(cells)]
            dated = readable(headed, lambda position: date_readings(cells[position]))
            positions = [position for position, _ in dated]
            wide = replace(wide, headers="dates")
        named = self.sources.get(wide.value)
        # Beside a week or more of days, a column of the value itself can only be their total.
        if len(positions) < (7 if named else 1) or (named and not named.positions):
            return
        self.wide = wide
        value = replace(named) if named else Source(self._named[wide.value])
        value.column = replace(value.column, blank=True)
        self.sources.pop(wide.value, None)
        if wide.headers == "dates":
            self.sources.pop(wide.key, None)
        totals = [p for p in self.unused if TOTAL_WORDS & set(words(labels[p]))]
        value.positions = value.positions or tuple(p for p in totals if self._is_total(p))[:1]
        self._find_unit(value)
        self.spread = [replace(value, positions=(position,)) for position in positions]
        self.total = value if value.positions else None
        for position in set(self.unused) - set(totals):
            if positions[0] < position < positions[-1]:
                self._problem(
                    "This header is among the days or dates, but is not one.", labels[position]
                )

    def _is_total(self, position: int) -> bool:
        """ "Total (kg)" is the total of the cells, but "Total nights" is not."""
        stem, unit = self.matcher.units.split(self.header.labels[position])
        is_weight = not unit or self.matcher.units.measure(unit) == "weight"
        return is_weight and any(stem.removeprefix("grand") == word for word in TOTAL_WORDS)

    def _find_date_parts(self) -> None:
        column = next((column for column in self.columns if column.is_dated), None)
        if column is None or column.name in self._left_out or self.is_spread(column.name):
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
        own, stated = own_unit(source, self.header, units), self._stated_units.get(column.name, "")
        if own and stated and own != stated and not stated.endswith(f" {own}"):
            cause = f"The header says {own}, but the unit given is {stated}."
            self._problem(cause, self.header.shown(source.positions[0]))
        source.unit = stated or implied_unit(source, self.header, units)
        source.unit_position = unit_position(source, self.header, self.unused)

    def _report_near_miss(self, column: Column) -> None:
        """An optional number under "Effort (1000 h)" must not be dropped unnoticed."""
        for position in self.unused:
            label = self.header.labels[position]
            found = self.matcher.match(label.partition("(")[0]) if "(" in label else None
            if found and found[1] is column:
                self._problem(
                    f"This may be {column.name}, but its unit is not known. If it needs no "
                    f"conversion, choose it (--map {column.name}=HEADER). "
                    f"Otherwise convert it, or leave it out (--map {column.name}=).",
                    label,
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
