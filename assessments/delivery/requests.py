"""Previews and issues that an officer asks for. They are jobs, since a cycle can take a while."""

from datetime import date, timedelta
from typing import Any

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from assessments.bulletins.publishing import draft, editions_of
from assessments.delivery.dispatching import dispatch_bulletins, mail_of
from assessments.delivery.models import Dispatch
from assessments.delivery.schedule import cycle_lane, subject_of
from assessments.indicators.cycle import preview_run, run_cycle
from fishmon.accounts.access import Permission, require
from fishmon.accounts.actors import SYSTEM, Actor, user_of
from fishmon.core.errors import Refused
from fishmon.core.months import format_month, period_in_words
from fishmon.jobs.kinds import Progress
from fishmon.jobs.models import UNFINISHED, Job, State
from fishmon.jobs.queue import enqueue
from fishmon.registry.models import Fishery

PREVIEW = "preview"
ISSUE = "issue"
PREVIEWS_KEPT = timedelta(days=1)


def requests_for(fishery: Fishery, month: date) -> QuerySet[Job]:
    jobs = Job.objects.filter(fishery=fishery, kind__in=[PREVIEW, ISSUE])
    return jobs.filter(payload__month=format_month(month)).order_by("pk")


def is_issued(fishery: Fishery, month: date) -> bool:
    return Dispatch.objects.filter(run__fishery=fishery, run__month=month).exists()


def request_preview(*, actor: Actor, fishery: Fishery, month: date) -> Job:
    return _request(actor, fishery, month, PREVIEW, lane=f"previews/{fishery.pk}")


def request_issue(*, actor: Actor, fishery: Fishery, month: date, reason: str = "") -> Job:
    require(actor, Permission.ISSUE_BULLETINS, fishery)
    if is_issued(fishery, month) and not reason.strip():
        raise Refused(_("Say why this revision is needed."))
    return _request(actor, fishery, month, ISSUE, cycle_lane(fishery), reason=reason.strip())


@transaction.atomic
def _request(actor: Actor, fishery: Fishery, month: date, kind: str, lane: str, **more: str) -> Job:
    require(actor, Permission.ISSUE_BULLETINS, fishery)
    if month > fishery.last_month():
        raise Refused(_("A bulletin covers a month that has ended."))
    unfinished = requests_for(fishery, month).filter(kind=kind, state__in=UNFINISHED)
    period = format_month(month)
    return unfinished.filter(requested_by=user_of(actor)).first() or enqueue(  # a double click
        kind=kind,
        label=f"{fishery}: {kind} of the bulletin for {period_in_words(period)}",
        fishery=fishery,
        payload={"month": period, **more},
        lane=lane,
        actor=actor,
    )


def make_preview(job: Job, progress: Progress) -> dict[str, Any]:
    fishery, month = subject_of(job)
    progress(0.1, "Computing the indicators")
    run = preview_run(actor=job.requested_by or SYSTEM, fishery=fishery, month=month)
    progress(0.6, "Writing the bulletins")
    editions = []
    for number, authority in enumerate(editions_of(run)):
        bulletin, pdf = draft(run, authority)
        stored = default_storage.save(f"previews/{job.pk}-{number}.pdf", ContentFile(pdf))
        editions.append(
            {
                "name": str(authority or "Joint edition"),
                "text": bulletin.advice_text,
                "file_name": f"preview-{bulletin.file_name}",
                "file": stored,
            }
        )
    return {"revision": run.revision, "is_new": run.pk is None, "editions": editions}


def issue(job: Job, progress: Progress) -> dict[str, Any]:
    (fishery, month), actor = subject_of(job), job.requested_by or SYSTEM
    progress(0.1, "Computing the indicators")
    run = run_cycle(actor=actor, fishery=fishery, month=month, reason=job.payload["reason"])
    progress(0.6, "Writing the bulletins")
    dispatch = dispatch_bulletins(actor=actor, run=run)
    return {
        "revision": run.revision,
        "is_new": dispatch.requested_at >= job.created_at,
        "is_held": dispatch.released_at is None,
        "messages": mail_of(run).filter(created_at__gte=job.created_at).count(),
    }


def discard_old_previews(fishery: Fishery) -> None:
    old = Job.objects.filter(fishery=fishery, kind=PREVIEW, state=State.DONE)
    for job in old.filter(finished_at__lt=timezone.now() - PREVIEWS_KEPT):
        for edition in job.result["editions"]:
            default_storage.delete(edition["file"])
        job.delete()
