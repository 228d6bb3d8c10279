"""Throwaway PostgreSQL and Redis servers on loopback. Each starts when a test first needs it."""

import ctypes
import os
import pwd
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
import uuid
from contextlib import suppress
from pathlib import Path

import pytest

_PR_SET_PDEATHSIG = 1
_LIBC = ctypes.CDLL(None) if sys.platform == "linux" else None


def dying_with_the_tests(signal_number=signal.SIGKILL):
    """A `preexec_fn`, so that even a test run that is killed leaves no server behind."""
    return (lambda: _LIBC.prctl(_PR_SET_PDEATHSIG, signal_number)) if _LIBC else None


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_until(condition, what, seconds=120):
    """Return the condition's first true value. The limit is generous, for loaded machines."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"Waited {seconds} s for {what}"
        time.sleep(0.05)
    return value


def _postgres_program(name):
    debian = sorted(
        Path("/usr/lib/postgresql").glob(f"*/bin/{name}"), key=lambda path: float(path.parts[-3])
    )
    path = debian[-1] if debian else shutil.which(name)
    assert path, "PostgreSQL is not installed. `./run test` installs it."
    return path


class Postgres:
    # Nothing here has to survive a crash of the machine.
    OPTIONS = {
        "listen_addresses": "127.0.0.1",
        "unix_socket_directories": "",
        "fsync": "off",
        "synchronous_commit": "off",
        "full_page_writes": "off",
        "wal_level": "minimal",
        "max_wal_senders": 0,
        "jit": "off",
    }

    def __init__(self, folder=None):
        self.port = free_port()
        self.folder = folder or Path(tempfile.mkdtemp(prefix="fishmon-postgres-", dir="/tmp"))
        self._as_owner = {"cwd": self.folder}
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root
            owner = pwd.getpwnam("nobody")
            os.chown(self.folder, owner.pw_uid, owner.pw_gid)
            self._as_owner |= {"user": owner.pw_uid, "group": owner.pw_gid, "extra_groups": []}

    def start(self):
        data, log = self.folder / "data", self.folder / "log"
        locale = "C.UTF-8" if sys.platform == "linux" else "en_US.UTF-8"
        initdb = [_postgres_program("initdb"), data, "--username=fishmon", "--auth=trust"]
        initdb += ["--no-sync", "--encoding=UTF8", f"--locale={locale}"]
        if not data.exists():
            made = subprocess.run(initdb, capture_output=True, text=True, **self._as_owner)
            assert made.returncode == 0, made.stderr
        options = [f"--{name}={value}" for name, value in self.OPTIONS.items()]
        with log.open("w") as output:
            self._process = subprocess.Popen(
                [_postgres_program("postgres"), "-D", data, "-p", str(self.port), *options],
                stdout=output,
                stderr=output,
                preexec_fn=dying_with_the_tests(signal.SIGQUIT),
                **self._as_owner,
            )

        def answers():
            import psycopg

            assert self._process.poll() is None, log.read_text()
            with suppress(psycopg.OperationalError):
                return self.execute("SELECT 1")

        wait_until(answers, "PostgreSQL to start")

    def stop(self):
        self._process.send_signal(signal.SIGQUIT)
        self._process.wait()
        shutil.rmtree(self.folder, ignore_errors=True)

    def url(self, database):
        return f"postgres://fishmon@127.0.0.1:{self.port}/{database}"

    def execute(self, sql):
        import psycopg

        with psycopg.connect(self.url("postgres"), autocommit=True) as connection:
            return connection.execute(sql).statusmessage

    def new_database(self, template="template1"):
        name = f"fishmon_{uuid.uuid4().hex}"
        self.execute(f"CREATE DATABASE {name} TEMPLATE {template}")
        return name


class Redis:
    """It saves nothing, so it is empty whenever it starts."""

    def __init__(self, folder):
        self.folder, self.port = folder, free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"

    def start(self):
        import redis

        program = shutil.which("redis-server") or shutil.which("valkey-server")
        assert program, "Redis is not installed. `./run test` installs it."
        self._process = subprocess.Popen(
            [program, "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""],
            cwd=self.folder,
            stdout=subprocess.DEVNULL,
            preexec_fn=dying_with_the_tests(),
        )

        def answers():
            assert self._process.poll() is None, "Redis did not start"
            with suppress(ConnectionError), socket.create_connection(("127.0.0.1", self.port)):
                return True

        wait_until(answers, "Redis to start")
        self.client = redis.Redis.from_url(self.url)

    def kill(self):
        self.client.close()
        self._process.kill()
        self._process.wait()


@pytest.fixture(scope="session")
def postgres():
    server = Postgres()
    server.start()
    yield server
    server.stop()


@pytest.fixture
def redis_server(tmp_path):
    server = Redis(tmp_path)
    server.start()
    yield server
    server.kill()
