"""The schedule. Redis only ever carries a nudge; what is owed is in these tables."""

from datetime import datetime, timedelta

from django.conf import settings
from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

STUCK_AFTER_ATTEMPTS = 4


class State(models.TextChoices):
    PENDING = "pending", _("Pending")
    RUNNING = "running", _("Running")
    DONE = "done", _("Done")
    FAILED = "failed", _("Failed")
    CANCELLED = "cancelled", _("Cancelled")


UNFINISHED = (State.PENDING, State.RUNNING)


class Work(models.Model):
    """Something owed, which one process at a time holds under a lease."""

    LONGEST_WAIT = timedelta(hours=6)

    fishery = models.ForeignKey("registry.Fishery", models.CASCADE, null=True, related_name="+")
    kind = models.CharField(max_length=40)
    # With the kind, names what is owed, so that owing it twice stores it once.
    key = models.CharField(max_length=200)
    state = models.CharField(max_length=10, choices=State, default=State.PENDING)
    created_at = models.DateTimeField(default=timezone.now)
    run_after = models.DateTimeField(default=timezone.now)
    started_at = models.DateTimeField(null=True)  # the latest attempt
    finished_at = models.DateTimeField(null=True)
    attempts = models.PositiveIntegerField(default=0)
    # Since it was queued or last retried by hand. This sets the wait before the next attempt.
    failures = models.PositiveIntegerField(default=0)
    last_error = models.TextField(blank=True)
    holder = models.CharField(max_length=200, blank=True)
    lease_until = models.DateTimeField(null=True)
    alerted_at = models.DateTimeField(null=True)

    class Meta:
        abstract = True
        constraints = [
            models.UniqueConstraint(fields=["kind", "key"], name="%(class)s_owed_once"),
            models.CheckConstraint(
                condition=Q(state="running", lease_until__isnull=False)
                | (~Q(state="running") & Q(lease_until=None)),
                name="%(class)s_lease_goes_with_running",
            ),
        ]
        indexes = [models.Index(fields=["state", "run_after"], name="%(class)s_by_state")]

    @property
    def is_finished(self) -> bool:
        return self.state not in UNFINISHED

    @property
    def is_in_trouble(self) -> bool:
        return self.state == State.FAILED or (self.state == State.PENDING and self.failures > 0)

    def next_attempt(self) -> datetime:
        """After one more failure: 1, 2, 4... minutes from now, up to the longest wait."""
        wait = timedelta(seconds=settings.RETRY_SECONDS * 2 ** min(self.failures, 20))
        return timezone.now() + min(wait, self.LONGEST_WAIT)


class Job(Work):
    label = models.CharField(max_length=200)
    payload = models.JSONField(default=dict)
    # Jobs that share a lane run one at a time, oldest first.
    lane = models.CharField(max_length=100, blank=True)
    requested_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+"
    )
    progress = models.FloatField(null=True)  # from 0 to 1
    progress_note = models.CharField(max_length=200, blank=True)
    result = models.JSONField(default=dict)
    # Failed over what the person asked for, such as a bad file. The reason is theirs to read.
    refused = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.label


class Mail(Work):
    """One message to one address, stored whole, so that every attempt sends the same thing."""

    LONGEST_WAIT = timedelta(hours=1)

    to = models.EmailField()
    subject = models.CharField(max_length=300)
    body = models.TextField()
    attachment = models.CharField(max_length=300, blank=True)  # its name in the file store
    attachment_name = models.CharField(max_length=200, blank=True)
    message_id = models.CharField(max_length=320, unique=True)
    expires_at = models.DateTimeField(null=True)
    # No mail server was set, so it went no further than the data folder.
    written_to_folder = models.BooleanField(default=False)

    def __str__(self) -> str:
        return f"“{self.subject}” to {self.to}"


class Heartbeat(models.Model):
    """When the scheduler last looked for due work. There is one row."""

    at = models.DateTimeField()

    def __str__(self) -> str:
        return self.at.isoformat()
