"""What the database adds up, held to a plain walk through every night of a random fleet."""

from collections import Counter, defaultdict
from datetime import date

import numpy as np
import pytest
from pytest import approx

from assessments.indicators.ledger.vessel_months import read_vessel_months
from assessments.indicators.steps.moon_phase import PHASES, _phase
from fishmon.core.months import month_number
from fishmon.registry.licence_table import licence_table
from fishmon.registry.licences import licence_for
from fishmon.returns.models import MonthlyReturn
from tests.support.cycle import KAPENTA, cycle
from tests.support.lake import add_licence, add_return, example_fishery

pytestmark = pytest.mark.django_db
MARCH = date(2025, 3, 1)


@pytest.fixture(params=range(3))
def lake(request):
    """Nights name any area or none, may state an effort, and may have been spent in harbour."""
    rng, lake = np.random.default_rng(request.param), example_fishery("small")
    lake.areas.create(name="Inlet", authority=lake.authorities.first())
    areas, species = list(lake.areas.all()), [one.common_name for one in lake.species.all()]

    def some_nights():
        days = rng.choice(28, rng.integers(0, 12), replace=False) + 1
        return {
            int(day): {name: int(rng.integers(500)) for name in species if rng.random() < 0.7}
            for day in days
        }

    for number in range(12):
        spans = [("2025-01-01", "2025-03-12"), ("2025-03-13",)] if number < 2 else [("2025-01-01",)]
        for span in spans:
            area, gear = rng.choice(areas).name, rng.choice(["A", "B"])
            add_licence(lake, f"V{number}", f"Operator {number % 10}", area, gear, *span)
        # March is sent twice, so that it has an old version to be ignored.
        for month in ("2025-02", "2025-03", "2025-03"):
            status = "approved" if rng.random() < 0.9 else "rejected"
            version = add_return(lake, f"V{number}", month, some_nights(), status=status).current
            choices = [[None], areas[:1], [None, *areas]][number % 3]
            for night in version.nights.all():
                night.area, night.effort = rng.choice(choices), rng.choice([None, 0.5, 2.0])
                night.save()
            if month == "2025-03":
                version.nights.create(day=30, area=areas[1], not_fished="weather")
    return lake


def nights_fished():
    for stored in MonthlyReturn.objects.filter(counted=True):
        for night in stored.current.nights.filter(not_fished=""):
            catches = stored.current.catches.filter(day=night.day)
            tonnes = {catch.species: catch.wet_mg / 1e9 for catch in catches}
            yield stored, stored.month.replace(day=night.day), night, tonnes


def test_vessel_months_equal_the_sums_of_their_nights(lake):
    expected = defaultdict(Counter)
    for stored, on, night, tonnes in nights_fished():
        then, nominal = licence_for(stored.vessel.licences.all(), on, on), night.effort or 1
        key = month_number(on), stored.vessel_id, night.area_id or then.area_id, then.gear_id
        expected[key].update(nights=1, nominal=nominal, effort=nominal * then.gear.power)
        expected[key].update({species.pk: weight for species, weight in tonnes.items()})

    found = read_vessel_months(lake, MARCH, licence_table(lake))
    rows = found.rows.join(found.tonnes).set_index(["month", "vessel", "area", "gear"])
    nil = MonthlyReturn.objects.filter(counted=True, current__nights_fished=0)
    assert (rows.nights == 0).sum() == nil.count()
    assert sorted(rows.index[rows.nights > 0]) == sorted(expected)
    measures = ["nights", "nominal", "effort", *found.tonnes]
    for key, row in rows[measures].iterrows():
        assert row.tolist() == approx([expected[key][measure] for measure in measures])


def test_rates_by_moon_phase_equal_the_sums_of_their_nights(lake):
    tonnes_in, effort_in, operators = Counter(), Counter(), defaultdict(set)
    for stored, on, night, tonnes in nights_fished():
        phase, licence = _phase(on, lake.timezone), stored.licence
        tonnes_in[phase] += sum(t for species, t in tonnes.items() if species.name == KAPENTA)
        effort_in[phase] += (night.effort or 1) * licence.gear.power
        operators[phase, on, licence.gear].add(licence.operator)
    shown = {phase for (phase, *_), together in operators.items() if len(together) >= 3}

    assert 0 < len(shown) < len(PHASES)
    assert cycle(lake, "2025-03").results["moon_phase"]["cpue"][KAPENTA] == [
        approx(tonnes_in[phase] / effort_in[phase]) if phase in shown else None
        for phase in range(len(PHASES))
    ]
