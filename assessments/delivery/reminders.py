"""Reminding fishers, once before the due day and once after it."""

from collections import defaultdict
from datetime import date, timedelta
from typing import Any

from django.conf import settings
from django.utils import translation
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from assessments.delivery.owing import licences_owing
from assessments.delivery.schedule import start_of, subject_of
from fishmon.accounts.models import Role, User
from fishmon.core.months import add_months, format_month, last_day, period_in_words
from fishmon.jobs.kinds import Progress
from fishmon.jobs.mail.outbox import queue_mail
from fishmon.jobs.mail.people import addresses_of, link
from fishmon.jobs.models import Job
from fishmon.jobs.queue import enqueue
from fishmon.registry.models import Fishery, Operator

REMINDERS = "reminders"
DAYS_BEFORE = 3
DAYS_WORTH_SENDING_AFTER = 14


def _windows(fishery: Fishery, month: date) -> dict[str, tuple[date, date]]:
    """The days on which each reminder makes sense. After downtime, a stale one is not sent."""
    due, day = fishery.returns_due_on(month), timedelta(days=1)
    return {
        "before": (max(due - DAYS_BEFORE * day, last_day(month) + day), due),
        "after": (due + day, due + DAYS_WORTH_SENDING_AFTER * day),
    }


def find_due_reminders(fishery: Fishery) -> None:
    today = fishery.today()
    for month in (add_months(today, -2), add_months(today, -1)):
        if fishery.first_bulletin is None or month < fishery.first_bulletin:
            continue
        for stage, (first, last) in _windows(fishery, month).items():
            if first <= today <= last:
                period = format_month(month)
                enqueue(
                    kind=REMINDERS,
                    key=f"{fishery.pk}/{period}/{stage}",
                    label=f"{fishery}: {period_in_words(period)} reminders, {stage} the due day",
                    fishery=fishery,
                    payload={"month": period, "stage": stage},
                )


def remind_fishers(job: Job, progress: Progress) -> dict[str, Any]:
    (fishery, month), stage = subject_of(job), job.payload["stage"]
    last = _windows(fishery, month)[stage][1]
    if fishery.today() > last:
        return {"reminded": 0}
    vessels: dict[Operator, list[str]] = defaultdict(list)
    for licence in licences_owing(fishery, month):
        vessels[licence.operator].append(licence.vessel.code)
    accounts: dict[int | None, list[User]] = defaultdict(list)
    for membership in fishery.memberships.filter(role=Role.FISHER).select_related("user"):
        accounts[membership.operator_id].append(membership.user)
    reminded = 0
    for operator, codes in vessels.items():
        languages = {operator.email.lower(): ""} if operator.email else {}
        languages |= {to: user.language for to, user in addresses_of(accounts[operator.pk]).items()}
        for address, language in languages.items():
            with translation.override(language or settings.LANGUAGE_CODE):
                subject, body = _reminder(fishery, month, stage, codes)
            queue_mail(
                kind=REMINDERS,
                key=f"{job.key}/{operator.pk}/{address}"[:200],
                fishery=fishery,
                to=address,
                subject=subject,
                body=body,
                expires_at=start_of(last + timedelta(days=1), fishery),
            )
            reminded += 1
    return {"reminded": reminded}


def _reminder(fishery: Fishery, month: date, stage: str, codes: list[str]) -> tuple[str, str]:
    facts = {
        "month": date_format(month, "YEAR_MONTH_FORMAT"),
        "due": date_format(fishery.returns_due_on(month), "MONTH_DAY_FORMAT"),
        "today": date_format(fishery.today(), "MONTH_DAY_FORMAT"),
    }
    if stage == "before":
        headline = _("Your return for %(month)s is due on %(due)s") % facts
    else:
        headline = _("Your return for %(month)s was due on %(due)s") % facts
    paragraphs = [
        f"{headline}.",
        _("On %(today)s we still needed a return for these vessels:") % facts,
        "\n".join(f"- {code}" for code in codes),
        _("If a vessel did not fish, send a nil return."),
        link("filing:home", fishery.slug),
    ]
    return f"{fishery}: {headline}", "\n\n".join(paragraphs) + "\n"
