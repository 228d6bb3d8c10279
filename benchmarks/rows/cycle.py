"""Every step of a cycle, without PDFs, against reading every night into pandas and grouping."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd
from django.db import connection

from assessments.indicators.cycle import preview_run
from assessments.indicators.table import monthly, select
from benchmarks.lake import LAST_MONTH
from benchmarks.measuring import Cost, cost_of
from benchmarks.report import Finding, agree, at_most, equal, growth_in_cost, under_a_gigabyte
from benchmarks.sites import LABELS, Bench
from fishmon.accounts.actors import SYSTEM
from fishmon.core.weights import MG_PER_TONNE
from fishmon.registry.models import Area, Fishery

REPEATS = 3
# Numbers only, since making a date for each of a million rows would flatter Fishmon.
NIGHTS = """
SELECT night.version_id, coalesce(night.area_id, licence.area_id) AS area, catch.wet_mg
FROM returns_monthlyreturn AS filed
JOIN registry_licence AS licence ON licence.id = filed.licence_id
JOIN returns_night AS night ON night.version_id = filed.current_id
JOIN returns_catch AS catch ON catch.version_id = night.version_id AND catch.day = night.day
WHERE filed.counted
"""
MONTHS = "SELECT current_id, substr(cast(month AS text), 1, 7) FROM returns_monthlyreturn"


def measure(bench: Bench) -> Iterator[Finding]:
    for database in bench.databases:
        work, site = f"Cycle, {LABELS[database]}", bench.site(database, bench.vessels)
        ours, plain = site.call(_cycle), site.call(_baseline)
        failures, tonnes = ours.answer
        checks = [
            at_most(2, ours.cpu_seconds / plain.cpu_seconds, "the time"),
            under_a_gigabyte(ours),
            equal(len(failures), 0, "failed steps"),
            agree(tonnes.reindex(plain.answer.index), plain.answer, 1e-9, "catches"),
        ]
        yield Finding(work, {"Fishmon": ours, "pandas": plain}, checks)
        if bench.large:
            large = bench.site(database, 10 * bench.vessels).call(_cycle)
            finding = growth_in_cost(work, large, ours)
            finding.checks.append(equal(len(large.answer[0]), 0, "failed steps"))
            yield finding


def _cycle() -> Cost:
    fishery = Fishery.objects.get()
    cost = cost_of(lambda: preview_run(actor=SYSTEM, fishery=fishery, month=LAST_MONTH), REPEATS)
    rows = monthly(select(cost.answer.full_table, "catch", species=None, area=None))
    tonnes = rows.groupby(["period", "area"]).value.sum()
    return replace(cost, answer=(cost.answer.results["failures"], tonnes))


def _baseline() -> Cost:
    cost = cost_of(_read_and_group, REPEATS)
    names = dict(Area.objects.values_list("pk", "name"))
    return replace(cost, answer=cost.answer.rename(names, level="area") / MG_PER_TONNE)


def _read_and_group() -> pd.Series:
    with connection.cursor() as cursor:
        cursor.execute(MONTHS)
        months = pd.Series(dict(cursor.fetchall()), dtype="category")
        cursor.execute(NIGHTS)
        nights = pd.DataFrame.from_records(cursor.fetchall(), columns=["version", "area", "mg"])
    return nights.groupby([nights.version.map(months), "area"], observed=True).mg.sum()
