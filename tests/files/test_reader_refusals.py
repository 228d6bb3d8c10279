"""What could be misread is refused, with its place and what would settle it."""

import subprocess
import sys
import zipfile
from datetime import date, time
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishmon.files.columns import Column, Type, Wide
from fishmon.files.options import Limits, ReadOptions
from fishmon.files.problems import KEPT, FileRefused
from fishmon.files.reader import Reader, read_table
from fishmon.files.reading.dates import time_of_day
from fishmon.files.reading.numbers import number_readings
from tests.files.support import write_ods, write_xlsx

COLUMNS = [
    Column("date", Type.DATE),
    Column("catch_kg", Type.NUMBER, unit="kg", minimum=0),
    Column("effort", Type.NUMBER, required=False),
]


@pytest.fixture
def file(tmp_path):
    def write(text):
        (tmp_path / "a.csv").write_text(text, "utf-8")
        return tmp_path / "a.csv"

    return write


def problems(path, wide=None, **options):
    with pytest.raises(FileRefused) as caught:
        read_table(path, COLUMNS, ReadOptions(**options), wide=wide)
    return [str(problem) for problem in caught.value.problems]


def test_an_ambiguous_date_names_the_option_that_settles_it(file):
    path = file("date,catch_kg\n03/04/2025,1\n05/04/2025,1\n")
    [problem] = problems(path)
    assert "Line 2" in problem and "3 April 2025 or 4 March 2025" in problem
    assert "--date-order dmy" in problem
    frame = read_table(path, COLUMNS, ReadOptions(date_order="mdy")).frame
    assert frame.date.dt.month.tolist() == [3, 5]


def test_an_ambiguous_number_names_the_option_that_settles_it(file):
    path = file("date;catch_kg\n2025-03-02;1,250\n")
    assert "1250 or 1.25" in problems(path)[0]
    assert read_table(path, COLUMNS, ReadOptions(decimal="comma")).frame.catch_kg[0] == 1.25


@pytest.mark.parametrize("size", [2, 1000])
def test_the_last_row_settles_the_first_whatever_the_block_size(file, size):
    path = file("date;catch_kg\n" + "03/04/2025;1,250\n" * 9 + "25/04/2025;0,5\n")
    first = next(frame for frame in Reader(path, COLUMNS).frames(size) if len(frame)).iloc[0]
    assert (first.row, first.date.month, first.catch_kg) == (2, 4, 1.25)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("31/03/2025;1\n03/31/2025;1", "not consistent"),
        ("2025-03-01;1.5\n2025-03-02;1,250\n2025-03-03;2,5", "“1,250” is ambiguous"),
    ],
)
def test_a_file_that_mixes_conventions_is_refused(file, rows, expected):
    assert expected in problems(file(f"date;catch_kg\n{rows}\n"))[0]


def test_dates_that_a_spreadsheet_half_converted_are_refused(tmp_path):
    rows = [["date", "catch_kg"], [date(2025, 2, 3), 1], [date(2025, 4, 3), 1], ["25/03/2025", 1]]
    assert "swapped" in problems(write_xlsx(tmp_path / "a.xlsx", {"A": rows}))[0]


def test_all_problems_come_together_with_sheet_row_and_column(tmp_path):
    rows = [["Title"], ["Date", "Catch (kg)"], ["30 Feb 2025", -4], [], ["2025-03-01", "#DIV/0!"]]
    rows += [["2025-03-02", "=B3*2"], ["", "about 5"]]
    assert problems(write_xlsx(tmp_path / "a.xlsx", {"March": rows})) == [
        f"Sheet “March”, row {place}"
        for place in (
            "3, column “Date”: “30 Feb 2025” is not a date. Write it like 2025-03-31.",
            "3, column “Catch (kg)”: “-4” is negative.",
            "5, column “Catch (kg)”: The cell holds the spreadsheet error “#DIV/0!”.",
            "6, column “Catch (kg)”: The cell holds the spreadsheet error "
            "“#FORMULA with no saved result”.",
            "7, column “Date”: A value is needed here.",
            "7, column “Catch (kg)”: “about 5” is not a number.",
        )
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("date,catch_kg\n2025-03-01,5\n2025-03-02,6\nTotal,12", "is 12 kg, but the rows above add"),
        ("date,catch_kg\n2025-03-01,250,5", "Line 2, column “C”: “5” lies past the last header"),
        ("date,catch_kg\n" + "2025-03-01,1\n" * 99 + "2025-03-01,1,,,,7", "Line 101: The row"),
        ('date,catch_kg\n2025-03-01,1\n2025-03-01,"5\n2025-03-02,6', "Line 3: A quotation mark"),
        ("date,catch\n2025-03-01,5", "The unit is not named"),
        ("date,dry kg\n2025-03-01,5", "no column for catch_kg"),
        ("date,Dry catch (kg)\n2025-03-01,5", "no factor to convert “dry kg”"),
        ("Dry weights\ndate,catch_kg\n2025-03-01,5", "no factor to convert “dry kg”"),
        ("Form G\ndate,catch\n2025-03-01,5", "The unit is not named"),
        ("date,catch_kg,catch_t\n2025-03-01,5,1", "could each be catch_kg"),
        ("date,catch_kg,Effort (1000 h)\n2025-03-01,5,1", "may be effort"),
        ("date,catch_kg\n2025-03-01,1e999", "is not a number"),
        ("date,catch_kg\n2025-03,1", "is a month, but a full date is needed"),
        ("", "The file is empty"),
        ("%PDF-1.7", "This is a PDF"),
        ("PK\x03\x04 cut short", "The workbook is damaged"),
    ],
)  # fmt: skip
def test_a_doubtful_file_is_refused_with_its_cause(file, text, expected):
    [problem] = problems(file(text))
    assert expected in problem


