from datetime import date

import pytest
from django.core.exceptions import PermissionDenied

from fishmon.accounts.actors import SYSTEM
from fishmon.core.models import AuditEntry
from fishmon.files.models import Import
from fishmon.files.options import ReadOptions
from fishmon.returns.actions import submit_return
from fishmon.returns.actions.storing import figures_of
from fishmon.returns.entries import CatchEntry, NightEntry
from fishmon.returns.history import history_of
from fishmon.returns.models import Catch, MonthlyReturn, Night, ReturnVersion, ReturnWarning
from tests.files.support import SMALL
from tests.support.lake import add_licence

HEADER = "vessel,date,species,catch_kg,not_fished\n"
NIGHTS = ("vessel", "date", "species", "catch_kg", "not_fished")


def stored(vessel, month=3):
    return MonthlyReturn.objects.get(vessel__code=vessel, month=date(2025, month, 1))


def test_zero_not_fished_and_nil_are_stored_as_three_different_things(desk):
    report = desk.take("returns", SMALL / "returns.csv")
    assert (report.new, report.changed, report.same) == (6, 0, 0)
    first, second, nil = (stored(f"N-00{n}").current for n in (1, 2, 3))
    assert (first.nights_fished, first.wet_mg) == (3, 404_500_000)
    assert first.catches.get(day=3).wet_mg == 0
    assert (second.nights_fished, second.nights.get(day=4).not_fished) == (2, "weather")
    assert (nil.nights_fished, nil.nil_reason, nil.nights.count()) == (0, "repairs", 0)
    assert stored("S-001", 4).licence.gear.code == "B"
    assert set(MonthlyReturn.objects.values_list("status", "counted")) == {("approved", True)}


def test_importing_twice_or_as_a_dry_run_changes_nothing(desk):
    assert desk.take("returns", SMALL / "returns.csv", dry_run=True).new == 6
    assert not MonthlyReturn.including_staged.exists() and not Import.objects.exists()
    desk.take("returns", SMALL / "returns.csv")
    counts = [model.objects.count() for model in (ReturnVersion, Import, AuditEntry)]
    assert desk.take("returns", SMALL / "returns.csv").counts()["same"] == 6
    assert [model.objects.count() for model in (ReturnVersion, Import, AuditEntry)] == counts


def test_a_column_for_each_day_gives_the_same_kapenta_nights(desk):
    def kapenta():
        rows = desk.rows("returns", *NIGHTS)
        return [row for row in rows if "miodon" in row[2] and row[0] in ("N-001", "N-002")]

    desk.take("returns", SMALL / "returns-by-day.csv", species="Kapenta")
    by_day = kapenta()
    desk.take("returns", SMALL / "returns.csv", revise=True)
    assert by_day == kapenta() and len(by_day) == 5
    assert desk.take("returns", SMALL / "returns-by-day.csv", species="LTM").same == 2


def test_a_file_of_one_species_leaves_the_others(desk):
    desk.take("returns", SMALL / "returns.csv")
    tigerfish = "vessel,date,catch_kg\nN-001,2025-03-03,7\nN-002,2025-03-04,1\nN-003,2025-03-09,2"
    desk.take("returns", tigerfish, species="Tigerfish", revise=True)
    figures = [
        (one.current.nights_fished, one.current.wet_mg)
        for one in map(stored, ("N-001", "N-002", "N-003"))
    ]
    assert figures == [(3, 407_000_000), (3, 501_000_000), (1, 2_000_000)]
    assert stored("N-003").current.nil_reason == ""


def test_day_columns_take_reasons_nil_rows_dates_and_a_heading_above(desk):
    days = ",".join(map(str, range(1, 32)))
    sheet = f"Rig,Month,Not fished,Day{',' * 31}Total catch (kg)\n,,,{days},\n"
    sheet += f"N-001,Feb 2025,,5,Full moon{',' * 29}-,5\nN-002,Feb 2025,repairs\nN-003,Feb 2025\n"
    report = desk.take("returns", sheet, species="Kapenta")
    desk.take("returns", "Catch (kg)\nRig,2025-01-30,2025-01-31\nN-004,,8", species="Kapenta")
    assert "Rows left out, with every day blank: 1." in report.notes
    assert desk.rows("returns", "vessel", "date", "catch_kg", "not_fished") == [
        ("N-004", "2025-01-31", "8", ""),
        ("N-001", "2025-02-01", "5", ""),
        ("N-001", "2025-02-02", "", "Full moon"),
        ("N-002", "2025-02", "", "repairs"),
    ]


