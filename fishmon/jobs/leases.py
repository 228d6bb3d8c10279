"""Claiming work with a conditional update, and holding it under a lease that must be renewed."""

import logging
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from typing import Any, TypeVar

from django.conf import settings
from django.db import Error, connection
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from fishmon.jobs.holders import has_died, new_holder
from fishmon.jobs.models import State, Work

W = TypeVar("W", bound=Work)
log = logging.getLogger(__name__)

# No wait or lease is this long, so a time further off means that the clock was set back.
_IMPOSSIBLY_FAR = timedelta(days=1)
_PROGRESS_SECONDS = 1.0


class LeaseLost(Exception):
    """Another process has taken this work over."""


def _lease_end() -> datetime:
    return timezone.now() + timedelta(seconds=settings.LEASE_SECONDS)


def ready(work: QuerySet[W]) -> QuerySet[W]:
    now = timezone.now()
    waited = Q(run_after__lte=now) | Q(run_after__gt=now + _IMPOSSIBLY_FAR)
    return work.filter(waited, state=State.PENDING)


def claim(candidates: QuerySet[W], pk: int) -> W | None:
    """Take one row if it is still ready. Of any number of racing processes, one succeeds."""
    holder = new_holder()
    taken = ready(candidates.filter(pk=pk)).update(
        state=State.RUNNING,
        holder=holder,
        lease_until=_lease_end(),
        started_at=timezone.now(),
        attempts=F("attempts") + 1,
    )
    if not taken:
        return None
    return candidates.model._default_manager.filter(pk=pk, holder=holder).first()


def _held(work: W) -> QuerySet[W]:
    return type(work)._default_manager.filter(pk=work.pk, state=State.RUNNING, holder=work.holder)


def release(work: Work, state: State, only_if: Q | None = None, **fields: Any) -> bool:
    """End a lease. Does nothing, and returns False, if the work was taken over meanwhile."""
    finished_at = None if state == State.PENDING else timezone.now()
    rows = _held(work).filter(only_if or Q())
    return bool(
        rows.update(state=state, holder="", lease_until=None, finished_at=finished_at, **fields)
    )


def failure(work: Work, error: str) -> dict[str, Any]:
    """The fields that record one more failure, for `release`."""
    return {
        "failures": work.failures + 1,
        "last_error": error.replace("\0", "").encode(errors="replace").decode()[:2000],
        "run_after": work.next_attempt(),
    }


def abandoned(work: QuerySet[W]) -> list[W]:
    now = timezone.now()
    return [
        one
        for one in work.filter(state=State.RUNNING)
        if not now < (one.lease_until or now) < now + _IMPOSSIBLY_FAR or has_died(one.holder)
    ]


def take_back(work: Work, state: State = State.PENDING) -> bool:
    """Recover abandoned work, unless its holder has just renewed the lease after all."""
    fields = failure(work, "The process that was doing this stopped before it had finished.")
    if work.failures < 2:  # probably a power cut; only work that keeps crashing has to wait
        fields["run_after"] = timezone.now()
    return release(work, state, only_if=Q(lease_until=work.lease_until), **fields)


class Lease:
    """Renews itself from a thread, whose connection is outside the worker's transactions."""

    def __init__(self, work: Work) -> None:
        self.work = work
        self.lost = False
        self._unsaved: dict[str, Any] = {}
        self._ended = threading.Event()

    def note(self, **fields: Any) -> None:
        """Have fields saved within a second or so."""
        if self.lost:
            raise LeaseLost(str(self.work))
        self._unsaved = fields

    @contextmanager
    def kept(self) -> Iterator["Lease"]:
        if connection.in_atomic_block:  # no other connection can see the claim yet
            yield self
            return
        thread = threading.Thread(target=self._keep, name="lease", daemon=True)
        thread.start()
        try:
            yield self
        finally:
            self._ended.set()
            thread.join()

    def _keep(self) -> None:
        interval = settings.LEASE_SECONDS / 4
        renewed, saved = time.monotonic(), self._unsaved
        while not self.lost and not self._ended.wait(min(interval, _PROGRESS_SECONDS)):
            fields = self._unsaved
            if fields is saved and time.monotonic() - renewed < interval:
                continue
            try:
                self.lost = not _held(self.work).update(lease_until=_lease_end(), **fields)
                renewed, saved = time.monotonic(), fields
            except Error as error:
                log.warning("Could not renew the lease on %s: %s", self.work, error)
                connection.close()
        connection.close()
