"""What a user can say about a file, and how large a file may be."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

MEGABYTE = 1_000_000


@dataclass(frozen=True)
class ReadOptions:
    """Settles what a file leaves open. Mappings are keyed by the name of the wanted column."""

    sheet: str = ""
    columns: Mapping[str, str] = field(default_factory=dict)
    """The file's header for a column. An empty header leaves the column out."""
    constants: Mapping[str, str] = field(default_factory=dict)
    """One value for every row, for a column that the file lacks."""
    units: Mapping[str, str] = field(default_factory=dict)
    """The unit of a column whose header names none."""
    date_order: str = ""  # "dmy" or "mdy"
    decimal: str = ""  # "point" or "comma"
    encoding: str = ""


@dataclass(frozen=True)
class Limits:
    file_bytes: int = 2_000 * MEGABYTE
    unpacked_bytes: int = 400 * MEGABYTE
    rows: int = 40_000_000
    columns: int = 500
    workbook_cells: int = 12_000_000
    line_bytes: int = MEGABYTE


# Pages share a server with everyone else, so they take less than the command does.
UPLOAD_LIMITS = Limits(
    file_bytes=100 * MEGABYTE,
    unpacked_bytes=150 * MEGABYTE,
    rows=3_000_000,
    workbook_cells=4_000_000,
)


def pairs(items: Iterable[str], flag: str) -> dict[str, str]:
    """Turn the NAME=VALUE arguments of a repeated flag into a mapping."""
    found = {}
    for item in items:
        name, sign, value = item.partition("=")
        if not sign or not name.strip():
            raise ValueError(f"{flag} takes NAME=VALUE, but was given “{item}”.")
        found[name.strip()] = value.strip()
    return found
