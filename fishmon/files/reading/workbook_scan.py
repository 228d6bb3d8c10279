"""A streaming look inside a workbook, before calamine loads it.

calamine holds a sheet as a full rectangle, so one far-off cell in a tiny file could take all
the memory. It also reads an error such as #DIV/0! as a blank, which would lose a value silently.
"""

import re
import zipfile
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree
from xml.parsers import expat

from fishmon.files.options import MEGABYTE, Limits
from fishmon.files.problems import FileRefused

Faults = dict[int, dict[int, str]]
"""The text to show for each cell that has no usable value, by row and column from zero."""

UNCALCULATED = "#FORMULA with no saved result"
FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Z]+)(\d+)["'][^>]*(?<!/)>""")
UNPLACED_CELL = re.compile(rb"""<(?:\w+:)?c(?:\s(?![^>]*\br=["'][A-Z]+\d)[^>]*)?/?>""")
ERROR_CELL = re.compile(rb"""<c r="([A-Z]+)(\d+)"[^>]* t="e"[^>]*>.*?<v>([^<]*)</v>""")
BARE_FORMULA = re.compile(
    rb"""<c r="([A-Z]+)(\d+)"(?![^>]*t="str")[^>]*><f[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>"""
)


def scan_workbook(path: Path, limits: Limits) -> dict[str, Faults]:
    """Refuse a workbook past the limits, and find the faulty cells of each sheet."""
    with path.open("rb") as file:
        if file.read(2) != b"PK":
            return {}  # An xls sheet cannot pass 65,536 rows by 256 columns.
    with zipfile.ZipFile(path) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.unpacked_bytes:
            raise FileRefused(
                f"The workbook unpacks to more than the limit of "
                f"{limits.unpacked_bytes // MEGABYTE:,} MB. Save it as CSV."
            )
        extent = _Extent(limits)
        if "content.xml" in archive.namelist():
            return _OdsScan(extent).run(archive)
        return {name: _scan_xlsx(archive, part, extent) for name, part in _sheet_parts(archive)}


class _Extent:
    """The rectangles of a workbook's sheets, which together must fit the limits."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.earlier = self.rows = self.columns = 0

    def next_sheet(self) -> None:
        self.earlier += self.rows * self.columns
        self.rows = self.columns = 0

    def reach(self, rows: int, columns: int) -> None:
        self.rows, self.columns = max(self.rows, rows), max(self.columns, columns)
        for size, limit, noun in (
            (self.rows, self.limits.rows, "rows"),
            (self.columns, self.limits.columns, "columns"),
            (self.earlier + self.rows * self.columns, self.limits.workbook_cells, "cells"),
        ):
            if size > limit:
                raise FileRefused(
                    f"The workbook has more {noun} than the limit of {limit:,}. "
                    "Clear any stray cells far from the table, or save it as CSV."
                )


def _sheet_parts(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        target = targets[next(value for key, value in sheet.items() if key.endswith("}id"))]
        yield sheet.get("name", ""), target[1:] if target.startswith("/") else f"xl/{target}"


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters[:8])))


def _scan_xlsx(archive: zipfile.ZipFile, part: str, extent: _Extent) -> Faults:
    extent.next_sheet()
    faults: Faults = {}
    tail = b""
    with archive.open(part) as file:
        while piece := file.read(MEGABYTE):
            xml = tail + piece
            tail = xml[-10_000:]
            if cells := FILLED_CELL.findall(xml):
                letters, rows = (set(found) for found in zip(*cells, strict=True))
                extent.reach(max(map(int, rows)), max(map(_column_number, letters)))
            if UNPLACED_CELL.search(xml):
                return _scan_unplaced(archive, part, extent)
            found = ERROR_CELL.findall(xml) if b't="e"' in xml else []
            if b"<f" in xml:
                found += [(*place, UNCALCULATED.encode()) for place in BARE_FORMULA.findall(xml)]
            for column, row, text in found:
                faults.setdefault(int(row) - 1, {})[_column_number(column) - 1] = text.decode()
    return faults


def _scan_unplaced(archive: zipfile.ZipFile, part: str, extent: _Extent) -> Faults:
    """The slower way, for writers that leave a cell's place to follow from the one before."""
    faults: Faults = {}
    row = column = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal row, column
        place = re.fullmatch(rb"([A-Z]*)(\d+)", attributes.get("r", "").upper().encode())
        if (name := tag.rpartition(":")[2]) == "row":
            row, column = int(place[2]) if place else row + 1, 0
        elif name == "c":
            row, column = (int(place[2]), _column_number(place[1])) if place else (row, column + 1)
            if attributes.get("t") == "e":
                faults.setdefault(row - 1, {})[column - 1] = "#ERROR!"
        elif name in ("v", "is"):
            extent.reach(row, column)

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    with archive.open(part) as file:
        parser.ParseFile(file)
    return faults


class _OdsScan:
    """Follows the repeat counts with which ods packs runs of equal rows and cells."""

    def __init__(self, extent: _Extent) -> None:
        self.extent = extent
        self.sheets: dict[str, Faults] = {}
        self.faults: Faults = {}
        self.row = self.column = 0

    def run(self, archive: zipfile.ZipFile) -> dict[str, Faults]:
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._start
        with archive.open("content.xml") as file:
            parser.ParseFile(file)
        return self.sheets

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":
            self.extent.next_sheet()
            self.faults = self.sheets.setdefault(attributes.get("table:name", ""), {})
            self.row = 0
        elif tag == "table:table-row":
            self.row += int(attributes.get("table:number-rows-repeated", 1))
            self.column = 0
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            self.column += int(attributes.get("table:number-columns-repeated", 1))
            if any(key.startswith("office:") for key in attributes):
                self.extent.reach(self.row, self.column)
            if attributes.get("calcext:value-type") == "error":
                self.faults.setdefault(self.row - 1, {})[self.column - 1] = "#ERROR!"
