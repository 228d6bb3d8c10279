"""MSY from the regression of catch rate on effort (Marshall 1985, ch. 10 and Appendix B)."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate, Floats
from assessments.methods.resampled_residuals import resampled_residuals
from assessments.methods.surplus.series import Model, check_model, list_years, yearly_series

MIN_YEARS = 4
FEW_YEARS = 10


@dataclass(frozen=True)
class EquilibriumFit:
    """`msy` is in the unit of the catch, a year, and `effort_msy` in the unit of the effort.

    The line is CPUE (Schaefer) or ln CPUE (Fox) = intercept + slope × effort, and `residuals`
    are on that scale. `share_without_optimum` is the share of resamples whose slope was not
    negative; above 2.5%, the intervals have no upper bound.
    """

    model: Model
    msy: Estimate
    effort_msy: Estimate
    intercept: float
    slope: float
    r_squared: float
    share_without_optimum: float
    years: tuple[int, ...]
    catch: tuple[float, ...]
    effort: tuple[float, ...]
    residuals: tuple[float, ...]
    warnings: tuple[str, ...] = ()

    @property
    def extrapolated(self) -> bool:
        """Whether the optimum lies outside the efforts observed."""
        return not min(self.effort) <= self.effort_msy.value <= max(self.effort)

    def cpue_at(self, effort: ArrayLike) -> Floats:
        line = self.intercept + self.slope * np.asarray(effort, dtype=float)
        return np.exp(line) if self.model == "fox" else np.maximum(line, 0)

    def yield_at(self, effort: ArrayLike) -> Floats:
        """The yield curve: the catch that each effort would sustain."""
        return self.cpue_at(effort) * np.asarray(effort, dtype=float)


def fit_equilibrium(
    years: ArrayLike,
    catch: ArrayLike,
    effort: ArrayLike,
    *,
    model: Model = "fox",
    resamples: int = 2_000,
    seed: int = 0,
) -> EquilibriumFit:
    """Fit Schaefer's (1954) or Fox's (1970) model to yearly catch and effort, in any units.

    Schaefer: CPUE = a − bE, so MSY = a²/4b at E = a/2b. Fox: ln CPUE = ln U − bE, so
    MSY = U/(b·e) at E = 1/b. Both assume that the stock settles to each year's effort, which
    overstates MSY while a fishery grows. Years with no effort or no figure are left out.

    The 95% intervals come from a residual bootstrap, widened for the few degrees of freedom as
    Student's t is. A resample whose slope is not negative has no optimum, and counts as infinite.
    """
    check_model(model)
    when, catch, effort = yearly_series(years, catch=catch, effort=effort)
    usable = (effort > 0) & ~np.isnan(catch)
    left_out = when[~usable]
    when, catch, effort = when[usable], catch[usable], effort[usable]
    _check(model, when, catch, effort)

    response = np.log(catch / effort) if model == "fox" else catch / effort
    intercept, slope = _line(effort, response)
    # Rounding alone can give a level catch rate a tiny slope, and so an enormous MSY.
    if -slope * np.ptp(effort) <= 1e-9 * (1 if model == "fox" else response.mean()):
        raise NotEstimable(
            "The catch rate does not fall as effort rises, so the yield curve has no maximum."
        )
    residuals = response - intercept - slope * effort
    noise = resampled_residuals(residuals, 2, resamples, np.random.default_rng(seed))
    intercepts, slopes = _line(effort, response - residuals - noise)
    msy, effort_msy = _optimum(model, intercept, slope)
    msy_draws, effort_draws = _optimum(model, intercepts, slopes)
    fit = EquilibriumFit(
        model=model,
        msy=Estimate.from_draws(float(msy), msy_draws),
        effort_msy=Estimate.from_draws(float(effort_msy), effort_draws),
        intercept=float(intercept),
        slope=float(slope),
        r_squared=float(1 - residuals.var() / response.var()),
        share_without_optimum=float(np.mean(slopes >= 0)) if resamples else 0.0,
        years=tuple(when.astype(int).tolist()),
        catch=tuple(catch.tolist()),
        effort=tuple(effort.tolist()),
        residuals=tuple(residuals.tolist()),
    )
    return replace(fit, warnings=tuple(_warnings(fit, left_out)))


def _check(model: Model, years: Floats, catch: Floats, effort: Floats) -> None:
    if years.size < MIN_YEARS:
        raise NotEstimable(
            f"A yield curve needs at least {MIN_YEARS} years with both catch and effort; "
            f"the series has {years.size}."
        )
    if np.ptp(effort) < 0.01 * effort.mean():
        raise NotEstimable("Effort has hardly varied, so its effect on the catch rate is unknown.")
    if model == "fox" and (catch == 0).any():
        raise NotEstimable(
            "Fox's model takes the logarithm of the catch rate, which was zero in "
            f"{list_years(years[catch == 0])}."
        )


def _line(x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """Least-squares intercept and slope, for each row of y."""
    centred = x - x.mean()
    slope = y @ centred / (centred @ centred)
    return y.mean(axis=-1) - slope * x.mean(), slope


def _optimum(model: Model, intercept: Floats, slope: Floats) -> tuple[Floats, Floats]:
    with np.errstate(all="ignore"):
        if model == "fox":
            effort = -1 / slope
            msy = np.exp(intercept - 1) * effort
        else:
            effort = -np.maximum(intercept, 0) / (2 * slope)
            msy = np.maximum(intercept, 0) * effort / 2
    return np.where(slope < 0, msy, np.inf), np.where(slope < 0, effort, np.inf)


def _warnings(fit: EquilibriumFit, left_out: Floats) -> Iterator[str]:
    if left_out.size:
        yield f"Left out for want of catch or effort: {list_years(left_out)}."
    if len(fit.years) < FEW_YEARS:
        yield f"The fit rests on only {len(fit.years)} years."
    if fit.share_without_optimum > 0.025:
        yield (
            f"The catch rate did not fall with effort in {fit.share_without_optimum:.0%} of "
            "resamples, so the data set no upper bound on MSY or its effort."
        )
    if fit.extrapolated:
        side = "beyond" if fit.effort_msy.value > max(fit.effort) else "below"
        yield f"The optimum lies {side} the efforts observed, so it is an extrapolation."
    if np.corrcoef(fit.years, fit.effort)[0, 1] > 0.8:
        yield "Effort grew through the series, and an equilibrium fit then tends to overstate MSY."
