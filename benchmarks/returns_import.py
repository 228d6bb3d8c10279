"""Importing simulated returns with all checks, against read_csv and a bare insert of the same rows.

Run it with `python -m benchmarks.returns_import [--vessels 15000] [--postgresql]`. Each side has a
process and an empty database of its own. On Linux, CPU seconds include PostgreSQL's backend.
"""

import argparse
import os
import resource
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Measurement:
    seconds: float
    cpu_seconds: float
    peak_mb: float
    nights: int


def measure(vessels: int = 1500, postgresql: bool = False) -> tuple[Measurement, Measurement]:
    """The import's figures, and the baseline's."""
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        _in_own_process(_simulate, folder, vessels)
        urls = ["", ""]
        if postgresql:
            from tests.support.services import Postgres

            server = Postgres()
            server.start()
            stack.callback(server.stop)
            urls = [server.url(server.new_database()) for _ in urls]
        return (
            _in_own_process(_measure, folder, urls[0], _import),
            _in_own_process(_measure, folder, urls[1], _baseline),
        )


def _in_own_process(work: Callable[..., Any], *arguments: Any) -> Any:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(work, *arguments).result()


def _simulate(folder: Path, vessels: int) -> None:
    from assessments.examples.simulator import RigLake, Settings

    RigLake(Settings("2025-12", seed=1, vessels=vessels, years=3, slip_share=0.002)).write(folder)


def _measure(folder: Path, url: str, work: Callable[[Any, Path], None]) -> Measurement:
    import django

    os.environ |= {
        "DJANGO_SETTINGS_MODULE": "fishmon.settings",
        "FISHMON_DATA_DIR": str(folder / work.__name__),
        "DATABASE_URL": url,
    }
    django.setup()
    from django.core.management import call_command

    from fishmon.accounts.actors import SYSTEM
    from fishmon.files.importing import import_file
    from fishmon.registry.definition.importing import import_fishery
    from fishmon.returns.models import Night

    call_command("migrate", verbosity=0)
    fishery = import_fishery(actor=SYSTEM, path=folder / "fishery.toml").fishery
    import_file(actor=SYSTEM, fishery=fishery, kind="vessels", path=folder / "vessels.csv")
    start, cpu_start = time.perf_counter(), _cpu_seconds()
    work(fishery, folder / "returns.csv")
    seconds, cpu = time.perf_counter() - start, _cpu_seconds() - cpu_start
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    peak_mb = peak / (1e6 if sys.platform == "darwin" else 1e3)
    return Measurement(seconds, cpu, peak_mb, Night.objects.count())


def _cpu_seconds() -> float:
    from django.db import connection

    if connection.vendor != "postgresql" or sys.platform != "linux":
        return time.process_time()
    backend = Path(f"/proc/{connection.connection.info.backend_pid}/stat").read_text()
    ticks = sum(map(int, backend.rpartition(")")[2].split()[11:13]))
    return time.process_time() + ticks / os.sysconf("SC_CLK_TCK")


def _import(fishery: Any, path: Path) -> None:
    from fishmon.accounts.actors import SYSTEM
    from fishmon.files.importing import import_file

    import_file(actor=SYSTEM, fishery=fishery, kind="returns", path=path)


def _baseline(fishery: Any, path: Path) -> None:
    """No checks. Nights and catches need their returns and versions, for the foreign keys."""
    import pandas as pd
    from django.db import transaction

    from fishmon.registry.models import Licence

    rows = pd.read_csv(
        path, dtype={"vessel": "category", "date": "category", "not_fished": object, "area": object}
    )
    month = rows.date.map(lambda text: f"{text[:7]}-01").astype("category")
    rows["day"] = rows.date.map(lambda text: int(text[8:] or 0)).astype(int)
    rows["version_id"] = rows.groupby([month, rows.vessel], observed=True).ngroup() + 1
    first = rows.drop_duplicates("version_id")
    vessels = first.vessel.map(dict(fishery.vessels.values_list("code", "pk"))).astype(int)
    nights = rows[rows.day > 0].drop_duplicates(["version_id", "day"])
    catches = rows[rows.species.notna()]
    with transaction.atomic():
        _insert(
            "returns_monthlyreturn",
            id=first.version_id,
            fishery_id=fishery.pk,
            vessel_id=vessels,
            month=month[first.index],
            licence_id=vessels.map(dict(Licence.objects.values_list("vessel", "pk"))),
            status="approved",
            counted=True,
            edit_count=0,
        )
        _insert(
            "returns_returnversion",
            id=first.version_id,
            monthly_return_id=first.version_id,
            source="import",
            submitted_at="2026-01-01 00:00:00",
            staged=False,
            **dict.fromkeys(("reason", "nil_reason", "idempotency_key"), ""),
            **dict.fromkeys(("nights_fished", "wet_mg"), 0),
        )
        _insert(
            "returns_night",
            version_id=nights.version_id,
            day=nights.day,
            not_fished=nights.not_fished.fillna(""),
        )
        _insert(
            "returns_catch",
            version_id=catches.version_id,
            day=catches.day,
            species_id=catches.species.map(dict(fishery.species.values_list("name", "pk"))),
            wet_mg=(catches.catch_kg * 1e6).round().astype(int),
            typed_amount="",
            typed_unit="",
        )


def _insert(table: str, **columns: Any) -> None:
    from itertools import repeat

    from django.db import connection

    values = (c.tolist() if hasattr(c, "tolist") else repeat(c) for c in columns.values())
    rows: Iterable[tuple[Any, ...]] = zip(*values, strict=False)
    target = f"{table} ({', '.join(columns)})"
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor, cursor.copy(f"COPY {target} FROM STDIN") as copy:
            for row in rows:
                copy.write_row(row)
    else:
        marks = ", ".join("?" * len(columns))
        connection.connection.executemany(f"INSERT INTO {target} VALUES ({marks})", rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--vessels", type=int, default=1500)
    parser.add_argument("--postgresql", action="store_true")
    arguments = parser.parse_args()
    ours, baseline = measure(arguments.vessels, arguments.postgresql)
    for name, one in (("Import", ours), ("Baseline", baseline)):
        print(
            f"{name:9}{one.nights:,} nights in {one.seconds:.1f} s, "
            f"{one.cpu_seconds:.1f} CPU s, {one.peak_mb:,.0f} MB"
        )
    print(f"Ratio    {ours.cpu_seconds / baseline.cpu_seconds:.2f} in CPU seconds (target: 3)")


if __name__ == "__main__":
    main()
