"""The monthly cycle, on each fishery's bulletin day."""

from datetime import date, datetime, time
from typing import Any
from zoneinfo import ZoneInfo

from assessments.delivery.dispatching import ask_for_sign_off, awaiting_sign_off, dispatch_bulletins
from assessments.delivery.models import Dispatch
from assessments.indicators.cycle import run_cycle
from fishmon.accounts.actors import SYSTEM
from fishmon.core.months import (
    add_months,
    format_month,
    months_between,
    parse_month,
    period_in_words,
)
from fishmon.jobs.kinds import Progress
from fishmon.jobs.models import Job
from fishmon.jobs.queue import enqueue
from fishmon.registry.models import Fishery

CYCLE = "cycle"


def start_of(day: date, fishery: Fishery) -> datetime:
    return datetime.combine(day, time(), ZoneInfo(fishery.timezone))


def cycle_lane(fishery: Fishery) -> str:
    """Each run says what changed since the one before, so a fishery's runs take turns."""
    return f"cycles/{fishery.pk}"


def subject_of(job: Job) -> tuple[Fishery, date]:
    return Fishery.objects.get(pk=job.fishery_id or 0), parse_month(job.payload["month"])


def next_month_owed(fishery: Fishery) -> date | None:
    """The first month whose bulletin day is still to come."""
    if fishery.first_bulletin is None:
        return None
    month = fishery.last_month()
    if fishery.bulletin_due_on(month) <= fishery.today():
        month = add_months(month, 1)
    return max(month, fishery.first_bulletin)


def find_due_cycles(fishery: Fishery) -> None:
    for dispatch in awaiting_sign_off(fishery):
        ask_for_sign_off(dispatch)
    upcoming = next_month_owed(fishery)
    if upcoming is None or fishery.first_bulletin is None:
        return
    known = set(Job.objects.filter(kind=CYCLE, fishery=fishery).values_list("key", flat=True))
    for month in months_between(fishery.first_bulletin, add_months(upcoming, -1)):
        period = format_month(month)
        if (key := f"{fishery.pk}/{period}") not in known:
            enqueue(
                kind=CYCLE,
                key=key,
                label=f"{fishery}: bulletin for {period_in_words(period)}",
                fishery=fishery,
                payload={"month": period},
                lane=cycle_lane(fishery),
            )


def run_scheduled_cycle(job: Job, progress: Progress) -> dict[str, Any]:
    fishery, month = subject_of(job)
    if fishery.first_bulletin is None or month < fishery.first_bulletin:
        return {"skipped": "first_bulletin was moved after this month was queued"}
    # One sent early, by hand, is brought up to date. One sent since the day is this month's.
    since = start_of(fishery.bulletin_due_on(month), fishery)
    issued = Dispatch.objects.filter(run__fishery=fishery, run__month=month)
    dispatch = issued.filter(requested_at__gte=since).last()
    if dispatch is None:
        progress(0.1, "Computing the indicators")
        run = run_cycle(actor=SYSTEM, fishery=fishery, month=month)
        progress(0.6, "Writing the bulletins")
        dispatch = dispatch_bulletins(actor=SYSTEM, run=run)
    return {"run": dispatch.run_id}
