import numpy as np
import pytest
from scipy.stats import linregress

from assessments.methods.biomass_from_catch import (
    BiomassLine,
    biomass_from_yield,
    fit_biomass_line,
    held_out_skill,
)
from assessments.methods.errors import NotEstimable

CPUE = [0.18, 0.22, 0.25, 0.29, 0.33, 0.41, 0.47]
TONNES = [2300, 2800, 3900, 4200, 5500, 6600, 8300]
KARIBA = BiomassLine(-1524.6, 20471.2)


def test_marshall_1985_table_24_biomass_from_the_stated_line():
    found = KARIBA.predict(0.28).tonnes
    assert (round(found.value), found.low, found.high) == (4207, None, None)


def test_marshall_1985_table_25_biomass_from_yield():
    assert biomass_from_yield(465.8, 0.449) == pytest.approx(1037.4, abs=0.05)
    with pytest.raises(NotEstimable):
        biomass_from_yield(465.8, 0)


def test_a_catch_rate_below_the_line_gives_a_reason_and_no_negative_biomass():
    with pytest.raises(NotEstimable, match="no positive biomass"):
        KARIBA.predict(0.05)


def test_the_line_agrees_with_scipy():
    line, expected = fit_biomass_line(CPUE, TONNES), linregress(CPUE, TONNES)
    assert (line.slope, line.intercept_t) == pytest.approx((expected.slope, expected.intercept))
    assert line.scatter.r_squared == pytest.approx(expected.rvalue**2)
    assert line.scatter.slope_p == pytest.approx(expected.pvalue)


def test_extrapolation_is_flagged_and_less_certain():
    line = fit_biomass_line(CPUE, TONNES)
    assert [line.predict(cpue).extrapolated for cpue in (0.3, 0.7)] == [False, True]
    assert line.reach(0.7) > line.reach(0.3)


@pytest.mark.parametrize(
    ("cpue", "tonnes", "reason"),
    [
        (CPUE[:5], TONNES[:5], "needs 6 months"),
        ([], [], "needs 6 months"),
        (CPUE, TONNES[::-1], "does not rise"),
        ([0.3] * 7, TONNES, "hardly varies"),
    ],
)
def test_a_meaningless_line_is_refused(cpue, tonnes, reason):
    with pytest.raises(NotEstimable, match=reason):
        fit_biomass_line(cpue, tonnes)


def test_held_out_errors_agree_with_the_hat_matrix():
    design = np.column_stack([np.ones(7), CPUE])
    hat = design @ np.linalg.pinv(design)
    errors = (TONNES - hat @ TONNES) / (1 - np.diag(hat))
    found = held_out_skill(CPUE, TONNES)
    assert found.rmse_t == pytest.approx(np.sqrt(np.mean(errors**2)))
    assert found.skill > 0.9


def test_a_catch_rate_that_says_nothing_has_no_skill():
    assert held_out_skill(CPUE, [4000, 6100, 3500, 5200, 3900, 6000, 4400]).skill < 0
