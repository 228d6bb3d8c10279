import threading
from datetime import timedelta

import pytest
import time_machine
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.utils import timezone

from fishmon.accounts.actors import SYSTEM
from fishmon.core import audit
from fishmon.core.errors import Refused
from fishmon.jobs import actions, leases
from fishmon.jobs import jobs as own_jobs
from fishmon.jobs.due import do_due, find_due
from fishmon.jobs.health import stuck_jobs
from fishmon.jobs.kinds import JobKind
from fishmon.jobs.models import Job, State
from fishmon.jobs.queue import enqueue
from fishmon.jobs.running import ready_jobs, recover_jobs, run_next_job, run_ready_jobs
from tests.support.services import wait_until


@pytest.fixture
def job_that(db, monkeypatch):
    """Queues a job that runs the given function."""
    kinds = []
    monkeypatch.setattr(own_jobs, "KINDS", kinds, raising=False)

    def add(run, *, lane="", actor=SYSTEM, fishery=None, **options):
        kinds.append(JobKind(f"trial-{len(kinds)}", run, **options))
        return enqueue(kind=kinds[-1].name, label="Trial", fishery=fishery, lane=lane, actor=actor)

    return add


@pytest.fixture
def clock():
    with time_machine.travel("2025-06-01 12:00+00:00", tick=False) as traveller:
        yield traveller


def succeeds(job, progress):
    return {"answer": 42}


def crashes(job, progress):
    raise ZeroDivisionError("division by zero")


def refuses(job, progress):
    raise Refused("Row 3 has no date.")


def fresh(job):
    return Job.objects.get(pk=job.pk)


def test_what_is_owed_twice_is_stored_and_run_once(job_that):
    job = job_that(succeeds)
    assert enqueue(kind=job.kind, key=job.key, label="Again", fishery=None) == job
    assert [(one.state, one.result) for one in run_ready_jobs()] == [("done", {"answer": 42})]
    assert run_ready_jobs() == []


def test_waits_double_up_to_six_hours(job_that, clock):
    job, waits = job_that(crashes, max_attempts=None), []
    for _ in range(11):
        assert run_next_job() == job
        waits.append((fresh(job).run_after - timezone.now()) / timedelta(minutes=1))
        assert run_next_job() is None
        clock.move_to(fresh(job).run_after)
    assert waits == [1, 2, 4, 8, 16, 32, 64, 128, 256, 360, 360]
    assert fresh(job).last_error == "ZeroDivisionError: division by zero"


def test_a_job_gives_up_after_its_last_attempt_and_tells_its_app(job_that):
    told = []
    job = job_that(crashes, max_attempts=2, on_failure=lambda job: told.append(job.state))
    states = [do_due(retry_now=True).jobs[0].state for _ in range(2)]
    assert (states, told) == (["pending", "failed"], ["failed"])
    assert do_due(retry_now=True).jobs == []
    assert list(stuck_jobs()) == [job]


def test_a_refused_request_is_not_retried_and_is_no_matter_for_administrators(job_that, cast):
    job_that(refuses, actor=cast.north_officer)
    [job] = run_ready_jobs()
    assert (job.state, job.last_error) == ("failed", "Row 3 has no date.")
    assert not stuck_jobs() and not actions.can_retry(job)


def test_a_failing_job_keeps_its_lane_in_order_for_a_while_but_never_blocks_it(job_that):
    job_that(crashes, lane="lake", max_attempts=None)
    behind, elsewhere = job_that(succeeds, lane="lake"), job_that(succeeds)
    for _ in range(3):
        do_due(retry_now=True)
    assert (fresh(behind).state, fresh(elsewhere).state) == ("pending", "done")
    do_due(retry_now=True)
    assert fresh(behind).state == "done"


def test_a_lane_runs_one_job_at_a_time(job_that):
    first, _ = job_that(succeeds, lane="lake"), job_that(succeeds, lane="lake")
    assert leases.claim(ready_jobs(), first.pk)
    assert run_next_job() is None


