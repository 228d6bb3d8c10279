import pytest
from django.core.exceptions import PermissionDenied

from fishmon.core.errors import Conflict, Refused
from fishmon.returns import actions
from fishmon.returns.history import history_of, officers_message
from fishmon.returns.models import MonthlyReturn
from tests.support.filing import amend, file_return

SLIPPED = [210, 190, 2300, 205, 180]


def do(action, actor, stored, **words):
    return action(actor=actor, monthly_return=stored, edit_count=stored.edit_count, **words)


def test_a_warning_keeps_a_return_out_until_it_is_accepted_with_a_reason(small, cast):
    stored = file_return(small, "N-001", SLIPPED)
    assert not stored.counted
    with pytest.raises(Refused, match="reason"):
        do(actions.approve_return, cast.north_officer, stored)
    assert stored.current.warnings.get().accepted_at is None

    approved = do(actions.approve_return, cast.north_officer, stored, reason="N-002 saw it")
    assert approved.counted
    assert approved.current.warnings.get().accepted_by == cast.north_officer
    assert history_of(cast.north_officer, approved)[-1].reason == "N-002 saw it"
    assert history_of(cast.fisher, approved)[-1].reason == ""


def test_an_acceptance_lapses_only_when_its_value_changes(small, cast):
    stored = file_return(small, "N-001", SLIPPED)
    stored = do(actions.approve_return, cast.north_officer, stored, reason="Saw the landing")
    stored = amend(stored, [215, 190, 2300, 205, 180])
    assert (stored.status, stored.counted) == ("submitted", True)
    stored = amend(stored, [215, 190, 2400, 205, 180])
    assert not stored.counted


def test_a_query_is_answered_once_however_often_the_button_is_tapped(small, cast):
    stored = file_return(small, "N-001", [5])
    stored = do(actions.query_return, cast.north_officer, stored, question="Only one night?")
    assert (stored.counted, officers_message(stored)) == (False, "Only one night?")
    with pytest.raises(PermissionDenied):
        do(actions.answer_query, cast.rival, stored, answer="Yes")
    for _ in range(2):
        answered = do(actions.answer_query, cast.fisher, stored, answer="Yes")
    assert answered.counted
    titles = [event.title for event in history_of(cast.fisher, answered)]
    assert titles == ["Submitted", "Queried", "Answered"]


def test_a_rejected_return_stops_counting_until_it_is_amended(small, cast):
    stored = file_return(small, "N-001", [5])
    stored = do(actions.reject_return, cast.north_officer, stored, reason="Wrong vessel")
    assert not stored.counted
    with pytest.raises(Refused, match="no question"):
        do(actions.answer_query, cast.fisher, stored, answer="It is right")
    assert amend(stored, [6], actor=cast.fisher).counted


def test_bulk_approval_approves_nothing_if_one_return_has_changed(small, cast):
    seen = [file_return(small, vessel, [5]) for vessel in ("N-001", "N-002")]
    amend(seen[1], [500])
    with pytest.raises(Conflict, match=seen[1].reference):
        actions.approve_returns(
            actor=cast.north_officer, edit_counts={one: one.edit_count for one in seen}
        )
    assert not MonthlyReturn.objects.filter(status="approved").exists()


@pytest.mark.parametrize("who", ["fisher", "south_officer", "manager", "superuser"])
def test_only_the_authoritys_officers_review(small, cast, who):
    with pytest.raises(PermissionDenied):
        do(actions.approve_return, getattr(cast, who), file_return(small, "N-001", [5]))
