"""Writing one table in many forms, and moving files in and out of a fishery."""

import csv
import io
from datetime import date

import pytest

from fishmon.accounts.actors import SYSTEM
from fishmon.files.exporting import export_csv, export_xlsx
from fishmon.files.importing import ImportRefused, import_file
from fishmon.files.kind import Export, kind_named
from fishmon.files.options import ReadOptions
from tests.support.lake import EXAMPLES

SMALL = EXAMPLES / "small"


def rows_of(path, separator=","):
    return list(csv.reader(io.StringIO(path.read_text("utf-8")), delimiter=separator))


def as_spreadsheet_would(cell):
    for parse in (float, date.fromisoformat):
        try:
            return parse(cell)
        except (ValueError, TypeError):
            pass
    return cell


def write_csv(path, rows, encoding="utf-8", **dialect):
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file, **dialect).writerows(rows)
    return path


def write_xlsx(path, sheets, merges=()):
    import openpyxl

    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
    for cells in merges:
        sheet.merge_cells(cells)
    book.save(path)
    return path


def write_xls(path, rows):
    import xlwt

    book = xlwt.Workbook()
    sheet, day = book.add_sheet("Sheet 1"), xlwt.easyxf(num_format_str="DD/MM/YYYY")
    for number, row in enumerate(rows):
        for position, cell in enumerate(row):
            sheet.write(number, position, cell, *[day] * isinstance(cell, date))
    book.save(path)
    return path


def write_ods(path, rows, repeats=1):
    from odf import opendocument, table, text

    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Sheet 1")
    for row in rows:
        line = table.TableRow(numberrowsrepeated=repeats)
        for value in row:
            if isinstance(value, float):
                cell = table.TableCell(valuetype="float", value=value)
            elif isinstance(value, date):
                cell = table.TableCell(valuetype="date", datevalue=value.isoformat())
            else:
                cell = table.TableCell(valuetype="string")
                cell.addElement(text.P(text=value))
            line.addElement(cell)
        sheet.addElement(line)
    book.spreadsheet.addElement(sheet)
    book.save(str(path))
    return path


class Desk:
    """Imports and exports for one fishery."""

    def __init__(self, fishery, folder):
        self.fishery, self.folder = fishery, folder

    def take(self, kind, content, actor=SYSTEM, species=None, **options):
        if isinstance(content, str):
            path = self.folder / f"{kind}.csv"
            path.write_text(content, "utf-8")
            content = path
        if species:
            options["options"] = ReadOptions(constants={"species": species})
        return import_file(actor=actor, fishery=self.fishery, kind=kind, path=content, **options)

    def refusal(self, kind, content, **options):
        with pytest.raises(ImportRefused) as caught:
            self.take(kind, content, **options)
        return [(one.row, one.column, one.cause) for one in caught.value.problems]

    def csv(self, kind, actor=SYSTEM, **filters):
        return "".join(export_csv(kind_named(kind), Export(actor, self.fishery, **filters)))

    def rows(self, kind, *names, **options):
        rows = csv.DictReader(io.StringIO(self.csv(kind, **options)))
        return [tuple(row[name] for name in names) for row in rows]

    def xlsx(self, kind):
        path = self.folder / f"{kind}.xlsx"
        with path.open("wb") as file:
            export_xlsx(kind_named(kind), Export(SYSTEM, self.fishery), file)
        return path
