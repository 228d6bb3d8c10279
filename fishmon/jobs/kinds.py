"""What apps contribute. An app's `jobs` module may define either or both of:

KINDS: list[JobKind]           the jobs that it can run
find_due(fishery) -> None      called every minute, to `enqueue` or `queue_mail` what is owed
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Protocol

from fishmon.core.discovery import app_modules
from fishmon.jobs.models import Job
from fishmon.registry.models import Fishery


class Progress(Protocol):
    def __call__(self, fraction: float | None, note: str = "") -> None:
        """Cheap to call often. Raises `LeaseLost` if another process has taken the job over."""


@dataclass(frozen=True)
class JobKind:
    """`run` must be safe to repeat, since a process can die at any line of it.

    What it returns is stored as `job.result`. If it raises `Refused` or `PermissionDenied`, the
    job fails at once with that message. Any other error is retried after a growing wait.
    """

    name: str
    run: Callable[[Job, Progress], dict[str, Any] | None]
    max_attempts: int | None = 5  # None never gives up, even when refused
    on_failure: Callable[[Job], None] | None = None  # called once the job has failed for good


def kind_named(name: str) -> JobKind | None:
    kinds = (kind for module in app_modules("jobs") for kind in getattr(module, "KINDS", []))
    return next((kind for kind in kinds if kind.name == name), None)


def due_finders() -> list[Callable[[Fishery], None]]:
    return [module.find_due for module in app_modules("jobs") if hasattr(module, "find_due")]
