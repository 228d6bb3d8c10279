"""Writing tables as CSV and xlsx, so that they read back the same and text stays text."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime, time
from decimal import Decimal
from itertools import chain, islice
from typing import IO, Any

FORMULA = re.compile(r"'*[=+\-@\t\r]")
SHEET_ROWS = 1_048_576
Rows = Iterable[Sequence[Any]]


class TooManyRows(ValueError):
    pass


def cell_text(value: Any) -> str:
    if isinstance(value, str):
        return value
    if value is None or value != value:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return repr(float(value)).removesuffix(".0")
    if isinstance(value, Decimal):
        return f"{value.normalize():f}"
    if isinstance(value, time):
        return value.isoformat("seconds" if value.second else "minutes")
    return str(value)


def _csv_cell(value: Any) -> str:
    if isinstance(value, str):
        # An apostrophe stops a spreadsheet from running the text. The reader takes it off.
        return f"'{value}" if value[:1] in "'=+-@\t\r" and FORMULA.match(value) else value
    return cell_text(value)


def csv_pieces(header: Sequence[str], rows: Rows) -> Iterator[str]:
    """The table as CSV, some thousand rows at a time."""
    remaining = chain([header], rows)
    while batch := list(islice(remaining, 5000)):
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows(map(_csv_cell, row) for row in batch)
        yield text.getvalue()


def write_xlsx(file: IO[bytes], sheets: Iterable[tuple[str, Sequence[str], Rows]]) -> None:
    """Write each sheet's name, header and rows. Raises TooManyRows past a sheet's capacity."""
    from xlsxwriter import Workbook

    with Workbook(file, {"constant_memory": True}) as book:
        bold = book.add_format({"bold": True, "bottom": 1})
        day = book.add_format({"num_format": "yyyy-mm-dd", "align": "left"})
        for name, header, rows in sheets:
            sheet = book.add_worksheet(name[:31])
            sheet.freeze_panes(1, 0)
            remaining = iter(rows)
            first = list(islice(remaining, 200))
            for position, label in enumerate(header):
                widest = max([len(label), *(len(cell_text(row[position])) for row in first)])
                sheet.set_column(position, position, min(max(widest + 2, 12), 70))
                sheet.write_string(0, position, label, bold)
            for number, row in enumerate(chain(first, remaining), start=1):
                if number >= SHEET_ROWS:
                    raise TooManyRows(f"A sheet holds only {SHEET_ROWS:,} rows. Export as CSV.")
                for position, value in enumerate(row):
                    _write_cell(sheet, number, position, value, day)


def _write_cell(sheet: Any, row: int, column: int, value: Any, day_format: Any) -> None:
    if not (text := cell_text(value)):
        return
    if (
        isinstance(value, int | float | Decimal)
        and not isinstance(value, bool)
        and "inf" not in text
    ):
        sheet.write_number(row, column, value)
    elif isinstance(value, date) and not isinstance(value, datetime) and value.year > 1900:
        sheet.write_datetime(row, column, value, day_format)
    else:
        is_escaped = text.startswith("'") and FORMULA.match(text)
        sheet.write_string(row, column, f"'{text}" if is_escaped else text)
