"""The catch rate through the lunar month, from the last twelve months of returns."""

from datetime import date
from typing import Any

import numpy as np
import pandas as pd
from django.db.models import Count, QuerySet, Sum
from django.db.models.functions import Coalesce

from assessments.indicators.context import Cycle
from fishmon.accounts.access import FEWEST_OPERATORS
from fishmon.core.months import add_months
from fishmon.core.moon import days_from_full
from fishmon.core.weights import MG_PER_TONNE
from fishmon.returns.models import MonthlyReturn

ORDER = 25
TITLE = "The catch rate by moon phase"
LUNAR_MONTH_DAYS = 29.53
PHASES = (
    "New",
    "Waxing crescent",
    "First quarter",
    "Waxing gibbous",
    "Full",
    "Waning gibbous",
    "Last quarter",
    "Waning crescent",
)


def run(cycle: Cycle) -> dict[str, Any] | None:
    """For the gears whose effort is a night or a day, each return at its licence's power."""
    gears = [gear for gear in cycle.fishery.gears.all() if not gear.needs_effort]
    gears = [gear for gear in gears if gear.effort_unit == gears[0].effort_unit]
    rows = cycle.ledger.returns.rows
    fished = rows[(rows.nights > 0) & rows.licensed_gear.isin([gear.pk for gear in gears])]
    fished = fished[fished.month > cycle.ledger.layout.last_month - 12]
    if fished.empty:
        return None
    months = [add_months(cycle.month, -back) for back in range(12)]
    returns = MonthlyReturn.objects.filter(
        fishery=cycle.fishery, counted=True, month__in=months, licence__gear__in=gears
    )
    nights, catches = _sums_by_night(returns, cycle.fishery.timezone)
    power = nights.gear.map({gear.pk: gear.power for gear in gears})
    effort = (nights.nominal * power).groupby(nights.phase).sum()
    shown = effort.index.isin(_public_phases(returns, nights))
    effort = effort[shown & (effort > 0)].reindex(range(len(PHASES)))
    tonnes = catches.groupby(["species", "phase"]).mg.sum() / MG_PER_TONNE
    return {
        "unit": gears[0].effort_unit,
        "phases": PHASES,
        "cpue": {
            species.name: (tonnes[species.pk].reindex(effort.index).fillna(0) / effort).to_numpy()
            for species in cycle.ledger.layout.species
            if species.pk in tonnes
        },
    }


def _sums_by_night(
    returns: QuerySet[MonthlyReturn], timezone: str
) -> tuple[pd.DataFrame, pd.DataFrame]:
    efforts = _by_night_and_gear(returns).annotate(
        nominal=Sum(Coalesce("current__nights__effort", 1.0))
    )
    weights = returns.filter(current__catches__day__isnull=False).values_list(
        "month", "current__catches__day", "current__catches__species"
    )
    nights = pd.DataFrame(list(efforts), columns=["month", "day", "gear", "nominal"])
    catches = pd.DataFrame(
        list(weights.annotate(mg=Sum("current__catches__wet_mg"))),
        columns=["month", "day", "species", "mg"],
    )
    phases = nights[["month", "day"]].drop_duplicates()
    phases["phase"] = [_phase(month.replace(day=day), timezone) for month, day in phases.to_numpy()]
    return nights.merge(phases), catches.astype({"mg": float}).merge(phases)


def _public_phases(returns: QuerySet[MonthlyReturn], nights: pd.DataFrame) -> set[int]:
    """The most on any one night is a floor to the number of operators behind a phase.

    Counting them is slow, so it goes month by month, and stops when every phase has enough.
    """
    public: set[int] = set()
    for month, own in nights.groupby("month"):
        if not public.issuperset(own.phase):
            counts = _by_night_and_gear(returns.filter(month=month)).annotate(
                operators=Count("licence__operator", distinct=True)
            )
            days = [day for _, day, _, operators in counts if operators >= FEWEST_OPERATORS]
            public.update(own.phase[own.day.isin(days)])
    return public


def _by_night_and_gear(returns: QuerySet[MonthlyReturn]) -> QuerySet[Any, Any]:
    fished = returns.filter(current__nights__not_fished="")
    return fished.values_list("month", "current__nights__day", "licence__gear")


def _phase(night: date, timezone: str) -> int:
    since_new = days_from_full(night, timezone) / LUNAR_MONTH_DAYS + 0.5
    return int(np.rint(since_new * len(PHASES))) % len(PHASES)
