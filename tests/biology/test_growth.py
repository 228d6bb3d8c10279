import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from assessments.methods.errors import NotEstimable
from assessments.methods.growth.curve import GrowthCurve, pauly_t0
from assessments.methods.growth.fit import fit_growth, resample_counts
from assessments.methods.growth.walford import ford_walford
from tests.support.biology import aged_fish, plain_growth_fit, published, von_bertalanffy

KAPENTA = GrowthCurve(74.2, 0.254, -0.066)


def test_kapenta_lengths_at_1_6_and_12_months_marshall_1985_chapter_6():
    assert KAPENTA.length_at([1, 6, 12]) == approx([17.6, 58.3, 70.7], abs=0.05)


def test_paulys_t0_for_kapenta_marshall_1985_chapter_6():
    assert pauly_t0(linf_cm=7.42, k_per_year=0.254 * 12) == approx(-0.073, abs=0.0005)


def test_female_tilapia_by_ford_walford_cochrane_1985_table_6_4():
    fit = ford_walford(range(1, 7), [9.03, 17.88, 22.83, 26.34, 28.04, 29.20])
    assert fit.linf.value == approx(30.86, abs=0.005)
    assert fit.k.value == approx(0.514, abs=0.0005)


def test_male_tilapia_by_ford_walford_cochrane_1985_table_6_4():
    fit = ford_walford(*published("hartbeespoort-tilapia-males"))
    assert (fit.linf.value, fit.k.value) == approx((37.186, 0.4171), rel=1e-3)


def test_redbreast_tilapia_from_the_age_length_key_of_weyl_1998():
    fit = fit_growth(*published("chicamba-rendalli-ages"))
    assert (fit.linf.value, fit.k.value) == approx((238.133, 0.6062), rel=1e-3)
    assert fit.linf.spans(238.74) and fit.k.spans(0.636)  # as printed, from the single fish


def test_ford_walford_takes_the_age_step_into_account_and_skips_a_missing_age():
    ages = np.array([0.5, 1, 1.5, 2, 3, 3.5])
    curve = ford_walford(ages, von_bertalanffy(ages, 100, 0.7, -0.2)).curve
    assert (curve.linf, curve.k, curve.t0) == approx((100, 0.7, -0.2))


@given(st.floats(0.1, 40))
def test_age_from_length_undoes_length_from_age(age):
    assert KAPENTA.age_at(KAPENTA.length_at(age)) == approx(age)


def test_a_fish_at_or_beyond_linf_has_no_age():
    assert np.isnan(KAPENTA.age_at([74.2, 80])).all()


@pytest.mark.parametrize("whole_years", [True, False])
def test_fast_bootstrap_gives_the_interval_of_a_plain_loop_of_curve_fit(whole_years):
    ages, lengths = aged_fish(np.random.default_rng(1), 120, whole_years=whole_years)
    order = np.lexsort((lengths, ages))
    ages, lengths = ages[order], lengths[order]
    resamples = resample_counts(np.ones(120), 100, np.random.default_rng(7)).astype(int)
    plain = [plain_growth_fit(ages.repeat(row), lengths.repeat(row)) for row in resamples]

    fit = fit_growth(ages, lengths, bootstraps=100, seed=7)

    found = np.array([(each.value, each.low, each.high) for each in (fit.linf, fit.k, fit.t0)])
    expected = [plain_growth_fit(ages, lengths), *np.quantile(plain, [0.025, 0.975], axis=0)]
    assert found == approx(np.transpose(expected), rel=1e-4)


@pytest.mark.parametrize("fish", [15, 200])
def test_intervals_cover_the_true_growth_about_95_times_in_100(fish):
    rng, covered = np.random.default_rng(2), []
    for seed in range(200):
        try:
            fit = fit_growth(*aged_fish(rng, fish), bootstraps=300, seed=seed)
        except NotEstimable:
            continue
        covered.append([fit.linf.spans(300), fit.k.spans(0.4), fit.t0.spans(-0.5)])
    assert len(covered) >= 190
    assert 0.9 <= np.mean(covered) <= 0.98


@given(st.sampled_from([1e-3, 0.1, 25.4, 1e4]), st.sampled_from([1e-2, 12, 365.25]))
def test_the_fit_does_not_depend_on_the_units(per_length, per_age):
    ages, lengths = aged_fish(np.random.default_rng(3), 60)
    base, scaled = fit_growth(ages, lengths), fit_growth(ages * per_age, lengths * per_length)
    assert scaled.linf.high == approx(base.linf.high * per_length)
    assert scaled.k.low == approx(base.k.low / per_age)
    assert scaled.t0.value == approx(base.t0.value * per_age)


def test_order_and_grouping_of_rows_do_not_change_the_result():
    ages, lengths, counts = published("chicamba-rendalli-ages")
    single = np.column_stack([ages, lengths]).repeat(counts.astype(int), axis=0)
    np.random.default_rng(0).shuffle(single)
    assert fit_growth(*single.T) == fit_growth(ages, lengths, counts)


def test_the_runs_test_notices_a_curve_of_the_wrong_shape():
    rng = np.random.default_rng(4)
    ages = rng.uniform(0, 10, 300)
    s_shaped = 20 + 280 / (1 + np.exp(-2 * (ages - 3))) + rng.normal(0, 5, 300)
    assert "streaks" in " ".join(fit_growth(ages, s_shaped).warnings)
    assert fit_growth(*aged_fish(rng)).runs_p > 0.05


AGES = np.repeat(np.arange(1.0, 7), 8)
NOISE = np.tile([-3.0, 3, -1, 1, -2, 2, 0, 0], 6)


@pytest.mark.parametrize(
    ("ages", "lengths", "reason"),
    [
        ([], [], "no fish"),
        ([1, 1, 2, 2], [50, 55, 90, 95], "3 ages"),
        (AGES, 20 * AGES + NOISE, "does not level off"),
        (AGES, 10 * AGES**2 + NOISE, "does not level off"),
        (AGES, 200 - 20 * AGES + NOISE, "does not rise"),
        (AGES, np.full(48, 100.0), "does not rise"),
        (AGES, np.where(AGES > 1, 200, 50) + NOISE, "no upper limit"),
        (AGES, 100 + 8 * NOISE + von_bertalanffy(AGES, 3, 0.5, 0), "chance"),
        (AGES, np.where(AGES > 1, 200, np.nan), "missing"),
    ],
)
def test_a_meaningless_fit_gives_a_reason_and_no_number(ages, lengths, reason):
    with pytest.raises(NotEstimable, match=reason):
        fit_growth(ages, lengths)


def test_ford_walford_refuses_growth_that_does_not_slow():
    with pytest.raises(NotEstimable, match="does not level off"):
        ford_walford([1, 2, 3, 4], [10, 20, 31, 43])
