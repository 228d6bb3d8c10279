"""Every ordinary way of saving a table reads the same as the clean file."""

import unicodedata
from datetime import date

import pytest

from fishmon.files.columns import Column, Type
from fishmon.files.options import ReadOptions
from fishmon.files.problems import FileRefused
from fishmon.files.reader import read_table
from tests.files import support
from tests.files.support import write_csv, write_xlsx

COLUMNS = [
    Column("vessel"),
    Column("date", Type.DATE),
    Column("area"),
    Column("catch_kg", Type.NUMBER, unit="kg", blank=True),
]
HEADER = ["vessel", "date", "area", "catch_kg"]
ROWS = [
    ["N-001", "2025-03-02", "Ponta São João", "1250.5"],
    ["N-001", "2025-03-31", "South Bay", "0"],
    ["N-002", "2025-04-03", "South Bay", ""],
]
EXPECTED = [
    ("N-001", date(2025, 3, 2), "Ponta São João", 1250.5),
    ("N-001", date(2025, 3, 31), "South Bay", 0),
    ("N-002", date(2025, 4, 3), "South Bay", -1),
]
TYPED = [[support.as_spreadsheet_would(cell) for cell in row] for row in [HEADER, *ROWS]]


def read(path, **options):
    frame = read_table(path, COLUMNS, ReadOptions(**options)).frame
    columns = frame.vessel, frame.date.dt.date, frame.area, frame.catch_kg.fillna(-1)
    return list(zip(*columns, strict=True))


def with_column(position, *cells):
    rows = zip([HEADER, *ROWS], cells, strict=True)
    return [[*row[:position], cell, *row[position + 1 :]] for row, cell in rows]


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_any_separator_and_encoding(tmp_path, separator, encoding):
    assert (
        read(write_csv(tmp_path / "a", [HEADER, *ROWS], encoding, delimiter=separator)) == EXPECTED
    )


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_any_line_ending(tmp_path, ending):
    assert read(write_csv(tmp_path / "a", [HEADER, *ROWS], lineterminator=ending)) == EXPECTED


@pytest.mark.parametrize(
    "write",
    [lambda path, rows: write_xlsx(path, {"A": rows}), support.write_xls, support.write_ods],
)
def test_workbooks_are_known_by_content_whatever_their_name(tmp_path, write):
    assert read(write(tmp_path / "returns.csv", TYPED)) == EXPECTED


FORMS = {
    "titles": [["Returns of 2025"], [], ["Station:", "Kariba"], HEADER, *ROWS],
    "blank rows": [HEADER, [], ROWS[0], ["", "", "", ""], *ROWS[1:], [], ["  "]],
    "header on each page": [HEADER, ROWS[0], HEADER, *ROWS[1:]],
    "total row": [HEADER, *ROWS, ["TOTAL", "", "", "1250.5"]],
    "subtotals": [HEADER, *ROWS[:2], ["N-001 Total", "", "", "1250.5"], ROWS[2]],
    "case and spaces": [[" Rig No. ", "DATE (dd/mm/yyyy)", "Area", "Catch (Kg)"], *ROWS],
    "kobo": [["g/vessel", "g/date", "g/trip/area", "g/catch_kg"], *ROWS],
    "odk": [["g-vessel", "g-date", "g:area", "g-catch_kg"], *ROWS],
    "other columns": [[*row[::-1], "x"] for row in [HEADER, *ROWS]],
    "units row": [[*HEADER[:3], "catch"], ["", "", "", "(kg)"], *ROWS],
    "unit in the title": [["Catch in kg"], [*HEADER[:3], "catch"], *ROWS],
    "units in cells": with_column(3, "catch", "1.2505 t", "0 kg", "NA"),
    "tonnes": with_column(3, "Catch (tonnes)", "1.2505", "0", "-"),
    "thousands of kg": with_column(3, "Catch ('000 kg)", "1.2505", "0", "n/a"),
    "decimal comma": with_column(3, "catch_kg", "1.250,5", "0", "–"),
    "thousands marks": with_column(3, "catch_kg", "1,250.5", "0.0", ""),
    "thousands spaces": with_column(3, "catch_kg", "1\u00a0250,5", "０", ""),
    "day first": with_column(1, "date", "02/03/2025", "31/3/25", "03.04.2025"),
    "month first": with_column(1, "date", "3/2/2025", "3/31/25", "4/3/2025 12:00 AM"),
    "month names": with_column(1, "date", "Sun 2nd March 2025", "31-Mar-25", "3 de abril de 2025"),
    "serials": with_column(1, "date", "45718", "45747.5", "20250403"),
    "decomposed": [[unicodedata.normalize("NFD", cell) for cell in row] for row in [HEADER, *ROWS]],
    "date in parts": [
        ["vessel", "Year", "Month", "Day", "area", "catch_kg"],
        *([row[0], *row[1].replace("-04-", "-Apr-").split("-"), *row[2:]] for row in ROWS),
    ],
}


@pytest.mark.parametrize("form", FORMS)
def test_office_habits_change_nothing(tmp_path, form):
    assert read(write_csv(tmp_path / "a.csv", FORMS[form], delimiter=";")) == EXPECTED
    assert read(write_xlsx(tmp_path / "a.xlsx", {"A": FORMS[form]})) == EXPECTED


def test_a_name_merged_down_rows_belongs_to_each(tmp_path):
    assert read(write_xlsx(tmp_path / "a.xlsx", {"A": TYPED}, merges=["A2:A3"])) == EXPECTED


def test_the_only_sheet_with_the_table_is_found_and_several_need_a_choice(tmp_path):
    notes = [["Typed at the lake station"]]
    assert read(write_xlsx(tmp_path / "a.xlsx", {"Notes": notes, "2025": TYPED})) == EXPECTED
    both = write_xlsx(tmp_path / "b.xlsx", {"2024": TYPED[:2], "This year": TYPED})
    with pytest.raises(FileRefused, match=r"“2024”, “This year”.*--sheet"):
        read(both)
    assert read(both, sheet="this year") == read(both, sheet="2") == EXPECTED


def test_mapping_takes_a_header_a_constant_and_a_unit(tmp_path):
    path = write_csv(
        tmp_path / "a.csv", [["Craft", "When", "Landed"], ["N-001", "2025-03-02", "2"]]
    )
    columns = {"vessel": "craft", "date": "B", "catch": "Landed"}
    with pytest.raises(FileRefused, match="The unit is not named"):
        read(path, columns=columns, constants={"area": "Bay"})
    rows = read(path, columns=columns, constants={"area": "Bay"}, units={"catch_kg": "tonnes"})
    assert rows == [("N-001", date(2025, 3, 2), "Bay", 2000)]


def test_another_code_page_is_asked_for_and_never_guessed(tmp_path):
    path = write_csv(tmp_path / "a.csv", [HEADER, ["N-001", "2025-03-02", "Залив", "1"]], "cp1251")
    with pytest.raises(FileRefused, match=r"Line 2: .*--encoding"):
        read(path)
    assert read(path, encoding="cp1251")[0][2] == "Залив"
