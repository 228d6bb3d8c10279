"""The installations that the rows measure, each built once from a simulated lake."""

import os
import shutil
import signal
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import cached_property
from multiprocessing import get_context
from pathlib import Path
from typing import Any, TypeVar

from benchmarks import lake
from benchmarks.measuring import Cost
from benchmarks.starting import start_django
from tests.processes.installation import PROGRAMS, ROOT, kill
from tests.support.services import Postgres, Redis, dying_with_the_tests, wait_until

T = TypeVar("T")
LABELS = {"sqlite": "SQLite", "postgresql": "PostgreSQL"}


@dataclass(frozen=True)
class Site:
    database: str
    folder: Path
    url: str

    def call(self, work: Callable[..., T], *arguments: Any, redis_url: str = "") -> T:
        """In a new process, whose peak memory is therefore this work's."""
        context, environment = get_context("spawn"), self._environment(redis_url)
        with ProcessPoolExecutor(1, context, start_django, (environment,)) as pool:
            return pool.submit(work, *arguments).result()

    @contextmanager
    def running(self, command: list[str], redis_url: str, ready: str) -> Iterator[None]:
        """A server or worker, from when it prints `ready`."""
        with tempfile.NamedTemporaryFile() as log:
            process = subprocess.Popen(
                [*PROGRAMS[command[0]], *command[1:]],
                env=os.environ | self._environment(redis_url),
                cwd=ROOT,
                stdout=log,
                stderr=log,
                start_new_session=True,
                preexec_fn=dying_with_the_tests(signal.SIGTERM),
            )
            output = Path(log.name).read_text
            try:
                wait_until(lambda: process.poll() is not None or ready in output(), command[0])
                if process.poll() is not None:
                    raise RuntimeError(f"{command[0]} did not start:\n{output()}")
                yield
            finally:
                kill(process)

    def _environment(self, redis_url: str) -> dict[str, str]:
        folder = str(self.folder)
        return {"FISHMON_DATA_DIR": folder, "DATABASE_URL": self.url, "REDIS_URL": redis_url}


class StockPostgres(Postgres):
    """As it is installed, fsync and all, except that one backend does all of a query's work."""

    OPTIONS = {
        "listen_addresses": "127.0.0.1",
        "unix_socket_directories": "",
        "max_parallel_workers_per_gather": 0,
    }

    def stop(self) -> None:
        self._process.send_signal(signal.SIGINT)
        self._process.wait()


class Bench(ExitStack):
    def __init__(self, folder: Path, databases: list[str], vessels: int, large: bool) -> None:
        super().__init__()
        self.folder, self.databases, self.vessels, self.large = folder, databases, vessels, large
        folder.mkdir(parents=True, exist_ok=True)

    @cached_property
    def _postgres(self) -> Postgres:
        (self.folder / "postgres").mkdir(exist_ok=True)
        server = StockPostgres(self.folder / "postgres")
        server.start()
        self.callback(server.stop)
        return server

    @cached_property
    def redis_url(self) -> str:
        server = Redis(self.folder)
        server.start()
        self.callback(server.kill)
        return server.url

    def files(self, vessels: int) -> Path:
        folder = self.folder / f"lake_{vessels}"
        if not folder.exists():
            lake.simulated(vessels).write(folder.with_suffix(".part"))
            folder.with_suffix(".part").rename(folder)
        return folder

    def site(self, database: str, vessels: int) -> Site:
        """The whole lake. Rows that add returns must work on a `scratch` copy."""
        site = self._site(database, f"{database}_{vessels}")
        if not (site.folder / "built").exists():
            self.build(database, vessels)
        return site

    def build(self, database: str, vessels: int) -> Cost:
        """Build `site` afresh, and give the cost of importing its returns."""
        site, files = self._site(database, f"{database}_{vessels}"), self.files(vessels)
        self._create(site)
        site.call(lake.load_fleet, files)
        cost = site.call(lake.import_returns, files)
        site.call(lake.load_the_rest, files)
        (site.folder / "built").touch()
        return cost

    def loaded_by(self, database: str, load: Callable[[], None]) -> Site:
        """A site of some other shape, which is likewise built only once."""
        site = self._site(database, f"{database}_{load.__name__.strip('_')}")
        if not (site.folder / "built").exists():
            self._create(site)
            site.call(load)
            (site.folder / "built").touch()
        return site

    @contextmanager
    def scratch(self, database: str, copy_of: Site | None = None) -> Iterator[Site]:
        site = self._site(database, f"scratch_{os.getpid()}")
        self._create(site, copy_of)
        try:
            yield site
        finally:
            self._remove(site)

    def _site(self, database: str, name: str) -> Site:
        url = self._postgres.url(name) if database == "postgresql" else ""
        return Site(database, self.folder / name, url)

    def _create(self, site: Site, copy_of: Site | None = None) -> None:
        self._remove(site)
        if copy_of:
            shutil.copytree(copy_of.folder, site.folder)
        if site.url:
            template = copy_of.folder.name if copy_of else "template1"
            self._postgres.execute(f"CREATE DATABASE {site.folder.name} TEMPLATE {template}")

    def _remove(self, site: Site) -> None:
        shutil.rmtree(site.folder, ignore_errors=True)
        if site.url:
            self._postgres.execute(f"DROP DATABASE IF EXISTS {site.folder.name} WITH (FORCE)")
