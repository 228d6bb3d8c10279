from dataclasses import replace

import numpy as np
import pytest

from assessments.methods.errors import NotEstimable
from assessments.methods.per_recruit import Fleet, Ogive, Stock, analyse_per_recruit
from assessments.methods.production.beverton_holt import BevertonHolt
from assessments.methods.production.cohorts import (
    available_production,
    cohort_production,
    growth_indices,
    share_of_ration,
)
from assessments.methods.production.lake_yield import Lake, lake_yields
from assessments.methods.production.potential_yield import potential_yield
from assessments.methods.production.stock_recruitment import fit_stock_recruitment

KAPENTA = BevertonHolt(winf=2.72, k=0.254, t0=-0.066, m=0.7, capture_age=3.5, recruit_age=2)
TABLE_30 = (
    [28728, 27864, 21276, 23760, 20466, 18792],
    [5.81e10, 3.47e10, 7.32e10, 1.70e11, 1.38e11, 1.58e11],
)


@pytest.mark.parametrize(
    ("f", "capture", "recruit", "grams"),
    [(0.12, 3.5, 2, 4.77), (0.39, 2.5, 2, 14.03), (0.45, 3.5, 1.5, 8.06)],
)
def test_yield_of_100_recruits_marshall_1985_table_30(f, capture, recruit, grams):
    model = replace(KAPENTA, capture_age=capture, recruit_age=recruit)
    assert 100 * model.ypr(f) == pytest.approx(grams, abs=0.005)


def test_the_closed_form_agrees_with_the_model_by_age():
    closed = BevertonHolt(winf=1000, k=0.3, t0=0, m=0.25, capture_age=2, recruit_age=0)
    by_age = analyse_per_recruit(
        Stock(
            linf_mm=100,
            k=0.3,
            t0=0,
            weight_a=0.001,
            weight_b=3,
            maturity=Ogive(3, 0),
            natural_mortality=0.25,
            max_age=50,
            age_step=0.0025,
            fleets=(Fleet("trawl", 0.3, Ogive(2, 0)),),
        ),
        draws=0,
    )
    assert (by_age.ypr.value, by_age.f_01.f.value, by_age.f_max.f.value) == pytest.approx(
        (closed.ypr(0.3), closed.f_01(), closed.f_max()), rel=2e-3
    )


def test_kapenta_yield_has_no_peak_marshall_1985_figure_40():
    with pytest.raises(NotEstimable, match="no peak"):
        KAPENTA.f_max()


def test_ricker_marshall_1985_table_30():
    fit = fit_stock_recruitment(*TABLE_30)
    assert 1 / fit.threshold.value == pytest.approx(1.602e-4, rel=1e-3)
    assert "less than twofold" in " ".join(fit.warnings)


def test_a_curve_that_only_rises_is_refused_for_recruits_that_fall():
    with pytest.raises(NotEstimable, match="do not show where this curve bends"):
        fit_stock_recruitment(*TABLE_30, curve="beverton-holt")


@pytest.mark.parametrize(
    ("curve", "shape"), [("ricker", None), ("beverton-holt", 1), ("shepherd", 2)]
)
def test_recruitment_intervals_cover_the_truth(curve, shape):
    rng = np.random.default_rng(1)
    stock = np.linspace(200, 9000, 25)
    truth = 40 * stock * (1 / (1 + (stock / 3000) ** shape) if shape else np.exp(-stock / 3000))
    exact = fit_stock_recruitment(stock, truth, curve=curve, resamples=0)
    assert (exact.slope.value, exact.threshold.value) == pytest.approx((40, 3000), rel=1e-4)
    assert exact.recruits_at(stock) == pytest.approx(truth, rel=1e-4)
    fits = [
        fit_stock_recruitment(stock, truth * rng.lognormal(0, 0.2, 25), curve=curve, resamples=100)
        for _ in range(60)
    ]
    assert np.mean([fit.threshold.spans(3000) for fit in fits]) >= 0.87
    assert np.mean([fit.threshold.spans(9000) for fit in fits]) < 0.1


