from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate
from assessments.methods.per_recruit import Fleet, Ogive, analyse_per_recruit
from assessments.methods.per_recruit.greatest_effort import greatest_effort, split_by_shares
from assessments.methods.per_recruit.isopleths import capture_isopleth, effort_isopleth
from assessments.methods.per_recruit.scenarios import MixedFishery, Scenario, run_scenario
from tests.models.stocks import BASS, CHICAMBA, KAPENTA, NDUNDUMA, plain_per_recruit, with_effort

LAKE = MixedFishery(CHICAMBA, catch={BASS.name: 33.772}, fishers={"gill": 258, "seine": 80})
MALAWI = MixedFishery([NDUNDUMA])
NO_SEINE = Scenario(effort={"seine": 0, "line": 1.3})


def percent_spr(fishery, scenario):
    return [100 * outcome.spr.value for outcome in run_scenario(fishery, scenario, draws=0)]


@pytest.mark.parametrize(
    ("scenario", "expected"),
    [
        (Scenario(effort=dict.fromkeys(LAKE.gears, 1.1)), [39.2, 53.4, 49.9]),
        (Scenario(effort={"seine": 0}), [48.7, 63.9, 72.1]),
        (replace(NO_SEINE, fishers={"gill": 338}), [40.6, 56.7, 65.8]),
        (Scenario(moves={"seine": "gill"}, effort={"line": 1.3}), [40.6, 56.7, 65.8]),
    ],
)
def test_chicamba_scenarios_weyl_1998_table_6_4(scenario, expected):
    assert percent_spr(LAKE, scenario) == pytest.approx(expected, abs=0.051)


def test_most_gill_net_fishers_weyl_1998_chapter_6():
    limit = greatest_effort(LAKE, NO_SEINE, ["gill"])
    fishers = limit.fishers["gill"]
    assert (int(fishers.value), limit.limited_by) == (348, BASS.name)
    assert fishers.low < 258 < fishers.value < fishers.high
    at_limit = replace(NO_SEINE, fishers={"gill": fishers.value})
    assert percent_spr(LAKE, at_limit)[0] == pytest.approx(40)


def test_later_capture_of_ndunduma_kanyerere_2003_chapter_5():
    (outcome,) = run_scenario(MALAWI, Scenario(capture_age={(NDUNDUMA.name, "stern"): 5}))
    assert outcome.yield_ratio.value == pytest.approx(0.83, abs=0.005)
    assert outcome.spr.value / outcome.spr_now == pytest.approx(1.60, abs=0.005)


def test_two_closed_months_kanyerere_2003_chapter_5():
    closed = Scenario(closed_months=frozenset({4, 5}))
    assert percent_spr(MALAWI, closed) == pytest.approx([46.5], abs=0.05)


def test_closing_a_busy_month_saves_more():
    seasonal = replace(MALAWI, season=[5, *[1] * 10, 5])
    closed = percent_spr(seasonal, Scenario(closed_months=frozenset({1})))
    assert closed == pytest.approx(
        percent_spr(MALAWI, Scenario(effort={"stern": 0.75, "pair": 0.75}))
    )


def test_no_change_gives_todays_status_and_catch():
    bass, tilapia, _ = run_scenario(LAKE, Scenario())
    assert bass.spr == analyse_per_recruit(BASS).spr
    assert bass.catch == Estimate(33.772, 33.772, 33.772)
    assert tilapia.catch is None
    assert 0.3 < bass.chance_below_target < 0.5


def test_a_size_at_capture_is_each_species_own_age():
    by_length = percent_spr(LAKE, Scenario(capture_length_mm={"gill": 250}))
    by_age = percent_spr(LAKE, Scenario(capture_age={(BASS.name, "gill"): BASS.age_at(250)}))
    assert BASS.length_mm(BASS.age_at(250)) == pytest.approx(250)
    assert by_length[0] == by_age[0]
    # Rendalli never reach 250 mm, so the gill net no longer takes any.
    assert by_length[2] == pytest.approx(percent_spr(LAKE, Scenario(effort={"gill": 0}))[2])


