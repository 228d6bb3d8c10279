"""How returns become catch and effort."""

import pytest
from pytest import approx

from fishmon.accounts.actors import SYSTEM
from fishmon.files.importing import import_file
from tests.support.cycle import KAPENTA, TIGERFISH, cycle, figure, row
from tests.support.lake import EXAMPLES, add_licence, add_return

NORTH, SOUTH = "Ponta São João", "South Bay"


@pytest.fixture
def example(small):
    import_file(actor=SYSTEM, fishery=small, kind="returns", path=EXAMPLES / "small/returns.csv")
    return cycle(small, "2025-04")


def test_the_small_lake_gives_the_figures_worked_by_hand(example):
    def march(indicator, **keys):
        return figure(example, indicator, "2025-03", **keys)

    assert march("effort", authority="N") == 5, "an empty night is effort; two species, one night"
    assert (march("effort"), march("effort_nominal")) == (10, 9)
    assert (march("returns_due"), march("returns_received")) == (6, 5), "a nil return is a return"
    assert march("catch", species=KAPENTA) == 1.9
    assert march("catch", species=TIGERFISH) == 0.0045
    assert march("cpue", authority="N", species=KAPENTA) == approx(0.18)
    assert march("catch_raised", authority="N", species=KAPENTA) == approx(1.2)
    assert march("catch_raised", species=KAPENTA) == approx(2.2)
    assert march("effort", area=SOUTH) == 5, "a change of gear in April leaves March alone"
    assert figure(example, "effort", "2025-04", area=SOUTH) == 3


def test_a_month_with_no_return_counted_has_no_figure_rather_than_zero(example):
    assert figure(example, "returns_due", "2025-02") == 6
    assert figure(example, "catch", "2025-02", species=KAPENTA) is None
    assert figure(example, "catch", "2025-04", species=KAPENTA) == 0.75
    assert figure(example, "catch_raised", "2025-04", species=KAPENTA) is None
    assert figure(example, "catch_raised", "2025", species=KAPENTA) is None


def test_the_interval_has_a_finite_population_correction(small):
    for vessel, kg in (("N-001", 400), ("N-002", 500), ("N-003", 600)):
        add_return(small, vessel, "2025-03", {2: kg})
    found = row(cycle(small, "2025-03"), "catch_raised", "2025-03", area=NORTH, species=KAPENTA)
    reach = 4.302653 * (4**2 * (1 - 3 / 4) * 0.1**2 / 3) ** 0.5  # Student's t on 2 d.f.
    assert (found.low, found.value, found.high) == approx((2 - reach, 2, 2 + reach))


def test_the_interval_never_falls_below_what_was_reported(small):
    add_return(small, "N-001", "2025-03", {2: 10})
    add_return(small, "N-002", "2025-03", {2: 990})
    found = row(cycle(small, "2025-03"), "catch_raised", "2025-03", area=NORTH, species=KAPENTA)
    assert found.low == approx(1)


@pytest.mark.parametrize("status", ["submitted", "queried", "rejected"])
def test_a_return_that_does_not_count_is_treated_as_missing(small, status):
    add_return(small, "N-001", "2025-03", {2: 100})
    add_return(small, "N-002", "2025-03", {2: 9000}, status=status)
    run = cycle(small, "2025-03")
    assert figure(run, "catch_raised", "2025-03", area=NORTH, species=KAPENTA) == approx(0.4)


def test_a_corrected_return_replaces_the_first(small):
    add_return(small, "N-001", "2025-03", {2: 1000, 3: 50})
    add_return(small, "N-001", "2025-03", {2: 100})
    run = cycle(small, "2025-03")
    assert figure(run, "catch", "2025-03", species=KAPENTA) == 0.1
    assert figure(run, "effort", "2025-03") == 1


def test_with_none_counted_the_mean_of_the_authority_comes_before_that_of_the_fishery(small):
    small.areas.create(name="Inlet", authority=small.authorities.get(code="N"))
    add_licence(small, "N-010", "Operator 9", "Inlet", "A")
    add_return(small, "N-001", "2025-03", {2: 100})
    add_return(small, "S-001", "2025-03", {2: 700})
    add_return(small, "S-001", "2025-02", {2: 500})
    run = cycle(small, "2025-03")
    assert figure(run, "catch_raised", "2025-03", area="Inlet", species=KAPENTA) == approx(0.1)
    assert figure(run, "catch_raised", "2025-02", area="Inlet", species=KAPENTA) == approx(0.5)
    assert run.results["quality"]["borrowed_vessels"] == 1


