import json
import tomllib
from datetime import date

import numpy as np
import pandas as pd
import pytest

from assessments.examples.simulator import RigLake, Settings, SimulationError


@pytest.fixture(scope="module")
def lake():
    return RigLake(Settings("2025-06", vessels=120))


@pytest.fixture(scope="module")
def nights(lake):
    nights = lake.nights()
    return nights.assign(month=nights.date.dt.to_period("M"))


@pytest.fixture(scope="module")
def folder(lake, tmp_path_factory):
    folder = tmp_path_factory.mktemp("lake")
    lake.write(folder)
    return folder


def test_a_seed_gives_the_same_returns_and_another_seed_does_not():
    first, again, other = (
        RigLake(Settings("2025-06", seed=seed, years=1)).fishing("2025-02").returns()
        for seed in (1, 1, 2)
    )
    assert first.equals(again)
    assert not first.equals(other)


def test_the_truth_is_the_sum_of_the_nights(lake, nights):
    sums = nights.groupby("month")[["true_kg", "power"]].sum()
    assert list(sums.true_kg / 1000) == pytest.approx(list(lake.truth.catch_t[lake.months]))
    assert list(sums.power) == pytest.approx(list(lake.truth.effort[lake.months]))


def test_catch_rates_follow_abundance_once_skill_is_allowed_for_and_drift_without(lake, nights):
    skill = nights.vessel.map(dict(zip(lake.fleet.name, lake.fleet.skill, strict=True)))
    sums = (
        nights.assign(able=nights.power * skill)
        .groupby("month")[["true_kg", "power", "able"]]
        .sum()
    )
    expected_kg = 1000 * lake.production.catchability * lake.truth.biomass_t[lake.months]
    assert list(sums.true_kg / sums.able) == pytest.approx(list(expected_kg), rel=0.08)
    raw = sums.true_kg / sums.power / expected_kg
    assert raw[-6:].mean() / raw[:6].mean() > 1.08


def test_each_shore_is_closed_for_its_own_nights_around_the_full_moon(nights):
    march = nights[nights.month == "2025-03"]  # full on the 14th

    def closed(shore):
        return set(range(1, 32)) - set(march[march.vessel.str[0] == shore].date.dt.day)

    assert closed("N") == set(range(11, 18))
    assert closed("S") == set(range(12, 18))


def test_nobody_fishes_without_a_licence_for_that_gear(lake, nights):
    rows = nights.merge(lake.vessels().replace({"to": {"": "2099-01-01"}}), on=["vessel", "gear"])
    assert len(rows) == len(nights)
    assert rows.date.between(pd.to_datetime(rows["from"]), pd.to_datetime(rows["to"])).all()


def test_the_file_holds_filed_nights_nil_returns_and_the_listed_slips(lake, nights, folder):
    returns = pd.read_csv(folder / "returns.csv")
    kapenta = returns[returns.species == "Limnothrissa miodon"]
    assert kapenta.catch_kg.sum() == pytest.approx(nights.catch_kg[nights.filed].sum())
    assert 0.02 < 1 - nights.filed.mean() < 0.08
    assert (kapenta.catch_kg == 0).any()
    assert (returns.date.str.len() == 7).any()
    filed = returns.assign(month=returns.date.str[:7]).groupby(["vessel", "month"]).ngroups
    assert filed == lake.truth.returns_filed.sum()
    slips = pd.read_csv(folder / "truth" / "slips.csv").merge(kapenta, on=["vessel", "date"])
    assert len(slips) == nights.slip.sum() > 30
    assert set((slips.catch_kg_y / slips.true_kg).round(6)) == {10, 0.1}


def test_totals_end_where_returns_begin(lake):
    totals = lake.totals()
    assert list(totals.period.unique()[[0, 19, 20, -1]]) == ["2002", "2021", "2022-01", "2022-06"]
    assert totals.catch_t.sum() == pytest.approx(lake.truth.catch_t[:"2022-06"].sum(), rel=1e-5)


def test_the_fishery_is_labelled_and_its_stock_is_the_truth(lake, folder):
    fishery = tomllib.loads((folder / "fishery.toml").read_text())
    assert fishery["simulated"]
    assert "simulated" in fishery["name"]
    assert fishery["closures"][0]["from"] == date(2022, 7, 1)
    (stock,) = fishery["stocks"]
    year = lake.truth["2024-01":"2024-12"]
    assert stock["reference_year"] == 2024
    f = year.catch_t.sum() / year.biomass_t.mean()
    assert stock["fleets"][0]["fishing_mortality"] == pytest.approx(f, rel=0.02)
    features = json.loads((folder / fishery["geojson"]).read_text())["features"]
    assert [f["properties"]["name"] for f in features] == [a["name"] for a in fishery["areas"]]


def test_transects_measure_the_true_density(lake):
    hauls = lake.transects()
    kg_ha = 10 * hauls.weight_g * 0.92 / (hauls.hauls * 7.1)
    true = lake.truth.density_kg_ha[pd.PeriodIndex(hauls.date, freq="M")]
    assert np.mean(kg_ha.to_numpy() / true.to_numpy()) == pytest.approx(1, abs=0.05)


def test_mean_length_gives_back_z_by_beverton_and_holt(lake):
    fish = lake.lengths().query("date >= '2024-07' and length_mm >= 80")
    mean = np.average(fish.length_mm, weights=fish["count"])
    z = lake.life.k * (lake.life.linf_mm - mean) / (mean - 79.5)
    assert z == pytest.approx(lake.truth.z.iloc[-12:].mean(), rel=0.1)


@pytest.mark.parametrize(
    "bad",
    [
        {"last_month": "June"},
        {"vessels": 2},
        {"vessels": 10**7},
        {"years": 0},
        {"seed": -1},
        {"slug": "../x"},
    ],
)
def test_settings_out_of_range_are_refused(bad):
    with pytest.raises(SimulationError, match="must be"):
        Settings(**{"last_month": "2025-06"} | bad)
