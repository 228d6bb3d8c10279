"""The creel survey's own figures, whether or not they stand as the fishery's catch and effort."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from assessments.indicators.context import Cycle
from assessments.indicators.ledger.layout import EFFORT
from fishmon.core.months import format_month
from fishmon.registry.models import Gear
from surveys.creel.angling import Angling
from surveys.creel.monthly import CreelMonth, creel_months
from surveys.estimators.creel_totals import CreelTotal
from surveys.estimators.uncertain import Uncertain, total

ORDER = 35
TITLE = "Creel survey"
NONE_CAUGHT = Uncertain(0.0, 0, 0.0)
PART_OF_YEAR = "Covers only the months since the survey began, up to this run."

Keys = tuple[tuple[str, str], ...]


def run(cycle: Cycle) -> dict[str, Any] | None:
    months = creel_months(cycle.fishery, cycle.month)
    groups: dict[tuple[str, Keys], list[CreelMonth]] = defaultdict(list)
    landed: dict[Keys, set[str]] = defaultdict(set)
    for one in months:
        for keys in (tuple(scope.items()) for scope in _scopes(one)):
            landed[keys].update(one.tonnes or ())
            for period in (str(one.month.year), format_month(one.month)):
                groups[period, keys].append(one)
    for (period, keys), parts in groups.items():
        _add_rows(cycle, period, dict(keys), parts, landed[keys])

    now = [one for one in months if one.month == cycle.month]
    gears = [gear for gear in cycle.fishery.gears.all() if any(one.gear == gear for one in now)]
    anglers = _anglers(cycle)
    if not gears and not anglers:
        return None
    return {
        "gears": [_gear(cycle, gear, [one for one in now if one.gear == gear]) for gear in gears],
        "gaps": [_gap(one) for one in now if one.gap],
        "anglers": anglers,
    }


def _scopes(one: CreelMonth) -> Iterator[dict[str, str]]:
    places = [{}, {"authority": one.area.authority.code}, {"area": one.area.name}]
    for place in places + ([{"basin": one.area.basin.name}] if one.area.basin else []):
        yield place
        yield place | {"gear": one.gear.code}


def _gap(one: CreelMonth) -> str:
    return f"{one.gear.name}, {one.area.name}, {format_month(one.month)}: {one.gap}"


def _add_rows(
    cycle: Cycle, period: str, keys: dict[str, str], parts: Sequence[CreelMonth], landed: set[str]
) -> None:
    cells = {(one.area.pk, one.gear.pk) for one in parts}
    unfinished = len(period) == 4 and len(parts) < 12 * len(cells)

    def add(indicator: str, figures: list[Uncertain | None], unit: str, species: str = "") -> None:
        more: dict[str, Any] = keys | {"species": species}
        unknown = [one for one, figure in zip(parts, figures, strict=True) if figure is None]
        if unknown:
            cycle.table.add(indicator, period, None, unit, note=f"{_gap(unknown[0])}.", **more)
            return
        found = total(filter(None, figures)).estimate()
        more |= {"provisional": unfinished, "note": PART_OF_YEAR if unfinished else ""}
        cycle.table.add(
            indicator, period, found.value, unit, low=found.low, high=found.high, **more
        )

    # Effort is nominal, so it is given for one gear at a time.
    if "gear" in keys:
        add("creel_effort", [one.effort for one in parts], parts[0].gear.effort_unit)
    for species in sorted(landed):
        tonnes = [
            None if one.tonnes is None else one.tonnes.get(species, NONE_CAUGHT) for one in parts
        ]
        add("creel_catch", tonnes, "t", species)


def _figure(figure: Uncertain | None, scale: float = 1) -> dict[str, float | None] | None:
    if figure is None:
        return None
    found = figure.scaled(scale).estimate()
    return {"value": found.value, "low": found.low, "high": found.high}


def _gear(cycle: Cycle, gear: Gear, parts: Sequence[CreelMonth]) -> dict[str, Any]:
    whole = CreelTotal([stratum for one in parts for stratum in one.total.strata])
    ledger = cycle.ledger
    same_gear = ledger.layout.mask(cell.gear == gear for cell in ledger.layout.cells)
    return {
        "name": gear.name,
        "unit": gear.effort_unit,
        "areas": [one.area.name for one in parts],
        "days_counted": sum(stratum.days_counted for stratum in whole.strata),
        "interviews": len(whole.trips),
        "from_frame": any(stratum.from_frame for stratum in whole.strata),
        "effort": _figure(whole.effort),
        "kg_per_effort": _figure(whole.rate),
        "catch_t": _figure(whole.catch_kg(), 0.001),
        "mix": [{"species": name, "share": share} for name, share in whole.mix.items()],
        "files_returns": bool(ledger.months.from_returns[-1, same_gear, EFFORT].any()),
    }


def _anglers(cycle: Cycle) -> dict[str, Any] | None:
    months = Angling(cycle.fishery, cycle.month).months()
    if not months or months[-1].month != cycle.month:
        return None
    now = months[-1]
    return {
        "returns": len(now.cards),
        "angler_days": _figure(now.angler_days),
        "kg_per_day": _figure(now.rate()),
        "catch_t": _figure(now.catch_kg(), 0.001),
        "remark": now.remark,
    }
