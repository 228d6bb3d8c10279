"""Whatever goes wrong, every month is issued once and no recipient is missed."""

import json
from collections import Counter
from contextlib import closing
from urllib.request import urlopen

import pytest

from tests.processes.installation import COMPOSE, finish, kill
from tests.support.services import wait_until

pytestmark = pytest.mark.processes

RECIPIENTS = {"north@example.org", "minister@example.org", "warden@example.org"}
UNFINISHED = "WHERE state IN ('pending', 'running')"


def attachment_of(message):
    [attachment] = message.iter_attachments()
    assert attachment.get_content().startswith(b"%PDF")
    return attachment.get_filename()


def wait_for_bulletins(site, months):
    delivered = "jobs_mail WHERE kind = 'bulletin' AND state = 'done'"
    wait_until(lambda: site.count(delivered) >= len(RECIPIENTS) * len(months), "the bulletins", 240)
    wait_until(lambda: not site.count(f"jobs_job {UNFINISHED}"), "the jobs to end")


def assert_issued_once(site, mail_server, months):
    runs = site.query("SELECT month, revision FROM indicators_run ORDER BY id")
    assert [(str(month)[:7], revision) for month, revision in runs] == [(m, 0) for m in months]
    assert site.count("bulletins_bulletin") == len(months)
    for address in RECIPIENTS:
        received = sorted(attachment_of(message) for message in mail_server.to(address))
        assert received == [f"small-{month}-joint.pdf" for month in months]


@pytest.fixture
def cluster(install, redis_server, mail_server):
    """PostgreSQL, Redis and Celery beat. Each test starts its own workers."""
    site = install("postgresql")
    site.environment |= {"REDIS_URL": redis_server.url, "EMAIL_URL": mail_server.url}
    site.start_service("beat")
    return site


def test_workers_killed_in_mid_cycle_and_in_mid_delivery(cluster, mail_server):
    def kill_and_replace(worker, minute):
        kill(worker)
        cluster.set_clock(f"2025-04-15 10:{minute}")  # the dead worker's lease runs out
        return cluster.start_service("worker", TEST_MACHINE=f"replacement-{minute}")

    cluster.set_clock("2025-04-15 10:00")
    with closing(cluster.connect()) as blocker:
        # This holds the worker at a known point: the run is frozen, and no edition is recorded.
        blocker.execute("BEGIN; LOCK TABLE bulletins_bulletin IN EXCLUSIVE MODE")
        worker = cluster.start_service("worker")
        waiting = "pg_locks WHERE NOT granted AND relation = 'bulletins_bulletin'::regclass"
        wait_until(lambda: cluster.count(waiting), "the worker to reach the bulletins")
        mail_server.stall_at = "RCPT"
        worker = kill_and_replace(worker, 15)
        assert (cluster.count("indicators_run"), cluster.count("bulletins_bulletin")) == (1, 0)

    wait_until(mail_server.stalled.is_set, "a delivery to begin")
    others_sent = lambda: cluster.count(f"jobs_mail {UNFINISHED}") == 1  # noqa: E731
    wait_until(others_sent, "the worker's other process to send the rest")
    kill_and_replace(worker, 30)
    wait_for_bulletins(cluster, ["2025-03"])
    assert_issued_once(cluster, mail_server, ["2025-03"])
    assert cluster.query("SELECT attempts FROM jobs_job WHERE kind = 'cycle'") == [(2,)]


def test_redis_emptied_smtp_stopped_and_the_clock_jumping(cluster, redis_server, mail_server):
    web = cluster.serve(COMPOSE["services"]["web"]["command"])
    cluster.set_clock("2025-04-15 10:00")
    mail_server.stop()
    wait_until(lambda: redis_server.client.llen("celery"), "beat to queue a task")
    redis_server.kill()  # that task is lost
    redis_server.start()
    cluster.start_service("worker")
    wait_until(lambda: cluster.count("jobs_mail WHERE failures >= 2") == 3, "mail to be retried")

    redis_server.kill()  # and again, under a running worker
    cluster.set_clock("2025-07-15 10:00")
    redis_server.start()
    wait_until(lambda: cluster.count("delivery_dispatch") == 4, "the missed months", 240)
    assert mail_server.received == []
    mail_server.start()
    cluster.query("UPDATE jobs_mail SET run_after = created_at")  # skips the wait
    months = ["2025-03", "2025-04", "2025-05", "2025-06"]
    wait_for_bulletins(cluster, months)
    assert_issued_once(cluster, mail_server, months)
    with urlopen(f"http://127.0.0.1:{web.port}/healthz?strict") as answer:
        assert json.load(answer)["scheduler"] == "ok"
    finish(cluster.start(*COMPOSE["services"]["beat"]["healthcheck"]["test"][1:]))


def test_four_schedulers_racing(site, mail_server):
    site.environment["EMAIL_URL"] = mail_server.url
    site.set_clock("2025-05-15 10:00")
    for scheduler in [site.start("fishmon", "due") for _ in range(4)]:
        output = finish(scheduler)
        assert "Warning" not in output and "Traceback" not in output
    assert_issued_once(site, mail_server, ["2025-03", "2025-04"])
    assert site.query("SELECT DISTINCT attempts FROM jobs_job") == [(1,)]


def test_a_laptop_catches_up_three_months_through_a_power_cut(install, mail_server):
    site, months = install("sqlite"), ["2025-03", "2025-04", "2025-05"]
    site.environment["EMAIL_URL"] = mail_server.url
    mail_server.stop()
    server = site.serve()
    wait_until(lambda: site.count("jobs_heartbeat"), "the first tick")
    assert site.count("jobs_job") == 0
    site.set_clock("2025-06-25 10:00")
    wait_until(lambda: site.count("indicators_run"), "the first run")
    kill(server)
    assert site.count(f"jobs_job {UNFINISHED}") > 0

    mail_server.start()
    server = site.serve()
    wait_for_bulletins(site, months)
    assert_issued_once(site, mail_server, months)
    last = mail_server.received[-1].get_body().get_content()
    assert f"http://127.0.0.1:{server.port}/" in last
    server.terminate()
    finish(server)


def test_the_one_repeat_is_a_death_just_after_the_server_accepts(install, mail_server):
    site = install("sqlite")
    site.environment["EMAIL_URL"] = mail_server.url
    site.set_clock("2025-04-15 10:00")
    mail_server.stall_at = "DATA"
    sender = site.start("fishmon", "due")
    wait_until(mail_server.stalled.is_set, "the server to keep a message")
    kill(sender)
    site.fishmon("due")
    copies = Counter((message["To"], message["Message-ID"]) for message in mail_server.received)
    assert {address for address, _ in copies} == RECIPIENTS
    assert sorted(copies.values()) == [1, 1, 2]
