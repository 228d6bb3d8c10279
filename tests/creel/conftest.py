import pytest

from fishmon.accounts.actors import SYSTEM
from fishmon.files.importing import import_file
from fishmon.files.options import ReadOptions
from tests.support.lake import EXAMPLES


@pytest.fixture
def load(small, tmp_path):
    """Imports text into the small lake, as a file of the given kind."""

    def load(kind, text, actor=SYSTEM, **options):
        path = tmp_path / f"{kind}.csv"
        path.write_text("\n".join(line.strip() for line in text.strip().splitlines()), "utf-8")
        return import_file(
            actor=actor, fishery=small, kind=kind, path=path, options=ReadOptions(**options)
        )

    return load


@pytest.fixture
def surveyed(small, load):
    """The small lake with March's creel survey: 1,488 hours, and 744 kg of tigerfish."""
    for kind in ("creel-counts", "creel-interviews"):
        load(kind, (EXAMPLES / "small" / f"{kind}.csv").read_text("utf-8"))
    return small
