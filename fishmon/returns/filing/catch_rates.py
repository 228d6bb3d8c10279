"""A vessel's catch rate beside its area's.

The area's rate leaves out the fisher's own vessels, so that there is nothing of theirs to subtract,
and no figure that they could vary to solve for the rest. It needs three other operators who fished,
is rounded, and comes with no total or count.
"""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date

from django.db.models import Count, Q, QuerySet, Sum

from fishmon.accounts.access import FEWEST_OPERATORS, memberships_in, visible_returns
from fishmon.accounts.models import User
from fishmon.core.months import add_months, months_between
from fishmon.core.weights import MG_PER_KG
from fishmon.registry.models import Gear, Licence
from fishmon.returns.models import MonthlyReturn, Night

MONTHS_SHOWN = 12


@dataclass(frozen=True)
class MonthRate:
    """Wet kg for a unit of the vessel's effort. None where there is no figure to show."""

    month: date
    own: float | None
    area: float | None


def catch_rates(user: User, licence: Licence) -> list[MonthRate]:
    """Other gears that share this one's unit of effort are converted to it by their power."""
    fishery, gear = licence.vessel.fishery, licence.gear
    months = months_between(add_months(fishery.today(), -MONTHS_SHOWN), fishery.last_month())
    comparable = Q(
        month__in=months,
        licence__gear__effort_unit__iexact=gear.effort_unit,
        current__nights_fished__gt=0,
    )
    own = visible_returns(user, fishery).filter(comparable, vessel=licence.vessel_id)
    own_operators = [m.operator_id for m in memberships_in(user, fishery) if m.operator_id]
    others = MonthlyReturn.objects.filter(comparable, counted=True, licence__area=licence.area_id)
    own_rates = _rates(own.exclude(status=MonthlyReturn.Status.REJECTED), gear, 1)
    area_rates = _rates(others.exclude(licence__operator__in=own_operators), gear, FEWEST_OPERATORS)
    rounded = {month: float(f"{rate:.2g}") for month, rate in area_rates.items()}
    return [MonthRate(month, own_rates.get(month), rounded.get(month)) for month in months]


def _rates(returns: QuerySet[MonthlyReturn], gear: Gear, fewest: int) -> dict[date, float]:
    stated = Night.objects.filter(version__in=returns.values("current"), effort__isnull=False)
    efforts = {
        row["version"]: (row["nights"], row["total"])
        for row in stated.values("version").annotate(nights=Count("day"), total=Sum("effort"))
    }
    kg: dict[date, float] = defaultdict(float)
    standard_effort: dict[date, float] = defaultdict(float)
    operators = defaultdict(set)
    for month, operator, power, version, nights, wet_mg in returns.values_list(
        "month",
        "licence__operator",
        "licence__gear__power",
        "current",
        "current__nights_fished",
        "current__wet_mg",
    ):
        nights_stated, effort = efforts.get(version, (0, 0))
        effort += nights - nights_stated
        if effort and not (gear.needs_effort and nights_stated < nights):
            kg[month] += wet_mg / MG_PER_KG
            standard_effort[month] += effort * power
            operators[month].add(operator)
    return {
        month: kg[month] / standard_effort[month] * gear.power
        for month in kg
        if len(operators[month]) >= fewest
    }
