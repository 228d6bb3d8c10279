"""Both databases give the same indicators, and a backup moves an installation between them."""

import csv
import io
import zipfile

import pytest

from tests.processes.installation import finish

pytestmark = pytest.mark.processes

SIMULATED_LAKE = """
from pathlib import Path
from django.core.management import call_command
from assessments.examples.simulator import RigLake, Settings

RigLake(Settings("2024-12", seed=1, vessels=20, years=2, slip_share=0.02)).write(Path("lake"))
call_command("import", "fishery", "lake/fishery.toml")
from fishmon.registry.models import Fishery
slug = Fishery.objects.get(simulated=True).slug
for kind in ("vessels", "totals", "returns", "lake", "transects"):
    call_command("import", kind, f"lake/{kind}.csv", fishery=slug)
call_command("cycle", fishery=slug, month="2024-12", no_send=True)
call_command("export", "indicators", fishery=slug, month="2024-12", out=Path("indicators.csv"))
"""


def indicators(site):
    text = (site.folder / "indicators.csv").read_text(encoding="utf-8-sig")
    return list(csv.reader(io.StringIO(text)))


def stored_files(site):
    files = [path for path in (site.data / "files").rglob("*") if path.is_file()]
    assert any(path.suffix == ".pdf" for path in files)
    files.append(site.data / "secret-key")
    return {path.relative_to(site.data): path.read_bytes() for path in files}


def test_the_same_indicators_and_the_way_from_each_to_the_other(install):
    sites = laptop, server = install("sqlite"), install("postgresql")
    for process in [site.start("fishmon", "shell", "-c", SIMULATED_LAKE) for site in sites]:
        finish(process)
    assert len(indicators(laptop)) > 1000
    assert indicators(laptop) == indicators(server)

    [(slug,)] = laptop.query("SELECT slug FROM registry_fishery WHERE simulated")
    moves = {laptop: install("postgresql", empty=True), server: install("sqlite", empty=True)}
    for step in (
        lambda old, new: old.start("fishmon", "backup", new.folder / "b.zip"),
        lambda old, new: new.start("fishmon", "restore", "b.zip"),
        lambda old, new: new.start("fishmon", "cycle", "--fishery", slug, "--month", "2024-12"),
    ):
        outputs = [finish(process) for process in [step(*move) for move in moves.items()]]
    assert all("first issue, unchanged" in output for output in outputs)
    for old, new in moves.items():
        assert stored_files(new) == stored_files(old)
        assert new.count("returns_catch") == old.count("returns_catch") > 5000


def test_a_backup_from_before_some_migrations_is_brought_up_to_date(install):
    old, new = install("sqlite"), install("postgresql", empty=True)
    old.fishmon("migrate", "delivery", "zero", "--skip-checks")
    old.fishmon("backup", new.folder / "b.zip")
    with zipfile.ZipFile(new.folder / "b.zip") as archive:
        assert "tables/delivery_dispatch.jsonl" not in archive.namelist()
    new.fishmon("restore", "b.zip")
    assert new.count("delivery_dispatch") == 0
    assert new.count("returns_night") == old.count("returns_night") > 0


def test_a_ruined_sqlite_file_can_be_restored_over(install):
    site = install("sqlite")
    nights = site.count("returns_night")
    site.fishmon("backup", "b.zip")
    (site.data / "fishmon.sqlite3").write_bytes(b"ruined by a power cut" * 1000)
    assert "--overwrite" in site.fishmon("restore", "b.zip", status=1)
    site.fishmon("restore", "b.zip", "--overwrite")
    assert site.count("returns_night") == nights
    assert any(site.data.glob("fishmon.sqlite3.damaged-*"))
