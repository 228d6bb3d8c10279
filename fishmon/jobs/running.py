"""Running jobs. Any number of processes may do this at once."""

import logging

from django.core.exceptions import PermissionDenied
from django.db import close_old_connections, connection
from django.db.models import Exists, OuterRef, Q, QuerySet

from fishmon.core.errors import Refused
from fishmon.jobs import leases
from fishmon.jobs.kinds import JobKind, kind_named
from fishmon.jobs.models import STUCK_AFTER_ATTEMPTS, Job, State

log = logging.getLogger(__name__)


def ready_jobs() -> QuerySet[Job]:
    """An earlier job holds up its lane only until it is stuck, so it cannot block it for ever."""
    earlier = Q(state=State.PENDING, pk__lt=OuterRef("pk"), failures__lt=STUCK_AFTER_ATTEMPTS)
    ahead = Job.objects.filter(Q(state=State.RUNNING) | earlier, lane=OuterRef("lane"))
    return leases.ready(Job.objects.filter(Q(lane="") | ~Exists(ahead))).order_by("pk")


def run_next_job(skip: set[int] | None = None) -> Job | None:
    """Run the oldest job that is ready, and return it as it then stands."""
    for pk in list(ready_jobs().values_list("pk", flat=True)):
        if pk not in (skip or ()) and (job := leases.claim(ready_jobs(), pk)):
            _run(job)
            job.refresh_from_db()
            return job
    return None


def run_ready_jobs() -> list[Job]:
    """Run jobs until none is ready, each at most once."""
    jobs: list[Job] = []
    while job := run_next_job(skip={job.pk for job in jobs}):
        jobs.append(job)
    return jobs


def recover_jobs() -> None:
    for job in leases.abandoned(Job.objects.all()):
        kind = kind_named(job.kind)
        state = State.FAILED if _is_last_attempt(job, kind) else State.PENDING
        if leases.take_back(job, state) and state == State.FAILED:
            _announce_failure(job, kind)


def _run(job: Job) -> None:
    kind, lease = kind_named(job.kind), leases.Lease(job)

    def progress(fraction: float | None, note: str = "") -> None:
        lease.note(progress=fraction, progress_note=note[:200])

    try:
        if kind is None:
            raise Refused(f"This version of Fishmon has no job of the kind “{job.kind}”.")
        with lease.kept():
            result = kind.run(job, progress)
        done = {"result": result or {}, "progress": 1, "progress_note": "", "last_error": ""}
        leases.release(job, State.DONE, None, **done)
    except leases.LeaseLost:
        log.warning("%s was taken over by another process", job)
    except (Refused, PermissionDenied) as refusal:
        for_good = kind is None or kind.max_attempts is not None
        _fail(job, kind, str(refusal), for_good, refused=job.requested_by_id is not None)
    except Exception as error:
        log.exception("%s failed", job)
        if not connection.in_atomic_block:
            close_old_connections()  # the error may have been the connection itself
        _fail(job, kind, f"{type(error).__name__}: {error}", _is_last_attempt(job, kind))


def _is_last_attempt(job: Job, kind: JobKind | None) -> bool:
    return bool(kind and kind.max_attempts and job.failures + 1 >= kind.max_attempts)


def _fail(
    job: Job, kind: JobKind | None, error: str, for_good: bool, refused: bool = False
) -> None:
    state = State.FAILED if for_good else State.PENDING
    if leases.release(job, state, refused=refused, **leases.failure(job, error)) and for_good:
        _announce_failure(job, kind)


def _announce_failure(job: Job, kind: JobKind | None) -> None:
    if kind and kind.on_failure:
        job.refresh_from_db()
        try:
            kind.on_failure(job)
        except Exception:
            log.exception("Could not tidy up after %s", job)
