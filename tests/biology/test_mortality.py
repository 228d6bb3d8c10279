import numpy as np
import pytest
from pytest import approx
from scipy import optimize, special, stats

from assessments.methods.errors import NotEstimable
from assessments.methods.frequencies import length_frequency
from assessments.methods.growth.curve import GrowthCurve
from assessments.methods.mortality import first_year, natural
from assessments.methods.mortality.catch_curve import catch_curve, length_converted_catch_curve
from assessments.methods.mortality.selectivity import fit_selectivity, numbers_present
from assessments.methods.mortality.survival import survival_from_ages
from assessments.methods.mortality.trends import cpue_decline, mortality_on_effort
from tests.support.biology import published

KAPENTA = GrowthCurve(74.2, 0.254)


def kapenta_catch(rng, recruits=15_000):
    """Z is 1 a month, and the gear takes half of the fish of 35 mm, with a width of 1.5 mm."""
    lengths = KAPENTA.length_at(rng.exponential(1, recruits))
    return lengths[rng.random(recruits) < special.expit((lengths - 35) / 1.5)]


def test_tigerfish_survival_balon_1972_chikanka_island():
    found = survival_from_ages(published("chikanka-tigerfish-ages")[1])
    assert found.jackson == approx(0.254, abs=0.0005)
    assert found.heincke.value == approx(0.25249, abs=1e-5)


def test_chapman_robson_and_the_mean_age_follow_their_definitions():
    found = survival_from_ages([60, 30, 10])  # 100 fish, with 50 years beyond the first age
    assert found.chapman_robson.value == approx(50 / 149)
    assert found.z_mean_age == approx(np.log(1 + 1 / 0.5))


def test_a_catch_curve_is_the_plain_regression_and_names_an_empty_age():
    ages, counts = published("chikanka-tigerfish-ages")
    curve = catch_curve(ages, counts, fitted_range=(0, 6))
    line = stats.linregress(ages[counts > 0], np.log(counts[counts > 0]))
    assert (curve.z.value, curve.line.slope_se) == approx((-line.slope, line.stderr))
    assert "left out of the line: age 5" in curve.warnings[0]


def test_the_default_range_runs_from_after_the_peak_until_fish_are_few():
    curve = catch_curve(range(8), [20, 300, 200, 90, 40, 15, 4, 6])
    assert curve.range == (2, 5)
    assert "after the peak" in curve.rule


def test_a_gap_between_cohorts_does_not_end_the_default_range():
    curve = catch_curve(range(9), [500, 300, 40, 2, 200, 90, 40, 3, 1])
    assert curve.range == (1, 6)


@pytest.mark.parametrize("recruitment_sd", [0, 0.3])
def test_catch_curve_intervals_cover_the_true_z(recruitment_sd):
    rng, ages = np.random.default_rng(1), np.arange(25)
    found = []
    for _ in range(300):
        alive = np.exp(-0.6 * ages + rng.normal(0, recruitment_sd, 25)) * np.minimum(ages / 2, 1)
        found.append(catch_curve(ages, rng.multinomial(1000, alive / alive.sum())).z)
    assert 0.92 <= np.mean([z.spans(0.6) for z in found]) <= 0.995
    assert np.mean([z.value for z in found]) == approx(0.6, rel=0.05)


def test_length_converted_intervals_cover_the_true_z():
    rng = np.random.default_rng(2)
    catches = (kapenta_catch(rng) for _ in range(200))
    found = [length_converted_catch_curve(each, None, KAPENTA, width=2).z for each in catches]
    assert 0.92 <= np.mean([z.spans(1) for z in found]) <= 0.995
    assert np.mean([z.value for z in found]) == approx(1, rel=0.03)


def test_lengths_in_another_unit_than_linf_are_refused():
    lengths = kapenta_catch(np.random.default_rng(3))
    for wrong in (lengths * 10, lengths / 10):
        with pytest.raises(NotEstimable, match="same unit"):
            length_converted_catch_curve(wrong, None, KAPENTA)


@pytest.mark.parametrize(
    ("counts", "fitted_range", "reason"),
    [
        ([0, 0, 0, 0], None, "no fish"),
        ([5, 10, 20, 40], None, "needs 3"),
        ([5, 10, 20, 40], (0, 3), "not positive"),
        ([40, 20, 10, 5], (7, 9), "needs 3"),
    ],
)
def test_a_catch_curve_with_no_descending_limb_gives_the_reason(counts, fitted_range, reason):
    with pytest.raises(NotEstimable, match=reason):
        catch_curve(range(4), counts, fitted_range=fitted_range)


