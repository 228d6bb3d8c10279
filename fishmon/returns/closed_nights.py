"""Which nights of a month are closed, area by area."""

from collections import defaultdict
from datetime import date
from functools import lru_cache

from fishmon.core.months import last_day
from fishmon.registry.models import Closure, Fishery


def closed_nights(fishery: Fishery, month: date) -> dict[int, set[int]]:
    """Each area's id, with its closed days of the month. An open area gives an empty set."""
    closures = (
        Closure.objects.filter(authority__areas__fishery=fishery, valid_from__lte=last_day(month))
        .order_by()
        .values_list("authority__areas", "area", "valid_from", "valid_to", "days_around_full_moon")
    )
    closed: dict[int, set[int]] = defaultdict(set)
    for area, only_area, first, last, around_moon in closures:
        if only_area in (None, area) and (last or month) >= month:
            closed[area] |= _days(first, last, around_moon, month, fishery.timezone)
    return closed


@lru_cache(maxsize=1024)
def _days(
    first: date, last: date | None, around_moon: int | None, month: date, timezone: str
) -> set[int]:
    closure = Closure(valid_from=first, valid_to=last, days_around_full_moon=around_moon)
    return {night.day for night in closure.nights(month, last_day(month), timezone)}
