"""Random fleets, with the ledger held to a night-by-night version of the counting rules."""

from collections import defaultdict
from datetime import date, timedelta
from itertools import combinations

import numpy as np
import pytest
from pytest import approx

from assessments.indicators.ledger.disclosure import Weighting
from assessments.indicators.ledger.layout import EFFORT, FIRST_SPECIES
from assessments.indicators.ledger.ledger import Ledger
from assessments.indicators.table import WITHHELD
from fishmon.registry.licences import licence_for, licence_for_month
from fishmon.returns.models import MonthlyReturn
from tests.support.cycle import KAPENTA, cycle, figure
from tests.support.lake import add_licence, add_return, example_fishery

pytestmark = pytest.mark.django_db
MARCH, END = date(2025, 3, 1), date(2025, 3, 31)


def random_fleet(seed, vessels, catch):
    """Some vessels change licence, lack one, fish elsewhere, file nil or file nothing."""
    rng, lake = np.random.default_rng(seed), example_fishery("small")
    lake.areas.create(name="Inlet", authority=lake.authorities.first())
    areas = [area.name for area in lake.areas.all()]
    for number in range(vessels):
        code, operator = f"V{number}", f"Operator {rng.integers(vessels * 3 // 4)}"
        change = MARCH + timedelta(int(rng.integers(1, 30)))
        spans = [
            [("2025-01-01", None)],
            [("2025-01-01", str(change - timedelta(1))), (str(change), None)],
            [("2025-05-01", None)],
        ][rng.choice(3, p=[0.8, 0.13, 0.07])]
        for span in spans:
            add_licence(lake, code, operator, rng.choice(areas), rng.choice(["A", "B"]), *span)
        if rng.random() < 0.8:
            days = rng.choice(31, rng.integers(0, 6), replace=False) + 1
            stored = add_return(lake, code, "2025-03", catch(lake, rng, number, days.tolist()))
            if rng.random() < 0.2:
                elsewhere = stored.current.nights.filter(day__lt=20)
                elsewhere.update(area=lake.areas.get(name=rng.choice(areas)))
    return lake


def plain_raised(lake):
    """Raised tonnes and standard effort, by (stratum, vessel, area fished)."""
    strata = defaultdict(list)
    for vessel in lake.vessels.all():
        licences = list(vessel.licences.all())
        licence = licence_for_month(licences, MARCH)
        owed = licence.valid_from <= END and (licence.valid_to or END) >= MARCH
        stored = MonthlyReturn.objects.filter(vessel=vessel).first()
        sums = None if stored is None else defaultdict(lambda: np.zeros(2))
        for night in stored.current.nights.all() if stored else ():
            day = MARCH.replace(day=night.day)
            then = licence_for(licences, day, day)
            tonnes = sum(c.wet_mg for c in stored.current.catches.filter(day=night.day)) / 1e9
            sums[(night.area or then.area).name] += (tonnes, then.gear.power)
        strata[(licence.area, licence.gear) if owed else None].append(sums)
    totals = defaultdict(lambda: np.zeros(2))
    for stratum, vessels in strata.items():
        counted = [sums for sums in vessels if sums is not None]
        for sums in counted:
            for area, values in sums.items():
                totals[area] += values * (len(vessels) / len(counted) if stratum else 1)
        if stratum and not counted:
            area, gear = stratum
            pools = [
                [s for k, v in strata.items() if k and k[1] == gear and near(k[0]) for s in v]
                for near in (lambda a, own=area: a.authority == own.authority, lambda a: True)
            ]
            donors = next(filter(None, ([s for s in pool if s is not None] for pool in pools)))
            each = [sum(sums.values(), np.zeros(2)) for sums in donors]
            totals[area.name] += np.mean(each, axis=0) * len(vessels)
    return totals


def any_catch(lake, rng, number, days):
    return {day: round(rng.uniform(0, 500), 1) for day in days}


@pytest.mark.parametrize("seed", range(6))
def test_raised_catch_and_effort_match(seed):
    lake = random_fleet(seed, 24, any_catch)
    run, expected = cycle(lake, "2025-03"), plain_raised(lake)
    for area in lake.areas.values_list("name", flat=True):
        found = (
            figure(run, "catch_raised", "2025-03", area=area, species=KAPENTA),
            figure(run, "effort_raised", "2025-03", area=area),
        )
        assert found == approx(tuple(expected[area]))


def test_vessels_that_fish_in_different_areas_add_no_doubt_to_the_lake_total(small):
    for vessel, area in (("N-001", None), ("N-002", "South Bay"), ("N-003", None)):
        add_return(small, vessel, "2025-03", {2: 100}, area=area)
    for vessel in ("S-001", "S-002"):
        add_return(small, vessel, "2025-03", {2: 100})
    ledger = Ledger(small, MARCH, [])
    north = ledger.layout.mask(cell.area.name != "South Bay" for cell in ledger.layout.cells)
    sums = ledger.months.sums(np.array([ledger.layout.everything, north]))
    lake_reach, north_reach = (sums.high - sums.raised)[-1, :, FIRST_SPECIES]
    assert lake_reach == approx(0, abs=1e-7)
    assert north_reach > 0.1


def own_species(lake, rng, number, days):
    """A species for each night, so that the night's weight in any figure can be read off."""
    return {day: {lake.species.create(name=f"V{number} {day}").name: 1000} for day in days}


@pytest.mark.parametrize("seed", range(6))
def test_no_combination_of_published_figures_covers_fewer_than_three_operators(seed):
    lake = random_fleet(seed, 22, own_species)
    table = cycle(lake, "2025-03").public_table
    rows = table[table.indicator.isin(["catch", "catch_raised"])]
    keys = ["period", "authority", "basin", "area", "gear", "indicator"]
    weights = rows.dropna(subset="value").pivot(index=keys, columns="species", values="value")
    weights = weights.fillna(0)
    assert len(weights) > 2 and (rows.note == WITHHELD).any()
    operators = dict(lake.vessels.values_list("code", "licences__operator"))
    owners = np.array([operators[night.split()[0]] for night in weights])
    rank = np.linalg.matrix_rank(weights, tol=1e-6)
    for pair in combinations(set(owners), 2):
        others = weights.loc[:, ~np.isin(owners, pair)]
        assert np.linalg.matrix_rank(others, tol=1e-6) == rank, f"operators {pair} are exposed"


def test_a_large_authority_is_withheld_when_it_would_reveal_a_small_one(small):
    for vessel in ("N-001", "N-002", "N-003", "N-004", "S-001", "S-002"):
        add_return(small, vessel, "2025-03", {2: 100})
    table = cycle(small, "2025-03").public_table
    catch = table[(table.indicator == "catch") & (table.period == "2025-03") & (table.gear == "")]
    shown = catch.dropna(subset="value")
    assert set(shown.authority) == set(shown.area) == {""}
    assert set(shown.value) == {0.6}


def test_a_correction_that_leaves_two_operators_withdraws_the_figure(small):
    small.vessels.filter(code__startswith="S").delete()
    for vessel in ("N-001", "N-002", "N-003"):
        add_return(small, vessel, "2025-03", {2: 100})

    def lake_effort_is_public():
        ledger = Ledger(small, MARCH, [])
        cells = ledger.layout.everything
        return ledger.disclosure.published(ledger.months, cells, Weighting.RAISED)[-1, 0, EFFORT]

    assert lake_effort_is_public()
    add_return(small, "N-003", "2025-03", {})
    assert not lake_effort_is_public()