def test_cohort_production_marshall_1985_table_27():
    weights = [0.04, 0.21, 0.47, 0.77, 1.08, 1.36, 1.62, 1.83, 2.01, 2.15, 2.27, 2.37]
    result = cohort_production(range(1, 13), 10_000 * np.exp(-0.7 * np.arange(12)), weights)
    assert result.production == pytest.approx(3092, abs=1)
    assert result.p_over_b == pytest.approx(6.90, abs=0.005)


def test_available_production_balon_1972_tables_8_and_9():
    tigerfish = available_production(
        range(7), [116, 55, 27, 12, 6, 2, 2], [140, 590, 1050, 1530, 2000, 2400, 3000]
    )
    alestes = available_production([2, 0, 1], [16, 1232, 206], [36, 2, 12])
    assert tigerfish.production / 1000 == pytest.approx(63.99)
    assert alestes.production / 1000 == pytest.approx(4.91, abs=0.005)
    assert share_of_ration(169, 1056, 3) == pytest.approx(0.053, abs=5e-4)


def test_growth_indices_of_tigerfish_balon_1972_table_7():
    indices = growth_indices([1, 2, 3], [18, 28, 35], [160, 420, 800])
    assert indices.increments == (18, 10, 7)
    assert (indices.average_size, indices.economic_class) == (pytest.approx(35 / 3), "preferred")
    assert indices.weight_intensity == pytest.approx((162.5 + 100 * 380 / 420) / 2)


def predicted(**known):
    return {each.key: each.kg_per_ha for each in lake_yields(Lake(**known)).yields}


def test_kariba_empirical_yields_marshall_1985_chapter_10():
    found = predicted(
        area_km2=5400,
        mean_depth_m=29.2,
        air_temperature_c=25.9,
        mei=2.8,
        dissolved_solids_mg_l=65.4,
        gross_production=4.6,
        primary_production=620.5,
    )
    expected = {
        "air_temperature": 41.97,
        "mei": 23.17,
        "mei_area": 18.94,
        "area": 45.15,
        "mei_temperature": 42.57,
        "mei25_temperature": 23.03,
        "oglesby": 38.50,
        "melack": 26.90,
    }
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=1e-3)
    assert found["morphometry"] is None


def test_morphometry_and_reservoir_mei_marshall_1985_table_6():
    kariba = predicted(shoreline_development=8.3, mean_depth_m=29)
    assert kariba["morphometry"] == pytest.approx(29.17, abs=0.005)
    kainji = predicted(area_km2=1280, shoreline_km=720, mean_depth_m=12, conductivity_us_cm=73)
    assert kainji["mei_reservoirs"] == pytest.approx(54, abs=0.5)
    assert kainji["morphometry"] == pytest.approx(19.996 + 32.038 * 5.7 / 12, abs=0.1)


def test_yield_from_little_biology_marshall_1985_chapter_10():
    found = potential_yield(60, natural_mortality=8.4, mean_weight_g=0.91, mean_biomass=44)
    assert (found.gulland, found.ricker, found.pauly, found.csirke_caddy) == pytest.approx(
        (252, 140.3, 141.4, 109.7), abs=0.05
    )
    assert (found.f_msy, found.z_msy) == pytest.approx((4.68, 13.08), abs=0.005)
    assert potential_yield(60, natural_mortality=8.4).ricker is None


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda: lake_yields(Lake(mean_depth_m=10)), "No equation has its inputs"),
        (lambda: lake_yields(Lake(area_km2=540_000)), "in km²"),
        (lambda: lake_yields(Lake(area_km2=-1)), "above zero"),
        (lambda: potential_yield(60, mean_weight_g=1, mean_biomass=70), "cannot be above"),
        (lambda: replace(KAPENTA, capture_age=1), "below the age at recruitment"),
        (lambda: cohort_production([], [], []), "2 or more rows"),
        (lambda: cohort_production([1, 1], [2, 1], [1, 2]), "more than once"),
        (lambda: available_production([0, 2], [2, 1], [1, 2]), "every year of life"),
        (lambda: fit_stock_recruitment(range(1, 7), np.arange(1, 7) ** 2), "do not fall"),
        (lambda: fit_stock_recruitment(range(6), range(6)), "above zero"),
    ],
)
def test_unusable_input_gives_a_reason(call, reason):
    with pytest.raises(NotEstimable, match=reason):
        call()
