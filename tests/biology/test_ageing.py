import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from assessments.methods.errors import NotEstimable
from assessments.methods.frequencies import age_frequency, heaping_warning, length_frequency
from assessments.methods.growth.age_length_key import apply_age_length_key
from assessments.methods.growth.age_precision import age_precision
from assessments.methods.growth.back_calculation import fraser_lee
from assessments.methods.growth.modes import assign_ages, separate_modes
from assessments.methods.monthly import monthly_means, periodicity

NAN = float("nan")


def three_cohorts(rng):
    return np.concatenate(
        [rng.normal(*each) for each in ((30, 3, 1000), (48, 4, 700), (64, 4, 300))]
    )


def test_modes_recover_simulated_cohorts():
    found = separate_modes(three_cohorts(np.random.default_rng(1)))
    assert [mode.mean.value for mode in found.modes] == approx([30, 48, 64], abs=0.7)
    assert [mode.share for mode in found.modes] == approx([0.5, 0.35, 0.15], abs=0.02)
    assert [mode.sd for mode in found.modes] == approx([3, 4, 4], abs=0.4)
    assert not found.warnings


def test_bhattacharya_alone_finds_well_separated_cohorts():
    first = separate_modes(three_cohorts(np.random.default_rng(1)), width=3).bhattacharya
    assert first.means == approx([30, 48, 64], abs=1.5)


def test_one_cohort_is_not_split_and_forced_modes_are_flagged():
    lengths = np.random.default_rng(2).normal(50, 5, 500)
    assert len(separate_modes(lengths).modes) == 1
    assert "cannot be separated" in separate_modes(lengths, modes=2).warnings[0]


def test_discriminant_analysis_moves_poor_first_guesses_to_the_groups():
    found = assign_ages([9, 10, 11, 29, 30, 31, 32], means=[5, 14])
    assert found.groups.tolist() == [0, 0, 0, 1, 1, 1, 1]
    assert found.means == approx([10, 30.5])


def test_heaping_on_multiples_of_5_mm_is_flagged_but_classes_of_5_mm_are_not():
    lengths = np.round(three_cohorts(np.random.default_rng(3)))
    rounded = np.round(lengths / 5) * 5
    assert "multiples of 5 mm" in heaping_warning(np.append(lengths[::2], rounded[1::2]))
    assert heaping_warning(lengths) is None
    assert heaping_warning(rounded) is None


@given(st.lists(st.integers(1, 3000), min_size=2, unique=True), st.sampled_from([0.1, 1, 2.5]))
def test_grouping_lengths_loses_no_fish(steps, step):
    classes, counts = length_frequency(np.array(steps) * step)
    assert counts.sum() == len(steps)
    assert counts.size == classes.size and counts[0] and counts[-1]


def test_a_table_keeps_its_classes_and_gains_the_empty_ones():
    classes, counts = length_frequency([6.5, 7.5, 10.5], [3, 4, 5])
    assert classes.edges.tolist() == [6, 7, 8, 9, 10, 11]
    assert counts.tolist() == [3, 4, 0, 0, 5]


def test_classes_that_would_split_the_recorded_steps_unevenly_are_refused():
    with pytest.raises(NotEstimable, match="false peaks"):
        length_frequency([10, 20, 30, 40], width=15)


def test_fractional_ages_of_single_fish_are_grouped_by_completed_years():
    groups, counts = age_frequency([1.1, 1.9, 2.3, 4.5])
    assert (groups.midpoints.tolist(), counts.tolist()) == ([1, 2, 3, 4], [2, 1, 0, 1])


def test_a_key_shares_each_class_and_names_the_lengths_it_does_not_cover():
    found = apply_age_length_key(
        [10, 20, 20, 10, 20, 30], [1, 1, 2, NAN, NAN, NAN], [4, 1, 3, 96, 196, 7]
    )
    assert found.numbers == approx([100 + 50, 150])
    assert (found.uncovered.tolist(), found.unaged) == ([30], 7)
    assert "centred on 30" in found.warnings[0]


def test_precision_counts_a_fish_aged_0_by_everyone_as_agreement():
    found = age_precision([[0, 0], [4, 6], [3, NAN]])
    cv = 100 * 2**0.5 / 5 / 2
    assert (found.ape.value, found.cv.value, found.d.value) == approx((10, cv, cv / 2**0.5))
    assert (found.n, found.agreement) == (2, 50)


def test_fraser_lee_with_the_intercept_of_cochrane_1985_section_6_3_1():
    radii = np.array([0.3, 0.5, 0.7])
    found = fraser_lee(1.70 + 42.58 * radii, radii, [[0.17, NAN], [0.17, 0.4], [0.17, 0.4]])
    assert found.intercept.value == approx(1.70)
    assert [mean.value for mean in found.means] == approx([8.9386, 18.732])


def test_a_ring_beyond_the_edge_names_the_fish():
    with pytest.raises(NotEstimable, match="fish 2"):
        fraser_lee([10, 20], [1, 2], [[0.5], [2.5]], intercept=0)


@pytest.mark.parametrize(("period", "months"), [(6, 18), (12, 36)])
def test_autocorrelation_finds_the_period_despite_a_missed_month(period, months):
    sampled = np.delete(np.arange(months), 4)
    means = monthly_means(np.datetime64("2023-01") + sampled, np.cos(2 * np.pi * sampled / period))
    assert periodicity(means).period == period


def test_a_steady_trend_has_no_period():
    months = np.arange(24)
    assert periodicity(monthly_means(np.datetime64("2023-01") + months, months)).period is None
