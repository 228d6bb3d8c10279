"""Making a simulated fishery, and loading it through the ordinary import."""

import re
import tempfile
from collections.abc import Callable
from pathlib import Path

from assessments.examples.simulator import CreelLake, RigLake, Settings, SimulationError
from fishmon.accounts.actors import SYSTEM
from fishmon.core.errors import Refused
from fishmon.core.months import format_month
from fishmon.files.importing import import_file
from fishmon.files.models import Import
from fishmon.registry.definition.importing import import_fishery
from fishmon.registry.models import Fishery

LAKES: dict[str, type[RigLake] | type[CreelLake]] = {"rigs": RigLake, "creel": CreelLake}
SLUGS = {"rigs": "simulated", "creel": "simulated-creel"}


def latest_month() -> str:
    """The last month that has ended on the simulated lakes, which share one offset from UTC."""
    return format_month(Fishery(timezone="Africa/Harare").last_month())


def make_lake(
    lake: str = "rigs", *, slug: str | None = None, last_month: str | None = None, **options: int
) -> RigLake | CreelLake:
    """`options` are the seed, vessels and years of `Settings`."""
    try:
        settings = Settings(last_month or latest_month(), slug=slug or SLUGS[lake], **options)
    except SimulationError as error:
        raise Refused(str(error)) from None
    if settings.last_month > latest_month():
        raise Refused(f"The last month cannot be after {latest_month()}, the last to have ended.")
    return LAKES[lake](settings)


def load_simulated(
    lake: str = "rigs",
    *,
    slug: str | None = None,
    last_month: str | None = None,
    say: Callable[[str], object] = lambda line: None,
    **options: int,
) -> Fishery:
    """Load a simulated fishery, or whatever part of it an earlier call did not load.

    With no `last_month`, one that is already loaded keeps its own, so that calling again in a
    later month changes nothing. It never writes into a fishery made in any other way.
    """
    stored = Fishery.objects.filter(slug=slug or SLUGS[lake]).first()
    if stored and (ended := re.search(r"\d{4}-\d\d$", stored.source)) and stored.simulated:
        last_month = last_month or ended[0]
    simulation = make_lake(lake, slug=slug, last_month=last_month, **options)
    if stored and not (stored.simulated and stored.source == simulation.fishery()["source"]):
        raise Refused(
            f"“{stored.slug}” is already a different fishery ({stored.source or stored.name}). "
            "Choose another slug."
        )
    imported = Import.objects.filter(fishery=stored, status=Import.Status.IMPORTED)
    done = set(imported.values_list("file_name", flat=True))
    kinds = [kind for kind in simulation.kinds if f"simulated-{kind}.csv" not in done]
    if stored and not kinds:
        say(f"{stored.slug} is already loaded.")
        return stored
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        simulation.write(folder)
        fishery = stored or import_fishery(actor=SYSTEM, path=folder / "fishery.toml").fishery
        for kind in kinds:
            path = (folder / f"{kind}.csv").rename(folder / f"simulated-{kind}.csv")
            report = import_file(actor=SYSTEM, fishery=fishery, kind=kind, path=path)
            say(f"{kind}: {report.new:,} new, {len(report.warnings):,} warnings")
    return fishery
