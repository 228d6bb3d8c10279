"""Each gear's fishing power as the last 12 months' returns show it, beside the adopted one."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from assessments.indicators.context import Cycle
from assessments.indicators.table import WITHHELD
from assessments.methods.cpue.gear_power import observed_power
from fishmon.accounts.access import FEWEST_OPERATORS
from fishmon.registry.models import Gear

ORDER = 22
TITLE = "The observed fishing power"


def run(cycle: Cycle) -> dict[str, Any] | None:
    """Within each unit of effort, gears are compared with the first one listed that fished."""
    returns, layout = cycle.ledger.returns, cycle.ledger.layout
    rows = returns.rows.assign(tonnes=returns.tonnes.sum(axis=1))
    rows = rows[(rows.month > layout.last_month - 12) & (rows.nominal > 0)]
    fished = set(rows.gear.unique())
    gears = [gear for gear in cycle.fishery.gears.all() if gear.pk in fished]
    results: list[dict[str, Any]] = []
    for unit in layout.units:
        alike = [gear for gear in gears if gear.effort_unit == unit]
        own = rows[rows.gear.isin([gear.pk for gear in alike])]
        if len(alike) > 1 and own.tonnes.any():
            results += _compare(own, *alike)
    return {"gears": results} if results else None


def _compare(rows: pd.DataFrame, reference: Gear, *others: Gear) -> Iterator[dict[str, Any]]:
    found = observed_power(
        rows.gear, rows.area, rows.vessel, rows.tonnes, rows.nominal, reference=reference.pk
    )
    base = rows[rows.gear == reference.pk]
    for gear in others:
        own, power, reason = rows[rows.gear == gear.pk], found[gear.pk].power, found[gear.pk].reason
        compared = own[own.area.isin(base.area)], base[base.area.isin(own.area)]
        if power and min(side.operator.nunique() for side in compared) < FEWEST_OPERATORS:
            power, reason = None, WITHHELD
        adopted = gear.power / reference.power
        yield {
            "gear": gear.code,
            "name": gear.name,
            "reference": reference.code,
            "adopted": adopted,
            "observed": power,
            "reason": reason,
            "differs": power is not None and power.low is not None and not power.spans(adopted),
        }
