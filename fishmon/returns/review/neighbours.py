"""The figures that a return is drawn against.

Neighbours are the other vessels with the same licensed area and gear that month. One area has one
authority, so an officer is shown only figures that they could open anyway.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date
from typing import NamedTuple, cast

from django.db.models import F, Sum

from fishmon.core.weights import MG_PER_KG
from fishmon.registry.models import Licence
from fishmon.returns.models import Catch, MonthlyReturn, Night

MOST_NEIGHBOURS = 40  # enough for steady quartiles, at the same cost in any size of fleet
_STANDING = [MonthlyReturn.Status.SUBMITTED, MonthlyReturn.Status.APPROVED]


class Neighbour(NamedTuple):
    version: int
    usual_rate: float


def _group(stored: MonthlyReturn) -> tuple[date, int, int]:
    return stored.month, stored.licence.area_id, stored.licence.gear_id


def neighbours_of(returns: Sequence[MonthlyReturn]) -> dict[int, list[Neighbour]]:
    """By each return's id, in one query."""
    samples = []
    for month, area, gear in set(map(_group, returns)):
        similar = Licence.objects.filter(
            area=area,
            gear=gear,
            vessel__returns__month=month,
            vessel__returns__licence=F("pk"),
            vessel__returns__status__in=_STANDING,
            vessel__returns__current__median_rate__gt=0,
        )
        some = similar.order_by().values("vessel__returns")[: MOST_NEIGHBOURS + 1]
        samples.append(MonthlyReturn.including_staged.filter(pk__in=some).values("pk"))
    if not samples:
        return {}
    # Were these joined by OR, PostgreSQL would read every return.
    wanted = samples[0].union(*samples[1:], all=True)
    rows = MonthlyReturn.objects.filter(pk__in=wanted).values_list(
        "month", "licence__area", "licence__gear", "current", "current__median_rate"
    )
    groups = defaultdict(list)
    for month, area, gear, version, rate in rows:
        groups[month, area, gear].append(Neighbour(version, cast(float, rate)))
    return {
        one.pk: [x for x in groups[_group(one)] if x.version != one.current_id][:MOST_NEIGHBOURS]
        for one in returns
    }


def nightly_rates(versions: Iterable[int | None]) -> dict[int | None, dict[int, float]]:
    """For each version, the kg of all species per unit of effort on each night fished."""
    versions = list(versions)
    stated = Night.objects.filter(version__in=versions, effort__gt=0)
    efforts = {(v, day): e for v, day, e in stated.values_list("version", "day", "effort")}
    catches = Catch.objects.filter(version__in=versions).values_list("version", "day")
    rates: dict[int | None, dict[int, float]] = defaultdict(dict)
    for version, day, wet_mg in catches.annotate(Sum("wet_mg")).order_by("version", "day"):
        rates[version][day] = float(wet_mg) / MG_PER_KG / (efforts.get((version, day)) or 1)
    return rates
