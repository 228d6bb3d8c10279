"""A weekly digest for each officer: their own authority's late returns and waiting reviews."""

from datetime import date, timedelta
from typing import Any

from django.db.models import Count
from django.template.loader import render_to_string
from django.utils import timezone

from assessments.delivery.owing import licences_owing
from assessments.delivery.schedule import subject_of
from fishmon.accounts.models import Role
from fishmon.core.months import add_months, format_month, period_in_words
from fishmon.jobs.kinds import Progress
from fishmon.jobs.mail.outbox import queue_mail
from fishmon.jobs.mail.people import addresses_of, link
from fishmon.jobs.models import Job
from fishmon.jobs.queue import enqueue
from fishmon.registry.models import Authority, Fishery, Licence
from fishmon.returns.models import MonthlyReturn

DIGESTS = "digests"
_MOST_LISTED = 100


def _latest_overdue_month(fishery: Fishery) -> date:
    month = fishery.last_month()
    return month if fishery.returns_due_on(month) < fishery.today() else add_months(month, -1)


def find_due_digests(fishery: Fishery) -> None:
    """The first goes on the day after the due day, and up to three more follow, a week apart."""
    month = _latest_overdue_month(fishery)
    if fishery.first_bulletin is None or month < fishery.first_bulletin:
        return
    week = min(((fishery.today() - fishery.returns_due_on(month)).days - 1) // 7, 3) + 1
    period = format_month(month)
    enqueue(
        kind=DIGESTS,
        key=f"{fishery.pk}/{period}/{week}",
        label=f"{fishery}: officers’ digest {week} for {period_in_words(period)}",
        fishery=fishery,
        payload={"month": period},
    )


def send_digests(job: Job, progress: Progress) -> dict[str, Any]:
    fishery, month = subject_of(job)
    owing, sent = licences_owing(fishery, month), 0
    for authority in fishery.authorities.all():
        late = [licence for licence in owing if licence.area.authority_id == authority.pk]
        body = _digest(authority, month, late)
        officers = authority.memberships.filter(role=Role.OFFICER).select_related("user")
        for address, user in addresses_of(one.user for one in officers if body).items():
            queue_mail(
                kind=DIGESTS,
                key=f"{job.key}/{authority.pk}/{user.pk}",
                fishery=fishery,
                to=address,
                subject=f"{fishery}, {authority}: late returns and waiting reviews",
                body=body,
                expires_at=timezone.now() + timedelta(days=7),
            )
            sent += 1
    return {"sent": sent}


def _digest(authority: Authority, month: date, late: list[Licence]) -> str:
    """Empty when there is nothing to report."""
    fishery = authority.fishery
    returns = fishery.returns.filter(licence__area__authority=authority)
    submitted = returns.filter(status=MonthlyReturn.Status.SUBMITTED)
    waiting = dict(submitted.values_list("counted").annotate(Count("pk")))
    queried = returns.filter(status=MonthlyReturn.Status.QUERIED).count()
    if not (late or waiting or queried):
        return ""
    return render_to_string(
        "delivery/digest.txt",
        {
            "authority": authority,
            "today": fishery.today(),
            "month": month,
            "due": fishery.returns_due_on(month),
            "late": late,
            "listed": late[:_MOST_LISTED],
            "more": len(late[_MOST_LISTED:]),
            "with_warnings": waiting.get(False, 0),
            "without_warnings": waiting.get(True, 0),
            "queried": queried,
            "queue_link": link("review:queue", fishery.slug),
            "chase_link": link("review:chase", fishery.slug) + f"?month={format_month(month)}",
        },
    )
