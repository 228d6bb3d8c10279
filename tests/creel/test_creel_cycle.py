from datetime import date

import pytest

from assessments.bulletins.edition import Edition
from assessments.bulletins.sections import creel as section
from assessments.examples.simulating import load_simulated, make_lake
from assessments.indicators.computing import compute_run
from assessments.indicators.table import select
from surveys.creel.models import Interview
from tests.support.lake import add_licence, add_return

TIGERFISH = "Hydrocynus vittatus"
LINE = {"area": "South Bay", "gear": "line"}
MARCH, APRIL = date(2025, 3, 1), date(2025, 4, 1)


def run_for(fishery, month=MARCH):
    run = compute_run(fishery, month)
    assert run.results["failures"] == []
    return run


def row(run, indicator, **keys):
    rows = select(run.public_table, indicator, **{"period": run.period} | keys)
    assert len(rows) == 1
    return rows.iloc[0]


def test_the_survey_is_the_catch_and_effort_of_a_gear_with_no_returns(surveyed):
    run = run_for(surveyed)
    for own, fisherys in (("creel_effort", "effort_raised"), ("creel_catch", "catch_raised")):
        keys = LINE | ({"species": TIGERFISH} if own == "creel_catch" else {})
        figures = [list(row(run, name, **keys)[["value", "high"]]) for name in (own, fisherys)]
        assert figures[0] == pytest.approx(figures[1])
    assert row(run, "creel_effort", **LINE).value == 1488
    assert row(run, "creel_catch", species=TIGERFISH).value == pytest.approx(0.744)
    assert row(run, "creel_effort", gear="line", period="2025").provisional


def test_a_gear_that_files_returns_is_not_counted_twice(surveyed):
    for n in range(3):
        add_licence(surveyed, f"L-{n}", f"Operator {n + 7}", "South Bay", "line")
        add_return(surveyed, f"L-{n}", "2025-03", {2: {"Tigerfish": 10}}, effort=5)
    run = run_for(surveyed)
    assert row(run, "catch", **LINE, species=TIGERFISH).value == pytest.approx(0.03)
    assert row(run, "creel_catch", **LINE, species=TIGERFISH).value == pytest.approx(0.744)
    assert "comparison only" in section.build(Edition(run)).blocks[-1].text


def test_an_agreed_total_stands_in_place_of_the_survey(surveyed, load):
    load("totals", "period,area,gear,species,catch_t,effort\n2025-03,South Bay,line,Tigerfish,2,99")
    assert row(run_for(surveyed), "catch_raised", **LINE, species=TIGERFISH).value == 2


def test_effort_with_no_interviews_is_named_and_never_a_zero_catch(surveyed, load):
    load("creel-counts", "date,time,area,gear,fishers\n2025-04-04,09:00,South Bay,line,5")
    run = run_for(surveyed, APRIL)
    assert row(run, "creel_effort", **LINE).value == 1800
    for period in ("2025-04", "2025"):
        catch = row(run, "creel_catch", **LINE, species=TIGERFISH, period=period)
        assert catch.isna().value
        assert "South Bay, 2025-04: no usable interviews" in catch.note
    assert row(run, "catch_raised", **LINE, species=TIGERFISH).isna().value
    table, remarks = section.build(Edition(run)).blocks[1:]
    assert table.body[0][3].text == "Not known"
    assert "no usable interviews" in remarks.text


def test_a_frame_count_of_nobody_ends_a_gear_until_someone_is_seen(surveyed, load):
    load("frame-counts", "date,area,gear,fishers\n2025-04-01,South Bay,line,0")
    later = date(2026, 6, 1)
    assert row(run_for(surveyed, later), "creel_catch", **LINE, species=TIGERFISH).value == 0
    load(
        "creel-interviews",
        "interview,date,area,gear,effort,total_kg\n1,2026-06-02,South Bay,line,1,0",
    )
    assert row(run_for(surveyed, later), "creel_effort", **LINE).isna().value


def test_catch_that_is_largely_unsorted_gives_no_species_figure(surveyed):
    Interview.objects.filter(interview="2").update(total_kg=5)
    found = run_for(surveyed).results["creel"]
    assert "not weighed by species" in found["gaps"][0]
    assert found["gears"][0]["catch_t"]["value"] == pytest.approx(1.488 * 10.2 / 10)


def test_excluded_and_later_records_stay_out_of_a_run(surveyed, load):
    Interview.objects.filter(interview="2").update(excluded="Wrong lake")
    load("creel-counts", "date,time,area,gear,fishers\n2025-04-04,09:00,South Bay,line,5")
    catch = row(run_for(surveyed), "creel_catch", species=TIGERFISH, period="2025")
    assert catch.value == pytest.approx(1.488 * 5 / 8)


def test_interviews_with_no_counts_leave_the_cycle_alone(small, load):
    load(
        "creel-interviews",
        "interview,date,area,gear,effort,total_kg\n1,2025-03-02,South Bay,line,1,2",
    )
    run = run_for(small)
    assert "creel" not in run.results
    assert section.build(Edition(run)) is None


def test_without_day_hours_the_reason_is_given(surveyed):
    surveyed.creel_day_hours = None
    assert "day_hours" in row(run_for(surveyed), "creel_effort", **LINE).note


def test_the_creel_lake_gets_its_catch_and_a_moving_spr_from_the_survey_alone(db):
    options = {"last_month": "2025-12", "years": 2}
    fishery, truth = load_simulated("creel", **options), make_lake("creel", **options).truth
    before, now = (run_for(fishery, date(year, 12, 1)) for year in (2024, 2025))
    for species, tonnes in truth[truth.period > "2025"].groupby("species").catch_t.sum().items():
        catch = row(now, "catch_raised", species=species, period="2025")
        assert catch.value == pytest.approx(tonnes, rel=0.12)
        spr = [row(run, "spr", species=species).value for run in (before, now)]
        assert 0 < spr[1] < spr[0] < 1
