"""Whether the installation is doing its work."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from django.conf import settings
from django.db import Error
from django.db.models import Q, QuerySet
from django.utils import timezone

from fishmon.jobs.models import STUCK_AFTER_ATTEMPTS, UNFINISHED, Heartbeat, Job, Mail, State

_STUCK = Q(state=State.FAILED) | Q(state__in=UNFINISHED, failures__gte=STUCK_AFTER_ATTEMPTS)
_LONGEST_JOB = timedelta(hours=3)
_TICKS_MISSED = 15  # with Celery, a tick waits its turn behind long jobs


@dataclass(frozen=True)
class Health:
    database_answers: bool
    last_tick: datetime | None

    @property
    def seconds_ago(self) -> int | None:
        if self.last_tick is None:
            return None
        return round((timezone.now() - self.last_tick).total_seconds())

    @property
    def scheduler(self) -> str:
        if self.seconds_ago is None:
            return "never" if self.database_answers else "unknown"
        # A tick in the future is from before the clock was set back.
        on_time = abs(self.seconds_ago) <= _TICKS_MISSED * max(settings.TICK_SECONDS, 60)
        return "ok" if on_time else "late"

    @property
    def is_ok(self) -> bool:
        return self.scheduler == "ok"

    def report(self) -> dict[str, Any]:
        return {
            "database": "ok" if self.database_answers else "unavailable",
            "scheduler": self.scheduler,
            "scheduler_seconds_ago": self.seconds_ago,
        }


def check_health() -> Health:
    try:
        return Health(True, Heartbeat.objects.values_list("at", flat=True).first())
    except Error:
        return Health(False, None)


def stuck_jobs() -> QuerySet[Job]:
    """A job that hangs goes on renewing its lease, so only its age gives it away."""
    hung = Q(state=State.RUNNING, started_at__lt=timezone.now() - _LONGEST_JOB)
    return Job.objects.filter(_STUCK | hung, refused=False)


def stuck_mail() -> QuerySet[Mail]:
    """A reminder that is out of date no longer matters, even if it was refused."""
    return Mail.objects.filter(_STUCK).exclude(expires_at__lte=timezone.now())
