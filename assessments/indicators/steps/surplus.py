"""Equilibrium Schaefer and Fox models, on standard and on nominal effort."""

import math
from typing import Any

import numpy as np

from assessments.indicators.advice import Finding, Verdict
from assessments.indicators.context import Cycle, StockState
from assessments.indicators.yearly_series import Point, YearlySeries, yearly_series
from assessments.methods.errors import NotEstimable
from assessments.methods.surplus.equilibrium import EquilibriumFit, fit_equilibrium
from assessments.methods.surplus.series import Model
from fishmon.core.figures import amount
from fishmon.core.wording import units

ORDER = 50
TITLE = "The equilibrium yield curves"
MODELS: tuple[Model, ...] = ("fox", "schaefer")
CURVE_POINTS = 60


def run_for_stock(cycle: Cycle, stock: StockState) -> dict[str, Any]:
    series = yearly_series(cycle.ledger, stock.species, stock.parameters.surplus.first_year)
    points = [*series.years, *filter(None, [series.now])]
    efforts_differ = any(
        abs(point.effort - point.nominal) > 1e-9 * point.effort for point in points
    )
    fits = [
        _fit(cycle, stock, series, model, nominal, advises=efforts_differ or not nominal)
        for nominal in (False, True)
        for model in MODELS
    ]
    if all("reason" in fit for fit in fits):
        raise NotEstimable(fits[0]["reason"])
    return {
        "unit": series.unit,
        "is_equivalent": series.is_equivalent,
        "efforts_differ": efforts_differ,
        "years": [_for_publication(point) for point in series.years],
        "now": _for_publication(series.now) if series.now else None,
        "fits": fits if efforts_differ else fits[: len(MODELS)],
    }


def _for_publication(point: Point) -> dict[str, Any]:
    return {
        "name": point.name,
        "year": point.year,
        "catch": point.catch if point.is_public else None,
        "standard": point.effort if point.is_public else None,
        "nominal": point.nominal if point.is_public and point.nominal_is_public else None,
    }


def _fit(
    cycle: Cycle,
    stock: StockState,
    series: YearlySeries,
    model: Model,
    nominal: bool,
    advises: bool,
) -> dict[str, Any]:
    efforts = [point.nominal if nominal else point.effort for point in series.years]
    names = {"model": model, "effort": "nominal" if nominal else "standard"}
    suffix = model + "_nominal" * nominal
    try:
        years, catch = [p.year for p in series.years], [p.catch for p in series.years]
        fit = fit_equilibrium(years, catch, efforts, model=model, seed=cycle.seed)
    except NotEstimable as refusal:
        return names | {"reason": refusal.reason}
    species = stock.species.name
    cycle.table.add(f"msy_{suffix}", cycle.period, fit.msy, "t", species=species)
    cycle.table.add(
        f"effort_msy_{suffix}", cycle.period, fit.effort_msy, series.unit, species=species
    )
    curve = np.linspace(0, 2 * max(*fit.effort, fit.effort_msy.value), CURVE_POINTS)
    result = names | {
        "msy": fit.msy,
        "effort_msy": fit.effort_msy,
        "r_squared": fit.r_squared,
        "first_year": fit.years[0],
        "last_year": fit.years[-1],
        "warnings": fit.warnings,
        "curve": {"effort": curve, "catch": fit.yield_at(curve)},
    }
    if series.now is None:
        return result
    effort = series.now.nominal if nominal else series.now.effort
    if math.isnan(effort + series.now.catch):
        return result
    result["effort_is_over"] = effort > fit.effort_msy.value
    result["catch_is_over"] = series.now.catch > fit.msy.value
    if advises:
        stock.findings.append(_finding(fit, result, series.unit))
    return result


def _finding(fit: EquilibriumFit, result: dict[str, Any], unit: str) -> Finding:
    by = f"the {fit.model.capitalize()} model on {result['effort']} effort"
    optimum = f"its optimum of {amount(fit.effort_msy.value)} {units(unit)}"
    msy = f"its MSY of {amount(fit.msy.value)} t"
    if result["effort_is_over"]:
        verdict, text = Verdict.OVER, f"{by} puts effort above {optimum}"
        text += f", and catch above {msy}" * result["catch_is_over"]
    elif result["catch_is_over"]:
        verdict, text = Verdict.DOUBT, f"{by} puts catch above {msy}"
    else:
        verdict, text = Verdict.FINE, f"{by} puts effort below {optimum}"
    is_default = (fit.model, result["effort"]) == ("fox", "standard")
    return Finding(verdict, text, question="surplus", preference=int(is_default))
