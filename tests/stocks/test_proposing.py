"""Results become parameters in the stock's own units."""

import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from assessments.analyse.report import Report, figure
from assessments.methods.growth.curve import GrowthCurve
from assessments.stocks.adoption.offers import offers_of
from assessments.stocks.adoption.proposing import Choice, propose
from assessments.stocks.models import Analysis
from assessments.stocks.parameters import Parameters
from fishmon.core.errors import Refused
from tests.support.lake import EXAMPLES


def stock(fishery):
    table = tomllib.loads((EXAMPLES / fishery / "fishery.toml").read_text("utf-8"))["stocks"][0]
    return Parameters.model_validate({key: table[key] for key in table if key != "species"})


KAPENTA, NDUNDUMA = stock("kariba"), stock("malawi")  # in months, and in years


def adopting(current, method, units, choice=None, **figures):
    report = Report([figure(key, key, value) for key, value in figures.items()], units=units)
    offer = offers_of(Analysis(method=method, results=report.stored()))[0]
    return propose(current, report, Choice(offer, **choice or {})).parameters


def test_growth_in_centimetres_and_years_becomes_millimetres_and_months():
    units = {"length": "cm", "time": "year"}
    growth = adopting(KAPENTA, "growth", units, linf=7.5, k=3.0, t0=-0.01).growth
    assert (growth.linf_mm, growth.k, growth.t0) == approx((75, 0.25, -0.12))


def test_elefan_keeps_the_stocks_t0_or_takes_paulys_in_the_stocks_unit():
    result = {"units": {"length": "mm", "time": "year"}, "linf": 74.2, "k": 3.048}
    new = adopting(Parameters(time_unit="month"), "elefan", **result).growth
    assert (new.k, new.t0) == approx((0.254, -0.073 * 12), rel=0.01)
    assert adopting(KAPENTA, "elefan", **result).growth.t0 == -0.066


@given(st.floats(2.5, 3.5), st.floats(10, 500))
def test_a_fish_weighs_the_same_after_length_weight_is_converted(b, mm):
    adopted = adopting(KAPENTA, "length-weight", {"length": "cm", "weight": "kg"}, a=1e-5, b=b)
    assert adopted.length_weight.a * mm**b == approx(1000 * 1e-5 * (mm / 10) ** b)


def test_a_unit_that_the_data_do_not_name_is_asked_for_and_never_guessed():
    figures = {"linf": 7.5, "k": 3.0, "t0": 0.0}
    with pytest.raises(Refused, match="unit of time"):
        adopting(KAPENTA, "growth", {"length": "cm"}, **figures)
    said = {"units": {"time": "day", "length": "mm"}}
    growth = adopting(KAPENTA, "growth", {"length": "cm"}, said, **figures).growth
    assert (growth.linf_mm, growth.k) == approx((75, 3 * 30.4375))


def test_maturity_by_length_becomes_the_same_curve_by_age_and_is_no_longer_assumed():
    adopted = adopting(KAPENTA, "maturity", {"length": "cm"}, l50=4.0, length_width=0.1)
    ogive, growth = adopted.maturity, GrowthCurve(74.2, 0.254, -0.066)
    assert growth.length_at([ogive.a50, ogive.a50 + ogive.width]) == approx([40, 41], abs=0.02)
    assert "maturity" in KAPENTA.assumed and "maturity" not in adopted.assumed


def test_selectivity_changes_only_the_chosen_fleet():
    pair = {"gears": ["pair"]}
    fleets = adopting(
        NDUNDUMA, "selectivity", {"time": "month"}, pair, a50=18.0, age_width=6.0
    ).fleets
    assert fleets[0] == NDUNDUMA.fleets[0]
    assert (fleets[1].selectivity.a50, fleets[1].selectivity.width) == approx((1.5, 0.5))


def test_z_less_m_is_shared_among_the_fleets_and_dated():
    adopted = adopting(NDUNDUMA, "catch-curve", {"time": "year"}, {"year": 2005}, z=1.21)
    assert [fleet.fishing_mortality for fleet in adopted.fleets] == approx([0.837, 0.063])
    assert adopted.reference_year == 2005


def test_a_new_m_keeps_the_measured_z_kanyerere_2003_section_3_4():
    adopted = adopting(NDUNDUMA, "natural-mortality", {"time": "year"}, pauly=0.587)
    assert sum(fleet.fishing_mortality for fleet in adopted.fleets) == approx(0.76 - 0.587)
    assert adopted.natural_mortality_range is None and "natural_mortality" in adopted.assumed


@pytest.mark.parametrize(
    ("current", "method", "figures", "reason"),
    [
        (KAPENTA, "catch-curve", {"z": 6.0}, "Z would be 0.5 and M 0.7 per month"),
        (NDUNDUMA, "natural-mortality", {"pauly": 0.9}, "leaves no fishing mortality"),
        (Parameters(), "catch-curve", {"z": 1.0}, "Adopt M first"),
        (Parameters(), "maturity", {"l50": 40.0, "length_width": 2.0}, "Adopt growth first"),
        (KAPENTA, "maturity", {"l50": 80.0, "length_width": 2.0}, "beyond the stock's L∞"),
    ],
)
def test_a_result_that_contradicts_the_stock_is_refused(current, method, figures, reason):
    with pytest.raises(Refused, match=reason):
        adopting(current, method, {"time": "year", "length": "mm"}, {"year": 2001}, **figures)
