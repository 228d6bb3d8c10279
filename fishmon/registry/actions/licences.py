"""Vessels and their licences. A change takes effect from a date, and earlier days keep theirs."""

from datetime import date, timedelta

from django.db import transaction
from django.utils.translation import gettext as _

from fishmon.accounts.access import Permission, require
from fishmon.accounts.actors import Actor
from fishmon.core.errors import Refused
from fishmon.registry.actions.changes import locked, remove, store, take_turn
from fishmon.registry.actions.licence_rules import (
    Terms,
    changing_licences,
    check_room,
    check_terms,
    terms_of,
)
from fishmon.registry.lookup import find_named, tidy
from fishmon.registry.models import Fishery, Licence, Vessel
from fishmon.returns.linking import relink_returns
from fishmon.returns.models import MonthlyReturn


def _own(actor: Actor, licence: Licence, seen: str = "") -> Licence:
    licence = locked(licence, seen)
    require(actor, Permission.MANAGE_VESSELS, licence.vessel.fishery, licence.area.authority)
    return licence


def _write(
    actor: Actor, licence: Licence, terms: Terms, first: date, last: date | None, reason: str
) -> Licence:
    check_terms(actor, licence.vessel, terms)
    check_room(licence.vessel, first, last, licence)
    values = {**terms._asdict(), "valid_from": first, "valid_to": last}
    return store(actor, licence.vessel.fishery, licence, values, reason)


@transaction.atomic
def license_vessel(
    *,
    actor: Actor,
    fishery: Fishery,
    code: str,
    terms: Terms,
    valid_from: date,
    valid_to: date | None = None,
    reason: str = "",
) -> Licence:
    """License a vessel, and register it if it is new."""
    require(actor, Permission.MANAGE_VESSELS, fishery, terms.area.authority)
    if not tidy(code):
        raise Refused(_("Enter the vessel's registration."))
    take_turn(fishery)
    vessel = find_named(fishery.vessels.all(), "code", code)
    vessel = vessel or store(actor, fishery, Vessel(fishery=fishery), {"code": tidy(code)})
    with changing_licences(actor, vessel, reason):
        return _write(actor, Licence(vessel=vessel), terms, valid_from, valid_to, reason)


def change_licence(
    *,
    actor: Actor,
    licence: Licence,
    terms: Terms,
    valid_from: date,
    reason: str = "",
    seen: str = "",
) -> Licence:
    """End a licence on the day before `valid_from`, and follow it with one on new terms."""
    with changing_licences(actor, licence.vessel, reason):
        old = _own(actor, licence, seen)
        if valid_from == old.valid_from or not old.covers(valid_from):
            raise Refused(_("The change must fall within this licence, after its first day."))
        if terms == terms_of(old):
            raise Refused(_("Change the operator, the area or the gear."))
        last = old.valid_to
        _write(actor, old, terms_of(old), old.valid_from, valid_from - timedelta(days=1), reason)
        return _write(actor, Licence(vessel=old.vessel), terms, valid_from, last, reason)


def correct_licence(
    *,
    actor: Actor,
    licence: Licence,
    terms: Terms,
    valid_from: date,
    valid_to: date | None,
    reason: str = "",
    seen: str = "",
) -> Licence:
    """End or extend a licence, or put right one that was entered wrongly."""
    with changing_licences(actor, licence.vessel, reason):
        return _write(actor, _own(actor, licence, seen), terms, valid_from, valid_to, reason)


@transaction.atomic
def remove_licence(*, actor: Actor, licence: Licence, reason: str = "") -> None:
    """Remove a licence that was entered by mistake. A vessel goes with its only licence."""
    vessel = licence.vessel
    with changing_licences(actor, vessel, reason):
        licence = _own(actor, licence)
        is_last = vessel.licences.count() == 1
        if is_last and MonthlyReturn.including_staged.filter(vessel=vessel).exists():
            raise Refused(_("This vessel has filed returns, so end its licence instead."))
        relink_returns([vessel.pk], without=[licence.pk])
        remove(actor, vessel.fishery, licence, reason)
    if is_last:
        remove(actor, vessel.fishery, vessel, reason)


@transaction.atomic
def rename_vessel(*, actor: Actor, vessel: Vessel, code: str, seen: str = "") -> Vessel:
    """Only the authority behind its latest licence may change a vessel's registration."""
    fishery = vessel.fishery
    take_turn(fishery)
    vessel = locked(vessel, seen)
    latest = vessel.licences.latest("valid_from")
    require(actor, Permission.MANAGE_VESSELS, fishery, latest.area.authority)
    if not tidy(code):
        raise Refused(_("Enter the vessel's registration."))
    if find_named(fishery.vessels.exclude(pk=vessel.pk), "code", code):
        raise Refused(_("Another vessel is registered as %(code)s.") % {"code": tidy(code)})
    return store(actor, fishery, vessel, {"code": tidy(code)})
