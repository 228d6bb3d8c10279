"""The creel survey as the monthly cycle takes it: a figure for each month, area and gear."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from fishmon.registry.models import Area, Fishery, Gear
from surveys.creel.fieldwork import UNSORTED, read_strata
from surveys.estimators.creel_totals import CreelTotal
from surveys.estimators.uncertain import Uncertain

# With more of the catch than this not sorted, the species' weights would understate it.
MOST_UNSORTED = 0.1


@dataclass(frozen=True)
class CreelMonth:
    """None is unknown, and `gap` says why. A species left out of `tonnes` was not caught."""

    month: date
    area: Area
    gear: Gear
    effort: Uncertain | None
    tonnes: Mapping[str, Uncertain] | None
    gap: str
    total: CreelTotal


def creel_months(fishery: Fishery, last_month: date) -> list[CreelMonth]:
    """Interviews alone give no totals, so a gear that was never counted in an area is left out."""
    strata = read_strata(fishery, last_month)
    if not strata:
        return []
    areas = {area.name: area for area in fishery.areas.select_related("authority", "basin")}
    gears = {gear.code: gear for gear in fishery.gears.all()}
    measured = {(s.area, s.gear) for s in strata if s.days_counted or s.from_frame}
    grouped = defaultdict(list)
    for stratum in strata:
        if (stratum.area, stratum.gear) in measured:
            grouped[stratum.month, stratum.area, stratum.gear].append(stratum)
    return [
        _month(month, areas[area], gears[gear], CreelTotal(own))
        for (month, area, gear), own in grouped.items()
    ]


def _month(month: date, area: Area, gear: Gear, total: CreelTotal) -> CreelMonth:
    reasons = (f"{s.gap} on {s.day_type}s" if s.day_type else s.gap for s in total.gaps)
    gap = "; ".join(reasons)
    if not gap and UNSORTED in total.species and total.mix.get(UNSORTED, 0) > MOST_UNSORTED:
        gap = f"over {MOST_UNSORTED:.0%} of the catch was not weighed by species"
    catches = {name: total.catch_kg(name) for name in total.species if name != UNSORTED}
    tonnes = None if gap else {name: kg.scaled(0.001) for name, kg in catches.items() if kg}
    return CreelMonth(month, area, gear, total.effort, tonnes, gap, total)
