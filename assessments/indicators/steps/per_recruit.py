"""Current F, SPR and the per-recruit reference points."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from assessments.indicators.advice import Finding, Verdict
from assessments.indicators.context import Cycle, StockState
from assessments.indicators.fleet_effort import FleetEffort, FleetRecord
from assessments.indicators.per_recruit_stock import per_recruit_stock
from assessments.methods.per_recruit import PerRecruit, Stock, analyse_per_recruit
from assessments.methods.per_recruit.cohort import Cohort
from assessments.methods.per_recruit.uncertainty import MortalityDraws
from fishmon.core.figures import percent, percent_beside

ORDER = 45
TITLE = "The per-recruit analysis"


def run_for_stock(cycle: Cycle, stock: StockState) -> dict[str, Any]:
    parameters = stock.parameters
    gears = list(cycle.fishery.gears.all())
    records = [
        FleetRecord(
            cycle.ledger, [g for g in gears if g.code in f.gears], parameters.reference_year
        )
        for f in parameters.fleets
    ]
    fleets = [record.now() for record in records]
    model = per_recruit_stock(stock.name, parameters, [fleet.ratio for fleet in fleets])
    result = analyse_per_recruit(model, seed=cycle.seed)
    points = {
        **{f"f_sb{level * 100:.0f}": result.f_sb[level] for level in (0.25, 0.4, 0.5)},
        "f_01": result.f_01,
        "f_max": result.f_max,
    }
    period, species, rate = cycle.period, stock.species.name, f"per {parameters.time_unit}"
    cycle.table.add("f", period, result.f, rate, species=species)
    cycle.table.add("spr", period, result.spr, "share of unfished", species=species)
    for name, point in points.items():
        cycle.table.add(name, period, point.f, rate, species=species, note=point.reason)
    stock.findings += _findings(result)
    return {
        **{key: getattr(result, key) for key in _KEPT},
        **points,
        "fleets": fleets,
        "window": _window_name(fleets, parameters.reference_year),
        "years": list(_years(cycle, model, records, parameters.reference_year)),
        "catch": _current_catch(cycle, stock),
        "by_age": _by_age(model),
    }


_KEPT = (
    "f",
    "spr",
    "ypr",
    "f_target",
    "spr_fine_step",
    "step_changes_verdict",
    "mortality_range",
    "curve",
    "warnings",
)


def _window_name(fleets: list[FleetEffort], reference_year: int | None) -> str:
    """The period that the status describes: that of the fleet with the oldest record."""
    oldest = min(fleets, key=lambda fleet: fleet.last_month or f"{reference_year or 0:04d}-12")
    return oldest.window or (str(reference_year) if reference_year else "the time F was measured")


def _findings(result: PerRecruit) -> Iterator[Finding]:
    spr, target = result.spr, result.target_spr
    is_low = spr.value < target
    text = (
        f"spawning potential is {percent_beside(spr.value, target)} of its unfished level, "
        f"{'below' if is_low else 'above'} the target of {percent(target)}"
    )
    yield Finding(Verdict.OVER if is_low else Verdict.FINE, text, question="spr", preference=1)
    if is_low:
        return
    if result.step_changes_verdict:
        yield Finding(
            Verdict.OVER,
            f"the age step changes the verdict: spawning potential is "
            f"{percent_beside(spr.value, target)} with the stated step and "
            f"{percent_beside(result.spr_fine_step, target)} with fine steps, on either side of "
            f"the {percent(target)} target",
        )
    if spr.spans(target):
        yield Finding(
            Verdict.DOUBT,
            f"spawning potential may lie anywhere from {percent_beside(spr.low, target)} to "
            f"{percent(spr.high)}, which spans the {percent(target)} target",
        )


def _years(
    cycle: Cycle, model: Stock, records: list[FleetRecord], reference_year: int | None
) -> Iterator[dict[str, Any]]:
    """F, and the SPR that it would lead to, at each complete year's effort."""
    ratios = {
        window.last_month.year: np.array([record.ratio_in(window) for record in records])
        for window in cycle.ledger.whole_years()
    }
    if reference_year and reference_year <= cycle.month.year:
        ratios[reference_year] = np.ones(len(records))
    cohort, drawn = Cohort(model), MortalityDraws(model, seed=cycle.seed)
    for year, ratio in sorted(ratios.items()):
        if not np.isnan(ratio).any():
            f = np.outer(drawn.f_factor, model.measured_f * ratio)
            yield {"year": year, "f": f[0].sum(), "spr": drawn.estimate(cohort.spr(drawn.m, f))}


def _by_age(model: Stock) -> dict[str, Any]:
    ages = np.linspace(0, model.max_age, 97)
    return {
        "age": ages,
        "length_mm": model.length_mm(ages),
        "mature": model.maturity.at(ages),
        "selected": [fleet.selectivity.at(ages) for fleet in model.fleets],
    }


def _current_catch(cycle: Cycle, stock: StockState) -> dict[str, Any] | None:
    ledger = cycle.ledger
    measure = ledger.layout.measure_of(stock.species)
    if measure is None:
        return None
    need = (ledger.layout.everything, measure)
    window = ledger.latest_window(need)
    if window and window.was_fished(*need) and ledger.is_public(window, *need):
        return {"window": window.name, "tonnes": window.raised(*need)}
    return None