def test_thousands_of_tonnes_are_not_taken_for_tonnes(file):
    for header in ("Catch (thousand tonnes)", "catch ('000 t)", "Catch in thousands of tonnes"):
        assert read_table(file(f"date,{header}\n2025-03-01,2"), COLUMNS).frame.catch_kg[0] == 2e6


def test_a_column_for_each_date_is_read_long_and_its_totals_are_checked(file):
    columns = [
        Column("length", Type.NUMBER, unit="mm", convert=False),
        Column("date", Type.DATE),
        Column("count", Type.INTEGER),
    ]
    text = "length_cm,17/04/1976,02/07/1976,Total\n1.5,0,4,4\n2.5,,3,3\nTotal,0,7,7\n"
    table = read_table(file(text), columns, wide=Wide("date", "count", "dates"))
    frame = table.frame
    assert table.units == {"length": "cm"}
    assert list(zip(frame.length, frame.date.dt.month, frame["count"], strict=True)) == [
        (1.5, 4, 0),
        (1.5, 7, 4),
        (2.5, 7, 3),
    ]
    with pytest.raises(FileRefused, match="The total is 5, but the cells of its row add up to 4"):
        read_table(file(text.replace("4,4", "4,5")), columns, wide=Wide("date", "count", "dates"))


def test_a_month_end_night_takes_its_date_in_the_fisherys_zone(file):
    path = file("date,catch_kg\n2025-03-31T22:30:00Z,1\n2025-03-31T23:30:00.000+02:00,1\n")
    frame = Reader(path, COLUMNS, zone=ZoneInfo("Africa/Lusaka")).frame()
    assert frame.date.dt.date.tolist() == [date(2025, 4, 1), date(2025, 3, 31)]


@pytest.mark.parametrize("cell", ["15:00", "15h", "3 pm", "3:00 PM", "1500", "15.00", 0.625])
def test_times_of_day(cell):
    assert time_of_day(cell) == time(15)


@given(st.integers(0, 10**12), st.sampled_from([",.", ".,", " ,", "'."]))
def test_any_grouped_number_reads_back(hundredths, marks):
    text = f"{hundredths / 100:,.2f}".translate(str.maketrans(",.", marks))
    assert list(number_readings(text)[0].values()) == [hundredths / 100]


@given(st.text('0123456789/-.,;: \n"Tte%\0é', max_size=60))
def test_any_text_is_read_or_refused_but_never_crashes(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "noise.csv"
    path.write_text(f"date,catch_kg\n{text}", "utf-8")
    try:
        assert (read_table(path, COLUMNS).frame.catch_kg >= 0).all()
    except FileRefused as error:
        assert str(error)


@pytest.mark.parametrize(
    ("limit", "expected"),
    [
        ({"file_bytes": 100}, "larger than the limit"),
        ({"rows": 20}, "more rows than the limit of 20"),
        ({"columns": 1}, "more columns than the limit of 1"),
    ],
)
def test_a_file_past_a_limit_is_refused_on_opening(file, limit, expected):
    with pytest.raises(FileRefused, match=expected):
        Reader(file("date,catch_kg\n" + "2025-03-01,1\n" * 30), COLUMNS, limits=Limits(**limit))


def test_one_endless_line_is_refused(file):
    assert "longer than the limit" in problems(file("x" * 1_500_000))[0]


def test_small_workbooks_that_unpack_hugely_are_refused_before_loading(tmp_path):
    path = write_xlsx(tmp_path / "a.xlsx", {"A": [["date", "catch_kg"], ["2025-03-01", 1]]})
    unplaced = b'<row r="1048576">' + b"<c><v>1</v></c>" * 100 + b"</row></sheetData>"
    for change in ((b'r="B2"', b'r="CV1048576"'), (b"</sheetData>", unplaced)):
        with zipfile.ZipFile(path) as old, zipfile.ZipFile(tmp_path / "far.xlsx", "w") as new:
            for name in old.namelist():
                new.writestr(name, old.read(name).replace(*change))
        assert "more cells than the limit" in problems(tmp_path / "far.xlsx")[0]
    repeated = write_ods(tmp_path / "a.ods", [[1.0] * 20], repeats=1_000_000)
    assert "more cells than the limit" in problems(repeated)[0]
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("padding", bytes(3_000_000))
    with pytest.raises(FileRefused, match="unpacks to more than the limit of 2 MB"):
        Reader(path, COLUMNS, limits=Limits(unpacked_bytes=2_000_000))


def test_every_problem_is_counted_but_only_so_many_are_kept(file):
    reader = Reader(file("date,catch_kg\n" + "never,1\n" * (KEPT + 5)), COLUMNS)
    assert reader.frame().empty
    assert (len(reader.problems), len(list(reader.problems))) == (KEPT + 5, KEPT)


def test_the_reader_needs_no_django():
    code = "import sys, fishmon.files.reader; sys.exit('django' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