def test_greatest_effort_of_all_gears_is_the_target_reference_point():
    limit = greatest_effort(MixedFishery([KAPENTA]), Scenario(), draws=0)
    assert limit.factor.value * 0.45 == pytest.approx(1.317, abs=1e-3)
    assert split_by_shares(Estimate(500, 400), {"ZW": 0.55, "ZM": 0.45}) == {
        "ZW": Estimate(pytest.approx(275), pytest.approx(220)),
        "ZM": Estimate(pytest.approx(225), pytest.approx(180)),
    }


def test_the_solver_says_why_there_is_no_answer():
    with pytest.raises(NotEstimable, match="other gears alone keep Micropterus"):
        greatest_effort(LAKE, Scenario(effort={"line": 5}), ["gill"])
    late = replace(NDUNDUMA, fleets=(Fleet("trawl", 0.4, Ogive(8, 0.01)),))
    with pytest.raises(NotEstimable, match="sets no limit"):
        greatest_effort(MixedFishery([late]), Scenario())
    with pytest.raises(NotEstimable, match="None of the gears"):
        greatest_effort(LAKE, NO_SEINE, ["seine"])


@pytest.mark.parametrize(
    ("scenario", "reason"),
    [
        (Scenario(effort={"trawl": 2}), "gear trawl"),
        (Scenario(effort={"gill": -1}), "zero or more"),
        (Scenario(moves={"seine": "line"}), "fishers of line is not known"),
        (Scenario(moves={"seine": "gill", "gill": "seine"}), "being closed"),
        (Scenario(closed_months=frozenset({13})), "1 to 12"),
        (Scenario(capture_age={("Carp", "gill"): 2}), "Carp has no selectivity"),
    ],
)
def test_an_impossible_scenario_is_refused(scenario, reason):
    with pytest.raises(NotEstimable, match=reason):
        run_scenario(LAKE, scenario)


cells = given(
    stock=st.sampled_from([BASS, NDUNDUMA, replace(NDUNDUMA, age_step=0.05)]),
    plus_group=st.booleans(),
    row=st.integers(0, 22),
    column=st.integers(0, 22),
)


@settings(max_examples=25, deadline=None, derandomize=True)
@cells
def test_capture_isopleth_equals_the_plain_model(stock, plus_group, row, column):
    stock = replace(stock, plus_group=plus_group)
    grid = capture_isopleth(stock, points=23, max_f=6)
    shift = grid.y[row] - grid.now[1]
    fleets = tuple(
        replace(
            fleet,
            effort_ratio=grid.x[column] / grid.now[0],
            selectivity=Ogive(fleet.selectivity.a50 + shift, fleet.selectivity.width),
        )
        for fleet in stock.fleets
    )
    plain = plain_per_recruit(replace(stock, fleets=fleets))
    assert (grid.spr[row, column], grid.ypr[row, column]) == pytest.approx(plain, rel=1e-7)


@settings(max_examples=25, deadline=None, derandomize=True)
@cells
def test_effort_isopleth_equals_the_plain_model(stock, plus_group, row, column):
    stock = replace(stock, plus_group=plus_group)
    grid = effort_isopleth(stock, stock.fleets[0].name, stock.fleets[1].name, points=23)
    ratios = [grid.x[column], grid.y[row], 1][: len(stock.fleets)]
    plain = plain_per_recruit(with_effort(stock, *ratios))
    assert (grid.spr[row, column], grid.ypr[row, column]) == pytest.approx(plain, rel=1e-7)


def test_an_isopleth_past_its_limits_is_refused():
    with pytest.raises(NotEstimable, match="2 to 400"):
        capture_isopleth(BASS, points=10_000)
    with pytest.raises(NotEstimable, match="two different gears"):
        effort_isopleth(BASS, "gill", "gill")
