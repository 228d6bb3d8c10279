"""F from the last 12 months' length samples, as a check on the F that is scaled by effort."""

from datetime import timedelta
from typing import Any

import pandas as pd

from assessments.indicators.context import Cycle, StockState
from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate
from assessments.methods.growth.curve import GrowthCurve
from assessments.methods.mortality.catch_curve import length_converted_catch_curve
from assessments.methods.per_recruit.stock import plausible_mortality
from assessments.stocks.parameters import Parameters
from fishmon.core.months import month_from_number, month_number
from surveys.samples.models import Source
from surveys.samples.queries import Selection, length_frequencies

ORDER = 47
TITLE = "Fishing mortality from lengths"
FEWEST_FISH = 100
MONTHS_FOR_A_YEAR = 9


def run_for_stock(cycle: Cycle, stock: StockState) -> dict[str, Any]:
    last = month_number(cycle.month)
    span = month_from_number(last - 11), month_from_number(last + 1) - timedelta(days=1)
    measured = length_frequencies(Selection(cycle.fishery, stock.species, *span))
    if measured.empty:
        raise NotEstimable("No lengths were sampled in the last 12 months.")
    parameters, rows = stock.parameters, _comparable(measured)
    if parameters.growth is None or parameters.natural_mortality is None:
        raise NotEstimable("F from lengths needs the stock's growth and natural mortality.")
    if (fish := int(rows["count"].sum())) < FEWEST_FISH:
        raise NotEstimable(f"Only {fish} fish were measured alike, and {FEWEST_FISH} are needed.")
    growth = parameters.growth
    curve = length_converted_catch_curve(
        rows.length_mm, rows["count"], GrowthCurve(growth.linf_mm, growth.k, growth.t0)
    )
    f = _less_natural(curve.z, parameters.natural_mortality, parameters)
    months = rows.date.dt.month.nunique()
    warnings = list(curve.warnings)
    if months < MONTHS_FOR_A_YEAR:
        warnings.append(
            f"Only {months} of the 12 months had samples, so one strong brood could bias Z."
        )
    if left_out := int(measured["count"].sum()) - fish:
        warnings.append(f"{left_out:,} fish that were caught or measured otherwise are left out.")
    unit, species = f"per {parameters.time_unit}", stock.species.name
    cycle.table.add("z_from_lengths", cycle.period, curve.z, unit, species=species)
    if f:
        cycle.table.add("f_from_lengths", cycle.period, f, unit, species=species)
    return {"f": f, "z": curve.z, "fish": fish, "lengths_mm": curve.range, "warnings": warnings}


def _comparable(rows: pd.DataFrame) -> pd.DataFrame:
    """The largest set of samples taken and measured in one way, from landings if there are enough.

    Pooling a survey net with the fleet's, or two kinds of length, would bend the curve.
    """
    rows = rows.assign(source=rows.source.replace("", Source.LANDING.value))
    groups = [group for _, group in rows.groupby(["source", "length_type", "class_mm"])]

    def merit(group: pd.DataFrame) -> tuple[bool, float]:
        fish = group["count"].sum()
        return fish >= FEWEST_FISH and group.source.iloc[0] == Source.LANDING, fish

    return max(groups, key=merit)


def _less_natural(z: Estimate, m: float, parameters: Parameters) -> Estimate | None:
    """Z − M, or None if that is not positive. The interval adds M's range to Z's interval."""
    if z.value <= m:
        return None
    lowest, highest = plausible_mortality(m, parameters.natural_mortality_range)
    return Estimate(
        z.value - m,
        None if z.low is None else max(z.low - highest, 0),
        None if z.high is None else z.high - lowest,
    )
