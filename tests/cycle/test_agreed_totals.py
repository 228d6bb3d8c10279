"""Agreed totals, gaps, and the windows that status is judged on."""

import pytest
from pytest import approx

from tests.support.cycle import KAPENTA, TIGERFISH, add_total, adopt, cycle, figure, fleet
from tests.support.lake import add_licence, add_return, example_fishery

NORTH, SOUTH = "Ponta São João", "South Bay"


@pytest.fixture
def lake(db):
    return example_fishery("small")


def months(year, first=1, last=12):
    return [f"{year}-{month:02d}" for month in range(first, last + 1)]


def test_a_total_stands_in_place_of_returns_and_the_difference_is_shown(small):
    add_licence(small, "S-003", "Operator 6", SOUTH, "A")
    for vessel in ("N-001", "N-002", "N-003", "N-004", "S-001", "S-002", "S-003"):
        add_return(small, vessel, "2025-03", {2: {"Kapenta": 100, "Tigerfish": 10}})
    add_total(small, "2025-03", NORTH, 5, 20)
    run = cycle(small, "2025-03")
    assert figure(run, "catch_raised", "2025-03", species=KAPENTA) == approx(5.3)
    assert figure(run, "effort", "2025-03", area=NORTH) == 20
    assert figure(run, "cpue", "2025-03", area=NORTH, species=KAPENTA) == approx(0.25)
    assert figure(run, "catch", "2025-03", area=NORTH, gear="A", species=KAPENTA) is None
    # A species that the total leaves out keeps its returns, with their own effort.
    assert figure(run, "cpue", "2025-03", area=NORTH, species=TIGERFISH) == approx(0.01)
    catch = next(one for one in run.results["quality"]["differences"] if one["species"])
    assert (catch["agreed"], catch["returns"]) == approx((5, 0.4))


def test_a_total_for_one_gear_leaves_the_returns_of_other_gears(small):
    add_return(small, "S-001", "2025-03", {2: 100})
    add_return(small, "S-002", "2025-03", {2: 900})
    add_total(small, "2025-03", SOUTH, 2, 10, gear="B")
    run = cycle(small, "2025-03")
    assert figure(run, "catch_raised", "2025-03", area=SOUTH, species=KAPENTA) == approx(2.1)
    assert figure(run, "effort", "2025-03", area=SOUTH) == 11, "its effort is already standard"


def test_a_yearly_total_stands_for_the_year_and_the_months_keep_their_returns(small):
    add_return(small, "N-001", "2025-03", {2: 100})
    add_total(small, "2025", NORTH, 50, 200, nominal_effort=150)
    run = cycle(small, "2025-12")
    assert figure(run, "catch_raised", "2025", area=NORTH, species=KAPENTA) == 50
    assert figure(run, "effort_nominal", "2025", area=NORTH) == 150
    assert figure(run, "catch", "2025-03", area=NORTH, species=KAPENTA) == 0.1
    mid_year = cycle(small, "2025-06")
    assert figure(mid_year, "catch", "2025", area=NORTH, species=KAPENTA) == 0.1


def test_a_partner_with_only_yearly_totals_leaves_the_lake_with_no_monthly_figure(lake):
    add_licence(lake, "N-001", "Operator 1", NORTH, "A")
    for month in months(2025):
        add_return(lake, "N-001", month, {2: 1000})
    add_total(lake, "2025", SOUTH, 30, 100)
    run = cycle(lake, "2025-12")
    assert figure(run, "catch_raised", "2025-06", species=KAPENTA) is None
    assert figure(run, "catch_raised", "2025", species=KAPENTA) == approx(42)


@pytest.mark.parametrize("missing", [2021, 2022])
def test_an_area_with_no_total_for_a_year_is_a_gap(lake, missing):
    for year in (2020, 2021, 2022):
        add_total(lake, str(year), NORTH, 10, 100)
        if year != missing:
            add_total(lake, str(year), SOUTH, 10, 100)
    run = cycle(lake, "2022-12")
    assert figure(run, "catch", str(missing), species=KAPENTA) == 10
    assert figure(run, "catch_raised", str(missing), species=KAPENTA) is None
    assert run.results["recent"]["now"]["name"] == ("2022" if missing == 2021 else "2021")
    assert run.results["quality"]["gaps"] == [{"areas": [SOUTH], "periods": [str(missing)]}]


