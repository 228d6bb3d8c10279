"""Dynamic Schaefer and Fox models. Where the series identifies one, it decides the advice."""

import math
from itertools import takewhile
from typing import Any

import numpy as np

from assessments.indicators.advice import Finding, Verdict
from assessments.indicators.context import Cycle, StockState
from assessments.indicators.yearly_series import Point, YearlySeries, yearly_series
from assessments.methods.errors import NotEstimable
from assessments.methods.surplus.choice import preferred
from assessments.methods.surplus.dynamic import fit_dynamic
from assessments.methods.surplus.dynamic_result import (
    ALREADY_FISHED,
    YEARS_TO_IDENTIFY,
    DynamicFit,
)
from assessments.methods.surplus.outlook import project, retrospective
from assessments.methods.surplus.series import MODELS
from fishmon.core.figures import amount
from fishmon.core.wording import units

ORDER = 55
TITLE = "The dynamic surplus model"
ABOVE_EQUILIBRIUM = 2  # the preference that outranks the equilibrium Fox model


def run_for_stock(cycle: Cycle, stock: StockState) -> dict[str, Any]:
    series = yearly_series(cycle.ledger, stock.species, None)
    years = _unbroken(series.years)
    fits = _identified_fits(years, stock.parameters.surplus.first_year or 0, cycle.seed)
    fit = preferred(fits)
    fits = [fit, *(other for other in fits if other.model != fit.model)]
    if series.now and not math.isnan(series.now.effort + series.now.catch):
        stock.findings += [_finding(each, series, series.now, each is fit) for each in fits]

    # A year's F and the change in the stock would together give away a withheld catch.
    shown = len(list(takewhile(lambda point: point.is_public, reversed(years))))
    species, period = stock.species.name, cycle.period
    cycle.table.add("msy_dynamic", period, fit.msy, "t", species=species)
    for name, ratio in (("b_bmsy", fit.b_bmsy), ("f_fmsy", fit.f_fmsy)):
        cycle.table.add(name, period, ratio, "ratio", species=species, public=shown > 0)
    past = retrospective(fit)
    return {
        **{key: getattr(fit, key) for key in ("model", "msy", "effort_msy", "estimate_initial")},
        "unit": series.unit,
        "effort_now": series.now.effort if series.now and series.now.is_public else None,
        "first_year": years[0].year,
        "last_year": years[-1].year,
        "others": [
            {"model": each.model, "msy": each.msy, "effort_msy": each.effort_msy}
            for each in fits[1:]
        ],
        "b_bmsy": fit.b_bmsy if shown else None,
        "f_fmsy": fit.f_fmsy if shown else None,
        "track": [
            {"year": year.year, "b_bmsy": year.b_bmsy, "f_fmsy": year.f_fmsy}
            for year in fit.track[len(years) - shown :]
        ],
        "rho": past.rho_biomass,
        "peels": [
            {"last_year": peel.last_year, "b_bmsy": kept}
            for peel in past.peels
            if (kept := peel.b_bmsy[len(years) - shown :])
        ],
        "projections": project(fit) if shown and years[-1].catch else [],
        "warnings": [*fit.warnings, *past.warnings],
    }


def _unbroken(points: list[Point]) -> list[Point]:
    """The latest run of consecutive years whose catch is known."""
    known = [point for point in points if not math.isnan(point.catch)]
    breaks = [i for i in range(1, len(known)) if known[i].year > known[i - 1].year + 1]
    return known[max(breaks, default=0) :]


def _identified_fits(points: list[Point], first_year: int, seed: int) -> list[DynamicFit]:
    """Catches from before `first_year` still count; their catch rates do not."""
    years, catch = [point.year for point in points], np.array([point.catch for point in points])
    index = [
        p.catch / p.effort if p.effort > 0 and p.year >= first_year else np.nan for p in points
    ]
    if (count := np.isfinite(index).sum()) < YEARS_TO_IDENTIFY:
        raise NotEstimable(
            f"A dynamic model needs {YEARS_TO_IDENTIFY} years of catch rates with no gap in the "
            f"catches, and the series has {count}."
        )
    # Where the record opens on a fishery in full swing, the stock cannot be taken as unfished.
    effort = np.array([point.effort for point in points])
    start = catch if np.isnan(effort[0]) else effort
    already_fished = bool(start[0] > ALREADY_FISHED * np.nanmean(start))
    fits, reasons = [], []
    for model in MODELS:
        try:
            fit = fit_dynamic(
                years, catch, index, model=model, estimate_initial=already_fished, seed=seed
            )
        except NotEstimable as refusal:
            reasons.append(refusal.reason)
            continue
        if fit.identified:
            fits.append(fit)
        else:
            reasons.append(f"The series cannot identify a dynamic model. {' '.join(fit.doubts)}")
    if not fits:
        raise NotEstimable(reasons[0])
    return fits


def _finding(fit: DynamicFit, series: YearlySeries, now: Point, decides: bool) -> Finding:
    by = f"the dynamic {fit.model.capitalize()} model"
    optimum = f"its optimum of {amount(fit.effort_msy.value)} {units(series.unit)}"
    if now.effort > fit.effort_msy.value:
        verdict, text = Verdict.OVER, f"{by} puts effort above {optimum}"
    elif now.catch > fit.msy.value:
        verdict, text = Verdict.DOUBT, f"{by} puts catch above its MSY of {amount(fit.msy.value)} t"
    else:
        verdict, text = Verdict.FINE, f"{by} puts effort below {optimum}"
        text += ", though the stock is below the size that gives MSY" * (fit.b_bmsy.value < 1)
    return Finding(verdict, text, question="surplus", preference=ABOVE_EQUILIBRIUM * decides)
