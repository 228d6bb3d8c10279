"""What must hold after any change to a vessel's licences."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, timedelta
from typing import NamedTuple

from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from fishmon.accounts.access import Permission, can, require
from fishmon.accounts.actors import Actor
from fishmon.core.errors import Refused
from fishmon.core.months import EARLIEST_YEAR, LATEST_YEAR, last_day
from fishmon.registry.actions.changes import take_turn
from fishmon.registry.licences import licence_for_month
from fishmon.registry.models import Area, Authority, Gear, Licence, Operator, Vessel
from fishmon.returns.linking import relink_returns


class Terms(NamedTuple):
    operator: Operator
    area: Area
    gear: Gear


class _Footing(NamedTuple):
    """What one return rests on: its month's terms, and those of each day."""

    authority: Authority
    terms: Terms
    days: tuple[Terms | None, ...]


def terms_of(licence: Licence) -> Terms:
    return Terms(licence.operator, licence.area, licence.gear)


def check_dates(first: date, last: date | None) -> None:
    if not all(EARLIEST_YEAR <= day.year <= LATEST_YEAR for day in (first, last or first)):
        raise Refused(
            _("Dates must fall between the years %(first)d and %(last)d.")
            % {"first": EARLIEST_YEAR, "last": LATEST_YEAR}
        )
    if last and last < first:
        raise Refused(_("The last day cannot be before the first."))


def check_terms(actor: Actor, vessel: Vessel, terms: Terms) -> None:
    if any(part.fishery_id != vessel.fishery_id for part in terms):
        raise Refused(_("The operator, area and gear must belong to the vessel's fishery."))
    require(actor, Permission.MANAGE_VESSELS, vessel.fishery, terms.area.authority)


def check_room(vessel: Vessel, first: date, last: date | None, own: Licence | None = None) -> None:
    """Refuse dates that overlap any of the vessel's other licences."""
    check_dates(first, last)
    others = vessel.licences.exclude(pk=own.pk) if own and own.pk else vessel.licences.all()
    clash = others.filter(valid_from__lte=last or date.max).exclude(valid_to__lt=first).first()
    if clash:
        raise Refused(
            _("%(vessel)s already has a licence from %(authority)s on %(day)s. End that one first.")
            % {
                "vessel": vessel,
                "authority": clash.area.authority,
                "day": max(first, clash.valid_from).isoformat(),
            }
        )


def _footings(vessel: Vessel) -> dict[date, _Footing]:
    licences = list(vessel.licences.select_related("operator", "area__authority", "gear"))
    footings = {}
    for month in vessel.returns.values_list("month", flat=True):
        if ruling := licence_for_month(licences, month):
            days = (month + timedelta(days=n) for n in range(last_day(month).day))
            daily = (next((terms_of(x) for x in licences if x.covers(day)), None) for day in days)
            footings[month] = _Footing(ruling.area.authority, terms_of(ruling), tuple(daily))
    return footings


def _check_shift(actor: Actor, vessel: Vessel, before: _Footing, after: _Footing) -> None:
    for footing in (before, after):
        if not can(actor, Permission.MANAGE_VESSELS, vessel.fishery, footing.authority):
            raise Refused(_("That would alter a return that belongs to another authority."))
    if before.terms.gear.effort_unit != after.terms.gear.effort_unit:
        raise Refused(_("That would change the unit of effort in a return already filed."))


@contextmanager
def changing_licences(actor: Actor, vessel: Vessel, reason: str) -> Iterator[None]:
    """Undo the changes made within, if they alter filed returns without right or reason."""
    with transaction.atomic():
        take_turn(vessel.fishery)
        before = _footings(vessel)
        yield
        after = _footings(vessel)
        shifted = [month for month in before if before[month] != after[month]]
        for month in shifted:
            _check_shift(actor, vessel, before[month], after[month])
        if shifted and not reason.strip():
            raise Refused(
                ngettext(
                    "This reaches back into %(count)d return already filed, for %(month)s. "
                    "Choose a later date, or give a reason if the record was wrong.",
                    "This reaches back into %(count)d returns already filed, from %(month)s. "
                    "Choose a later date, or give a reason if the record was wrong.",
                    len(shifted),
                )
                % {"count": len(shifted), "month": f"{min(shifted):%Y-%m}"}
            )
        relink_returns([vessel.pk])