def test_day_columns_refuse_what_could_lose_a_catch(desk):
    sheet = "Catch (kg)\nRig,Month,1,2,30\nN-001,2025-02,O,nil,4\n"
    causes = [cause for _, _, cause in desk.refusal("returns", sheet, species="Kapenta")]
    assert causes == ["“O” is not a number.", "“nil” is not a number.", "2025-02 has no day 30."]
    [(_, column, _)] = desk.refusal("returns", sheet.replace(",2,", ",2x,"), species="Kapenta")
    assert column == "2x"
    assert "--species" in desk.refusal("returns", SMALL / "returns-by-day.csv")[0][2]


def test_every_bad_row_is_reported_and_nothing_is_stored(desk):
    rows = {
        "N-001,2025-03-02,Kapenta,1,": "",
        "N-01,2025-03-02,Kapenta,1,": "Did you mean “N-001”?",
        "N-001,2025-03-03,Kapenta.,1,": "Did you mean “Kapenta”?",
        "N-001,2025-03-02,LTM,2,": "Row 2 already has this vessel, night and species",
        "N-001,2199-01-01,Kapenta,1,": "in the future",
        "N-001,2025-03-04,Kapenta,-1,": "is negative",
        "N-001,2025-03-05,Kapenta,3,weather": "not both",
        "N-001,2025-03-06,Kapenta,,": "Give the catch",
        "N-001,2025-03-07,,4,": "needs its species",
        "N-001,2025-03,,,repairs": "nil return has nights fished",
        "N-002,2025-03,Kapenta,900,": "needs the date of its night",
        "N-002,2025-03-01,,,weather": "",
        "N-002,2025-03-01,Kapenta,1,": "Row 13 says that this night was not fished",
    }
    found = {row: cause for row, _, cause in desk.refusal("returns", HEADER + "\n".join(rows))}
    expected = {row: text for row, text in enumerate(rows.values(), start=2) if text}
    assert found.keys() == expected.keys()
    assert all(text in found[row] for row, text in expected.items())
    assert not any(
        m.exists() for m in (MonthlyReturn.including_staged, Night.objects, Import.objects)
    )


def test_changing_an_approved_return_needs_a_choice_and_makes_a_revision(desk):
    desk.take("returns", SMALL / "returns.csv")
    corrected = HEADER + "S-002,2025-03-05,Kapenta,33,"
    assert "--revise" in desk.refusal("returns", corrected)[0][2]
    report = desk.take("returns", corrected, revise=True)
    assert report.examples["changed"] == [
        (2, "S-002, 2025-03: 1 night, 33 kg (was 2 nights, 600 kg)")
    ]
    events = history_of(SYSTEM, stored("S-002"))
    assert [event.version.wet_mg for event in events] == [600_000_000, 33_000_000]


def test_dry_weight_and_crates_become_wet_and_what_was_typed_is_kept(desk, small):
    small.weight_units.create(code="dry", name="Dry kg", wet_kg="3.3")
    small.weight_units.create(code="crate", name="Crate", wet_kg="27.5")
    desk.take("returns", "vessel,date,dry kg\nN-001,2025-03-02,10.1", species="Kapenta")
    by_row = "vessel,date,catch,unit\nN-002,2025-03-02,3,crates\nN-002,2025-03-03,0.2,t"
    desk.take("returns", by_row, species="Kapenta")
    assert sorted(Catch.objects.values_list("wet_mg", "typed_amount", "typed_unit")) == [
        (33_330_000, "10.1", "dry"),
        (82_500_000, "3", "crate"),
        (200_000_000, "", ""),
    ]


def test_effort_and_area_belong_to_the_night_and_count_once(desk, small):
    add_licence(small, "L-1", "Operator 1", "South Bay", "line")
    header = "vessel,date,species,catch_kg,effort,area\n"
    rows = "L-1,2025-03-02,LTM,1,4,Ponta São João\nL-1,2025-03-02,HCV,1,,\n"
    rows += "L-1,2025-03-03,LTM,1,2,south bay\n"
    desk.take("returns", header + rows)
    nights = Night.objects.order_by("day").values_list("effort", "area__name")
    assert list(nights) == [(4, "Ponta São João"), (2, None)]
    wrong = "L-1,2025-04-02,LTM,1,4,\nL-1,2025-04-02,HCV,1,5,\nN-001,2025-04-02,LTM,1,6,\n"
    assert [problem[:2] for problem in desk.refusal("returns", header + wrong)] == [
        (3, "effort"),
        (4, "effort"),
    ]


