"""Both databases give the same indicators, and a backup moves an installation between them."""

import csv
import io

import pytest

from tests.processes.installation import finish

pytestmark = pytest.mark.processes

SIMULATED_LAKE = """
from datetime import date
from pathlib import Path
from django.core.management import call_command
from assessments.examples.simulator import RigLake, Settings

RigLake(Settings("2024-12", seed=1, vessels=20, years=2, slip_share=0.02)).write(Path("lake"))
call_command("import", "fishery", "lake/fishery.toml")
from fishmon.registry.models import Fishery
slug = Fishery.objects.get(simulated=True).slug
for kind in ("vessels", "totals", "returns", "lake", "transects"):
    call_command("import", kind, f"lake/{kind}.csv", fishery=slug)
from assessments.indicators.cycle import run_cycle
from fishmon.accounts.actors import SYSTEM
run_cycle(actor=SYSTEM, fishery=Fishery.objects.get(slug=slug), month=date(2024, 12, 1))
call_command("export", "indicators", fishery=slug, month="2024-12", out=Path("indicators.csv"))
"""
RERUN = """
from assessments.indicators.cycle import preview_run
from fishmon.accounts.actors import SYSTEM

run = Run.objects.get()
again = preview_run(actor=SYSTEM, fishery=run.fishery, month=run.month)
print("unchanged" if again == run else again.changes)
"""


def indicators(site):
    text = (site.folder / "indicators.csv").read_text(encoding="utf-8-sig")
    return list(csv.reader(io.StringIO(text)))


def stored_files(site):
    files = [path for path in (site.data / "files").rglob("*") if path.is_file()]
    assert files
    files.append(site.data / "secret-key")
    return {path.relative_to(site.data): path.read_bytes() for path in files}


def together(*processes):
    return [finish(process) for process in processes]


def test_the_same_indicators_and_a_backup_of_each_opens_in_the_other(install):
    laptop, server = install("sqlite"), install("postgresql")
    together(*(site.start("fishmon", "shell", "-c", SIMULATED_LAKE) for site in (laptop, server)))
    assert len(indicators(laptop)) > 1000
    assert indicators(laptop) == indicators(server)

    # The laptop is a release behind, and goes to a new server. The other way, a file is ruined.
    laptop.fishmon("migrate", "delivery", "zero", "--skip-checks")
    new_server, ruined = install("postgresql", empty=True), install("sqlite")
    (ruined.data / "fishmon.sqlite3").write_bytes(b"ruined by a power cut" * 1000)
    moves = {laptop: new_server, server: ruined}
    together(*(old.start("fishmon", "backup", new.folder / "b.zip") for old, new in moves.items()))
    assert "--overwrite" in ruined.fishmon("restore", "b.zip", status=1)
    together(
        new_server.start("fishmon", "restore", "b.zip"),
        ruined.start("fishmon", "restore", "b.zip", "--overwrite"),
    )
    assert new_server.count("delivery_dispatch") == 0  # the table is back
    assert any(ruined.data.glob("fishmon.sqlite3.damaged-*"))

    reruns = together(
        *(new.start("fishmon", "shell", "-v0", "-c", RERUN) for new in moves.values())
    )
    assert [output.splitlines()[-1] for output in reruns] == ["unchanged", "unchanged"]
    for old, new in moves.items():
        assert stored_files(new) == stored_files(old)
        assert new.count("returns_catch") == old.count("returns_catch") > 5000
