import csv
import io

import pytest
from django.core.management import call_command

from fishmon.accounts.actors import SYSTEM
from fishmon.core.errors import Refused
from fishmon.files.importing import undo_import
from surveys.creel.models import Interview, InterviewCatch

HEADER = "interview,date,area,gear,effort,complete,species,catch_kg\n"
TRIP = "2025-03-04,South Bay,line"
# A row for each measured fish, with the trip's total beside it, as in landing-site surveys.
MEASURED_FISH = """
    date,trip_code,gear,beach,species,weighed,total_catch,length_cm,man_hours
    3/14/25,a,Hook and line,South Bay,Tigerfish,NA,12.5,31,4
    3/14/25,a,Hook and line,south bay,Tigerfish,NA,12.5,35,4
    3/14/25,b,Hook and line,SOUTH BAY,Tigerfish,2,9,33,2
    3/14/25,b,Hook and line,South Bay,Kapenta,1,9,6,2
    3/14/25,b,Hook and line,South Bay,Tigerfish,3,NA,41,2
    3/15/25,b,Hook and line,South Bay,Kapenta,NA,NA,5,1
"""
MAPPED = {"interview": "trip_code", "area": "beach", "effort": "man_hours"}
OTHER_KINDS = {
    "creel-counts": "date,time,area,gear,fishers\n2025-03-04,,South Bay,A,0",
    "frame-counts": "date,area,gear,canoes,days_per_week,effort_per_day\n"
    "2025-03-04,South Bay,line,8,3.5,2",
    "landing-sites": "area,name\nSouth Bay,=Ramp",
    "creel-responses": "date,area,response,question,choice\n2025-03-04,South Bay,1,Sell?,yes",
    "angler-returns": "date,card,anglers,species,catch_kg\n"
    "2025-03-04,1,2,Tigerfish,3\n2025-03-04,2,1,,0",
    "gate-counts": "month,gate,visitors\n2025-03,Main,900",
    "rod-counts": "date,site_rods,lake_rods\n2025-03-04,10,40",
    "angler-factors": "date,share_fishing,rods_each,intercept,slope\n2025-01-01,0.9,1.5,-4,3",
    "creel-interviews": f"{HEADER}1,{TRIP},4,no,Tigerfish,3\n2,{TRIP},4,yes,,0\n3,{TRIP},1,yes,,2",
}


def stored():
    return [
        (trip.whole_kg, {c.species.common_name: c.catch_kg for c in trip.catches.all()})
        for trip in Interview.objects.filter(excluded="")
    ]


def test_an_interview_is_one_trip_whatever_its_rows_and_an_empty_one_is_kept(surveyed):
    assert stored() == [(3.2, {"Tigerfish": 3, "Kapenta": 0.2}), (0, {}), (2, {"Tigerfish": 2})]
    assert [trip.effort for trip in Interview.objects.all()] == [4, 2, 4]


@pytest.mark.parametrize("kind", OTHER_KINDS)
def test_an_export_imports_again_as_the_same_records(load, kind):
    load("creel-questions", "text,choices\nSell?,Yes; No")
    first = load(kind, OTHER_KINDS[kind])
    exported = io.StringIO()
    call_command("export", kind, "--fishery", "small", stdout=exported)
    again = load(kind, exported.getvalue())
    assert (again.new, again.changed, again.same) == (0, 0, first.new)
    assert first.new == len(list(csv.DictReader(io.StringIO(exported.getvalue()))))
    assert not again.warnings


def test_a_trip_total_beside_every_fish_counts_once(load):
    columns = MAPPED | {"total_kg": "total_catch", "catch_kg": "weighed"}
    units = {"total_kg": "kg", "catch_kg": "kg"}
    load("creel-interviews", MEASURED_FISH, columns=columns, units=units)
    assert stored() == [(12.5, {}), (9, {"Tigerfish": 5, "Kapenta": 1})]


def test_a_repeated_total_read_as_the_catch_is_not_added_up(load):
    report = load("creel-interviews", MEASURED_FISH, columns=MAPPED, units={"catch_kg": "kg"})
    assert stored() == [(12.5, {"Tigerfish": 12.5}), (9, {})]
    assert any("taken once" in note for note in report.notes)
    assert "no weight" in Interview.objects.get(date="2025-03-15").excluded


def test_two_species_that_happen_to_weigh_the_same_both_count(load):
    load("creel-interviews", f"{HEADER}1,{TRIP},4,yes,Tigerfish,2\n1,{TRIP},4,yes,Kapenta,2")
    assert stored() == [(4, {"Tigerfish": 2, "Kapenta": 2})]


def test_a_trip_with_two_totals_is_kept_but_excluded(load):
    rows = f"interview,date,area,gear,effort,total_kg\n1,{TRIP},4,27\n1,{TRIP},4,54"
    assert len(load("creel-interviews", rows).warnings) == 1
    assert "27, 54 kg" in Interview.objects.get().excluded


def test_a_date_in_three_columns_and_units_in_columns_of_their_own(load):
    rows = """
        fishing_trip,year,month,day,stratum,fishing_unit,duration,species,landed,landed_unit
        t1,2025,1,2,South Bay,Hook and line,1,Kapenta,500,g
        t1,2025,1,2,South Bay,Hook and line,1,Tigerfish,0,kg
    """
    columns = {
        "area": "stratum",
        "gear": "fishing_unit",
        "effort": "duration",
        "catch_kg": "landed",
    }
    load("creel-interviews", rows, columns=columns)
    assert stored() == [(0.5, {"Kapenta": 0.5, "Tigerfish": 0})]
    assert str(Interview.objects.get().date) == "2025-01-02"


@pytest.mark.parametrize(
    ("rows", "place"),
    [
        (f"2,{TRIP},0,yes,Tigerfish,2", "effort"),
        (f"2,{TRIP},1,yes,Tigerfish,-2", "catch_kg"),
        (f"2,{TRIP},1,,Tigerfish,2", "complete"),
        (f"1,{TRIP},5,yes,Kapenta,2", "effort"),
        ("2,2099-01-01,South Bay,line,1,yes,Tigerfish,2", "future"),
    ],
)
def test_an_impossible_row_is_named_and_nothing_is_stored(load, rows, place):
    with pytest.raises(Refused, match=f"Line 3.*{place}"):
        load("creel-interviews", f"{HEADER}1,{TRIP},4,yes,Tigerfish,3\n{rows}")
    assert not Interview.objects.exists()


def test_a_file_with_no_weights_is_not_a_file_of_empty_trips(load):
    with pytest.raises(Refused, match="catch_kg or total_kg"):
        load("creel-interviews", f"interview,date,area,gear,effort\n1,{TRIP},4")


def test_improbable_trips_are_stored_with_warnings(load):
    report = load("creel-interviews", f"{HEADER}1,{TRIP},90,yes,,0\n2,{TRIP},1,yes,Tigerfish,800")
    minutes, grams = report.warnings.lines()
    assert "minutes" in minutes
    assert "grams" in grams
    assert report.new == 2


def test_daily_gate_counts_are_refused_rather_than_taken_for_months(load):
    with pytest.raises(Refused, match="repeats row 2"):
        load("gate-counts", "date,gate,visitors\n2025-03-04,Main,9\n2025-03-05,main,8")


def test_an_import_of_interviews_can_be_undone(surveyed):
    undo_import(actor=SYSTEM, record=surveyed.imports.get(kind="creel-interviews"))
    assert not InterviewCatch.objects.exists()
    assert not Interview.objects.exists()
