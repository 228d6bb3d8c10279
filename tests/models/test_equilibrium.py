import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate
from assessments.methods.surplus.equilibrium import fit_equilibrium
from tests.models.stocks import KARIBA_CATCH, KARIBA_EFFORT, KARIBA_YEARS

FROM_1977 = KARIBA_YEARS[3:], KARIBA_CATCH[3:], KARIBA_EFFORT[3:]


@pytest.mark.parametrize(
    ("model", "msy", "effort"), [("fox", 16581, 126978), ("schaefer", 13824, 78571)]
)
def test_kariba_from_1977_marshall_1985_appendix_b(model, msy, effort):
    fit = fit_equilibrium(*FROM_1977, model=model)
    assert (fit.msy.value, fit.effort_msy.value) == pytest.approx((msy, effort), rel=1e-4)
    assert fit.yield_at(fit.effort_msy.value) == pytest.approx(fit.msy.value)
    for said in ("only 7 years", "beyond the efforts observed", "overstate MSY"):
        assert said in " ".join(fit.warnings)


def test_kariba_with_all_ten_years_marshall_1985_tables_15_to_18():
    fit = fit_equilibrium(KARIBA_YEARS, KARIBA_CATCH, KARIBA_EFFORT, model="fox")
    assert (fit.msy.value, fit.effort_msy.value) == pytest.approx((11775.5, 65148), rel=1e-4)


@pytest.mark.parametrize("model", ["schaefer", "fox"])
@pytest.mark.parametrize("years", [5, 15])
def test_intervals_cover_a_known_msy_about_95_times_in_100(model, years):
    rng = np.random.default_rng(years)
    effort = np.linspace(100, 900, years)
    covered = []
    for _ in range(400):
        noise = rng.normal(0, 0.1, years)
        if model == "fox":
            cpue, truth = 2 * np.exp(-effort / 700 + noise), 2 * 700 / np.e
        else:
            cpue, truth = 2 - effort / 700 + noise, 700
        fit = fit_equilibrium(range(years), cpue * effort, effort, model=model, resamples=500)
        covered.append(fit.msy.spans(truth))
    assert 0.92 <= np.mean(covered) <= 0.98


def test_a_doubtful_slope_leaves_the_interval_open_above():
    fit = fit_equilibrium(range(5), [100, 260, 240, 420, 400], [100, 200, 300, 400, 500])
    assert fit.msy.high is None
    assert fit.effort_msy.high is None
    assert fit.msy.low < fit.msy.value
    assert "no upper bound" in " ".join(fit.warnings)


@settings(max_examples=20, deadline=None, derandomize=True)
@given(st.floats(1e-6, 1e6), st.floats(1e-6, 1e6), st.sampled_from(["fox", "schaefer"]))
def test_results_follow_the_units(per_tonne, per_night, model):
    years, catch, effort = map(np.array, FROM_1977)
    plain = fit_equilibrium(years, catch, effort, model=model).msy.scaled(per_tonne)
    scaled = fit_equilibrium(years, catch * per_tonne, effort * per_night, model=model).msy
    assert (scaled.value, scaled.low) == pytest.approx((plain.value, plain.low))


def test_years_without_figures_are_left_out_and_named():
    years, catch, effort = FROM_1977
    fit = fit_equilibrium([1990, 1991, *years], [np.nan, 0, *catch], [5, 0, *effort])
    assert fit.msy == fit_equilibrium(*FROM_1977).msy
    assert "1990, 1991" in fit.warnings[0]


@pytest.mark.parametrize(
    ("years", "catch", "effort", "reason"),
    [
        ([], [], [], "at least 4 years"),
        ([1, 2, 3], [3, 4, 4], [1, 2, 3], "the series has 3"),
        ([1, 2, 3, 4], [1, 4, 9, 16], [1, 2, 3, 4], "does not fall"),
        ([1, 2, 3, 4], [0.3, 0.6, 0.9, 1.2], [1, 2, 3, 4], "does not fall"),
        ([1, 2, 3, 4], [4, 3, 2, 1], [5, 5, 5, 5], "hardly varied"),
        ([1, 2, 3, 4], [4, 3, 2, 0], [1, 2, 3, 4], "zero in 4"),
        ([1, 2, 2, 4], [4, 3, 2, 1], [1, 2, 3, 4], "2 appears more than once"),
        ([1, 2, 3, 4], [4, -3, 2, 1], [1, 2, 3, 4], "catch of 2 is negative"),
    ],
)
def test_a_meaningless_fit_gives_a_reason_and_no_number(years, catch, effort, reason):
    with pytest.raises(NotEstimable, match=reason):
        fit_equilibrium(years, catch, effort)


def test_failed_draws_open_an_interval_and_are_not_dropped():
    draws = np.arange(100.0)
    assert Estimate.from_draws(50, np.r_[draws, [np.inf] * 5]).high is None
    assert Estimate.from_draws(50, np.r_[draws, [np.nan] * 5]) == Estimate(50)
    assert Estimate.from_draws(50, np.r_[draws, np.nan]).high > np.percentile(draws, 97.5)
