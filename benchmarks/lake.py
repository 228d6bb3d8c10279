"""The simulated lake, and the steps that load it. Each step runs in a site's own process."""

from datetime import date
from pathlib import Path

from django.core.management import call_command
from django.db import connection

from assessments.examples.simulator import RigLake, Settings
from assessments.indicators.cycle import run_cycle
from benchmarks.measuring import Cost, cost_of
from fishmon.accounts.actors import SYSTEM
from fishmon.core.months import add_months, format_month
from fishmon.files.importing import import_file
from fishmon.registry.definition.importing import import_fishery
from fishmon.registry.models import Fishery
from fishmon.returns.models import MonthlyReturn, ReturnWarning

LAST_MONTH = date(2024, 12, 1)
MONTHS_AWAITING_REVIEW = 3


def simulated(vessels: int) -> RigLake:
    return RigLake(Settings(format_month(LAST_MONTH), seed=1, vessels=vessels, years=3))


def migrate() -> None:
    call_command("migrate", verbosity=0, skip_checks=True)


def load_fleet(files: Path) -> None:
    migrate()
    import_fishery(actor=SYSTEM, path=files / "fishery.toml")
    _load(files, "vessels")


def import_returns(files: Path) -> Cost:
    return cost_of(lambda: _load(files, "returns"))


def load_the_rest(files: Path) -> None:
    """Surveys, so that every step has work; a backlog to review; and the previous month's run."""
    for kind in RigLake.kinds:
        if kind not in ("vessels", "returns"):
            _load(files, kind)
    recent = MonthlyReturn.objects.filter(month__gt=add_months(LAST_MONTH, -MONTHS_AWAITING_REVIEW))
    warnings = ReturnWarning.objects.filter(version__in=recent.values("current"))
    recent.update(status="submitted")
    recent.filter(current__in=warnings.values("version")).update(counted=False)
    warnings.update(accepted_at=None, accepted_reason="")
    if connection.vendor == "postgresql":
        connection.cursor().execute("VACUUM ANALYZE")  # as autovacuum would within minutes
    run_cycle(actor=SYSTEM, fishery=Fishery.objects.get(), month=add_months(LAST_MONTH, -1))


def _load(files: Path, kind: str) -> None:
    import_file(actor=SYSTEM, fishery=Fishery.objects.get(), kind=kind, path=files / f"{kind}.csv")