def test_a_total_of_zero_says_that_fishing_has_stopped(lake):
    for year in (2020, 2021, 2022):
        add_total(lake, str(year), NORTH, 10, 100)
    add_total(lake, "2020", SOUTH, 10, 100)
    add_total(lake, "2021", SOUTH, 0)
    run = cycle(lake, "2022-12")
    assert [figure(run, "effort_raised", year) for year in ("2021", "2022")] == [100, 100]


def test_catch_without_effort_leaves_the_effort_unknown_and_the_catch_rate_unbiased(lake):
    add_total(lake, "2020", NORTH, 10, 100)
    add_total(lake, "2020", SOUTH, 90)
    run = cycle(lake, "2020-12")
    assert figure(run, "effort", "2020") is None
    assert figure(run, "cpue", "2020", species=KAPENTA) == approx(0.1)


def test_current_f_follows_the_effort_of_the_last_twelve_months(lake):
    adopt(lake, reference_year=2024, fleets=[fleet(["A"], 0.3), fleet(["B"], 0.1)])
    for month in months(2024) + months(2025, last=6):
        add_total(lake, month, NORTH, 1, 10 if month < "2025" else 30, gear="A")
        add_total(lake, month, NORTH, 1, 10, gear="B")
    run = cycle(lake, "2025-06")
    assert figure(run, "f", "2025-06", species=KAPENTA) == approx(0.3 * 2 + 0.1)
    assert run.results["stocks"][0]["per_recruit"]["window"] == "the 12 months to June 2025"


def test_an_incomplete_window_gives_way_to_the_latest_complete_one(lake):
    adopt(lake, reference_year=2024)
    for month in months(2024) + months(2025, last=6):
        add_total(lake, month, NORTH, 1, 10 if month < "2025" else 22)
        if month != "2025-04":
            add_total(lake, month, SOUTH, 1, 10)
    run = cycle(lake, "2025-06")
    assert run.results["stocks"][0]["per_recruit"]["window"] == "the 12 months to March 2025"
    assert figure(run, "f", "2025-06", species=KAPENTA) == approx(0.45 * (240 + 36) / 240)


def test_a_total_with_no_gear_drives_every_fleet_in_its_unit_and_no_other(lake):
    fleets = [fleet(["A"], 0.2), fleet(["B"], 0.1), fleet(["line"], 0.05)]
    adopt(lake, reference_year=2020, fleets=fleets)
    add_total(lake, "2020", NORTH, 10, 100)
    add_total(lake, "2021", NORTH, 10, 100, gear="A")
    add_total(lake, "2021", NORTH, 10, 50, gear="B")
    run = cycle(lake, "2021-12")
    assert figure(run, "f", "2021-12", species=KAPENTA) == approx(0.3 * 1.5 + 0.05)
    assert "no complete record" in run.results["stocks"][0]["per_recruit"]["fleets"][2]["reason"]


def test_licences_that_have_all_lapsed_do_not_read_as_a_lake_at_rest(lake):
    adopt(lake, reference_year=2024)
    add_licence(lake, "N-001", "Operator 1", NORTH, "A", "2024-01-01", "2024-12-31")
    for month in months(2024):
        add_return(lake, "N-001", month, {2: 100})
    assert figure(cycle(lake, "2025-10"), "f", "2025-10", species=KAPENTA) == approx(0.45)


def test_surplus_models_leave_out_years_with_a_gap(lake):
    adopt(lake)
    for year, effort in zip(range(2015, 2021), range(100, 700, 100), strict=True):
        catch = effort * (1 - effort / 1000)  # Schaefer, with an MSY of 250 at 500
        add_total(lake, str(year), NORTH, catch / 2, effort / 2)
        if year != 2017:
            add_total(lake, str(year), SOUTH, catch / 2, effort / 2)
    run = cycle(lake, "2020-12")
    assert figure(run, "msy_schaefer", "2020-12", species=KAPENTA) == approx(250)
    assert figure(run, "effort_msy_schaefer", "2020-12", species=KAPENTA) == approx(500)
