import pytest

from tests.processes.installation import Installation, finish

SMALL_LAKE = """
from django.core.management import call_command
from tests.support.lake import EXAMPLES

call_command("migrate", verbosity=0, skip_checks=True)
call_command("import", "fishery", str(EXAMPLES / "small/fishery.toml"))
for kind in ("vessels", "returns"):
    call_command("import", kind, str(EXAMPLES / f"small/{kind}.csv"), fishery="small")

from fishmon.registry.models import Fishery
lake = Fishery.objects.get()
# With one authority, each month has one PDF to typeset and not three.
north, south = lake.authorities.all()
lake.areas.update(authority=north)
south.delete()
for name in ("minister", "warden"):
    lake.recipients.create(email=f"{name}@example.org")
Fishery.objects.update(first_bulletin="2025-03-01", bulletin_day=15, timezone="Africa/Harare")
"""


@pytest.fixture(scope="session")
def _small_lakes(tmp_path_factory, postgres):
    servers = {"sqlite": None, "postgresql": postgres}
    lakes = {name: Installation(tmp_path_factory.mktemp(name), servers[name]) for name in servers}
    for lake in lakes.values():
        lake.set_clock("2025-12-01 10:00")  # after the last of its returns
    for process in [lake.start("fishmon", "shell", "-c", SMALL_LAKE) for lake in lakes.values()]:
        finish(process)
    return lakes


@pytest.fixture
def install(tmp_path, postgres, _small_lakes):
    """Makes an installation that holds the small lake, whose first bulletin is due on 15 April."""
    made = []

    def make(database, empty=False):
        server = postgres if database == "postgresql" else None
        original = None if empty else _small_lakes[database]
        made.append(Installation(tmp_path / str(len(made)), server, original))
        return made[-1]

    yield make
    for installation in made:
        installation.stop()


@pytest.fixture(params=["sqlite", "postgresql"])
def site(request, install):
    return install(request.param)
