"""The three published fisheries."""

import tomllib
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from fishmon.accounts.actors import SYSTEM
from fishmon.core.errors import Refused
from fishmon.files.importing import import_file
from fishmon.files.models import Import
from fishmon.registry.definition.importing import import_fishery
from fishmon.registry.models import Fishery

DATA = Path(__file__).with_name("data")


@dataclass(frozen=True)
class Example:
    slug: str
    kinds: tuple[str, ...]
    month: date  # the last of its record


PUBLISHED = (
    Example("kariba", ("totals", "lake", "transects"), date(1983, 12, 1)),
    Example("chicamba", ("totals",), date(1996, 12, 1)),
    Example("malawi", ("totals",), date(2001, 12, 1)),
)


def load_published(example: Example) -> Fishery:
    """Load the example, or whatever part of it an earlier call did not load."""
    path = DATA / example.slug / "fishery.toml"
    fishery = Fishery.objects.filter(slug=example.slug).first()
    if fishery and fishery.source != tomllib.loads(path.read_text("utf-8"))["source"]:
        raise Refused(
            f"“{example.slug}” is already a different fishery here. Load the demo into a data "
            "folder of its own, by setting FISHMON_DATA_DIR."
        )
    fishery = fishery or import_fishery(actor=SYSTEM, path=path).fishery
    loaded = Import.objects.filter(fishery=fishery, status=Import.Status.IMPORTED)
    for kind in example.kinds:
        if not loaded.filter(file_name=f"{kind}.csv").exists():
            import_file(
                actor=SYSTEM, fishery=fishery, kind=kind, path=path.with_name(f"{kind}.csv")
            )
    return fishery
