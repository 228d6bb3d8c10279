import numpy as np
import pytest
from scipy.optimize import minimize

from assessments.methods.errors import NotEstimable
from assessments.methods.surplus.choice import preferred
from assessments.methods.surplus.dynamic import fit_dynamic, resampled_noise
from assessments.methods.surplus.outlook import project, retrospective
from tests.models.stocks import KARIBA_CATCH, KARIBA_EFFORT, KARIBA_YEARS

DOWN_AND_UP = np.r_[np.linspace(0.03, 0.4, 12), np.linspace(0.4, 0.1, 12)]
TRUTH = {"schaefer": (0.5, 125, 500), "fox": (0.3, 300 / np.e, 1000 / np.e)}  # r, MSY, B_MSY


def growth(model, biomass, r, k):
    return r * biomass * (np.log(k / biomass) if model == "fox" else 1 - biomass / k)


def simulate(model="schaefer", harvest=DOWN_AND_UP, noise=0.12, seed=0, start=1000.0):
    """Years, catches and an index, and then the true biomass."""
    biomass = [start]
    for rate in harvest:
        biomass.append(biomass[-1] * (1 - rate) + growth(model, biomass[-1], TRUTH[model][0], 1000))
    before = np.array(biomass[:-1])
    index = 0.002 * before * np.random.default_rng(seed).lognormal(0, noise, before.size)
    return (np.arange(before.size) + 2000, harvest * before, index), biomass


def plain_fit(model, catch, index, start):
    def cost(theta):
        r, k = np.exp(theta)
        biomass = [k]
        for taken in catch:
            biomass.append(biomass[-1] + growth(model, biomass[-1], r, k) - taken)
            if biomass[-1] <= 0:
                return 1e9
        return np.var(np.log(index / biomass[:-1]))

    options = {"xatol": 1e-7, "fatol": 1e-14}
    return np.exp(minimize(cost, np.log(start), method="Nelder-Mead", options=options).x)


@pytest.mark.parametrize("model", TRUTH)
def test_exact_data_give_back_the_stock(model):
    series, biomass = simulate(model, noise=0)
    r, msy, b_msy = TRUTH[model]
    fit = fit_dynamic(*series, model=model, resamples=20)
    assert (fit.r.value, fit.k.value, fit.msy.value) == pytest.approx((r, 1000, msy), rel=1e-5)
    assert fit.b_bmsy.value == pytest.approx(biomass[-1] / b_msy, rel=1e-5)
    assert fit.f_fmsy.value == pytest.approx(0.1 / (msy / b_msy), rel=1e-5)
    assert fit.effort_msy.value == pytest.approx(msy / b_msy / 0.002, rel=1e-5)


@pytest.mark.parametrize("model", TRUTH)
def test_the_fit_and_its_bootstrap_equal_a_loop_of_scipy_minimize(model):
    (years, catch, index), _ = simulate(model)
    fit = fit_dynamic(years, catch, index, model=model, resamples=12, seed=5)
    best = plain_fit(model, catch, index, [0.4, 1500])
    assert (fit.r.value, fit.k.value) == pytest.approx(best, rel=1e-5)
    fitted = np.array([year.fitted_index for year in fit.track])
    noise = resampled_noise(np.log(index / fitted), 3, 12, 5)
    again = np.array([plain_fit(model, catch, fitted * np.exp(row), best) for row in noise])
    assert fit.final_state.r[1:] == pytest.approx(again[:, 0], rel=1e-4)
    assert fit.final_state.k[1:] == pytest.approx(again[:, 1], rel=1e-4)


@pytest.mark.parametrize("model", TRUTH)
def test_intervals_cover_a_known_msy_and_stock_size(model):
    _, msy, b_msy = TRUTH[model]
    found = []
    for seed in range(80):
        series, biomass = simulate(model, seed=seed)
        fit = fit_dynamic(*series, model=model, resamples=200, seed=seed)
        width = fit.msy.high / fit.msy.low
        found.append(
            (fit.identified, fit.msy.spans(msy), fit.b_bmsy.spans(biomass[-1] / b_msy), width)
        )
    identified, msy_covered, stock_covered, width = np.mean(found, axis=0)
    assert identified > 0.95
    assert msy_covered >= 0.9
    assert stock_covered >= 0.9
    assert width < 1.3


def test_a_stock_fished_before_the_series_began():
    series, _ = simulate(noise=0, start=600.0, harvest=DOWN_AND_UP[4:])
    fit = fit_dynamic(*series, estimate_initial=True, resamples=0)
    assert (fit.initial_depletion.value, fit.msy.value) == pytest.approx((0.6, 125), rel=1e-4)
    assert "taken as unfished" in " ".join(fit_dynamic(*series, resamples=0).warnings)


