"""Submitting and amending. Sending the same thing again stores nothing, and gets the receipt."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from django.db import transaction
from django.utils.translation import gettext as _

from fishmon.accounts.access import Permission, require
from fishmon.accounts.actors import Actor, user_of
from fishmon.core import audit
from fishmon.core.errors import Conflict, Refused
from fishmon.registry.models import Vessel
from fishmon.returns.actions.guards import read_message, require_unchanged
from fishmon.returns.actions.preparing import Prepared, prepare
from fishmon.returns.actions.storing import figures_of, store_version
from fishmon.returns.checks.errors import is_storable
from fishmon.returns.entries import NightEntry
from fishmon.returns.models import MonthlyReturn, ReturnVersion

Source = ReturnVersion.Source
LONGEST_KEY = 100


@dataclass(frozen=True)
class Receipt:
    monthly_return: MonthlyReturn
    version: ReturnVersion
    created: bool  # false for a repeat


def submit_return(
    *,
    actor: Actor,
    vessel: Vessel,
    month: date,
    nights: Sequence[NightEntry] = (),
    nil_reason: str = "",
    source: str = Source.PHONE,
    idempotency_key: str = "",
    received_on: date | None = None,
) -> Receipt:
    """File a vessel's month. Only an officer may say that it came on paper, or on an earlier day.

    Raises `InvalidReturn`, or `Conflict` if the month already has a return with other figures.
    """
    fishery, month = vessel.fishery, month.replace(day=1)
    prepared = prepare(actor, vessel, month, nights, nil_reason)
    _check_sending(actor, vessel, prepared, source, idempotency_key, received_on)
    if received_on and not month <= received_on <= fishery.today():
        raise Refused(_("The date received must be between the return's month and today."))
    with transaction.atomic():
        stored, _created = MonthlyReturn.including_staged.select_for_update().get_or_create(
            vessel=vessel, month=month, defaults={"fishery": fishery, "licence": prepared.licence}
        )
        if stored.current:
            if repeat := _repeat(stored, prepared, idempotency_key):
                return repeat
            if figures_of(stored.current) == prepared.figures:
                return Receipt(stored, stored.current, created=False)
            raise Conflict(
                _("This month already has a return, %(reference)s. Amend that one instead.")
                % {"reference": stored.reference}
            )
        stored.received_on = received_on or fishery.today()
        return _store(actor, vessel, stored, prepared, source, idempotency_key)


def amend_return(
    *,
    actor: Actor,
    monthly_return: MonthlyReturn,
    edit_count: int,
    reason: str,
    nights: Sequence[NightEntry] = (),
    nil_reason: str = "",
    source: str = Source.PHONE,
    idempotency_key: str = "",
) -> Receipt:
    """Replace all of a return's figures, keeping the old ones. It then awaits review again."""
    vessel = monthly_return.vessel
    prepared = prepare(actor, vessel, monthly_return.month, nights, nil_reason)
    _check_sending(actor, vessel, prepared, source, idempotency_key, None)
    reason = read_message(reason, _("Say why you are changing this return."))
    with transaction.atomic():
        stored = MonthlyReturn.including_staged.select_for_update().get(pk=monthly_return.pk)
        if repeat := _repeat(stored, prepared, idempotency_key):
            return repeat
        require_unchanged(stored, edit_count)
        if stored.current and figures_of(stored.current) == prepared.figures:
            raise Refused(_("Nothing has changed. These are the figures already sent."))
        return _store(actor, vessel, stored, prepared, source, idempotency_key, reason)


def _check_sending(
    actor: Actor, vessel: Vessel, prepared: Prepared, source: str, key: str, received: date | None
) -> None:
    if received or source not in (Source.PHONE, Source.API):
        require(actor, Permission.REVIEW_RETURNS, vessel.fishery, prepared.licence.area.authority)
    if not is_storable(key, LONGEST_KEY):
        raise Refused(_("Write plain text of at most %(n)s characters.") % {"n": LONGEST_KEY})


def _repeat(stored: MonthlyReturn, prepared: Prepared, key: str) -> Receipt | None:
    earlier = stored.versions.filter(idempotency_key=key).first() if key else None
    if earlier is None:
        return None
    if figures_of(earlier) != prepared.figures:
        raise Conflict(
            _("This was already sent with other figures, as %(reference)s. Amend that return.")
            % {"reference": stored.reference}
        )
    return Receipt(stored, earlier, created=False)


def _store(
    actor: Actor,
    vessel: Vessel,
    stored: MonthlyReturn,
    prepared: Prepared,
    source: str,
    key: str,
    reason: str = "",
) -> Receipt:
    action = "return.amended" if stored.current_id else "return.submitted"
    version = store_version(
        stored,
        prepared,
        source=source,
        submitted_by=user_of(actor),
        reason=reason,
        idempotency_key=key,
    )
    audit.record(
        actor=actor,
        action=action,
        subject=stored,
        fishery=vessel.fishery,
        reason=reason,
        details={"version": version.pk},
    )
    return Receipt(stored, version, created=True)
