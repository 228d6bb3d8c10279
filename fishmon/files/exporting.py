"""Exports and templates of any kind."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import IO, Any

from django.core.exceptions import PermissionDenied

from fishmon.core import audit
from fishmon.core.errors import Refused
from fishmon.files.columns import Column, Type
from fishmon.files.kind import Export, Kind
from fishmon.files.writing import TooManyRows, csv_pieces, write_xlsx
from fishmon.registry.models import Fishery

FILTERS = ("month", "year", "authority")


def header_of(kind: Kind) -> list[str]:
    return [column.name for column in kind.columns]


def export_rows(kind: Kind, request: Export) -> Iterable[Sequence[Any]]:
    """The rows of an export, which is audited. Any refusal comes before the first row."""
    if not kind.can_export(request.actor, request.fishery):
        raise PermissionDenied("Your role in this fishery does not allow that.")
    given = {name: str(value) for name in FILTERS if (value := getattr(request, name))}
    for name in FILTERS:
        if name in kind.required_filters and name not in given:
            raise Refused(f"The export of {kind.name} needs --{name}.")
        if name in given and name not in (*kind.filters, *kind.required_filters):
            raise Refused(f"The export of {kind.name} does not take --{name}.")
    audit_details = {"kind": kind.name, **given}
    rows = iter(kind.export(request))
    first = list(islice(rows, 1))
    audit.record(
        actor=request.actor,
        action="file.exported",
        subject=request.fishery,
        fishery=request.fishery,
        details=audit_details,
    )
    return chain(first, rows)


def export_csv(kind: Kind, request: Export) -> Iterator[str]:
    return csv_pieces(header_of(kind), export_rows(kind, request))


def export_xlsx(kind: Kind, request: Export, file: IO[bytes]) -> None:
    try:
        write_xlsx(file, [(kind.name, header_of(kind), export_rows(kind, request))])
    except TooManyRows as error:
        raise Refused(str(error)) from None


def holds(column: Column) -> str:
    """What a column holds, in a few words."""
    if column.choices:
        return ", ".join(column.choices)
    if column.type == Type.PERIOD:
        return " or ".join("date" if span == "day" else span for span in column.spans)
    return f"{column.type}, in {column.unit}" if column.unit else str(column.type)


def write_template(kind: Kind, fishery: Fishery, file: IO[bytes]) -> None:
    """An empty sheet to fill in, a guide to its columns, and the names that it may use."""
    # Numbered, so that the reader never takes the guide for a second table.
    guide = [
        (f"{number}. {c.name}", "yes" if c.required else "no", holds(c), c.example, str(c.help))
        for number, c in enumerate(kind.columns, start=1)
    ]
    names = [
        *(("area", area.name, "") for area in fishery.areas.all()),
        *(("basin", basin.name, "") for basin in fishery.basins.all()),
        *(("gear", gear.code, gear.name) for gear in fishery.gears.all()),
        *(("species", one.name, ", ".join(one.other_names)) for one in fishery.species.all()),
    ]
    header = header_of(kind)
    sheets: list[tuple[str, Sequence[str], Any]] = [
        (kind.name, header, []),
        ("Guide", ("Column", "Needed", "Holds", "Example", "Explanation"), guide),
        ("Names", ("Column", "Write", "Also known as"), [n for n in names if n[0] in header]),
    ]
    write_xlsx(file, sheets)
