"""Twenty fisheries' scheduled cycles, PDFs included, on two Celery workers against one."""

import time
from collections.abc import Iterator
from contextlib import ExitStack

from assessments.bulletins.models import Bulletin
from assessments.delivery.schedule import CYCLE, cycle_lane
from assessments.examples.simulating import load_simulated
from benchmarks.lake import LAST_MONTH, migrate
from benchmarks.report import Finding, at_most, equal
from benchmarks.sites import LABELS, Bench, Site
from fishmon.core.months import format_month
from fishmon.jobs.models import Job, State
from fishmon.jobs.queue import enqueue
from fishmon.registry.models import Fishery

FISHERIES, VESSELS = 20, 40
ABOUT_HALF = 0.6
PATIENCE_SECONDS = 1800
WORKER = ["celery", "-A", "fishmon.celery", "worker", "--concurrency=1", "--loglevel=info"]


def measure(bench: Bench) -> Iterator[Finding]:
    for database in bench.databases:
        original = bench.loaded_by(database, _load_fisheries)
        (two, done_by_two), (one, done_by_one) = (_run(bench, original, n) for n in (2, 1))
        checks = [
            at_most(ABOUT_HALF, two / one, "the time"),
            equal(done_by_two, done_by_one, "made"),
        ]
        sides = {"Two workers": f"{two:.1f} s elapsed", "One worker": f"{one:.1f} s elapsed"}
        yield Finding(f"{FISHERIES} fisheries' cycles, {LABELS[database]}", sides, checks)


def _run(bench: Bench, original: Site, workers: int) -> tuple[float, str]:
    with bench.scratch(original.database, copy_of=original) as site, ExitStack() as running:
        for number in range(workers):
            command = [*WORKER, f"--hostname=worker-{number}", "--without-mingle"]
            running.enter_context(site.running(command, bench.redis_url, ready=" ready."))
        return site.call(_queue_and_wait, redis_url=bench.redis_url)


def _load_fisheries() -> None:
    migrate()
    for seed in range(FISHERIES):
        month = format_month(LAST_MONTH)
        load_simulated(slug=f"lake-{seed}", last_month=month, seed=seed, vessels=VESSELS)
    Fishery.objects.update(first_bulletin=LAST_MONTH)


def _queue_and_wait() -> tuple[float, str]:
    """One month each. Beat would also queue every month since, so it is left out."""
    start, payload = time.perf_counter(), {"month": format_month(LAST_MONTH)}
    for fishery in Fishery.objects.all():
        enqueue(
            kind=CYCLE, label="Cycle", fishery=fishery, payload=payload, lane=cycle_lane(fishery)
        )
    while Job.objects.exclude(state=State.DONE).exists():
        if failed := Job.objects.filter(failures__gt=0).first():
            raise RuntimeError(f"A cycle failed: {failed.last_error}")
        if time.perf_counter() - start > PATIENCE_SECONDS:
            raise RuntimeError(f"The cycles did not finish in {PATIENCE_SECONDS} s.")
        time.sleep(0.25)
    seconds = time.perf_counter() - start
    return seconds, f"{Bulletin.objects.count()} bulletins"
