"""The loop that `serve` runs when there is no Redis.

Jobs run in child processes. In a thread, a long computation would hold the interpreter's lock
against pages that are holding SQLite's, and running out of memory would take the site down.
"""

import logging
import os
import subprocess
import sys
import threading
import time

from django.conf import settings
from django.db import connection

from fishmon.jobs.due import find_due
from fishmon.jobs.mail.sending import ready_mail, send_ready_mail
from fishmon.jobs.queue import nudged
from fishmon.jobs.running import ready_jobs, recover_jobs

log = logging.getLogger(__name__)

WORKERS = 2  # so that a long import does not hold up a bulletin
_POLL_SECONDS = 2.0


class Scheduler:
    def __init__(self) -> None:
        self._workers: list[subprocess.Popen[bytes]] = []
        self._postman = threading.Thread()
        self._next_tick = 0.0
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._loop, name="scheduler", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        """A job that is cut short is taken up again at the next start."""
        self._stopping.set()
        nudged.set()
        self._thread.join(timeout=5)
        for worker in self._workers:
            worker.terminate()
            worker.wait()
        if self._postman.is_alive():
            self._postman.join(timeout=5)

    def _loop(self) -> None:
        while not self._stopping.is_set():
            nudged.clear()
            try:
                self._step()
            except Exception:
                log.exception("The scheduler failed, and will try again")
                connection.close()
                self._stopping.wait(settings.TICK_SECONDS)
            nudged.wait(min(_POLL_SECONDS, settings.TICK_SECONDS))
        connection.close()

    def _step(self) -> None:
        alive = [worker for worker in self._workers if worker.poll() is None]
        if any(worker.returncode for worker in self._workers):
            recover_jobs()
        self._workers = alive
        if time.monotonic() >= self._next_tick:
            self._next_tick = time.monotonic() + settings.TICK_SECONDS
            find_due()
        if len(self._workers) < WORKERS and ready_jobs().exists():
            self._workers.append(_start_worker())
        if not self._postman.is_alive() and ready_mail().exists():
            self._postman = threading.Thread(target=_send_mail, name="mail", daemon=True)
            self._postman.start()


def _start_worker() -> subprocess.Popen[bytes]:
    environment = os.environ | {
        "FISHMON_SITE_URL": settings.SITE_URL,
        "PYTHONPATH": os.pathsep.join(sys.path),
    }
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "fishmon.jobs.worker"],
        env=environment,
        stdin=subprocess.PIPE,
        start_new_session=True,  # Ctrl-C is for the server, which then stops its workers
    )


def _send_mail() -> None:
    try:
        send_ready_mail()
    except Exception:
        log.exception("Sending mail failed, and will be tried again")
    finally:
        connection.close()
