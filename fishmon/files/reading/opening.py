"""Opening a file of any format, and choosing its sheet or separator."""

from collections.abc import Sequence
from pathlib import Path

from fishmon.files.options import MEGABYTE, Limits, ReadOptions
from fishmon.files.problems import FileRefused, quoted
from fishmon.files.reading.cells import Grid, is_empty
from fishmon.files.reading.headers import Header, Matcher, find_header
from fishmon.files.reading.text import text_grids

WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def open_grids(path: Path, options: ReadOptions, limits: Limits) -> tuple[list[Grid], list[str]]:
    """The ways to see the file as a grid, and its sheets' names. Content decides the format."""
    if path.exists() and not path.is_file():
        raise FileRefused(f"{path} is not an ordinary file. Save the table to one first.")
    try:
        size = path.stat().st_size
        with path.open("rb") as file:
            signature = file.read(4)
    except OSError as error:
        raise FileRefused(f"Cannot open {path}: {error.strerror}.") from None
    is_workbook = signature in WORKBOOK_SIGNATURES
    limit = min(limits.file_bytes, limits.unpacked_bytes) if is_workbook else limits.file_bytes
    if size > limit:
        raise FileRefused(f"The file is larger than the limit of {limit / MEGABYTE:,g} MB.")
    if signature == b"%PDF":
        raise FileRefused("This is a PDF, not a table. Use CSV, xlsx, xls or ods.")
    grids: Sequence[Grid]
    if is_workbook:
        from fishmon.files.reading.workbook import sheet_grids

        grids, sheets = sheet_grids(path, options.sheet, limits)
    else:
        grids, sheets = text_grids(path, options.encoding, limits), []
    filled = [grid for grid in grids if not all(is_empty(c) for row in grid.head for c in row)]
    if not filled:
        raise FileRefused(f"The {'sheet' if options.sheet else 'file'} is empty.")
    for grid in filled:
        if grid.separator != " " and max(map(len, grid.head)) > limits.columns:
            raise FileRefused(f"The file has more columns than the limit of {limits.columns:,}.")
    return [grid for grid in filled if max(map(len, grid.head)) <= limits.columns], sheets


def best_headers(grids: list[Grid], matcher: Matcher, options: ReadOptions) -> list[Header]:
    """The best header of a text file, or that of each sheet, the best first."""
    headers = [find_header(grid, matcher, list(options.columns.values())) for grid in grids]
    if grids[0].sheet:
        return sorted(headers, key=lambda header: -header.score)
    return [max(headers, key=_separator_fit)]


def _separator_fit(header: Header) -> tuple[int, bool, int, int]:
    """Wanted columns decide first. Spaces must earn their place, since any title has them."""
    body = [row for row in header.grid.head[header.skip :] if row]
    even = sum(len(row) == len(header.labels) for row in body)
    if header.grid.separator == " ":
        return header.score if even == len(body) and len(header.labels) > 1 else -1, False, 0, 0
    return header.score, True, len(header.labels), even


def several_sheets(headers: list[Header]) -> str:
    names = ", ".join(quoted(header.grid.sheet) for header in headers)
    return f"Several sheets hold such a table: {names}. Choose one (--sheet NAME)."
