"""The notice that administrators see on every page while work is stuck."""

from typing import Any

from django.http import HttpRequest

from fishmon.accounts.access import Permission, can
from fishmon.jobs.health import check_health, stuck_jobs, stuck_mail


def stuck_work(request: HttpRequest) -> dict[str, Any]:
    fishery, user = getattr(request, "fishery", None), getattr(request, "user", None)
    if not (fishery and user and user.is_authenticated):
        return {}
    if not can(user, Permission.ADMINISTER, fishery):
        return {}
    return {
        "stuck_work": {
            "jobs": stuck_jobs().filter(fishery=fishery).count(),
            "mail": stuck_mail().filter(fishery=fishery).count(),
            "scheduler": fishery.first_bulletin is not None and not check_health().is_ok,
        }
    }
