"""What an administrator may do about work that is in trouble."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from fishmon.accounts.access import Permission, administers_installation, require
from fishmon.accounts.actors import Actor
from fishmon.core import audit
from fishmon.core.errors import Conflict, Refused
from fishmon.jobs.kinds import kind_named
from fishmon.jobs.models import Job, Mail, State
from fishmon.jobs.queue import nudge


def can_retry(work: Job | Mail) -> bool:
    if not (work.is_in_trouble or work.state == State.CANCELLED):
        return False
    if isinstance(work, Mail):
        return work.expires_at is None or work.expires_at > timezone.now()
    # Its app has tidied up after it, so whoever asked for it has to ask again.
    kind = kind_named(work.kind)
    return not (work.is_finished and (work.refused or (kind and kind.on_failure)))


def can_give_up(work: Job | Mail) -> bool:
    if isinstance(work, Job) and work.requested_by_id:
        return work.state == State.FAILED and not work.refused  # someone is waiting on the rest
    return work.is_in_trouble


def retry(*, actor: Actor, work: Job | Mail) -> None:
    _require_administrator(actor, work)
    if not can_retry(work):
        raise Refused(_("This cannot be tried again."))
    fresh = {"failures": 0, "alerted_at": None} if work.is_finished else {}
    pending = {"state": State.PENDING, "run_after": timezone.now(), "finished_at": None}
    _change(actor, work, "retried", pending | fresh)
    nudge()


def give_up(*, actor: Actor, work: Job | Mail) -> None:
    _require_administrator(actor, work)
    if not can_give_up(work):
        raise Refused(_("Only work that has failed can be given up."))
    _change(actor, work, "cancelled", {"state": State.CANCELLED, "finished_at": timezone.now()})


def _require_administrator(actor: Actor, work: Job | Mail) -> None:
    if work.fishery:
        require(actor, Permission.ADMINISTER, work.fishery)
    elif not administers_installation(actor):
        raise PermissionDenied


@transaction.atomic
def _change(actor: Actor, work: Job | Mail, verb: str, fields: dict[str, Any]) -> None:
    if not type(work).objects.filter(pk=work.pk, state=work.state).update(**fields):
        raise Conflict(_("This changed while you were looking at it. Look again."))
    action = f"{work._meta.model_name}.{verb}"
    audit.record(actor=actor, action=action, subject=work, fishery=work.fishery)
