"""Looking back and ahead from a dynamic fit: the retrospective, and projections."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate
from assessments.methods.surplus.dynamic import fit_dynamic
from assessments.methods.surplus.dynamic_result import DynamicFit
from assessments.methods.surplus.dynamics import B_MSY_OVER_K, surplus

EFFORT_LEVELS = (0.5, 0.75, 1.0, 1.25, 1.5)
LIMIT_IN_B_MSY = 0.5
MAX_HORIZON = 100
# The range that Hurtado-Ferro and others (2015) accept for short-lived species.
ACCEPTABLE_RHO = (-0.22, 0.30)


@dataclass(frozen=True)
class Peel:
    """The fit as it would have been made after `last_year`, or the reason why there was none."""

    last_year: int
    msy: float | None = None
    b_bmsy: tuple[float, ...] = ()
    f_fmsy: tuple[float, ...] = ()
    reason: str = ""


@dataclass(frozen=True)
class Retrospective:
    """Mohn's rho is the mean relative error of the peels' last years against the full fit."""

    peels: tuple[Peel, ...]
    rho_biomass: float | None
    rho_fishing: float | None
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class Projection:
    """The years ahead at `effort_ratio` times the last year's effort.

    `risk_below_b_msy` is the share of resamples below B_MSY at the end. `risk_below_limit` is
    the share below half of it at the end of any year ahead.
    """

    effort_ratio: float
    years: tuple[int, ...]
    b_bmsy: tuple[Estimate, ...]
    catch: tuple[Estimate, ...]
    risk_below_b_msy: float
    risk_below_limit: float


def retrospective(fit: DynamicFit, peels: int = 5) -> Retrospective:
    """Refit without the last one, two, … years, to see if the view of the stock drifts.

    Reference: Mohn (1999).
    """
    rows = np.array([(y.year, y.catch, y.index) for y in fit.track], dtype=float)
    results, biomass_errors, fishing_errors = [], [], []
    for kept in range(len(rows) - 1, max(len(rows) - 1 - peels, 0), -1):
        full = fit.track[kept - 1]
        try:
            then = fit_dynamic(
                *rows[:kept].T, model=fit.model, estimate_initial=fit.estimate_initial, resamples=0
            )
        except NotEstimable as error:
            results.append(Peel(full.year, reason=error.reason))
            continue
        b_bmsy = tuple(year.b_bmsy.value for year in then.track)
        f_fmsy = tuple(year.f_fmsy.value for year in then.track)
        results.append(Peel(full.year, then.msy.value, b_bmsy, f_fmsy))
        biomass_errors.append(b_bmsy[-1] / full.b_bmsy.value - 1)
        if full.catch > 0:
            fishing_errors.append(f_fmsy[-1] / full.f_fmsy.value - 1)
    rho = float(np.mean(biomass_errors)) if biomass_errors else None
    warnings = []
    if rho is not None and not ACCEPTABLE_RHO[0] <= rho <= ACCEPTABLE_RHO[1]:
        warnings.append(
            f"Earlier fits put the stock {abs(rho):.0%} {'higher' if rho > 0 else 'lower'} than "
            "it now appears to have been, so today's figure may be revised the same way."
        )
    if failed := len(results) - len(biomass_errors):
        warnings.append(f"{failed} of {len(results)} shorter series could not be fitted.")
    rho_fishing = float(np.mean(fishing_errors)) if fishing_errors else None
    return Retrospective(tuple(results), rho, rho_fishing, tuple(warnings))


def project(
    fit: DynamicFit, effort_ratios: Iterable[float] = EFFORT_LEVELS, horizon: int = 10
) -> tuple[Projection, ...]:
    """Carry the best fit and every resample forward at fixed multiples of the last effort.

    F is taken as proportional to effort. The risks reflect doubt about the parameters, not good
    and bad years to come, so the true risks are somewhat nearer to even.
    """
    if not 1 <= horizon <= MAX_HORIZON:
        raise NotEstimable(f"A projection runs for 1 to {MAX_HORIZON} years.")
    if fit.final_state.r.size < 2:
        raise NotEstimable("Risks need a fit with resamples.")
    if fit.track[-1].catch == 0:
        raise NotEstimable("Nothing was caught in the last year, so there is no effort to scale.")
    return tuple(_project(fit, ratio, horizon) for ratio in effort_ratios)


def _project(fit: DynamicFit, effort_ratio: float, horizon: int) -> Projection:
    if not 0 <= effort_ratio < math.inf:
        raise NotEstimable("A level of effort must be zero or more.")
    state = fit.final_state
    depletion, stock, catch = state.depletion, [], []
    for _ in range(horizon):
        production = surplus(fit.model, np.maximum(depletion, np.finfo(float).tiny))[0]
        available = np.maximum(depletion + state.r * production, 0) * (depletion > 0)
        taken = np.minimum(effort_ratio * state.harvest_rate * depletion, available)
        depletion = available - taken
        stock.append(depletion / B_MSY_OVER_K[fit.model])
        catch.append(taken * state.k)
    first = fit.track[-1].year + 1
    return Projection(
        effort_ratio=effort_ratio,
        years=tuple(range(first, first + horizon)),
        b_bmsy=tuple(Estimate.from_draws(row[0], row[1:]) for row in stock),
        catch=tuple(Estimate.from_draws(row[0], row[1:]) for row in catch),
        risk_below_b_msy=float(np.mean(stock[-1][1:] < 1)),
        risk_below_limit=float(np.mean(np.min(stock, axis=0)[1:] < LIMIT_IN_B_MSY)),
    )
