"""Importing returns with all checks, against read_csv and a bare insert of the same rows."""

from collections.abc import Iterable, Iterator
from itertools import repeat
from pathlib import Path
from typing import Any

import pandas as pd
from django.db import connection, transaction
from django.db.models import Sum

from benchmarks import lake
from benchmarks.measuring import Cost, cost_of
from benchmarks.report import Finding, at_most, equal, growth_in_cost, under_a_gigabyte
from benchmarks.sites import LABELS, Bench
from fishmon.registry.models import Fishery, Licence
from fishmon.returns.models import Catch, Night


def measure(bench: Bench) -> Iterator[Finding]:
    for database in bench.databases:
        work, files = f"Import, {LABELS[database]}", bench.files(bench.vessels)
        ours = bench.build(database, bench.vessels)
        with bench.scratch(database) as site:
            site.call(lake.load_fleet, files)
            bare = site.call(_baseline, files)
            expected = site.call(_contents)
        checks = [
            at_most(3, ours.cpu_seconds / bare.cpu_seconds, "the time"),
            under_a_gigabyte(ours),
            equal(bench.site(database, bench.vessels).call(_contents), expected, "stored"),
        ]
        yield Finding(work, {"Fishmon": ours, "Bare insert": bare}, checks)
        if bench.large:
            yield growth_in_cost(work, bench.build(database, 10 * bench.vessels), ours)


def _contents() -> str:
    mg = int(Catch.objects.aggregate(mg=Sum("wet_mg"))["mg"])
    return f"{Night.objects.count():,} nights and {mg / 1e6:,.3f} kg"


def _baseline(files: Path) -> Cost:
    return cost_of(lambda: _bare_import(Fishery.objects.get(), files / "returns.csv"))


def _bare_import(fishery: Fishery, path: Path) -> None:
    """No checks. Nights and catches need their returns and versions, for the foreign keys."""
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
