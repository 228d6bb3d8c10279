"""The catch rate through the lunar month, from the last twelve months of returns."""

from datetime import date
from typing import Any

import numpy as np
import pandas as pd
from django.db.models import Count, QuerySet, Sum
from django.db.models.functions import Coalesce

from assessments.indicators.context import Cycle
from assessments.indicators.ledger.disclosure import FEWEST_OPERATORS
from fishmon.core.months import add_months, last_day
from fishmon.core.moon import days_from_full
from fishmon.core.weights import MG_PER_TONNE
from fishmon.registry.models import Gear
from fishmon.returns.models import Catch, MonthlyReturn, Night

ORDER = 25
TITLE = "The catch rate by moon phase"
LUNAR_MONTH_DAYS = 29.53
OPERATOR = "version__monthly_return__licence__operator"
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
    nights, catches = _sums_by_night(cycle, gears)
    effort = nights.groupby("phase").effort.sum()
    shown = nights.groupby("phase").is_public.any()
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


def _sums_by_night(cycle: Cycle, gears: list[Gear]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """A query for each month and gear, so that the database groups by day alone."""
    nights, catches = [], []
    public: set[int] = set()
    for month in (add_months(cycle.month, -back) for back in range(12)):
        returns = MonthlyReturn.objects.filter(fishery=cycle.fishery, month=month, counted=True)
        phases = {
            day: _phase(month.replace(day=day), cycle.fishery.timezone)
            for day in range(1, last_day(month).day + 1)
        }
        for gear in gears:
            fished = _nights(returns.filter(licence__gear=gear)).values_list("day")
            efforts = dict(fished.annotate(nominal=Sum(Coalesce("effort", 1.0))))
            # The most on any one night is a floor to the number of operators behind a phase.
            # Counting them is slow, so it stops once a phase has enough.
            in_doubt = fished.filter(day__in=[day for day in efforts if phases[day] not in public])
            counts = in_doubt.annotate(operators=Count(OPERATOR, distinct=True))
            public |= {phases[day] for day, operators in counts if operators >= FEWEST_OPERATORS}
            nights += [
                (phases[day], effort * gear.power, phases[day] in public)
                for day, effort in efforts.items()
            ]
        versions = returns.filter(licence__gear__in=gears).values("current")
        sums = Catch.objects.filter(version__in=versions).values_list("day", "species")
        catches += [
            (phases[day], species, int(mg)) for day, species, mg in sums.annotate(mg=Sum("wet_mg"))
        ]
    return (
        pd.DataFrame(nights, columns=["phase", "effort", "is_public"]),
        pd.DataFrame(catches, columns=["phase", "species", "mg"]),
    )


def _nights(returns: QuerySet[MonthlyReturn]) -> QuerySet[Night]:
    return Night.objects.filter(version__in=returns.values("current"), not_fished="")


def _phase(night: date, timezone: str) -> int:
    since_new = days_from_full(night, timezone) / LUNAR_MONTH_DAYS + 0.5
    return int(np.rint(since_new * len(PHASES))) % len(PHASES)
