from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishmon.core import moon
from fishmon.core.figures import amount, percent, percent_beside, rate
from fishmon.core.months import add_months, format_month, parse_month


@pytest.mark.parametrize(
    ("show", "value", "text"),
    [
        (rate, 0.22598, "0.23"),
        (rate, 1.317, "1.32"),
        (rate, 0.0999, "0.10"),
        (rate, 226.0, "230"),
        (amount, 13573.4, "13,573"),
        (amount, 0.0045, "0.0045"),
        (amount, 99.96, "100"),
        (amount, float("nan"), "–"),
        (percent, 0.004, "0.4%"),
        (percent, 0.996, "99.6%"),
        (percent, None, "–"),
    ],
)
def test_figures_are_rounded_for_reading(show, value, text):
    assert show(value) == text


def test_a_share_just_under_its_target_is_not_rounded_onto_it():
    assert [percent_beside(x, 0.4) for x in (0.397, 0.3997, 0.42)] == ["39.7%", "39.97%", "42%"]


@given(st.dates(date(1900, 1, 1), date(2100, 1, 1)), st.integers(-600, 600))
def test_months_add_and_print_reversibly(day, count):
    moved = add_months(day, count)
    assert parse_month(format_month(moved)) == moved
    assert add_months(moved, -count) == day.replace(day=1)


def test_the_full_moon_falls_on_the_local_date():
    # The total lunar eclipse of 7 September 2025 was greatest at 18:11 UTC.
    september = date(2025, 9, 1), date(2025, 9, 30)
    assert moon.full_moons(*september, "Africa/Harare") == [date(2025, 9, 7)]
    assert moon.full_moons(*september, "Australia/Sydney") == [date(2025, 9, 8)]
    closed = moon.nights_around_full_moon(*september, 4, "Africa/Harare")
    assert sorted(night.day for night in closed) == [6, 7, 8, 9]
    assert moon.illumination(date(2025, 9, 7), "Africa/Harare") > 0.99
