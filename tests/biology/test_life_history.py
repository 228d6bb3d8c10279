import numpy as np
import pytest
from pytest import approx
from scipy import optimize, special, stats

from assessments.methods.errors import NotEstimable
from assessments.methods.life_history.breeding import gonadosomatic_index, monthly_stages, sex_ratio
from assessments.methods.life_history.condition import (
    fecundity_at_length,
    fulton_condition,
    length_weight,
)
from assessments.methods.life_history.diet import relative_importance
from assessments.methods.life_history.maturity import fit_maturity


def staged_fish(rng, n=150):
    lengths = rng.uniform(100, 300, n)
    return lengths, rng.random(n) < special.expit((lengths - 205) / 15)


def test_sex_ratios_of_weyl_1998_chapter_3():
    found = sex_ratio(males=328, females=401)
    assert found.chi_squared == approx(7.31, abs=0.005)
    assert found.females_per_male.value == approx(1.22, abs=0.005)
    assert found.p == approx(stats.chisquare([328, 401]).pvalue)


def test_a_sample_with_no_males_has_no_ratio():
    assert sex_ratio(0, 12).females_per_male is None


def test_length_weight_agrees_with_scipy_and_names_a_slipped_decimal():
    rng = np.random.default_rng(1)
    lengths = rng.uniform(20, 70, 100)
    weights = 1.2e-5 * lengths**2.863 * rng.lognormal(0, 0.08, 100)
    fit, line = length_weight(lengths, weights), stats.linregress(np.log(lengths), np.log(weights))
    assert (fit.b.value, fit.a.value) == approx((line.slope, np.exp(line.intercept)))
    assert fit.b.high == approx(line.slope + stats.t.ppf(0.975, 98) * line.stderr)
    assert fit.b.spans(2.863) and not fit.warnings
    slipped = length_weight([*lengths, 50], [*weights, 8.8])
    assert "length 50, weight 8.8" in slipped.warnings[0]


def test_fecundity_that_does_not_rise_with_length_is_refused():
    assert fecundity_at_length([10, 20, 40], [100, 400, 1600]).b.value == approx(2)
    with pytest.raises(NotEstimable, match="do not show"):
        fecundity_at_length([10, 20, 30, 40], [15, 12, 17, 14])


def test_condition_and_gsi_follow_their_definitions():
    assert fulton_condition([100], [12]) == approx([1.2])
    assert gonadosomatic_index([2], [22]) == approx([10])
    assert gonadosomatic_index([2], [20], gutted=True) == approx([10])


def test_stages_are_shared_within_each_month():
    found = monthly_stages(
        ["2025-01-03", "2025-01-30", "2025-02-01"], ["ripe", "spent", "ripe"], [3, 1, 5]
    )
    assert found.shares.tolist() == [[0.75, 0.25], [1, 0]]


def test_maturity_is_the_maximum_of_the_likelihood_in_any_unit():
    lengths, mature = staged_fish(np.random.default_rng(2))

    def misfit(curve):
        return -stats.bernoulli.logpmf(mature, special.expit((lengths - curve[0]) / curve[1])).sum()

    plain = optimize.minimize(misfit, [200, 20], method="Nelder-Mead").x
    fit = fit_maturity(lengths, mature)
    assert (fit.at_50.value, fit.width.value) == approx(plain, rel=1e-4)
    assert fit_maturity(lengths / 1000, mature).at_50.low == approx(fit.at_50.low / 1000)


def test_maturity_intervals_cover_about_95_times_in_100():
    rng = np.random.default_rng(3)
    covered = [fit_maturity(*staged_fish(rng)).at_50.spans(205) for _ in range(400)]
    assert 0.92 <= np.mean(covered) <= 0.98


@pytest.mark.parametrize(
    ("mature", "reason"),
    [
        ([1] * 6, "both mature and immature"),
        ([0, 0, 0, 1, 1, 1], "end at 3 and mature ones begin at 4"),
        ([1, 1, 1, 0, 0, 0], "Check the coding"),
        ([0, 1, 0, 1, 0, 1], "do not show"),
    ],
)
def test_maturity_that_cannot_be_fitted_gives_the_reason(mature, reason):
    with pytest.raises(NotEstimable, match=reason):
        fit_maturity(range(1, 7), mature)


def test_relative_importance_leaves_empty_stomachs_out_of_the_frequency():
    diet = relative_importance(
        ["a", "a", "b", "c"], ["fish", "midge", "midge", ""], [1, 4, 5, 0], [8, 1, 1, 0]
    )
    assert [(prey.name, prey.iri) for prey in diet.prey] == [
        ("midge", (90 + 20) * 100),
        ("fish", (10 + 80) * 50),
    ]
    assert (diet.stomachs, diet.empty_stomachs) == (2, 1)
