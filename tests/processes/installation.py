"""An installation of Fishmon in a scratch folder, driven only from outside."""

import os
import shutil
import signal
import sqlite3
import subprocess
import sys
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path

import psycopg
import yaml

from tests.support.services import dying_with_the_tests, free_port, wait_until

ROOT = Path(__file__).parents[2]
COMPOSE = yaml.safe_load((ROOT / "docker-compose.yml").read_text())
PROGRAMS = {
    "fishmon": [sys.executable, ROOT / "manage.py"],
    "celery": [sys.executable, "-m", "celery"],
}


class Installation:
    def __init__(self, folder, postgres=None, copy_of=None):
        self.folder, self.data, self.processes = folder, folder / "data", []
        self._connection = None
        folder.mkdir(exist_ok=True)
        self.environment = os.environ | {
            "DJANGO_SETTINGS_MODULE": "tests.processes.settings",
            "PYTHONPATH": str(ROOT),
            "FISHMON_DATA_DIR": str(self.data),
            "FISHMON_TICK_SECONDS": "1",
            "FISHMON_RETRY_SECONDS": "0.25",
            "TEST_CLOCK_FILE": str(folder / "clock"),
            "OMP_NUM_THREADS": "1",
            "OPENBLAS_NUM_THREADS": "1",
        }
        # Otherwise each of these many processes would compile Django and pandas afresh.
        self.environment.pop("PYTHONDONTWRITEBYTECODE", None)
        if copy_of:
            shutil.copytree(copy_of.data, self.data)
        if postgres:
            self.database = postgres.new_database(copy_of.database if copy_of else "template1")
            self.environment["DATABASE_URL"] = postgres.url(self.database)
        self.set_clock("2025-03-25 10:00")

    def set_clock(self, moment):
        """Every process of this installation sees the new time at once. It is in UTC."""
        offset = datetime.fromisoformat(moment).replace(tzinfo=UTC) - datetime.now(UTC)
        draft = self.folder / "clock.new"
        draft.write_text(str(offset.total_seconds()))
        draft.replace(self.folder / "clock")

    def start(self, program, *arguments, **environment):
        log = self.folder / f"{len(self.processes)}-{program}.log"
        with log.open("w") as output:
            process = subprocess.Popen(
                [*PROGRAMS[program], *map(str, arguments)],
                env=self.environment | environment,
                cwd=self.folder,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.STDOUT,
                start_new_session=True,
                preexec_fn=dying_with_the_tests(signal.SIGTERM),
            )
        process.output = log.read_text
        self.processes.append(process)
        return process

    def start_service(self, name, **environment):
        """Run the very command that docker-compose.yml gives a service."""
        return self.start(*COMPOSE["services"][name]["command"], **environment)

    def serve(self, command=("fishmon", "serve")):
        """Start the site on loopback, and return once it answers."""
        port = free_port()
        server = self.start(*command, "--host", "127.0.0.1", "--port", port)
        wait_until(lambda: server.poll() is not None or "Fishmon is at" in server.output(), "serve")
        assert server.poll() is None, server.output()
        server.port = port
        return server

    def fishmon(self, *arguments, status=0):
        return finish(self.start("fishmon", *arguments), status)

    def python(self, code):
        return self.fishmon("shell", "--verbosity=0", "--command", code)

    def connect(self):
        if url := self.environment.get("DATABASE_URL"):
            return psycopg.connect(url, autocommit=True)
        return sqlite3.connect(self.data / "fishmon.sqlite3", timeout=60, isolation_level=None)

    def query(self, sql):
        # Kept open, since tests poll and PostgreSQL forks a process for each connection.
        self._connection = self._connection or self.connect()
        cursor = self._connection.execute(sql)
        return cursor.fetchall() if cursor.description else None

    def count(self, rows):
        return self.query(f"SELECT count(*) FROM {rows}")[0][0]

    def stop(self):
        if self._connection:
            self._connection.close()
        for process in self.processes:
            if process.poll() is None:
                kill(process)
            print(f"--- {process.args[1:]}\n{process.output()[-3000:]}")  # shown if the test fails


def finish(process, status=0):
    assert process.wait(timeout=300) == status, process.output()
    return process.output()


def kill(process):
    """SIGKILL, to the process and to the children that it forked."""
    with suppress(ProcessLookupError):
        os.killpg(process.pid, signal.SIGKILL)
    process.wait()
