"""A file goes in whole or not at all, and comes out again the same way."""

from datetime import date, timedelta

import pytest
import time_machine
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from fishmon.accounts.actors import SYSTEM
from fishmon.core.errors import Conflict
from fishmon.files import importing
from fishmon.files.importing import undo_import
from fishmon.files.models import Import
from fishmon.returns.actions import amend_return, submit_return
from fishmon.returns.entries import CatchEntry, NightEntry
from fishmon.returns.history import history_of
from fishmon.returns.models import Catch, MonthlyReturn, ReturnVersion
from tests.files.support import SMALL
from tests.support.lake import add_return

MARCH = date(2025, 3, 1)
LAKE = "period,level_m\n2025-03,{}\n"


def undo(report, actor=SYSTEM):
    undo_import(actor=actor, record=Import.objects.get(pk=report.import_id))


def once_staged(action):
    """A progress callback that acts when every month is staged but none is published."""
    return lambda fraction: fraction > 0.95 and action()


def one_night(small, kg):
    return [NightEntry(2, [CatchEntry(small.species.first(), kg)])]


class Killed(BaseException):
    pass


def test_an_import_killed_halfway_shows_nothing_and_blocks_no_retry(desk, small, monkeypatch):
    def die():
        raise Killed

    live = add_return(small, "N-001", "2025-03", {2: 9})
    before = desk.csv("returns")
    with monkeypatch.context() as patch, pytest.raises(Killed):
        patch.setattr(importing, "delete_draft", lambda record: None)  # The dead do not tidy up.
        desk.take("returns", SMALL / "returns.csv", revise=True, progress=once_staged(die))
    assert ReturnVersion.including_staged.filter(staged=True).count() == 6
    assert desk.csv("returns") == before and len(history_of(SYSTEM, live)) == 1

    report = desk.take("returns", SMALL / "returns.csv", revise=True)
    assert (report.new, report.changed, len(report.warnings)) == (5, 1, 0)
    after = desk.csv("returns")
    with time_machine.travel(timezone.now() + timedelta(hours=1)):
        importing.sweep(small)
    assert not ReturnVersion.including_staged.filter(staged=True).exists()
    assert desk.csv("returns") == after and Import.objects.count() == 1


def test_a_return_filed_during_an_import_is_never_overwritten(desk, small):
    def file():
        vessel = small.vessels.get(code="N-002")
        submit_return(actor=SYSTEM, vessel=vessel, month=MARCH, nights=one_night(small, 77))

    with pytest.raises(Conflict, match="Import it again"):
        desk.take("returns", SMALL / "returns.csv", progress=once_staged(file))
    assert desk.rows("returns", "vessel", "catch_kg") == [("N-002", "77")]
    assert (MonthlyReturn.including_staged.count(), Catch.objects.count()) == (1, 1)


def test_undo_removes_new_returns_and_restores_revised_ones(desk, small):
    queried = add_return(small, "N-001", "2025-03", {2: 9}, status="queried")
    before = desk.csv("returns")
    report = desk.take("returns", SMALL / "returns.csv")
    undo(report)
    assert desk.csv("returns") == before
    assert (MonthlyReturn.including_staged.count(), Catch.objects.count()) == (1, 1)
    assert history_of(SYSTEM, queried)[-1].title == "Restored"
    assert Import.objects.get().file.read() == (SMALL / "returns.csv").read_bytes()
    with pytest.raises(Conflict, match="undone already"):
        undo(report)


def test_undo_is_refused_once_a_return_has_been_amended(desk, small):
    report = desk.take("returns", SMALL / "returns.csv")
    stored = MonthlyReturn.objects.get(vessel__code="S-002")
    amend_return(
        actor=SYSTEM,
        monthly_return=stored,
        edit_count=stored.edit_count,
        reason="Misread",
        nights=one_night(small, 5),
    )
    with pytest.raises(Conflict, match="S-002, 2025-03 has been changed"):
        undo(report)
    assert MonthlyReturn.objects.count() == 6 and Import.objects.get().status == "imported"


def test_records_are_undone_latest_first(desk):
    first, second = desk.take("lake", LAKE.format(480)), desk.take("lake", LAKE.format(481))
    with pytest.raises(Conflict, match="has been changed since"):
        undo(first)
    undo(second)
    assert desk.rows("lake", "level_m") == [("480",)]
    undo(first)
    assert desk.rows("lake", "level_m") == []


def test_undoing_vessels_waits_for_their_returns(desk, small):
    vessels = desk.take(
        "vessels", "vessel,operator,area,gear,from\nZ-1,Co-op,South Bay,A,2025-01-01"
    )
    returns = desk.take("returns", "vessel,date,species,catch_kg\nZ-1,2025-03-02,LTM,5")
    with pytest.raises(Conflict, match="monthly returns"):
        undo(vessels)
    undo(returns)
    undo(vessels)
    assert not small.vessels.filter(code="Z-1") and not small.operators.filter(name="Co-op")


def test_only_those_who_could_have_made_an_import_can_undo_it(desk, cast):
    text = "vessel,date,species,catch_kg\nN-001,2025-03-02,LTM,5"
    report = desk.take("returns", text, actor=cast.north_officer)
    for actor in (cast.south_officer, cast.superuser, cast.fisher):
        with pytest.raises(PermissionDenied):
            undo(report, actor)
    undo(report, cast.north_officer)
    assert not MonthlyReturn.objects.exists()