def test_selectivity_is_the_plain_least_squares_fit_of_the_rising_limb():
    classes, counts = length_frequency(kapenta_catch(np.random.default_rng(4)), width=2)
    limb = slice(0, counts.argmax() + 1)
    plain, _ = optimize.curve_fit(
        lambda x, half, width: special.expit((x - half) / width),
        classes.midpoints[limb],
        counts[limb] / counts.max(),
        (33, 2),
    )
    fit = fit_selectivity(classes, counts, bootstraps=0)
    assert (fit.at_50.value, fit.width.value) == approx(plain, rel=1e-3)


def test_allowing_for_deaths_recovers_the_gears_true_selectivity():
    classes, counts = length_frequency(kapenta_catch(np.random.default_rng(5), 100_000), width=1)
    fit = fit_selectivity(classes, counts, present=numbers_present(classes, 1, KAPENTA), up_to=69)
    assert fit.at_50.spans(35) and fit.width.value == approx(1.5, rel=0.1)
    assert fit_selectivity(classes, counts, bootstraps=0).at_50.value < 34.5


def test_a_shrinking_lake_hides_mortality_until_cpue_is_corrected():
    months, volumes = np.arange(6), np.array([100, 90, 80, 70, 60, 50])
    cpue = 8 * np.exp(-0.2 * months) / volumes
    assert cpue_decline(months, cpue, volumes).z.value == approx(0.2)
    assert cpue_decline(months, cpue).z.value < 0.1


def test_m_is_the_intercept_of_z_on_effort():
    assert mortality_on_effort([1, 5, 10], [0.75, 0.95, 1.2]).m.value == approx(0.7)
    with pytest.raises(NotEstimable, match="does not rise"):
        mortality_on_effort([1, 5, 10], [1.2, 0.95, 0.75])


def test_paulys_m_for_kapenta_marshall_1985_chapter_6():
    kapenta = {"linf_cm": 7.42, "k_per_year": 3.048, "temperature_c": 26}
    assert natural.pauly(**kapenta) == approx(5.277, rel=1e-3)
    assert natural.pauly(**kapenta, shoaling=True) == approx(0.8 * 5.277, rel=1e-3)


def test_the_m_of_kanyerere_2003_section_3_4_comes_from_linf_in_millimetres():
    ndunduma = {"k_per_year": 0.24, "temperature_c": 25, "shoaling": True}
    assert natural.pauly(linf_cm=21.121, **ndunduma) == approx(0.587, abs=0.0005)
    assert natural.pauly(linf_cm=211.21, **ndunduma) == approx(0.31, abs=0.005)


def test_empirical_m_weyl_1998_equations_3_7_to_3_9():
    assert natural.rikhter_efanov(0.9) == approx(1.486, abs=0.0005)
    assert natural.hoenig(10) == approx(0.421, abs=0.0005)
    assert natural.gunderson_dygert(0.06) == approx(0.13, abs=0.005)
    assert natural.then(10) == approx(0.5944, abs=0.0001)


def test_empirical_m_refuses_a_percentage_and_a_negative_result():
    with pytest.raises(NotEstimable, match="not a percentage"):
        natural.gunderson_dygert(6)
    with pytest.raises(NotEstimable, match="no positive M"):
        natural.rikhter_efanov(30)


def test_the_shares_caught_and_dying_naturally_add_up_to_all_deaths():
    found = natural.divide_mortality(1.0, caught=0.3)
    assert found.f == approx(0.3 / (1 - np.exp(-1)))
    assert found.caught + found.dying_naturally == approx(found.dying)
    with pytest.raises(NotEstimable, match="no more than Z"):
        natural.divide_mortality(0.5, m=0.7)


@pytest.mark.parametrize(("species", "expected"), [("clarias", 2.520e-6), ("carp", 7.6774e-6)])
def test_first_year_survival_keeps_the_stock_steady_cochrane_1985_table_6_3(species, expected):
    ages, fecundity, survival = published(f"hartbeespoort-{species}-life-table")
    found = first_year.first_year_survival(ages, fecundity, survival).survival
    leslie = np.diag([found, *survival[:-1]], k=-1)
    leslie[0, 1:] = fecundity
    assert found == approx(expected, rel=2e-4)
    assert np.abs(np.linalg.eigvals(leslie)).max() == approx(1)


def test_density_dependent_survival_passes_through_the_observed_point():
    threshold = first_year.density_threshold(biomass=400, survival=0.2, strength=2)
    assert first_year.density_dependent_survival([0, 200, 400], threshold, 2) == approx(
        [1, 0.5, 0.2]
    )
