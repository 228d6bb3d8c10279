import io

import pytest
import time_machine
from django.core.management import CommandError, call_command

from assessments.examples.simulator import RigLake, Settings
from fishmon.registry.models import Fishery
from fishmon.returns.models import MonthlyReturn

SMALL = ("--vessels", "12", "--years", "1")


def simulate(*args):
    said = io.StringIO()
    call_command("simulate", *args, stdout=said)
    return said.getvalue()


def test_it_loads_up_to_last_month_and_a_later_call_adds_nothing(db):
    with time_machine.travel("2025-07-10"):
        simulate(*SMALL)
    fishery, truth = Fishery.objects.get(), RigLake(Settings("2025-06", vessels=12, years=1)).truth
    assert fishery.simulated
    assert {record.kind for record in fishery.imports.all()} == set(RigLake.kinds)
    assert MonthlyReturn.objects.count() == truth.returns_filed.sum()

    assert "already loaded" in simulate(*SMALL)
    with pytest.raises(CommandError, match="different fishery"):
        simulate(*SMALL, "--seed", "2")
    assert MonthlyReturn.objects.count() == truth.returns_filed.sum()


def test_it_never_writes_into_a_real_fishery(small):
    with pytest.raises(CommandError, match="different fishery"):
        simulate(*SMALL, "--slug", "small")
    assert not small.imports.exists()


@pytest.mark.parametrize("lake", ["rigs", "creel"])
def test_files_need_no_database_and_are_the_same_each_time(tmp_path, lake):
    def written():
        simulate("--lake", lake, "--years", "1", "--last-month", "2025-06", "--out", tmp_path)
        return {path.name: path.read_bytes() for path in tmp_path.glob("*.*")}

    first = written()
    assert b"simulated = true" in first["fishery.toml"]
    assert written() == first


def test_real_files_are_not_overwritten(tmp_path):
    (tmp_path / "returns.csv").write_text("ours")
    with pytest.raises(CommandError, match="not a simulation"):
        simulate("--out", tmp_path)
    assert (tmp_path / "returns.csv").read_text() == "ours"


@pytest.mark.parametrize(
    "args", [("--last-month", "2099-01"), ("--vessels", "0"), ("--lake", "creel", "--vessels", "9")]
)
def test_what_cannot_be_simulated_is_refused(tmp_path, args):
    with pytest.raises(CommandError):
        simulate(*args, "--out", tmp_path)
    assert not any(tmp_path.iterdir())
