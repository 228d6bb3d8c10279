from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate
from assessments.methods.per_recruit import Fleet, Ogive, analyse_per_recruit
from assessments.methods.per_recruit.cohort import Cohort
from assessments.methods.per_recruit.reference_points import ReferenceSearch
from assessments.methods.per_recruit.uncertainty import MortalityDraws, f_factor
from tests.models.stocks import (
    BASS,
    KAPENTA,
    MOSSAMBICUS,
    NDUNDUMA,
    RENDALLI,
    plain_per_recruit,
    with_effort,
)


@pytest.mark.parametrize(
    ("stock", "spr"), [(BASS, 0.4215), (MOSSAMBICUS, 0.5621), (RENDALLI, 0.5281)]
)
def test_chicamba_spr_weyl_1998_table_6_4(stock, spr):
    assert analyse_per_recruit(stock, draws=0).spr.value == pytest.approx(spr, abs=1e-4)


def test_bass_reference_points_for_the_gill_net_alone_weyl_1998_chapter_6():
    result = analyse_per_recruit(replace(BASS, fleets=BASS.fleets[:1]))
    assert result.f_sb[0.5].f.value == pytest.approx(0.489, abs=5e-4)
    f_sb40 = result.f_sb[0.4].f
    assert f_sb40.value == pytest.approx(0.689, abs=5e-4)
    assert (f_sb40.low, f_sb40.high) == pytest.approx((0.59, 0.80), abs=0.01)


def test_ndunduma_reference_points_kanyerere_2003_chapter_5():
    result = analyse_per_recruit(NDUNDUMA)
    assert result.spr.value == pytest.approx(0.4164, abs=1e-4)
    assert result.f_sb[0.25].f.value == pytest.approx(0.912, abs=5e-4)
    assert result.f_target.f.value == pytest.approx(0.479, abs=5e-4)
    assert result.f_01.f.value == pytest.approx(0.396, abs=5e-4)


def test_ndunduma_spr_at_the_same_z_kanyerere_2003_chapter_5():
    m = np.array([0.21, 0.41, 0.587])
    f = np.outer(f_factor(NDUNDUMA, m), NDUNDUMA.current_f)
    assert m + f.sum(axis=1) == pytest.approx(0.76)
    spr = Cohort(NDUNDUMA).spr(m, f)
    assert spr[:2] == pytest.approx([0.307, 0.540], abs=5e-4)
    assert spr[2] == pytest.approx(0.77, abs=5e-3)


def test_says_when_the_age_step_changes_the_verdict():
    result = analyse_per_recruit(NDUNDUMA, draws=0)
    assert result.spr_fine_step == pytest.approx(0.363, abs=5e-4)
    assert "age step changes the verdict" in result.warnings[0]
    assert not analyse_per_recruit(RENDALLI, draws=0).warnings


def test_kapenta_in_months_has_no_f_max():
    result = analyse_per_recruit(KAPENTA, draws=0)
    assert result.spr.value == pytest.approx(0.6101, abs=1e-4)
    assert result.f_target.f.value == pytest.approx(1.317, abs=1e-3)
    assert result.f_max.f is None
    assert "no peak" in result.f_max.reason


def test_no_f_reaches_a_target_when_fish_spawn_long_before_capture():
    late = replace(NDUNDUMA, fleets=(Fleet("trawl", 0.4, Ogive(8, 0.01)),))
    point = analyse_per_recruit(late).f_target
    assert point.f is None
    assert "stays above 40%" in point.reason


def test_f_max_is_the_top_of_the_yield_curve():
    f_max = analyse_per_recruit(BASS, draws=0).f_max.f.value
    yields = [
        plain_per_recruit(with_effort(BASS, *[f_max * nudge / 0.54] * 3))[1]
        for nudge in (0.999, 1, 1.001)
    ]
    assert yields[0] < yields[1] > yields[2]


def test_draws_keep_the_reference_years_z_when_effort_has_since_doubled():
    f = analyse_per_recruit(with_effort(NDUNDUMA, 2, 2)).f
    assert f.value == pytest.approx(0.9)
    assert (f.low, f.high) == pytest.approx((2 * (0.76 - 0.405), 2 * (0.76 - 0.215)), abs=0.006)


def test_a_directly_measured_f_does_not_move_with_m():
    result = analyse_per_recruit(replace(NDUNDUMA, f_is_z_minus_m=False))
    assert result.f == Estimate(pytest.approx(0.45))
    assert result.spr.low > analyse_per_recruit(NDUNDUMA).spr.low


def test_m_is_never_drawn_above_the_measured_z():
    result = analyse_per_recruit(replace(NDUNDUMA, natural_mortality_range=(0.2, 1.5)))
    assert result.f.low > 0
    assert result.spr.high < 1
    assert any("measured Z" in warning for warning in result.warnings)


def test_a_closed_fishery_keeps_its_reference_points():
    result = analyse_per_recruit(with_effort(NDUNDUMA, 0, 0))
    assert (result.spr.value, result.ypr.value) == (1, 0)
    assert result.f_target.f.value == pytest.approx(0.479, abs=5e-4)


@pytest.mark.parametrize("stock", [KAPENTA, BASS, replace(KAPENTA, max_age=200)])
def test_the_default_age_step_does_not_matter(stock):
    default = replace(stock, age_step=None)
    finest = replace(stock, age_step=stock.max_age / 20_000)
    spr = [Cohort(s).spr(s.natural_mortality, s.current_f) for s in (default, finest)]
    assert spr[0] == pytest.approx(spr[1], abs=1e-3)


def test_intervals_equal_those_from_working_out_every_draw():
    result = analyse_per_recruit(BASS, seed=3)
    cohort, m = Cohort(BASS), MortalityDraws(BASS, seed=3).draws
    search = ReferenceSearch(BASS, cohort)
    f = np.outer(f_factor(BASS, m), BASS.current_f)
    for estimate, every in [
        (result.spr, cohort.spr(m, f)),
        (result.ypr, cohort.ypr(m, f)),
        (result.f_target.f, [search.f_at_spr(each, 0.4) for each in m]),
    ]:
        assert [estimate.low, estimate.high] == pytest.approx(np.percentile(every, [2.5, 97.5]))


@settings(max_examples=25, deadline=None, derandomize=True)
@given(
    ratios=st.tuples(*[st.floats(0, 5)] * 3),
    t0=st.floats(-1, 0.5),
    plus_group=st.booleans(),
)
def test_sums_equal_the_plain_model(ratios, t0, plus_group):
    stock = replace(with_effort(MOSSAMBICUS, *ratios), t0=t0, plus_group=plus_group)
    cohort, given_rates = Cohort(stock), (stock.natural_mortality, stock.current_f)
    assert (cohort.spr(*given_rates), cohort.ypr(*given_rates)) == pytest.approx(
        plain_per_recruit(stock), rel=1e-9
    )


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"natural_mortality": 0}, "natural_mortality must be above zero"),
        ({"k": float("nan")}, "k must be above zero"),
        ({"age_step": 1e-9}, "20,000 steps"),
        ({"fleets": ()}, "No fleet"),
        ({"maturity": Ogive(28, 1)}, "mature after max_age"),
        ({"natural_mortality_range": (0.4, 0.5)}, "include natural_mortality"),
    ],
)
def test_impossible_parameters_are_refused_with_the_reason(change, reason):
    with pytest.raises(NotEstimable, match=reason):
        replace(NDUNDUMA, **change)
