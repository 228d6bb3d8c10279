"""Creating and changing a fishery and its lists, by the same rules as the fishery file."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction
from django.db.models import Model, ProtectedError
from django.utils.translation import gettext as _

from fishmon.accounts.access import Permission, administers_installation, require
from fishmon.accounts.actors import Actor
from fishmon.core.errors import Refused
from fishmon.registry.actions.changes import locked, remove, store, take_turn
from fishmon.registry.definition.checks import SHARE_ROUNDING
from fishmon.registry.definition.names import fold
from fishmon.registry.models import Area, Authority, Basin, Fishery, Gear, Species, WeightUnit
from fishmon.returns.models import Catch


@transaction.atomic
def create_fishery(*, actor: Actor, **values: Any) -> Fishery:
    if not administers_installation(actor):
        raise PermissionDenied
    try:
        with transaction.atomic():
            fishery = Fishery()
            return store(actor, fishery, fishery, values)
    except IntegrityError:
        raise Refused(_("Another fishery already has that short name.")) from None


@transaction.atomic
def change_fishery(*, actor: Actor, fishery: Fishery, seen: str = "", **values: Any) -> Fishery:
    require(actor, Permission.ADMINISTER, fishery)
    return store(actor, fishery, locked(fishery, seen), values)


@transaction.atomic
def save_entry(
    *, actor: Actor, fishery: Fishery, entry: Model, seen: str = "", **values: Any
) -> Model:
    """Add an unsaved authority, area, gear, species or weight unit, or change a stored one."""
    require(actor, Permission.ADMINISTER, fishery)
    take_turn(fishery)
    listed = type(entry)._default_manager.filter(fishery=fishery)
    if entry.pk:
        entry = locked(entry, seen)
    else:
        positions = listed.values_list("position", flat=True)
        values |= {"fishery": fishery, "position": max(positions, default=-1) + 1}
    others = list(listed.exclude(pk=entry.pk))
    _check_names(entry, values, others)
    if isinstance(entry, Authority):
        _check_shares(values.get("effort_share"), others)
    if isinstance(entry, Gear) and entry.pk:
        _check_unit(entry, values.get("effort_unit", entry.effort_unit))
    if isinstance(entry, Area) and "basin" in values:
        values["basin"] = _basin(actor, fishery, values["basin"])
    return store(actor, fishery, entry, values)


def _names(entry: Model, values: dict[str, Any]) -> list[str]:
    def value(name: str) -> Any:
        return values.get(name, getattr(entry, name))

    if isinstance(entry, Species):
        return [name for name in (value("name"), value("asfis"), *value("other_names")) if name]
    return [value("name" if isinstance(entry, Area) else "code")]


def _check_names(entry: Model, values: dict[str, Any], others: list[Any]) -> None:
    taken = {fold(name): other for other in others for name in _names(other, {})}
    for name in _names(entry, values):
        if other := taken.get(fold(name)):
            raise Refused(_("“%(name)s” already names %(other)s.") % {"name": name, "other": other})


def _check_shares(share: float | None, others: list[Any]) -> None:
    total = (share or 0) + sum(other.effort_share or 0 for other in others)
    if total > 1 + SHARE_ROUNDING:
        raise Refused(
            _("The shares would add up to %.0f%%. Lower another authority's share first.")
            % (100 * total)
        )


def _check_unit(gear: Gear, unit: str) -> None:
    has_records = (
        gear.licences.filter(returns__isnull=False).exists()
        or gear.fishery.agreed_totals.filter(gear=gear).exists()
    )
    if unit != gear.effort_unit and has_records:
        raise Refused(
            _("Effort is already recorded in “%s”. Add a new gear for the new unit.")
            % gear.effort_unit
        )


def _basin(actor: Actor, fishery: Fishery, name: str) -> Basin | None:
    if not name:
        return None
    known = (basin for basin in fishery.basins.all() if fold(basin.name) == fold(name))
    return next(known, None) or store(actor, fishery, Basin(), {"fishery": fishery, "name": name})


@transaction.atomic
def remove_entry(*, actor: Actor, fishery: Fishery, entry: Model) -> None:
    require(actor, Permission.ADMINISTER, fishery)
    take_turn(fishery)
    in_use = Refused(_("%s is in use, so it cannot be removed.") % entry)
    if _is_named_in_text(fishery, entry):
        raise in_use
    try:
        remove(actor, fishery, locked(entry))
    except ProtectedError:
        raise in_use from None


def _is_named_in_text(fishery: Fishery, entry: Model) -> bool:
    """Parameters and typed weights hold codes, which no foreign key protects."""
    if isinstance(entry, Gear):
        fleets = (f for s in fishery.stocks.all() for f in s.latest_set().parameters.fleets)
        return any(entry.code in fleet.gears for fleet in fleets)
    if isinstance(entry, WeightUnit):
        catches = Catch.objects.filter(version__monthly_return__fishery=fishery)
        return catches.filter(typed_unit=entry.code).exists()
    return False