@pytest.mark.parametrize("pending", [False, True])
def test_warnings_are_listed_and_hold_back_only_pending_returns(desk, pending):
    catches = [210, 180, 2300, 195, 240, 205]
    rows = "".join(f"N-001,2025-03-0{day},LTM,{kg},\n" for day, kg in enumerate(catches, start=1))
    report = desk.take("returns", f"{HEADER}{rows}N-002,2025-03-01,LTM,200,", pending=pending)
    [warning] = report.warnings
    assert warning.row == 2 and "Night 3 has 2,300 kg" in warning.cause
    assert (ReturnWarning.objects.get().accepted_at is None) == pending
    assert (stored("N-001").counted, stored("N-002").counted) == (not pending, True)
    assert stored("N-001").current.wet_mg == sum(catches) * 10**6


def test_a_month_copied_from_an_earlier_one_in_the_file_is_warned_of(desk):
    catches = list(enumerate([210.5, 183.1, 230.2, 195.7, 240.3, 205.9], start=1))
    rows = [f"N-001,2025-0{month}-0{day},LTM,{kg}," for month in (4, 3) for day, kg in catches]
    desk.take("returns", HEADER + "\n".join(rows))
    warning = ReturnWarning.objects.get()
    assert (warning.code, warning.version) == ("copied_return", stored("N-001", 4).current)


def test_the_bulk_path_stores_what_submitting_one_return_stores(desk, small):
    kapenta, tigerfish = small.species.all()
    bay = small.areas.get(name="South Bay")
    nights = [
        NightEntry(day, [CatchEntry(kapenta, f"{97 + day * 7.1:.1f}")]) for day in range(1, 9)
    ]
    nights += [
        NightEntry(9, [CatchEntry(kapenta, 0), CatchEntry(tigerfish, "140.000001")], area=bay),
        NightEntry(10, not_fished="fuel"),
    ]
    vessel = small.vessels.get(code="N-001")
    plain = submit_return(
        actor=SYSTEM, vessel=vessel, month=date(2025, 3, 1), nights=nights
    ).version
    desk.take("returns", desk.csv("returns").replace("N-001", "N-002"))
    fast = stored("N-002").current
    assert figures_of(fast) == figures_of(plain)
    for name in ("nights_fished", "wet_mg", "median_rate", "scatter", "skew", "fingerprint"):
        assert getattr(fast, name) == getattr(plain, name)


def test_an_officer_imports_and_exports_only_their_authoritys_returns(desk, small, cast):
    add_licence(small, "X-9", "Operator 1", "Ponta São João", "A", end="2025-02-28")
    add_licence(small, "X-9", "Operator 4", "South Bay", "A", start="2025-03-01")
    rows = "S-001,2025-03-02,LTM,1,\nX-9,2025-03-02,LTM,1,\n"
    unknown, sold = desk.refusal("returns", HEADER + rows, actor=cast.north_officer)
    assert "not a known vessel" in unknown[2] and "S-002" not in unknown[2]
    assert "Another authority" in sold[2]
    desk.take("returns", SMALL / "returns.csv")
    assert set(desk.rows("returns", "vessel", actor=cast.south_officer)) == {("S-001",), ("S-002",)}
    assert set(desk.rows("returns", "vessel", actor=cast.fisher)) == {("N-001",)}
    for actor in (cast.fisher, cast.scientist, cast.superuser):
        with pytest.raises(PermissionDenied):
            desk.take("returns", SMALL / "returns.csv", actor=actor)
    with pytest.raises(PermissionDenied):
        desk.csv("returns", actor=cast.administrator)


def test_a_kobo_export_maps_like_any_other_file(desk):
    text = "start;trip/boat_id;trip/night;fish/sp;fish/wt_kg;_uuid\n"
    text += "2025-03-03T06:10:00.000+02:00;n-001;2025-03-02;kapenta;12.5;a1\n"
    desk.take("returns", text, options=ReadOptions(columns={"species": "sp", "catch": "wt_kg"}))
    assert desk.rows("returns", *NIGHTS) == [
        ("N-001", "2025-03-02", "Limnothrissa miodon", "12.5", "")
    ]


def test_queries_do_not_grow_with_the_number_of_returns(desk, small, django_assert_max_num_queries):
    for number in range(60):
        add_licence(small, f"V{number}", "Operator 1", "South Bay", "A")
    rows = [f"V{n},2025-03-{day:02},LTM,{100 + n + day}," for n in range(60) for day in (1, 9, 17)]
    with django_assert_max_num_queries(70):
        assert desk.take("returns", HEADER + "\n".join(rows)).new == 60