def test_an_expired_lease_is_taken_over_and_its_old_holder_can_change_nothing(job_that, clock):
    job = job_that(succeeds)
    stale = leases.claim(ready_jobs(), job.pk)
    clock.shift(119)
    recover_jobs()
    assert leases.claim(ready_jobs(), job.pk) is None
    clock.shift(2)
    recover_jobs()
    assert leases.claim(ready_jobs(), job.pk).attempts == 2
    assert not leases.release(stale, State.DONE)
    assert fresh(job).state == "running"


def test_a_job_that_kills_every_worker_is_given_up(job_that, clock):
    job = job_that(succeeds, max_attempts=3)
    for _ in range(3):
        assert leases.claim(ready_jobs(), job.pk)
        clock.shift(3600)
        recover_jobs()
    assert fresh(job).state == "failed"
    assert "stopped before it had finished" in fresh(job).last_error


def test_a_job_that_hangs_while_renewing_its_lease_counts_as_stuck(job_that, clock):
    job = leases.claim(ready_jobs(), job_that(succeeds).pk)
    clock.shift(timedelta(hours=2))
    assert not stuck_jobs()
    clock.shift(timedelta(hours=2))
    assert list(stuck_jobs()) == [job]


def test_setting_the_clock_back_strands_nothing(job_that, clock):
    held, _ = job_that(succeeds), job_that(succeeds)
    leases.claim(ready_jobs(), held.pk)
    clock.shift(-timedelta(days=90))
    assert [job.state for job in do_due().jobs] == ["done", "done"]


def test_an_error_in_one_apps_search_does_not_stop_the_step(job_that, small, monkeypatch):
    monkeypatch.setattr(own_jobs, "find_due", lambda fishery: 1 / 0)
    job = job_that(succeeds)
    assert do_due().jobs == [job]


@pytest.mark.django_db(transaction=True)
def test_a_running_job_renews_its_lease_and_shows_its_progress(job_that, settings):
    settings.LEASE_SECONDS = 0.2

    def outlasts_its_lease(job, progress):
        progress(0.5, "Halfway")
        wait_until(lambda: fresh(job).lease_until > job.lease_until + timedelta(seconds=0.2), "it")
        return {"seen": [fresh(job).progress, fresh(job).progress_note]}

    job_that(outlasts_its_lease)
    assert run_next_job().result == {"seen": [0.5, "Halfway"]}


@pytest.mark.django_db(transaction=True)
def test_a_job_that_has_been_taken_over_stops_at_its_next_report(job_that, settings):
    settings.LEASE_SECONDS = 0.2

    def overtaken(job, progress):
        Job.objects.update(holder="another:1:process")
        wait_until(lambda: progress(0.5), "the loss to be noticed")

    job_that(overtaken)
    job = run_next_job()
    assert (job.state, job.holder, job.failures) == ("running", "another:1:process", 0)


@pytest.mark.django_db(transaction=True)
def test_racing_workers_run_each_job_once(job_that):
    ran, start = [], threading.Barrier(6)
    jobs = [job_that(lambda job, progress: ran.append(job.pk)) for _ in range(15)]

    def work():
        start.wait()
        find_due()
        run_ready_jobs()
        connection.close()

    threads = [threading.Thread(target=work) for _ in range(6)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert sorted(ran) == [job.pk for job in jobs]


def test_only_an_administrator_retries_a_failed_job_and_it_is_audited(job_that, small, cast):
    job_that(crashes, fishery=small, max_attempts=1)
    [job] = run_ready_jobs()
    with pytest.raises(PermissionDenied):
        actions.retry(actor=cast.north_officer, work=job)
    actions.retry(actor=cast.administrator, work=job)
    assert list(ready_jobs()) == [job]
    assert [(e.action, e.actor) for e in audit.history(job)] == [
        ("job.retried", cast.administrator)
    ]