def test_results_follow_the_units_and_the_seed():
    (years, catch, index), _ = simulate()
    tonnes = fit_dynamic(years, catch, index, resamples=50)
    grams = fit_dynamic(years[::-1], 1e6 * catch[::-1], 1e-4 * index[::-1], resamples=50)
    assert (grams.msy.value, grams.msy.low) == pytest.approx(
        (1e6 * tonnes.msy.value, 1e6 * tonnes.msy.low), rel=1e-5
    )
    assert fit_dynamic(years, catch, index, resamples=50) == tonnes


def test_years_with_no_index_still_lose_their_catch():
    (years, catch, index), _ = simulate(noise=0)
    index[[0, 1, 9]], index[12] = np.nan, 0
    fit = fit_dynamic(years, catch, index, resamples=0)
    assert fit.msy.value == pytest.approx(125, rel=1e-5)
    assert "left out: 2012" in fit.warnings[-1]


def test_a_one_way_trip_is_never_called_identified():
    for seed in range(8):
        series, _ = simulate(harvest=np.linspace(0.02, 0.3, 24), seed=seed)
        try:
            said = fit_dynamic(*series, resamples=100).doubts[0]
        except NotEstimable as error:
            said = error.reason
        assert any(word in said for word in ("cannot identify", "Not known", "its limit"))


@pytest.mark.parametrize("model", TRUTH)
def test_karibas_ten_years_of_growth_cannot_identify_the_model(model):
    cpue = np.divide(KARIBA_CATCH, KARIBA_EFFORT)
    with pytest.raises(NotEstimable, match="cannot identify"):
        fit_dynamic(KARIBA_YEARS, KARIBA_CATCH, cpue, model=model)


@pytest.mark.parametrize(
    ("years", "catch", "index", "reason"),
    [
        ([], [], [], "at least 7 years"),
        ([*range(5), *range(6, 11)], [5] * 10, range(10, 0, -1), "and 5 has none"),
        (range(10), [0] * 10, range(10, 0, -1), "Nothing was caught"),
        (range(10), range(10), [2] * 10, "hardly varied"),
        (range(10), range(1, 11), range(1, 11), "cannot identify"),
    ],
)
def test_a_meaningless_fit_gives_a_reason_and_no_number(years, catch, index, reason):
    with pytest.raises(NotEstimable, match=reason):
        fit_dynamic(years, catch, index)


def test_the_retrospective_is_quiet_for_a_true_model_and_warns_of_an_unexplained_decline():
    (years, catch, index), _ = simulate(noise=0)
    steady = retrospective(fit_dynamic(years, catch, index, resamples=0))
    assert [peel.last_year for peel in steady.peels] == [2022, 2021, 2020, 2019, 2018]
    assert (steady.rho_biomass, steady.warnings) == (pytest.approx(0, abs=1e-4), ())
    index[-5:] *= np.geomspace(0.7, 0.2, 5)
    drifting = retrospective(fit_dynamic(years, catch, index, resamples=0))
    assert drifting.rho_biomass > 0.3
    assert "higher than" in drifting.warnings[0]


@pytest.mark.parametrize("model", TRUTH)
def test_projections_settle_at_msy_and_grow_riskier_with_effort(model):
    fit = fit_dynamic(*simulate(model)[0], model=model, resamples=200)
    at_f_msy = 1 / fit.f_fmsy.value
    none, optimal, ruinous = project(fit, [0, at_f_msy, 50], horizon=100)
    assert optimal.catch[-1].value == pytest.approx(fit.msy.value)
    assert optimal.b_bmsy[-1].value == pytest.approx(1)
    assert none.risk_below_b_msy == 0
    assert 0.3 < optimal.risk_below_b_msy < 0.7
    assert (ruinous.risk_below_limit, ruinous.b_bmsy[-1].value) == (1, 0)


def test_the_cautious_model_is_preferred_unless_the_data_rule_it_out():
    def both(noise):
        series, _ = simulate("fox", noise=noise, seed=1)
        return [fit_dynamic(*series, model=model, resamples=100) for model in ("fox", "schaefer")]

    fox, schaefer = both(0.12)
    chosen = preferred([fox, schaefer])
    assert (chosen.model, chosen.b_bmsy.value) == ("schaefer", schaefer.b_bmsy.value)
    assert chosen.b_bmsy.high == fox.b_bmsy.high > schaefer.b_bmsy.high
    fox, schaefer = both(0.002)
    assert preferred([fox, schaefer]) == fox
