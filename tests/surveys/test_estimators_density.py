from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import assessments.examples
from surveys.estimators.anova import log_density_anova
from surveys.estimators.density import (
    lift_net_density,
    raising_factor,
    swept_area_ha,
    tonnes,
    trawl_density,
)
from surveys.estimators.errors import SurveyError
from surveys.estimators.means import mean_of, stratified_mean

KARIBA = pd.read_csv(Path(assessments.examples.__file__).parent / "data/kariba/transects.csv")


def months(rows):
    return [list(group) for _, group in rows.groupby("date")["density_kg_ha"]]


def test_marshall_1985_table_22_anova_between_months():
    anova = log_density_anova(months(KARIBA))
    assert (anova.between_df, anova.within_df, anova.added) == (21, 179, 0)
    assert anova.f == pytest.approx(5.569, abs=0.0005)


def test_marshall_1985_table_22_mean_of_months_without_the_full_moon():
    means = [mean_of(month).value for month in months(KARIBA[KARIBA["excluded"].isna()])]
    assert np.mean(means) == pytest.approx(57.9, abs=0.05)


def test_marshall_1985_table_23_tonnes_in_august_1981():
    density = mean_of(list(KARIBA[KARIBA["date"] == "1981-08"]["density_kg_ha"]))
    assert tonnes(density, 871).value == pytest.approx(14_023, abs=0.5)
    assert tonnes(density, 5420).value == pytest.approx(87_262, abs=0.5)


def test_kanyerere_2003_chapter_2_swept_area():
    assert swept_area_ha(3.5, 30, 14.7) == pytest.approx(4.764, abs=0.0005)


def test_preserved_weight_is_corrected_to_fresh():
    assert lift_net_density(213, 5, 7.1, 0.92) == pytest.approx(55.2)


def test_an_empty_haul_counts_as_zero():
    assert mean_of([lift_net_density(0, 5, 7.1), 10]).value == 5


@pytest.mark.parametrize(
    "attempt",
    [
        lambda: swept_area_ha(0, 30, 14.7),
        lambda: swept_area_ha(3.5, 0, 14.7),
        lambda: swept_area_ha(3.5, 30, 0),
        lambda: trawl_density(12, 0),
        lambda: lift_net_density(10, 0, 7.1),
        lambda: lift_net_density(10, 5, 0),
        lambda: raising_factor(100, 0),
    ],
)
def test_zero_swept_area_is_an_error_and_never_infinite_density(attempt):
    with pytest.raises(SurveyError, match="more than zero"):
        attempt()


def test_a_subsample_is_raised_to_the_haul():
    assert raising_factor(200, 25) == 8
    assert raising_factor(None, None) == raising_factor(0, 0) == 1
    with pytest.raises(SurveyError, match="more than the whole"):
        raising_factor(20, 25)


def test_a_stratum_with_no_sample_is_named_and_left_out():
    found = stratified_mean({"A": [1, 3], "B": [10, 20]}, {"A": 30, "B": 10, "C": 60})
    assert found.unsampled == ("C",)
    assert found.total.value == pytest.approx(2 * 30 + 15 * 10)
    assert found.total.se == pytest.approx(np.hypot(1 * 30, 5 * 10))


@pytest.mark.parametrize("values", [[4.0], [0, 0, 0], [2, 2]])
def test_a_sample_with_no_spread_gives_a_mean_and_no_interval(values):
    found = mean_of(values)
    assert (found.value, found.low, found.high) == (values[0], None, None)


@pytest.mark.parametrize("values", [[], [1, -1], [1, float("nan")]])
def test_an_empty_or_impossible_sample_is_refused(values):
    with pytest.raises(SurveyError):
        mean_of(values)


def test_anova_adds_one_only_when_a_density_is_zero():
    groups = [[0, 4, 9], [20, 31, 55, 12]]
    expected = stats.f_oneway(*(np.log10(np.add(group, 1)) for group in groups))
    found = log_density_anova(groups)
    assert (found.added, found.f, found.p) == pytest.approx((1, *expected))


@pytest.mark.parametrize("groups", [[[1, 2]], [[1], [2]], [[0, 0], [0, 0]]])
def test_anova_without_replicates_says_why(groups):
    with pytest.raises(SurveyError):
        log_density_anova(groups)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(st.floats(0, 1e6).map(lambda x: round(x, 3)), min_size=1, max_size=30))
def test_the_interval_surrounds_the_mean_and_follows_a_change_of_unit(values):
    found, in_grams = mean_of(values), mean_of([1000 * value for value in values])
    if found.low is not None:
        assert 0 <= found.low <= found.value <= found.high < float("inf")
        assert in_grams.high == pytest.approx(1000 * found.high)
    assert in_grams.value == pytest.approx(1000 * found.value)
