"""The harness runs. Whether its targets hold is a matter of timing, so no test asks."""

import subprocess
import sys

import pytest

from benchmarks.measuring import Cost
from benchmarks.report import Finding, agree, faster, print_report
from tests.processes.installation import ROOT


@pytest.mark.processes
def test_a_small_cycle_gives_the_answer_of_its_baseline():
    command = [sys.executable, "-m", "benchmarks", "cycle", "--vessels=20", "--database=sqlite"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=300)
    lines = [" ".join(line.split()) for line in done.stdout.splitlines()]
    assert "holds 0 failed steps (target: exactly 0)" in lines, done.stderr
    assert any(line.startswith("holds catches differ by") for line in lines)


def test_a_slow_or_wrong_answer_is_reported_as_missed(capsys):
    ours, baseline = Cost(1, 1, 0, [1, float("nan")]), Cost(19, 19, 0, [1, 2])
    checks = [faster(20, ours, baseline), agree(ours.answer, baseline.answer, 0.1, "cells")]
    assert not print_report([Finding("Work", {}, [*checks, faster(10, ours, baseline)])])
    printed = capsys.readouterr().out
    assert printed.count("MISSED") == 2 and "1 of 3 targets hold" in printed
