"""Adding jobs, and telling whoever does the work that there is some."""

import logging
import threading
import uuid
from typing import Any

from django.conf import settings
from django.db import transaction

from fishmon.accounts.actors import SYSTEM, Actor, user_of
from fishmon.jobs.models import Job
from fishmon.registry.models import Fishery

log = logging.getLogger(__name__)

# The scheduler inside `serve` sleeps on this.
nudged = threading.Event()


def enqueue(
    *,
    kind: str,
    label: str,
    fishery: Fishery | None,
    key: str | None = None,
    payload: dict[str, Any] | None = None,
    lane: str = "",
    actor: Actor = SYSTEM,
) -> Job:
    """Store a job, in the caller's transaction. A kind and key already stored are left alone."""
    job, is_new = Job.objects.get_or_create(
        kind=kind,
        key=key or uuid.uuid4().hex,
        defaults={
            "label": label[:200],
            "fishery": fishery,
            "payload": payload or {},
            "lane": lane,
            "requested_by": user_of(actor),
        },
    )
    if is_new:
        nudge()
    return job


def nudge() -> None:
    """Have new work started as soon as it is committed. If this is lost, the next tick finds it."""
    if settings.REDIS_URL:
        transaction.on_commit(_nudge_workers)
    else:
        transaction.on_commit(nudged.set)


def _nudge_workers() -> None:
    from kombu.exceptions import OperationalError

    from fishmon.celery import work

    try:
        work.apply_async(retry=False)
    except OperationalError as error:
        log.warning("Redis did not answer, so the work waits for the next tick: %s", error)
