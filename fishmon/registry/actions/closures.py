from datetime import date

from django.db import transaction
from django.utils.translation import gettext as _

from fishmon.accounts.access import Permission, require
from fishmon.accounts.actors import Actor
from fishmon.core.errors import Refused
from fishmon.registry.actions.changes import locked, remove, store, take_turn
from fishmon.registry.actions.licence_rules import check_dates
from fishmon.registry.models import Area, Authority, Closure

LONGEST_MOON_CLOSURE = 28


def _require_own(actor: Actor, authority: Authority) -> None:
    require(actor, Permission.MANAGE_CLOSURES, authority.fishery, authority)


@transaction.atomic
def save_closure(
    *,
    actor: Actor,
    authority: Authority,
    valid_from: date,
    valid_to: date | None = None,
    area: Area | None = None,
    days_around_full_moon: int | None = None,
    reason: str = "",
    closure: Closure | None = None,
    seen: str = "",
) -> Closure:
    """Close an authority's waters, or one of its areas. Given a closure, change that one."""
    _require_own(actor, authority)
    take_turn(authority.fishery)
    record = locked(closure, seen) if closure else Closure()
    if closure:
        _require_own(actor, record.authority)
    check_dates(valid_from, valid_to)
    if area and area.authority_id != authority.pk:
        raise Refused(
            _("%(area)s is not an area of %(authority)s.") % {"area": area, "authority": authority}
        )
    if days_around_full_moon is not None and not 1 <= days_around_full_moon <= LONGEST_MOON_CLOSURE:
        raise Refused(_("A closure around the full moon lasts from 1 to 28 days."))
    if authority.closures.filter(area=area, valid_from=valid_from).exclude(pk=record.pk).exists():
        raise Refused(_("A closure of these waters already starts on that day. Change that one."))
    values = {
        "authority": authority,
        "area": area,
        "valid_from": valid_from,
        "valid_to": valid_to,
        "days_around_full_moon": days_around_full_moon,
        "reason": reason,
    }
    return store(actor, authority.fishery, record, values)


@transaction.atomic
def remove_closure(*, actor: Actor, closure: Closure) -> None:
    closure = locked(closure)
    _require_own(actor, closure.authority)
    remove(actor, closure.authority.fishery, closure)
