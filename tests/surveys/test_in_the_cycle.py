import json

import numpy as np
import pytest
from pytest import approx

from assessments.examples.simulating import load_simulated, make_lake
from assessments.indicators.table import monthly, select
from fishmon.accounts.models import Membership, Role
from tests.support.cycle import KAPENTA, TIGERFISH, add_total, adopt, cycle, figure, row
from tests.support.lake import add_return
from tests.surveys.support import DEEP_TOWS, LAKE, STATIONS, STRATA, TOWS, url, words

STATED = {"basin": "Main", "intercept_t": 0, "slope": 1000}
CPUE = [0.10, 0.16, 0.20, 0.27, 0.30, 0.38, 0.41]
TONNES = [210, 300, 430, 520, 640, 740, 850]


def survey(load, tonnes, excluded=()):
    load("lake", "period,basin,area_km2\n2025,,400\n2025,Main,100\n")
    rows = (
        f"2025-{month:02d},Main,1,Kapenta,{value / 10},{'Net torn' * (month in excluded)}"
        for month, value in enumerate(tonnes, start=1)
    )
    load("transects", "date,basin,station,species,density_kg_ha,excluded\n" + "\n".join(rows))


def fish(fishery, rates):
    for month, rate in enumerate(rates, start=1):
        add_total(fishery, f"2025-{month:02d}", "South Bay", round(100 * rate, 6), 100)


def from_catch(run, period, **keys):
    return row(run, "biomass_from_catch", period, species=KAPENTA, **keys)


def only_line(run):
    [line] = run.results["biomass_from_catch"]["lines"]
    return line


def test_transects_give_density_and_tonnes_up_to_the_runs_month(small, load):
    load("lake", LAKE)
    load("transects", STATIONS + "2025-04-28,Main,1,Kapenta,5,900,no\n")
    run, main = cycle(small, "2025-03"), {"basin": "Main", "species": KAPENTA}
    for period in ("2025-03", "2025"):
        assert figure(run, "density_survey", period, **main) == approx(35.0667, abs=1e-4)
        assert figure(run, "biomass_survey", period, **main) == approx(350.667, abs=1e-3)
    assert figure(run, "biomass_survey", "2025-03", species=KAPENTA) == approx(1402.67, abs=0.01)
    assert figure(run, "density_survey", "2025-04", **main) is None


def test_trawls_give_a_biomass_only_once_every_stratum_is_towed(small, load):
    load("trawl-strata", STRATA)
    load("trawls", TOWS)
    assert figure(cycle(small, "2025-03"), "biomass_survey", "2025-03", species=TIGERFISH) is None
    load("trawls", DEEP_TOWS)
    found = figure(cycle(small, "2025-03"), "biomass_survey", "2025-03", species=TIGERFISH)
    assert found == approx((40 * 3000 + 20 * 7000) / 4.76427 / 1000)


def test_the_stated_line_serves_until_there_are_six_pairs(small, load, officer):
    adopt(small, biomass_from_catch=STATED)
    survey(load, TONNES, excluded=[2])
    fish(small, [*CPUE, 0.25, 0.9])
    early = from_catch(cycle(small, "2025-06"), "2025-06", basin="Main")
    assert (early.value, np.isnan(early.low)) == (approx(380), True)

    run = cycle(small, "2025-09")
    line = np.polyfit(np.delete(CPUE, 1), np.delete(TONNES, 1), 1)
    august = from_catch(run, "2025-08", basin="Main")
    assert august.low < august.value == approx(np.polyval(line, 0.25))
    assert from_catch(run, "2025-08").high == approx(4 * august.high)
    page = words(officer.get(url("biomass-from-catch")))
    assert "fitted to 6 months" in page and "2025-02 Excluded: Net torn" in page
    assert "beyond those that the line was fitted to" in page


def test_surveys_that_contradict_the_line_give_a_reason_and_no_biomass(small, load):
    adopt(small, biomass_from_catch=STATED)
    survey(load, TONNES[::-1])
    fish(small, CPUE)
    run = cycle(small, "2025-07")
    assert "does not rise" in only_line(run)["reason"]
    assert from_catch(run, "2025-07", basin="Main") is None


def test_a_line_never_gives_away_a_withheld_catch_rate(small, load):
    survey(load, TONNES)
    for month, rate in enumerate(CPUE, start=1):
        add_return(small, "N-001", f"2025-{month:02d}", {2: round(1000 * rate) + 0.5})
    run = cycle(small, "2025-07")
    assert from_catch(run, "2025-07", basin="Main").value > 0
    assert (
        select(run.public_table, "biomass_from_catch", basin=None, species=None).value.isna().all()
    )
    assert (only_line(run)["line"], only_line(run)["pairs"]) == (None, [])
    assert "0.4105" not in json.dumps(run.results)


@pytest.mark.django_db
def test_the_simulators_true_biomass_is_recovered(officer, cast):
    settings = {"last_month": "2025-12", "vessels": 20, "years": 2}
    fishery = load_simulated(**settings)
    table, truth = cycle(fishery, "2025-12").full_table, make_lake(**settings).truth.biomass_t
    truth.index = truth.index.astype(str)
    surveyed, predicted = (
        monthly(select(table, indicator, species=KAPENTA)).set_index("period")
        for indicator in ("biomass_survey", "biomass_from_catch")
    )
    unsurveyed = predicted.drop(surveyed.index, errors="ignore")
    assert (len(surveyed), len(unsurveyed)) == (16, 8)
    for rows in (surveyed, unsurveyed):
        true = truth[rows.index]
        assert rows.value.mean() == approx(true.mean(), rel=0.1)
        assert ((rows.low <= true) & (true <= rows.high)).mean() >= 0.85
    Membership.objects.create(user=cast.north_officer, fishery=fishery, role=Role.SCIENTIST)
    page = words(officer.get(url("lake-and-catch", slug=fishery.slug)))
    assert "The closest relation is with the catch rate" in page
