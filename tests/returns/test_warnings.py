from datetime import date

import numpy as np
import pandas as pd
import pytest

from fishmon.core.moon import full_moons
from fishmon.registry.licence_table import licence_table
from fishmon.returns.actions import preview_return
from fishmon.returns.checks.frames import screen_month
from fishmon.returns.closed_nights import closed_nights
from fishmon.returns.history import visible_warnings
from tests.support.filing import MARCH, amend, codes, file_return, nights_of
from tests.support.lake import add_licence

APRIL = date(2025, 4, 1)


def usual(seed, level=200, nights=12):
    return (level * np.random.default_rng(seed).lognormal(0, 0.3, nights)).round(1).tolist()


@pytest.fixture
def neighbours(small):
    for n in range(8):
        add_licence(small, f"P-{n}", f"Neighbour {n}", "Ponta São João", "A")
        assert not codes(file_return(small, f"P-{n}", usual(100 + n)))


@pytest.mark.parametrize(
    ("level", "expected"),
    [(230, []), (900, ["catch_high"]), (45, ["catch_low"]), (2000, ["unit_slip"])],
)
def test_a_month_is_measured_against_similar_vessels(small, neighbours, level, expected):
    assert codes(file_return(small, "N-001", usual(1, level))) == expected


def test_bags_typed_as_kilograms_are_called_a_slip_of_unit(small, neighbours):
    small.weight_units.create(code="bag", name="Bag", wet_kg=30)
    assert codes(file_return(small, "N-001", usual(1, 200 / 30))) == ["unit_slip"]


def test_a_months_first_filer_is_measured_against_the_months_before(small, neighbours):
    stored = file_return(small, "N-001", usual(1, 2000), month=APRIL)
    assert stored.current.warnings.get().context["peers"] == "earlier"


def test_a_vessel_with_no_peers_is_measured_against_its_own_past(small):
    assert not codes(file_return(small, "S-002", usual(1)))
    stored = file_return(small, "S-002", usual(2, 20), month=APRIL)
    assert stored.current.warnings.get().context["peers"] == "own"


def test_a_buyer_is_not_measured_against_the_seller(small):
    add_licence(small, "B-1", "Operator 2", "South Bay", "B", end="2025-03-31")
    add_licence(small, "B-1", "Operator 1", "South Bay", "B", start="2025-04-01")
    file_return(small, "B-1", usual(1))
    assert not codes(file_return(small, "B-1", usual(2, 20), month=APRIL))


@pytest.mark.parametrize("factor", [10, 0.1])
def test_a_slipped_digit_is_placed_on_its_night_and_a_zero_is_let_be(small, factor):
    catches = [*usual(1), 0, 200 * factor]
    warning = file_return(small, "N-001", catches).current.warnings.get()
    assert (warning.code, warning.day) == ("decimal_slip", 14)
    assert "Night 14" in warning.message


@pytest.mark.parametrize(
    ("catches", "expected"),
    [
        ([213, 187, *[200] * 5], ["repeated_figure"]),
        ([213, 187, *[200] * 4], []),
        ([213, 187, *[0] * 9], []),
        ([40, 20, *[40] * 6, 60], []),
        ([60, *[40] * 8], ["repeated_figure"]),
    ],
)
def test_the_same_figure_night_after_night(small, catches, expected):
    assert codes(file_return(small, "N-001", catches)) == expected


def test_a_copy_is_found_on_other_dates_but_a_return_is_no_copy_of_itself(small):
    original = file_return(small, "N-002", usual(1))
    shifted = dict(enumerate(usual(1), 9))
    assert not codes(amend(original, shifted))
    assert codes(file_return(small, "N-001", shifted, month=APRIL)) == ["copied_return"]


def test_short_returns_that_agree_by_chance_are_no_copies(small):
    file_return(small, "N-002", [40, 20, 40, 60, 20])
    assert not codes(file_return(small, "N-001", [40, 20, 40, 60, 20]))


def test_a_fisher_learns_nothing_of_neighbours_from_warnings(small, cast, neighbours):
    for catches in (usual(1, 2000), usual(100)):
        vessel, nights = small.vessels.get(code="N-001"), nights_of(small, catches)
        preview = preview_return(actor=cast.fisher, vessel=vessel, month=MARCH, nights=nights)
        assert not preview.messages
    stored = file_return(small, "N-001", usual(1, 2000))
    assert visible_warnings(cast.north_officer, stored)
    assert not visible_warnings(cast.fisher, stored)


def test_each_authority_closes_its_own_waters(small):
    north, south = small.authorities.all()
    north.closures.create(valid_from=date(2025, 1, 1), days_around_full_moon=3)
    south.closures.create(valid_from=date(2025, 2, 1), valid_to=date(2025, 3, 2))
    full = full_moons(MARCH, date(2025, 3, 31), small.timezone)[0].day
    assert closed_nights(small, MARCH) == {
        north.areas.get().pk: {full - 1, full, full + 1},
        south.areas.get().pk: {1, 2},
    }
    stored = file_return(small, "N-001", {1: 200, full: 100})
    assert stored.current.warnings.get(code="closed_night").context["days"] == [full]


def test_nights_outside_a_licence_are_flagged_and_kept(small):
    add_licence(small, "E-1", "Operator 1", "South Bay", "A", end="2025-03-10")
    stored = file_return(small, "E-1", {10: 200, 11: 180})
    assert stored.current.warnings.get(code="unlicensed").context["days"] == [11]
    assert stored.current.wet_mg == 380_000_000


def test_a_whole_month_at_once_gets_the_warnings_of_returns_filed_one_by_one(small, neighbours):
    add_licence(small, "E-1", "Operator 1", "South Bay", "A", end="2025-03-10")
    returns = {
        "N-001": usual(1, 2000),
        "N-002": [*usual(2), 3000],
        "N-003": usual(101),
        "N-004": [200] * 9,
        "E-1": usual(3),
        "S-002": [],
    }
    ids = dict(small.vessels.values_list("code", "pk"))
    rows = [
        (ids[code], day, round(kg * 1e6), np.nan, np.nan)
        for code, catches in returns.items()
        for day, kg in enumerate(catches, 1)
    ]
    frame = pd.DataFrame(rows[::-1], columns=["vessel", "day", "wet_mg", "area", "effort"])
    vessels = [ids[code] for code in returns]
    warnings, summaries = screen_month(small, MARCH, vessels, frame, licence_table(small))
    assert len(warnings) == 5
    for code, catches in returns.items():
        stored = file_return(small, code, catches, nil_reason="" if catches else "rest")
        assert sorted(warnings[warnings.vessel == ids[code]].code) == codes(stored)
        assert summaries.fingerprint[ids[code]] == stored.current.fingerprint


def test_a_fleet_with_many_poor_nights_is_not_flagged_for_them(small):
    vessels = [
        add_licence(small, f"G-{n}", "Operator 1", "South Bay", "A").vessel_id for n in range(200)
    ]
    kg = np.random.default_rng(7).gamma(3, 70, (len(vessels), 21)).round(1)
    frame = pd.DataFrame(
        {"vessel": np.repeat(vessels, 21), "day": np.tile(range(1, 22), len(vessels))}
    ).assign(wet_mg=(kg * 1e6).round().ravel(), area=np.nan, effort=np.nan)
    warnings, _ = screen_month(small, MARCH, vessels, frame, licence_table(small))
    assert warnings.vessel.nunique() <= 0.05 * len(vessels)
