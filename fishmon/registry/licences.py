"""Which licence applies. One rule, for a single vessel and for whole tables."""

from collections.abc import Iterable
from datetime import date
from typing import TYPE_CHECKING

from fishmon.core.months import last_day
from fishmon.registry.models import Licence

if TYPE_CHECKING:
    from django.db.models import QuerySet


def licence_for(licences: Iterable[Licence], first: date, last: date) -> Licence | None:
    """The last licence in force between two dates, or else the nearest; the earlier wins a tie."""

    def rank(licence: Licence) -> tuple[int, int]:
        gap = max((licence.valid_from - last).days, (first - (licence.valid_to or last)).days, 0)
        return gap, licence.valid_from.toordinal() * (1 if gap else -1)

    return min(licences, key=rank, default=None)


def licence_for_month(licences: Iterable[Licence], month: date) -> Licence | None:
    """The licence that a vessel's return for the month falls under."""
    return licence_for(licences, month, last_day(month))


def in_force(licences: "QuerySet[Licence]", first: date, last: date) -> "QuerySet[Licence]":
    """Those in force on any day between two dates."""
    return licences.filter(valid_from__lte=last).exclude(valid_to__lt=first)
