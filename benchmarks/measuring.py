"""Time and memory. Every row measures with these."""

import resource
import sys
import time
import tracemalloc
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from django.db import connection


@dataclass(frozen=True)
class Cost:
    cpu_seconds: float
    wall_seconds: float
    megabytes: float
    answer: Any

    def __str__(self) -> str:
        memory = f", {self.megabytes:,.0f} MB" if self.megabytes >= 0.5 else ""
        return f"{self.cpu_seconds:.3g} CPU s ({self.wall_seconds:.3g} s elapsed){memory}"


def cost_of(work: Callable[[], Any], repeats: int = 1) -> Cost:
    """The quickest of some calls, with the peak memory of the whole process."""
    calls = []
    for _ in range(repeats):
        wall, cpu = time.perf_counter(), _cpu_seconds()
        answer = work()
        calls.append((_cpu_seconds() - cpu, time.perf_counter() - wall))
    return Cost(*min(calls), peak_megabytes(), answer)


def cost_of_method(work: Callable[[], Any], repeats: int) -> Cost:
    """For work so small that only what it allocates, in Python and numpy, says anything."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return replace(cost_of(work, repeats), megabytes=peak / 1e6)


def peak_megabytes() -> float:
    if sys.platform != "linux":
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    # Here ru_maxrss would start from the parent's.
    status = Path("/proc/self/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) * 1024 / 1e6


def _cpu_seconds() -> float:
    """This process's and, on Linux, that of the PostgreSQL backend which serves it."""
    if connection.vendor != "postgresql" or sys.platform != "linux":
        return time.process_time()
    connection.ensure_connection()
    backend = Path(f"/proc/{connection.connection.info.backend_pid}/schedstat").read_text()
    return time.process_time() + int(backend.split()[0]) / 1e9
