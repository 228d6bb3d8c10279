"""Schaefer's and Fox's models fitted through time (Polacheck, Hilborn and Punt 1993)."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate, Floats
from assessments.methods.resampled_residuals import resampled_residuals
from assessments.methods.surplus.dynamic_result import (
    DynamicFit,
    FinalState,
    StockYear,
    doubts_about,
    warnings_about,
)
from assessments.methods.surplus.dynamics import B_MSY_OVER_K, F_MSY_OVER_R, Dynamics
from assessments.methods.surplus.series import Model, check_model, list_years, yearly_series

MIN_YEARS = 7
CHI_SQUARED_95 = 3.84
MEANINGLESS_INTERVAL = 30


def fit_dynamic(
    years: ArrayLike,
    catch: ArrayLike,
    index: ArrayLike,
    *,
    model: Model = "schaefer",
    estimate_initial: bool = False,
    resamples: int = 500,
    seed: int = 0,
) -> DynamicFit:
    """Fit yearly catches and an index of abundance, such as CPUE, in any units.

    B' = B + rB(1 − B/K) − C for Schaefer, and B + rB·ln(K/B) − C for Fox. The first year starts
    at K unless `estimate_initial`. The index is q × biomass at the start of the year with
    lognormal error, and may be NaN; the catches must be complete, and are taken as exact.

    The 95% intervals come from a residual bootstrap that keeps any positive autocorrelation and
    is widened for the degrees of freedom. A fit at the limit of a parameter, or with no useful
    bounds on MSY, is refused. Check `identified` before using any other; that needs resamples.
    """
    check_model(model)
    when, catch, index = yearly_series(years, catch=catch, index=index)
    observed = index > 0
    _check(when, catch, index[observed], MIN_YEARS + estimate_initial)
    dynamics = Dynamics(model, catch, observed, estimate_initial)
    log_index = np.log(index[observed])

    optima, costs = dynamics.fit(dynamics.starts(log_index), log_index)
    best = optima[[costs.argmin()]]
    _check_optimum(dynamics, best[0], costs.min())
    fitted = np.log(dynamics.depletion(best)[0, dynamics.observed])
    fitted += (log_index - fitted).mean()
    residuals = log_index - fitted
    indices = fitted + resampled_noise(residuals, best.size + 1, resamples, seed)
    drawn, drawn_costs = dynamics.fit(np.repeat(best, resamples, axis=0), indices)
    drawn[np.isinf(drawn_costs)] = np.nan

    fit = _summarise(dynamics, when, index, np.r_[best, drawn], np.r_[[log_index], indices])
    if resamples and (fit.msy.high or np.inf) > MEANINGLESS_INTERVAL * (fit.msy.low or 0):
        raise NotEstimable(
            "The series cannot identify a dynamic model: it does not fix MSY even to within a "
            f"factor of {MEANINGLESS_INTERVAL}. That takes years of both heavy and light fishing."
        )
    rivals = optima[costs <= costs.min() * np.exp(CHI_SQUARED_95 / log_index.size)]
    rival_msy = np.exp(rivals[:, :2].sum(axis=1)) * B_MSY_OVER_K[model] * F_MSY_OVER_R[model]
    warnings = list(warnings_about(fit))
    if (zero := when[index == 0]).size:
        warnings.append(f"An index of zero has no logarithm, and is left out: {list_years(zero)}.")
    return replace(fit, doubts=tuple(doubts_about(fit, rival_msy)), warnings=tuple(warnings))


def resampled_noise(residuals: Floats, parameters: int, count: int, seed: int) -> Floats:
    """`count` series of errors like the residuals, with their spread and their runs."""
    size = residuals.size
    noise = resampled_residuals(residuals, parameters, count, np.random.default_rng(seed))
    # Fitting soaks up slow errors, so residuals show about (p + 3ρ)/n too little correlation.
    seen = _autocorrelation(residuals)
    carried = float(np.clip(seen + (parameters + 3 * seen) / size, 0, 0.9))
    for year in range(1, size):
        noise[:, year] = carried * noise[:, year - 1] + np.sqrt(1 - carried**2) * noise[:, year]
    return noise


def _autocorrelation(residuals: Floats) -> float:
    return float(residuals[1:] @ residuals[:-1] / max(float(residuals @ residuals), 1e-300))


def _check(years: Floats, catch: Floats, index: Floats, needed: int) -> None:
    if index.size < needed:
        raise NotEstimable(
            f"A dynamic model needs at least {needed} years with a catch rate; "
            f"the series has {index.size}."
        )
    known = years[~np.isnan(catch)]
    gaps = np.r_[years[np.isnan(catch)], years[:-1][np.diff(years) > 1] + 1]
    if gaps.size:
        raise NotEstimable(
            f"A dynamic model needs every year's catch, and {gaps.min():.0f} has none."
        )
    if not catch[:-1].any():
        raise NotEstimable(
            f"Nothing was caught before {known[-1]:.0f}, so fishing's effect is unknown."
        )
    if np.ptp(index) < 0.01 * index.mean():
        raise NotEstimable(
            "The catch rate has hardly varied, so it says nothing of the stock's size."
        )


def _check_optimum(dynamics: Dynamics, best: Floats, cost: float) -> None:
    if np.isinf(cost):
        raise NotEstimable("The dynamic model did not converge from any starting point.")
    at_lower, at_upper = best <= dynamics.lower + 1e-6, best >= dynamics.upper - 1e-6
    findings = [
        (at_upper[1], "is a stock so large that the catches do not affect it"),
        (at_lower[0], "is a stock that never regrows"),
        (at_upper[0], "is a stock that regrows faster than yearly steps can follow"),
        (at_lower[1] or dynamics.depletion(best[None]).min() < 1e-3, "empties the lake"),
        (at_lower[2:].any() or at_upper[2:].any(), "starts from an implausible biomass"),
    ]
    for found, meaning in findings:
        if found:
            raise NotEstimable(
                f"The series cannot identify a dynamic model: the best fit {meaning}."
            )


def _summarise(
    dynamics: Dynamics, years: Floats, index: Floats, theta: Floats, log_indices: Floats
) -> DynamicFit:
    """Row 0 of `theta` and `log_indices` is the best fit; the others are resamples."""
    model, catch = dynamics.model, dynamics.catch
    r, k = np.exp(theta[:, :2].T)
    depletion = dynamics.depletion(theta)
    biomass = depletion * k[:, None]
    log_q = log_indices - np.log(biomass[:, dynamics.observed])
    q = np.exp(log_q.mean(axis=1))
    residuals = log_q[0] - log_q[0].mean()
    harvest = catch / biomass[:, :-1]
    f_msy = r * F_MSY_OVER_R[model]
    # A resample at K's upper limit says only that the stock is larger than can be told.
    unbounded = np.where(theta[:, 1] >= dynamics.upper[1], np.inf, 1)
    b_msy = k * B_MSY_OVER_K[model] * unbounded
    inside = ((theta > dynamics.lower) & (theta < dynamics.upper)).all(axis=1)
    settled = ~np.isnan(r)

    def estimate(values: Floats) -> Estimate:
        return Estimate.from_draws(values[0], values[1:])

    return DynamicFit(
        model=model,
        msy=estimate(f_msy * b_msy),
        r=estimate(r),
        k=estimate(k * unbounded),
        q=estimate(q),
        b_msy=estimate(b_msy),
        f_msy=estimate(f_msy),
        effort_msy=estimate(f_msy / q * unbounded),
        initial_depletion=estimate(depletion[:, 0]) if theta.shape[1] == 3 else Estimate(1.0),
        estimate_initial=theta.shape[1] == 3,
        sigma=float(residuals.std()),
        r_squared=float(1 - residuals.var() / log_indices[0].var()),
        autocorrelation=_autocorrelation(residuals),
        share_on_bounds=float((~inside).sum() / max(len(theta) - 1, 1)),
        track=tuple(
            StockYear(
                year=int(year),
                catch=float(catch[i]),
                index=float(index[i]) if index[i] > 0 else None,
                fitted_index=float(q[0] * biomass[0, i]),
                biomass=estimate(biomass[:, i + 1] * unbounded),
                b_bmsy=estimate(depletion[:, i + 1] / B_MSY_OVER_K[model]),
                f_fmsy=estimate(harvest[:, i] / f_msy),
            )
            for i, year in enumerate(years)
        ),
        final_state=FinalState(
            r[settled], k[settled], depletion[settled, -1], harvest[settled, -1]
        ),
    )
