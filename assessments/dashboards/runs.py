"""The run that a dashboard shows."""

from datetime import datetime
from functools import lru_cache

from assessments.bulletins.edition import Edition
from assessments.delivery.visibility import readable_runs
from assessments.indicators.models import Run
from fishmon.accounts.actors import Actor
from fishmon.registry.models import Fishery


def latest_edition(actor: Actor, fishery: Fishery) -> Edition | None:
    found = readable_runs(actor, fishery).values_list("pk", "created_at").last()
    return _edition(*found) if found else None


@lru_cache(maxsize=8)
def _edition(pk: int, created_at: datetime) -> Edition:
    """A run never changes, so its table is unpacked once. After a restore, a number can name a
    different run, which the time tells apart."""
    return Edition(Run.objects.select_related("fishery").get(pk=pk, created_at=created_at))
