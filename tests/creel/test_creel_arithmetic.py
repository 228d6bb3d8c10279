from datetime import date, time

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fishmon.core.months import months_between
from surveys.estimators import creel
from surveys.estimators.creel import Trip
from surveys.estimators.creel_hours import is_hours
from surveys.estimators.creel_schedule import draw_schedule
from surveys.estimators.creel_strata import Design, Fieldwork, Frame, stratify
from surveys.estimators.creel_totals import CreelTotal
from surveys.estimators.errors import SurveyError
from surveys.estimators.frames import frame_effort
from surveys.estimators.seasons import compare_seasons
from surveys.estimators.uncertain import Uncertain, product, total

MARCH = date(2025, 3, 1)
HOURS = Design(gears_in_hours={"line"})
quick = settings(derandomize=True, max_examples=40, deadline=None)


def day(number):
    return MARCH.replace(day=number)


def trip(effort, kg, on=4, **options):
    return Trip(day(on), effort, {"bream": kg}, **options)


def march(work, gear="line", design=HOURS):
    return CreelTotal(stratify("Bay", gear, work, design, [MARCH]))


def test_hours_are_the_mean_count_times_the_day_and_a_zero_count_is_data():
    counts = {day(4): [6, 2], day(13): [0], day(22): [8]}
    result = march(Fieldwork(counts, [trip(4, 3), trip(2, 0), trip(4, 2)]))
    assert result.effort.value == 1488
    assert result.catch_kg("bream").value == pytest.approx(744)
    between, within = 31**2 * (1 - 3 / 31) * 48**2 / 3, 31 / 3 * 8 / 2 * 12**2
    assert result.effort.variance == pytest.approx(between + within)


def test_counting_every_day_leaves_only_the_error_within_days():
    assert creel.expand_days([1, 5, 9], 3).variance == 0
    assert creel.expand_days([1, 5, 9], 3, [2, 2, 2]).variance == 6


def test_other_gears_multiply_active_fishers_by_their_effort():
    counts = {day(4): [10, 7], day(13): [20]}
    trips = [trip(4, 1), trip(12, 1, fishers=2), trip(1, 1, finished=False), trip(3, 1, on=20)]
    own_day, stratum_mean = 16 / 3, 19 / 4
    effort = march(Fieldwork(counts, trips), "seine").effort
    assert effort.value == pytest.approx((10 * own_day + 20 * stratum_mean) / 2 * 31)


def test_finished_trips_give_a_ratio_of_means_with_its_linearised_variance():
    rate = creel.catch_rate([trip(1, 3), trip(3, 1), trip(4, 0)])
    assert rate.value == 0.5
    assert rate.variance == pytest.approx(3 / 2 * (2.5**2 + 0.5**2 + 2**2) / 8**2)


def test_unfinished_trips_give_a_mean_of_ratios_not_the_finished_trip_estimator():
    rate = creel.catch_rate([trip(1, 3, finished=False), trip(3, 3, finished=False)])
    assert (rate.value, rate.variance) == (2, 1)


def test_both_kinds_of_trip_count_by_their_number_of_interviews():
    rate = creel.catch_rate([trip(1, 3), trip(3, 1), trip(1, 4, finished=False)])
    assert rate.value == pytest.approx((2 * 1 + 4) / 3)


def test_only_unfinished_trips_under_half_an_hour_each_are_left_out():
    short, party = trip(0.4, 1, finished=False), trip(0.9, 1, finished=False, fishers=2)
    kept = [trip(0.5, 1, finished=False), trip(0.2, 1)]
    assert creel.usable([short, party, *kept], in_hours=True) == kept
    assert creel.usable([short], in_hours=False) == [short]


def test_catch_variance_is_goodmans():
    assert product(Uncertain(100, 5, 400), Uncertain(2, 9, 0.25)).variance == 2500 + 1600 - 100


def test_effort_with_no_interviews_is_unknown_catch_not_zero():
    result = march(Fieldwork({day(4): [6], day(5): [2]}))
    assert result.effort.value == 1488
    assert result.catch_kg() is None
    assert [(s.name, s.gap) for s in result.gaps] == [
        ("2025-03, Bay, line", "no usable interviews")
    ]


@pytest.mark.parametrize("gear", ["line", "seine"])
def test_nobody_fishing_is_a_known_catch_of_zero(gear):
    catch = march(Fieldwork({day(4): [0], day(5): [0]}), gear).catch_kg().estimate()
    assert (catch.value, catch.high) == (0, None)


def test_an_unsampled_weekend_is_named_and_blocks_the_total():
    work = Fieldwork({day(4): [6], day(5): [2]}, [trip(2, 1)])
    result = march(work, design=Design(12, True, {"line"}))
    assert result.effort is None
    assert result.strata[0].effort.value == 48 * 21
    assert [s.name for s in result.gaps] == ["2025-03, Bay, line, weekends"]
    assert result.rate.value == 0.5


