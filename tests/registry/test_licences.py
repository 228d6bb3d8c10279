from datetime import date
from itertools import pairwise

import pytest
from django.core.exceptions import PermissionDenied
from django.db import transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from fishmon.accounts.access import visible_returns
from fishmon.accounts.actors import SYSTEM
from fishmon.core import audit
from fishmon.core.errors import Conflict, Refused
from fishmon.registry.actions.changes import stamp
from fishmon.registry.actions.licence_rules import terms_of
from fishmon.registry.actions.licences import (
    change_licence,
    correct_licence,
    license_vessel,
    remove_licence,
    rename_vessel,
)
from fishmon.registry.models import Licence
from tests.support.lake import add_licence, add_return


@pytest.fixture
def licence(small):
    add_return(small, "N-001", "2025-03", {2: 100})
    return Licence.objects.get(vessel__code="N-001")


def sell(cast, licence, day, **options):
    terms = terms_of(licence)._replace(operator=cast.rival.memberships.get().operator)
    return change_licence(
        actor=cast.north_officer, licence=licence, terms=terms, valid_from=day, **options
    )


def correct(actor, licence, terms=None, last=None, **options):
    terms, first = terms or terms_of(licence), licence.valid_from
    correct_licence(
        actor=actor, licence=licence, terms=terms, valid_from=first, valid_to=last, **options
    )


def test_a_sale_leaves_past_returns_with_the_seller(small, cast, licence):
    new = sell(cast, licence, date(2025, 6, 1))
    licence.refresh_from_db()
    assert (licence.valid_to, new.valid_to) == (date(2025, 5, 31), None)
    assert visible_returns(cast.fisher, small).count() == 1
    assert not visible_returns(cast.rival, small)
    assert audit.history(licence).get().details == {"changes": {"valid_to": ["", "2025-05-31"]}}


def test_reaching_back_into_a_filed_return_needs_a_reason_and_then_relinks_it(small, cast, licence):
    with pytest.raises(Refused, match="1 return already filed, for 2025-03"):
        sell(cast, licence, date(2025, 3, 20))
    assert licence.vessel.licences.get().valid_to is None
    new = sell(cast, licence, date(2025, 3, 20), reason="The sale was reported late")
    assert visible_returns(cast.rival, small).get().licence == new


def test_an_officer_cannot_take_another_authoritys_return_by_licensing_its_vessel(small, cast):
    old = add_licence(small, "N-009", "Operator 1", "Ponta São João", "A", end="2025-03-10")
    add_return(small, "N-009", "2025-03", {2: 100})
    terms = terms_of(old)._replace(area=small.areas.get(name="South Bay"))
    move = {"actor": cast.south_officer, "fishery": small, "code": "n-009", "terms": terms}
    with pytest.raises(Refused, match="another authority"):
        license_vessel(**move, valid_from=date(2025, 3, 11), reason="It moved")
    assert license_vessel(**move, valid_from=date(2025, 4, 1)).vessel == old.vessel
    assert not visible_returns(cast.south_officer, small)


def test_a_correction_cannot_turn_filed_nights_into_hours(small, cast, licence):
    terms = terms_of(licence)._replace(gear=small.gears.get(code="line"))
    with pytest.raises(Refused, match="unit of effort"):
        correct(cast.north_officer, licence, terms, reason="Wrong gear")


def test_only_the_licensing_authority_changes_a_licence(small, cast, licence):
    southern = terms_of(licence)._replace(area=small.areas.get(name="South Bay"))
    for actor in (cast.south_officer, cast.north_officer, cast.fisher, cast.superuser):
        with pytest.raises(PermissionDenied):
            correct(actor, licence, southern, reason="Mine now")


def test_the_second_of_two_editors_gets_a_conflict(cast, licence):
    seen = stamp(licence)
    correct(cast.north_officer, licence, last=date(2026, 1, 31), seen=seen)
    with pytest.raises(Conflict):
        correct(cast.north_officer, licence, last=date(2026, 6, 30), seen=seen)


def test_a_vessel_goes_with_its_only_licence_unless_it_has_filed(small, cast, licence):
    remove_licence(actor=cast.north_officer, licence=Licence.objects.get(vessel__code="N-002"))
    assert not small.vessels.filter(code="N-002")
    with pytest.raises(Refused, match="end its licence instead"):
        remove_licence(actor=cast.north_officer, licence=licence, reason="Mistake")


def test_removing_a_mistaken_licence_moves_its_returns_to_the_one_left(small, cast, licence):
    mistake = sell(cast, licence, date(2025, 3, 1), reason="Sold")
    remove_licence(actor=cast.north_officer, licence=mistake, reason="Never sold")
    assert small.returns.get().licence == licence


def test_a_registration_is_unique_in_any_case(cast, licence):
    with pytest.raises(Refused, match="Another vessel"):
        rename_vessel(actor=cast.north_officer, vessel=licence.vessel, code=" n-002 ")


DAYS = st.dates(date(2025, 1, 1), date(2025, 1, 15))


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=15)
@given(spans=st.lists(st.tuples(DAYS, st.none() | DAYS), min_size=2, max_size=5))
def test_a_licence_is_granted_exactly_when_its_days_are_free(small, licence, spans):
    taken, new = set(), {"actor": SYSTEM, "fishery": small, "code": "X", "terms": terms_of(licence)}
    with transaction.atomic():
        for first, last in spans:
            days = set(range(first.day, (last.day if last else 31) + 1))
            if days and not days & taken:
                license_vessel(**new, valid_from=first, valid_to=last)
                taken |= days
            else:
                with pytest.raises(Refused):
                    license_vessel(**new, valid_from=first, valid_to=last)
        granted = Licence.objects.filter(vessel__code="X")
        assert all(one.valid_to < following.valid_from for one, following in pairwise(granted))
        transaction.set_rollback(True)
