"""What fills one wanted column, and in what unit."""

from dataclasses import dataclass

from fishmon.files.columns import Column
from fishmon.files.names import words
from fishmon.files.reading.headers import Header
from fishmon.files.units import WET, Units, state_in


@dataclass
class Source:
    """A column of the file, the parts of a date, or a constant."""

    column: Column
    positions: tuple[int, ...] = ()
    constant: str | None = None
    unit: str = ""
    unit_position: int | None = None


def own_unit(source: Source, header: Header, units: Units) -> str:
    """The unit in the source's header, or in the row beneath it."""
    if not source.positions:
        return ""
    position = source.positions[0]
    return units.split(header.labels[position])[1] or header.units.get(position, "")


def implied_unit(source: Source, header: Header, units: Units) -> str:
    """The unit that the header names, or else the titles, or else the mapping."""
    if source.constant is not None:
        return source.unit
    like = source.column.unit
    titled = {unit for title in header.titles for unit in units.mentioned(title, like) if like}
    unit = own_unit(source, header, units) or (titled.pop() if len(titled) == 1 else source.unit)
    label = header.labels[source.positions[0]] if source.positions else ""
    if not unit or " " in unit or units.measure(unit) != "weight" or WET & set(words(label)):
        return unit
    # "Dry weights" above a column of kilograms means dry kilograms.
    about_weight = [title for title in header.titles if "weight" in title.lower()]
    state = state_in(words(" ".join([label, *about_weight]))) or next(
        (
            found.split()[0]
            for t in header.titles
            for found in units.mentioned(t, like)
            if " " in found
        ),
        "",
    )
    return f"{state} {unit}".strip() if units.is_standard(unit) else unit


def unit_position(source: Source, header: Header, free: list[int]) -> int | None:
    """A column that gives each row's unit, such as "catch_unit" beside "catch"."""
    label = words(header.labels[source.positions[0]]) if source.positions else []
    wanted = [[*label, "unit"], [*label, "units"]] if label else []
    if source.column.keep_typed:
        wanted += [["unit"], ["units"]]
    return next((position for position in free if words(header.labels[position]) in wanted), None)
