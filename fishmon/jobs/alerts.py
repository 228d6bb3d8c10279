"""Telling administrators that something is stuck.

When the stuck thing is the mail itself, the alert cannot get out either. So every page also shows
administrators a notice, and /healthz is there for a monitor outside.
"""

from datetime import timedelta

from django.db import transaction
from django.template.loader import render_to_string
from django.utils import timezone

from fishmon.accounts.access import Permission
from fishmon.jobs.health import stuck_jobs, stuck_mail
from fishmon.jobs.mail.outbox import queue_mail
from fishmon.jobs.mail.people import holders_of, link
from fishmon.jobs.models import Mail
from fishmon.registry.models import Fishery

ALERT = "alert"
_MOST_LISTED = 20


def alert_administrators(fishery: Fishery) -> None:
    """Each stuck thing is reported once, in at most one message an hour."""
    jobs = stuck_jobs().filter(fishery=fishery, alerted_at=None).order_by("pk")
    mail = stuck_mail().filter(fishery=fishery, alerted_at=None).exclude(kind=ALERT).order_by("pk")
    if not (jobs.exists() or mail.exists()):
        return
    now = timezone.now()
    hour, addresses = f"{fishery.pk}/{now:%Y-%m-%dT%H}/", holders_of(Permission.ADMINISTER, fishery)
    if not addresses or Mail.objects.filter(kind=ALERT, key__startswith=hour).exists():
        return
    stuck = [*jobs, *mail]
    body = render_to_string(
        "jobs/alert.txt",
        {
            "fishery": fishery,
            "now": now,
            "stuck": stuck[:_MOST_LISTED],
            "more": len(stuck[_MOST_LISTED:]),
            "jobs_link": link("jobs:jobs", fishery.slug),
            "deliveries_link": link("jobs:deliveries", fishery.slug),
        },
    )
    with transaction.atomic():
        for address, user in addresses.items():
            queue_mail(
                kind=ALERT,
                key=f"{hour}{user.pk}",
                fishery=fishery,
                to=address,
                subject=f"{fishery}: scheduled work is stuck",
                body=body,
                expires_at=now + timedelta(days=7),
            )
        jobs.update(alerted_at=now)
        mail.update(alerted_at=now)
