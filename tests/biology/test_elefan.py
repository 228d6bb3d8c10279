import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import differential_evolution

from assessments.methods.elefan.fit import elefan
from assessments.methods.elefan.samples import length_samples, restructure
from assessments.methods.elefan.score import Recruitment, Scorer
from assessments.methods.errors import NotEstimable
from tests.support.biology import cohort_samples, plain_elefan_score

SAMPLES = cohort_samples(np.random.default_rng(1), months=range(0, 14, 2), n=120, width=7)
SCORES = restructure(SAMPLES.counts)


def test_restructuring_follows_each_step_as_worked_by_hand():
    # Quotients of the moving sums: 1/5, 2/3, 1/5, 0, 2/3, 1/3. Their mean is 31/90.
    raw = np.array([1 / 5, 4 / 6, 1 / 5, 0, 2 / 3, 1 / 3]) * 90 / 31 - 1
    positive = raw[1] + raw[4] / 2  # the second peak has one empty neighbour
    negative = -(raw[0] + raw[2] + raw[3])  # the last score became 0
    scaled = raw[0] * positive / negative
    expected = [0, scaled, raw[1], scaled, 0, raw[4] / 2, 0, 0]
    assert restructure([[0, 1, 4, 1, 0, 2, 1, 0]], window=3)[0] == approx(expected)


@given(st.integers(0, 1000), st.integers(1, 4), st.sampled_from([None, 0.7, 2, 3.4]))
def test_fast_scores_equal_the_plain_score(seed, cohorts, max_age):
    curves = np.random.default_rng(seed).uniform((60, 0.15, 0), (140, 5, 1), (12, 3))
    given = SCORES, SAMPLES.times, SAMPLES.classes
    scorer = Scorer(*given, Recruitment(cohorts, max_age))
    plain = [plain_elefan_score(*given, *curve, cohorts, max_age) for curve in curves]
    assert scorer.rn(scorer.esp(*curves.T)) == approx(plain)


def test_the_search_scores_at_least_as_well_as_differential_evolution():
    given = SCORES.tolist(), SAMPLES.times.tolist(), SAMPLES.classes
    bounds = [(80, 130), (0.3, 2), (0, 1)]
    rival = differential_evolution(
        lambda curve: -plain_elefan_score(*given, *curve), bounds, maxiter=60, polish=False, seed=1
    )
    fit = elefan(SAMPLES, linf=bounds[0], k=bounds[1], bootstraps=0)
    assert fit.rn >= -rival.fun - 1e-12
    assert fit.rn == approx(plain_elefan_score(*given, fit.linf.value, fit.k.value, fit.anchor))


def test_intervals_cover_simulated_growth():
    rng = np.random.default_rng(2)
    fits = [elefan(cohort_samples(rng), k=(0.3, 2), bootstraps=30, seed=n) for n in range(6)]
    # Honest 95% intervals miss more than two of twelve only one time in fifty.
    assert sum(fit.linf.spans(100) + fit.k.spans(0.8) for fit in fits) >= 10
    assert np.median([fit.k.high / fit.k.low for fit in fits]) < 1.6


def test_a_fish_that_lives_months_is_followed_for_one_year_with_several_cohorts():
    samples = cohort_samples(np.random.default_rng(3), linf=74, k=3, z=6, cohorts=3, n=600, width=2)
    fit = elefan(samples, k=(0.5, 6), cohorts=3, max_age=1, bootstraps=0)
    assert (fit.linf.value, fit.k.value) == approx((74, 3), rel=0.15)
    assert fit.rn > 2 * elefan(samples, k=(2, 6), bootstraps=0).rn
    assert elefan(samples, linf=74, k=3.048, anchor=0.2).max_age == 1


def test_lengths_with_no_cohorts_in_them_get_a_warning():
    dates = (np.datetime64("2023-01") + np.arange(24)).repeat(300)
    lengths = np.random.default_rng(4).uniform(20, 100, dates.size)
    fit = elefan(length_samples(dates, lengths, width=2), k=(0.5, 3), bootstraps=0)
    assert "fits chance" in fit.warnings[0]


def test_an_empty_sample_is_left_out():
    dates = np.repeat(["2024-01-10", "2024-03-10", "2024-05-10"], 6)
    counts = [1, 9, 2, 1, 4, 1, 0, 0, 0, 0, 0, 0, 1, 2, 9, 2, 1, 3]
    samples = length_samples(dates, np.tile(np.arange(10, 70, 10), 3), counts)
    assert samples.dates.astype(str).tolist() == ["2024-01-10", "2024-05-10"]
    assert elefan(samples, bootstraps=0).rn > 0.1
    assert not restructure([[0, 0, 0]]).any()


def test_dates_become_decimal_years_and_pool_by_month():
    dates = ["2024-01-01", "2024-07-01", "2024-07-03"]
    assert length_samples(dates, [1, 2, 3], by_month=True).times == approx([2024, 2024.5])


def test_one_seed_gives_one_answer_and_an_edge_is_flagged():
    first, again = (elefan(SAMPLES, linf=100, k=(0.4, 0.7), bootstraps=5) for _ in range(2))
    assert (first.k, first.linf.value, first.linf.low) == (again.k, 100, None)
    assert any("range searched" in warning for warning in first.warnings)


def test_searches_that_cannot_work_are_refused():
    with pytest.raises(NotEstimable, match="2 dates"):
        elefan(cohort_samples(np.random.default_rng(0), months=[3]))
    with pytest.raises(NotEstimable, match="too large"):
        elefan(SAMPLES, k=(1e-6, 1))
    with pytest.raises(NotEstimable, match="odd number"):
        elefan(SAMPLES, window=4)