def test_one_sampled_day_gives_a_figure_and_no_interval():
    effort = total([creel.expand_days([5], 30), creel.expand_days([1, 3], 30)]).estimate()
    assert (effort.value, effort.low) == (210, None)


@pytest.mark.parametrize("effort", [0, -1, float("nan"), float("inf")])
def test_no_effort_is_an_error_never_an_infinite_rate(effort):
    with pytest.raises(SurveyError, match="no effort"):
        trip(effort, 1)


def test_gears_are_never_added():
    strata = [*march(Fieldwork()).strata, *march(Fieldwork(), "seine").strata]
    with pytest.raises(SurveyError, match="one gear"):
        CreelTotal(strata)


@pytest.mark.parametrize(
    ("unit", "expected"),
    [("hour", True), ("Angler-hours", True), ("net-hour", False), ("haul", False), ("", False)],
)
def test_which_units_are_a_fishers_time(unit, expected):
    assert is_hours(unit) is expected


def test_weyl_1998_table_5_3_seine_hauls_from_the_canoe_count():
    assert frame_effort(80, 3.4, 5.4, 52) == pytest.approx(76_378, abs=0.5)
    with pytest.raises(SurveyError, match="0 to 7"):
        frame_effort(80, 8, 5.4)


def test_a_frame_count_fills_only_uncounted_months_and_lapses_after_twelve():
    work = Fieldwork({date(2025, 4, 2): [1]}, frames=[Frame(day(20), 7, 2, 3)])
    strata = stratify(
        "Bay", "line", work, HOURS, months_between(date(2025, 2, 1), date(2026, 3, 1))
    )
    efforts = [stratum.effort and stratum.effort.value for stratum in strata]
    assert efforts[:4] == pytest.approx([None, 186, 360, 186])
    assert efforts[-2:] == [168, None]


@quick
@given(
    st.lists(
        st.tuples(st.floats(0.5, 9), st.floats(0, 9), st.floats(0.1, 9), st.booleans()), min_size=1
    )
)
def test_species_add_up_to_the_whole_catch(rows):
    trips = [Trip(day(4), effort, {"a": a, "b": b}, done) for effort, a, b, done in rows]
    result = march(Fieldwork({day(4): [3], day(9): [5]}, trips))
    whole = result.catch_kg().value
    assert result.catch_kg("a").value + result.catch_kg("b").value == pytest.approx(whole)
    assert result.mix["b"] == pytest.approx(result.catch_kg("b").value / whole)
    assert result.rate.value * result.effort.value == pytest.approx(whole)


def test_dunns_test_finds_the_season_that_differs():
    seasons = {"Q1": [1, 3, 5, 7, 9], "Q2": [2, 4, 6, 8, 10], "Q3": [11, 12, 13, 14, 15], "Q4": [1]}
    result = compare_seasons(seasons)
    assert result.h == pytest.approx(12 / (15 * 16) * 5 * (3**2 + 2**2 + 5**2))
    assert result.pairs[1].z == pytest.approx(-8 / np.sqrt(15 * 16 / 12 * 2 / 5))
    assert result.pairs[1].p == pytest.approx(3 * 0.004678, rel=1e-3)
    assert [(p.first, p.second) for p in result.differing_pairs] == [("Q1", "Q3"), ("Q2", "Q3")]
    assert result.left_out == ["Q4"]


def test_with_two_seasons_and_ties_dunns_z_squared_is_kruskal_wallis_h():
    result = compare_seasons({"wet": [0, 0, 0, 1, 2, 2], "dry": [0, 2, 2, 3, 5]})
    assert result.pairs[0].z ** 2 == pytest.approx(result.h)


@pytest.mark.parametrize("seasons", [{"a": [1, 2, 3, 4, 5]}, {"a": [0] * 5, "b": [0] * 5}])
def test_seasons_that_cannot_be_compared_give_the_reason(seasons):
    with pytest.raises(SurveyError):
        compare_seasons(seasons)


@quick
@given(st.integers(0, 999), st.integers(4, 31), st.booleans())
def test_a_schedule_is_repeatable_and_samples_every_stratum_twice(seed, days, split):
    options = {"seed": seed, "days": days, "split_weekends": split}
    visits = draw_schedule(MARCH, {"Bay": ["Ramp", "Beach"]}, **options)
    with_another = draw_schedule(MARCH, {"Arm": [], "Bay": ["Beach", "Ramp"]}, **options)
    assert visits == [visit for visit in with_another if visit.area == "Bay"]
    assert len({visit.day for visit in visits}) == days
    assert all(
        time(6) <= v.count_times[0] < time(12) <= v.count_times[1] < time(18) for v in visits
    )
    if split:
        assert 2 <= sum(visit.day.weekday() >= 5 for visit in visits) <= days - 2


def test_every_day_is_as_likely_to_be_drawn():
    days = [v.day.day for seed in range(620) for v in draw_schedule(MARCH, {"Bay": []}, seed=seed)]
    assert np.bincount(days)[1:] == pytest.approx(np.full(31, 120), abs=35)
