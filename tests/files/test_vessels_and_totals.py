import pytest

from fishmon.accounts.actors import SYSTEM
from fishmon.files.importing import undo_import
from fishmon.registry.models import Licence
from fishmon.returns.models import AgreedTotal
from tests.files.support import SMALL, Desk
from tests.support.lake import EXAMPLES, add_return, example_fishery

VESSELS = "vessel,operator,area,gear,from,to\n"
TOTALS = "period,area,gear,species,catch_t,effort\n"


def test_the_vessels_file_goes_in_once_and_comes_out_the_same(db, tmp_path):
    desk = Desk(example_fishery("small"), tmp_path)
    assert desk.take("vessels", SMALL / "vessels.csv", dry_run=True).new == 7
    assert not desk.fishery.vessels.exists()
    assert desk.take("vessels", SMALL / "vessels.csv").new == 7
    assert desk.take("vessels", SMALL / "vessels.csv").same == 7
    assert desk.csv("vessels") == (SMALL / "vessels.csv").read_text("utf-8")


def test_a_sale_moves_later_returns_to_the_new_licence_and_undo_moves_them_back(desk, small):
    stored = add_return(small, "N-001", "2025-03", {2: 9})
    sale = "n-001,operator 1,Ponta São João,A,2025-01-01,2025-02-28\n"
    report = desk.take("vessels", f"{VESSELS}{sale}N-001,Co-op,South Bay,Lift net,2025-03-01,")
    stored.refresh_from_db()
    assert (report.new, report.changed, stored.licence.operator.name) == (1, 1, "Co-op")
    undo_import(actor=SYSTEM, record=small.imports.get())
    stored.refresh_from_db()
    assert (stored.licence.operator.name, stored.licence.valid_to) == ("Operator 1", None)


def test_bad_licences_are_all_reported_and_none_is_stored(desk, small, cast):
    rows = {
        "N-001,Co-op,Ponta São João,A,2025-06-01,": "overlaps the vessel's licence already stored",
        "Z-1,Co-op,Ponta São João,A,2025-06-01,2025-05-01": "before it starts",
        "Z-2,Co-op,Ponta Sao Joao,A,2025-06-01,": "Did you mean “Ponta São João”?",
        "Z-3,Co-op,South Bay,A,2025-06-01,": "belongs to another authority",
        "S-002,Co-op,Ponta São João,A,2025-01-01,": "Another authority holds this licence",
    }
    found = desk.refusal("vessels", VESSELS + "\n".join(rows), actor=cast.north_officer)
    assert all(text in cause for text, (_, _, cause) in zip(rows.values(), found, strict=True))
    assert (Licence.objects.count(), small.vessels.count(), small.operators.count()) == (7, 6, 5)


def test_an_operator_called_total_something_is_not_a_total_row(desk):
    assert desk.take("vessels", VESSELS + "Z-1,Total Fishing Ltd,South Bay,A,2025-01-01,").new == 1


def test_totals_in_kilograms_are_stored_exactly(db, tmp_path):
    desk = Desk(example_fishery("chicamba"), tmp_path)
    desk.take("totals", EXAMPLES / "chicamba" / "totals.csv")
    total = AgreedTotal.objects.get(gear__code="gill", species__asfis="MPS")
    assert (total.period, total.wet_mg, total.effort) == ("1996", 19_779_000_000, 80_731)


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("2020-03,South Bay,A,LTM,1,", "yearly total or monthly ones"),
        ("2020,South Bay,,LTM,1,", "by gear or for all gears"),
        ("2020,South Bay,A,HCV,1,51", "the same effort"),
        ("2020,South Bay,A,Kapenta,1,50", "repeats row 2"),
        ("2199,South Bay,A,HCV,1,", "in the future"),
        ("2020-03-15,South Bay,A,HCV,1,", "a year or a month is needed"),
    ],
)
def test_totals_that_would_count_twice_or_disagree_are_refused(desk, row, expected):
    [(line, _, cause)] = desk.refusal("totals", f"{TOTALS}2020,South Bay,A,LTM,9,50\n{row}")
    assert line == 3 and expected in cause
    assert not AgreedTotal.objects.exists()


def test_a_column_that_the_file_lacks_is_left_as_it_was(desk):
    desk.take("lake", SMALL / "lake.csv")
    desk.take("lake", "Month;Rainfall (cm)\nMarch 2025;12,5")
    assert desk.rows("lake", "level_m", "rain_mm")[0] == ("480.2", "125")