def test_a_licence_that_changes_mid_month_owes_one_return_and_splits_the_nights(small):
    add_licence(small, "X", "Operator 9", NORTH, "A", end="2025-03-15")
    add_licence(small, "X", "Operator 9", SOUTH, "B", start="2025-03-16")
    add_return(small, "X", "2025-03", {15: 100, 16: 300})
    run = cycle(small, "2025-03")
    assert [figure(run, "returns_due", "2025-03", area=area) for area in (NORTH, SOUTH)] == [4, 3]
    assert [figure(run, "effort", "2025-03", area=area) for area in (NORTH, SOUTH)] == [1, 1.5]
    assert figure(run, "catch", "2025-03", area=SOUTH, species=KAPENTA) == 0.3


def test_catch_goes_to_the_area_fished_and_is_raised_with_the_area_licensed(small):
    add_return(small, "N-001", "2025-03", {2: 100}, area=SOUTH)
    add_return(small, "S-001", "2025-03", {2: 10})
    add_return(small, "S-002", "2025-03", {})
    run = cycle(small, "2025-03")
    assert figure(run, "catch", "2025-03", area=NORTH, species=KAPENTA) == 0
    assert figure(run, "catch_raised", "2025-03", area=SOUTH, species=KAPENTA) == approx(0.41)


def test_a_month_fished_with_no_licence_is_added_unraised(small):
    add_licence(small, "X", "Operator 9", NORTH, "A", start="2025-06-01")
    add_return(small, "X", "2025-03", {2: 1000})
    add_return(small, "N-001", "2025-03", {2: 100})
    run = cycle(small, "2025-03")
    assert figure(run, "catch_raised", "2025-03", area=NORTH, species=KAPENTA) == approx(1.4)
    assert figure(run, "returns_received", "2025-03", area=NORTH) == 1


def test_catch_from_a_closed_area_stays_in_the_totals(small):
    small.authorities.get(code="N").closures.create(valid_from="2025-03-01")
    add_return(small, "N-001", "2025-03", {2: 100})
    assert figure(cycle(small, "2025-03"), "catch", "2025-03", species=KAPENTA) == 0.1


def test_efforts_in_different_units_are_never_added(small):
    add_licence(small, "L-1", "Operator 9", SOUTH, "line")
    add_return(small, "L-1", "2025-03", {2: 6, 3: 2}, effort=4)
    add_return(small, "S-001", "2025-03", {2: 100})
    run = cycle(small, "2025-03")
    assert figure(run, "effort", "2025-03", area=SOUTH) is None
    assert figure(run, "cpue", "2025-03", area=SOUTH, species=KAPENTA) is None
    assert figure(run, "catch", "2025-03", area=SOUTH, species=KAPENTA) == 0.108
    line = row(run, "cpue", "2025-03", gear="line", species=KAPENTA)
    assert (line.value, line.unit) == (approx(0.001), "t/hour")


def test_hours_that_were_not_stated_are_unknown_and_stay_out_of_the_catch_rate(small):
    for vessel, effort in (("L-1", 4), ("L-2", None)):
        add_licence(small, vessel, "Operator 9", SOUTH, "line")
        add_return(small, vessel, "2025-03", {2: 8}, effort=effort)
    run = cycle(small, "2025-03")
    assert figure(run, "effort", "2025-03", gear="line") is None
    assert figure(run, "cpue", "2025-03", gear="line", species=KAPENTA) == approx(0.002)


def test_a_run_reads_nothing_after_its_month(small):
    add_return(small, "N-001", "2025-03", {31: 100})
    add_return(small, "N-001", "2025-04", {1: 900})
    assert figure(cycle(small, "2025-03"), "catch", "2025", species=KAPENTA) == 0.1


def test_a_fishery_with_no_records_has_a_run_that_says_so(small):
    small.vessels.all().delete()
    run = cycle(small, "2025-03")
    assert (run.advice, len(run.full_table)) == ("not_known", 0)
