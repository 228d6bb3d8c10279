"""What a row finds, and how it is printed."""

import os
import platform
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from benchmarks.measuring import Cost


@dataclass(frozen=True)
class Check:
    measured: str
    target: str
    holds: bool


@dataclass(frozen=True)
class Finding:
    work: str
    sides: dict[str, object]  # what each side cost, by its name
    checks: list[Check]


def at_most(limit: float, ratio: float, of: str) -> Check:
    return Check(f"{ratio:.3g}× {of}", f"at most {limit:g}×", ratio <= limit)


def at_least(limit: float, ratio: float, of: str) -> Check:
    return Check(f"{ratio:.3g}× {of}", f"at least {limit:.3g}×", ratio >= limit)


def faster(limit: float, ours: Cost, baseline: Cost) -> Check:
    return at_least(limit, baseline.cpu_seconds / ours.cpu_seconds, "faster")


def agree(ours: ArrayLike, theirs: ArrayLike, tolerance: float, what: str) -> Check:
    """By the largest relative difference. A NaN on either side fails."""
    ours, theirs = np.asarray(ours, float), np.asarray(theirs, float)
    worst = float((np.abs(ours - theirs) / np.maximum(np.abs(theirs), 1e-9)).max())
    return Check(f"{what} differ by {worst:.1g}", f"at most {tolerance:g}", worst <= tolerance)


def equal(ours: object, theirs: object, what: str) -> Check:
    return Check(f"{ours} {what}", f"exactly {theirs}", ours == theirs)


def under_a_gigabyte(cost: Cost) -> Check:
    return Check(f"{cost.megabytes:,.0f} MB at the peak", "under 1 GB", cost.megabytes < 1000)


def growth_in_cost(work: str, large: Cost, usual: Cost) -> Finding:
    checks = [
        at_most(12, large.cpu_seconds / usual.cpu_seconds, "the time"),
        at_most(3, large.megabytes / usual.megabytes, "the memory"),
    ]
    return Finding(f"{work}, ten times the size", {"Large": large, "Usual": usual}, checks)


def print_report(findings: Iterable[Finding]) -> bool:
    """Print each finding as it comes, and say whether every target holds."""
    print(
        f"Simulated data. {platform.system()} on {platform.machine()}, {os.cpu_count()} cores, "
        f"Python {platform.python_version()}."
    )
    verdicts = []
    for finding in findings:
        lines = [f"\n{finding.work}"]
        lines += [f"  {name + ':':15}{cost}" for name, cost in finding.sides.items()]
        for check in finding.checks:
            verdict = "holds" if check.holds else "MISSED"
            lines.append(f"  {verdict:15}{check.measured} (target: {check.target})")
            verdicts.append(check.holds)
        print(*lines, sep="\n", flush=True)
    print(f"\n{sum(verdicts)} of {len(verdicts)} targets hold.")
    return all(verdicts)
