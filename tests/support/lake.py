"""The small made-up lake, and the fixed cast of people who use it."""

import csv
from datetime import date
from pathlib import Path
from types import SimpleNamespace

import pytest

import assessments.examples
from fishmon.accounts.actors import SYSTEM
from fishmon.accounts.models import Membership, Role, User
from fishmon.core.months import parse_month
from fishmon.core.weights import to_mg
from fishmon.registry.definition.importing import import_fishery
from fishmon.registry.licences import licence_for_month
from fishmon.registry.models import Licence
from fishmon.returns.models import Catch, MonthlyReturn, Night, ReturnVersion

EXAMPLES = Path(assessments.examples.__file__).parent / "data"
PASSWORD = "only for the tests"


def example_fishery(name):
    return import_fishery(actor=SYSTEM, path=EXAMPLES / name / "fishery.toml").fishery


def add_licence(fishery, vessel, operator, area, gear, start="2025-01-01", end=None):
    return Licence.objects.create(
        vessel=fishery.vessels.get_or_create(code=vessel)[0],
        operator=fishery.operators.get_or_create(name=operator)[0],
        area=fishery.areas.get(name=area),
        gear=fishery.gears.get(code=gear),
        valid_from=date.fromisoformat(start),
        valid_to=date.fromisoformat(end) if end else None,
    )


def add_return(fishery, vessel, month, nights, *, status="approved", area=None, effort=None):
    """Store a return directly. `nights` maps a day to kg of the first species, or to {name: kg}."""
    vessel, month = fishery.vessels.get(code=vessel), parse_month(month)
    species = {one.common_name: one for one in fishery.species.all()}
    first = next(iter(species))
    nights = {day: kg if isinstance(kg, dict) else {first: kg} for day, kg in nights.items()}
    stored, _ = MonthlyReturn.including_staged.get_or_create(
        fishery=fishery,
        vessel=vessel,
        month=month,
        licence=licence_for_month(vessel.licences.all(), month),
    )
    version = ReturnVersion.objects.create(
        monthly_return=stored,
        source="import",
        nights_fished=len(nights),
        wet_mg=sum(to_mg(str(kg)) for night in nights.values() for kg in night.values()),
    )
    area = fishery.areas.get(name=area) if area else None
    Night.objects.bulk_create(
        Night(version=version, day=d, area=area, effort=effort) for d in nights
    )
    Catch.objects.bulk_create(
        Catch(version=version, day=day, species=species[name], wet_mg=to_mg(str(kg)))
        for day, night in nights.items()
        for name, kg in night.items()
    )
    stored.current, stored.status, stored.counted = version, status, status == "approved"
    stored.save()
    return stored


@pytest.fixture
def small(db):
    """The small lake with its vessels and licences, and no returns."""
    fishery = example_fishery("small")
    with (EXAMPLES / "small" / "vessels.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            add_licence(fishery, *row.values())
    return fishery


@pytest.fixture
def cast(small):
    """The fisher runs N-001 and the rival N-002. The outsider has no role anywhere."""

    def person(name, role=None, **scope):
        user = User.objects.create_user(name, password=PASSWORD)
        if role:
            Membership.objects.create(user=user, fishery=small, role=role, **scope)
        return user

    north, south = small.authorities.all()
    return SimpleNamespace(
        fisher=person("fisher", Role.FISHER, operator=small.operators.get(name="Operator 1")),
        rival=person("rival", Role.FISHER, operator=small.operators.get(name="Operator 2")),
        north_officer=person("north_officer", Role.OFFICER, authority=north),
        south_officer=person("south_officer", Role.OFFICER, authority=south),
        scientist=person("scientist", Role.SCIENTIST),
        manager=person("manager", Role.MANAGER),
        administrator=person("administrator", Role.ADMINISTRATOR),
        superuser=User.objects.create_superuser("superuser", password=PASSWORD),
        outsider=person("outsider"),
    )
