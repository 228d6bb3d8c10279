"""An officer's decisions on a return, and the fisher's answer. Each gives the changed return."""

from collections.abc import Mapping

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from fishmon.accounts.access import Permission, require
from fishmon.accounts.actors import Actor, user_of
from fishmon.core import audit
from fishmon.core.errors import Refused
from fishmon.returns.actions.guards import read_message, require_own_licence, require_unchanged
from fishmon.returns.models import MonthlyReturn, ReturnWarning

Status = MonthlyReturn.Status


@transaction.atomic
def approve_return(
    *, actor: Actor, monthly_return: MonthlyReturn, edit_count: int, reason: str = ""
) -> MonthlyReturn:
    """Approving accepts every open warning, and needs a reason if there is one."""
    stored, reason = _for_review(actor, monthly_return, edit_count), read_message(reason)
    if stored.status == Status.APPROVED:
        return stored
    accepted = ReturnWarning.objects.filter(version=stored.current_id, accepted_at=None).update(
        accepted_at=timezone.now(), accepted_by=user_of(actor), accepted_reason=reason
    )
    if accepted and not reason:
        raise Refused(
            _("Give a reason for accepting the warnings on %(vessel)s.") % {"vessel": stored}
        )
    return _move(actor, stored, Status.APPROVED, "return.approved", reason, counted=True)


@transaction.atomic
def approve_returns(
    *, actor: Actor, edit_counts: Mapping[MonthlyReturn, int], reason: str = ""
) -> list[MonthlyReturn]:
    """All or none. Each return comes with the edit count that the officer saw."""
    return [
        approve_return(actor=actor, monthly_return=one, edit_count=edit_counts[one], reason=reason)
        for one in sorted(edit_counts, key=lambda one: one.pk)  # one order of locks: no deadlock
    ]


@transaction.atomic
def query_return(
    *, actor: Actor, monthly_return: MonthlyReturn, edit_count: int, question: str
) -> MonthlyReturn:
    stored = _for_review(actor, monthly_return, edit_count)
    question = read_message(question, _("Write the question for the fisher."))
    return _move(actor, stored, Status.QUERIED, "return.queried", question, counted=False)


@transaction.atomic
def reject_return(
    *, actor: Actor, monthly_return: MonthlyReturn, edit_count: int, reason: str
) -> MonthlyReturn:
    stored = _for_review(actor, monthly_return, edit_count)
    reason = read_message(reason, _("Say why the return is rejected."))
    return _move(actor, stored, Status.REJECTED, "return.rejected", reason, counted=False)


@transaction.atomic
def answer_query(
    *, actor: Actor, monthly_return: MonthlyReturn, edit_count: int, answer: str
) -> MonthlyReturn:
    """Answer without changing the figures. An officer may take the answer down for the fisher."""
    stored = _locked(monthly_return)
    require_own_licence(actor, stored.fishery, stored.licence_id)
    answer = read_message(answer, _("Write your answer."))
    last = audit.history(stored).last()
    if last and (last.action, last.reason) == ("return.answered", answer):
        return stored  # a double tap
    require_unchanged(stored, edit_count)
    if stored.status != Status.QUERIED:
        raise Refused(_("There is no question to answer on this return."))
    clean = not ReturnWarning.objects.filter(version=stored.current_id, accepted_at=None).exists()
    return _move(actor, stored, Status.SUBMITTED, "return.answered", answer, counted=clean)


def _locked(monthly_return: MonthlyReturn) -> MonthlyReturn:
    returns = MonthlyReturn.including_staged.select_for_update(of=["self"])
    return returns.select_related("fishery", "licence__area__authority").get(pk=monthly_return.pk)


def _for_review(actor: Actor, monthly_return: MonthlyReturn, edit_count: int) -> MonthlyReturn:
    stored = _locked(monthly_return)
    require(actor, Permission.REVIEW_RETURNS, stored.fishery, stored.licence.area.authority)
    require_unchanged(stored, edit_count)
    return stored


def _move(
    actor: Actor, stored: MonthlyReturn, status: str, action: str, reason: str, *, counted: bool
) -> MonthlyReturn:
    stored.status, stored.counted = status, counted
    stored.edit_count += 1
    stored.save(update_fields=["status", "counted", "edit_count"])
    audit.record(
        actor=actor,
        action=action,
        subject=stored,
        fishery=stored.fishery,
        reason=reason,
        details={"version": stored.current_id},
    )
    return stored
