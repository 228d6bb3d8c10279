import numpy as np
import pytest

from surveys.estimators.anglers import RodLine, angler_days, fit_rod_line
from surveys.estimators.errors import SurveyError


def test_cochrane_1985_section_6_2_3_1_angler_days_from_gate_visitors():
    days = angler_days(10_000, 30, 0.9, 1.49, RodLine(67.78, 3.35))
    assert days.value == pytest.approx(31_515, abs=0.5)
    assert days.estimate().low is None


def test_the_line_is_least_squares_and_knows_its_range():
    line = fit_rod_line([100, 200, 300], [410, 680, 1010])
    assert (line.intercept, line.slope) == pytest.approx((100, 3))
    assert line.residual_variance == pytest.approx(600)
    assert line.extrapolates(301)
    assert not line.extrapolates(300)


@pytest.mark.parametrize(
    ("sites", "lake", "reason"),
    [
        ([1, 2], [3, 6], "needs 3"),
        ([2, 2, 2], [5, 6, 7], "same rods"),
        ([1, 2, 3], [9, 8, 7], "rise"),
    ],
)
def test_a_meaningless_line_is_refused(sites, lake, reason):
    with pytest.raises(SurveyError, match=reason):
        fit_rod_line(sites, lake)


def test_intervals_cover_the_true_angler_days_in_500_surveys():
    random, covered = np.random.default_rng(1), 0
    for _ in range(500):
        sites = random.uniform(100, 600, 36)
        lake = 70 + 3.3 * sites + random.normal(0, 80, 36)
        line = fit_rod_line(list(sites[:6]), list(lake[:6]))
        found = angler_days(sites[6:].sum() / 1.5 / 0.9, 30, 0.9, 1.5, line).estimate()
        covered += found.low <= lake[6:].sum() / 1.5 <= found.high
    assert 0.90 <= covered / 500 <= 0.98
