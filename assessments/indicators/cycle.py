"""Running a month's cycle, and freezing the result."""

from datetime import date

from django.db import transaction

from assessments.indicators.models import Run
from fishmon.accounts.access import Permission, require
from fishmon.accounts.actors import Actor, user_of
from fishmon.core import audit
from fishmon.core.errors import Refused
from fishmon.core.months import format_month
from fishmon.registry.models import Fishery


def latest_run(fishery: Fishery, month: date | None = None) -> Run | None:
    """The latest revision of that month, or of the latest month that has a run."""
    return (fishery.runs.filter(month=month) if month else fishery.runs.all()).last()


def preview_run(*, actor: Actor, fishery: Fishery, month: date) -> Run:
    """The month's stored run if nothing has moved, or else the unsaved one that would follow."""
    from assessments.indicators.changes import changes_between
    from assessments.indicators.computing import compute_run
    from assessments.indicators.freezing import say_the_same

    require(actor, Permission.ISSUE_BULLETINS, fishery)
    if month > fishery.today():
        raise Refused(f"{format_month(month)} has not begun, so it has no records yet.")
    run = compute_run(fishery, month)
    earlier = fishery.runs.filter(month__lte=month).last()
    if earlier and earlier.month == month:
        if say_the_same(earlier, run):
            return earlier
        run.revision = earlier.revision + 1
    if earlier:
        run.changes = changes_between(earlier, run)
    return run


def run_cycle(*, actor: Actor, fishery: Fishery, month: date, reason: str = "") -> Run:
    """Freeze the month's run. Unchanged records give the stored run; changed ones a revision."""
    while True:
        # The arithmetic is outside the transaction, which would lock fishers out of SQLite.
        run = preview_run(actor=actor, fishery=fishery, month=month)
        if run.pk:
            return run
        with transaction.atomic():
            Fishery.objects.select_for_update(no_key=True).get(pk=fishery.pk)
            if fishery.runs.filter(month=month, revision=run.revision).exists():
                continue  # someone else was quicker, so compare with theirs
            run.created_by = user_of(actor)
            if reason:
                run.changes["reason"] = reason
            run.save()
            audit.record(
                actor=actor, action="run.frozen", subject=run, fishery=fishery, reason=reason
            )
            return run
