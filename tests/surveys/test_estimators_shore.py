import math
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from surveys.estimators import coves, lake, shoreline
from surveys.estimators.coves import CARNIVORE, FORAGE, CoveSpecies
from surveys.estimators.errors import SurveyError
from surveys.estimators.measurements import heaping, is_plausible_weight


def monthly(values):
    return {date(2000 + at // 12, at % 12 + 1, 1): value for at, value in enumerate(values)}


def test_balon_1972_chikanka_cove_standing_stock():
    rows = pd.read_csv(Path(__file__).parents[1] / "data/published/chikanka-cove.csv")
    catch = [CoveSpecies(*row) for row in zip(rows["count"], rows["weight_g"], strict=True)]
    stock = coves.standing_stock(catch, 12_100, 680)
    assert round(stock.fish_per_ha) == 3429
    assert (round(stock.kg_per_ha, 1), round(stock.kg_per_100m, 1)) == (261.1, 46.5)


def test_balon_1972_coves_needed_for_twenty_percent():
    assert coves.coves_needed(0.55, 0.20) == 32


def test_a_precision_out_of_reach_is_refused_at_once():
    with pytest.raises(SurveyError, match="more than 100,000"):
        coves.coves_needed(0.55, 1e-200)


def test_swingle_ratios():
    catch = [CoveSpecies(90, 800, FORAGE, 300, 400), CoveSpecies(2, 200, CARNIVORE, 150)]
    assert coves.forage_ratio(catch) == 4
    assert coves.prey_ratio(catch) == 2
    assert coves.harvestable_percent(catch) == 45


@pytest.mark.parametrize(
    ("ratio", "catch", "reason"),
    [
        (coves.forage_ratio, [CoveSpecies(1, 5, FORAGE)], "No carnivores"),
        (coves.forage_ratio, [CoveSpecies(1, 5), CoveSpecies(1, 5, CARNIVORE)], "marked"),
        (coves.prey_ratio, [CoveSpecies(1, 5, FORAGE), CoveSpecies(1, 5, CARNIVORE)], "prey size"),
        (coves.harvestable_percent, [CoveSpecies(1, 5)], "not recorded"),
        (coves.harvestable_percent, [], "no fish"),
    ],
)
def test_a_swingle_ratio_without_its_data_gives_the_reason(ratio, catch, reason):
    with pytest.raises(SurveyError, match=reason):
        ratio(catch)


def test_each_shore_site_counts_once_however_many_counts_it_has():
    thick = shoreline.quadrat_per_metre(41, 20 * 0.082, band_width_m=0.4)
    kill = shoreline.fish_kill([("bay", thick), ("dam", 0), ("dam", 3), ("dam", 3)], 1000)
    assert kill.sites == pytest.approx({"bay": 10, "dam": 2})
    assert (kill.fish.value, kill.fish.n) == pytest.approx((6000, 2))


def test_area_is_read_between_the_rows_of_the_table_and_not_beyond():
    table = [(485, 5300), (475, 4300)]
    assert lake.area_at_level(480, table) == 4800
    with pytest.raises(SurveyError, match="outside"):
        lake.area_at_level(486, table)


@pytest.mark.parametrize("peak", [0, 5, 11])
def test_floods_and_drawdowns_in_a_falling_lake(peak):
    wave = [480 + 2 * math.cos((at - peak) * math.pi / 6) - at / 60 for at in range(60)]
    seasons = lake.flood_seasons(monthly(wave))
    assert {season.peak_month.month for season in seasons} == {peak + 1}
    assert [season.flood_m for season in seasons] == pytest.approx([3.9] * len(seasons))
    assert seasons[0].drawdown_m == pytest.approx(4.1)
    assert seasons[-1].drawdown_m is None


def test_a_season_with_a_missing_month_is_left_out():
    levels = monthly([480 + math.cos((at - 5) * math.pi / 6) for at in range(60)])
    del levels[date(2002, 6, 1)]
    assert [season.peak_month.year for season in lake.flood_seasons(levels)] == [2001, 2003, 2004]


def test_the_lag_at_which_inflow_leads_the_catch_rate_is_recovered():
    rng = np.random.default_rng(2)
    inflow, season = rng.normal(size=124), 5 * np.sin(np.arange(120) * np.pi / 6)
    cpue = inflow[:120] + season + rng.normal(0, 0.5, 120)
    series = [lake.without_seasons(monthly(values)) for values in (inflow[4:] + season, cpue)]
    best = max(lake.lagged_correlations(*series, most_lag=12), key=lambda found: found.r)
    assert (best.lag, best.is_clear) == (4, True)


def test_too_few_readings_give_no_correlation():
    with pytest.raises(SurveyError, match="Fewer than 6"):
        lake.lagged_correlations(monthly([1, 2, 4]), monthly([3, 1, 2]), 3)


def test_lengths_rounded_to_five_millimetres_are_noticed():
    honest = np.random.default_rng(3).normal(55, 9, 200).round()
    careless = np.concatenate([honest[:120], 5 * (honest[120:] / 5).round()])
    assert heaping(careless).is_heaped
    assert not heaping(honest).is_heaped
    assert not heaping([50, 55, 60]).is_heaped
    assert not heaping([]).is_heaped


def test_a_length_typed_in_centimetres_does_not_fit_its_weight():
    assert is_plausible_weight(300, 450)
    assert not is_plausible_weight(30, 450)
    assert not is_plausible_weight(300, 0.45)
