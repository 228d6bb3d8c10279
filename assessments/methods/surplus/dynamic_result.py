"""What a dynamic surplus-production fit returns, and whether the series identifies it."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from assessments.methods.estimate import Estimate, Floats
from assessments.methods.surplus.series import Model

YEARS_TO_IDENTIFY = 10
WIDEST_INTERVAL = 3.0
MOST_ON_BOUNDS = 0.1
LEAST_EXPLAINED = 0.4
ALREADY_FISHED = 0.5  # a first year at this share of the mean is not a new fishery


@dataclass(frozen=True)
class StockYear:
    """One point of the Kobe track: fishing during the year, and the stock at its end."""

    year: int
    catch: float
    index: float | None
    fitted_index: float
    biomass: Estimate
    b_bmsy: Estimate
    f_fmsy: Estimate


@dataclass(frozen=True, eq=False)
class FinalState:
    """Where the best fit (first) and each resample leave the stock; projections start here."""

    r: Floats
    k: Floats
    depletion: Floats
    harvest_rate: Floats


@dataclass(frozen=True)
class DynamicFit:
    """Weights are in the unit of the catch, and rates are per year.

    F is the year's catch over the biomass at its start. `effort_msy` is F_MSY / q, which is an
    effort only if the index is catch per unit of that effort. `doubts` are the reasons why the
    series does not identify the model; with any, the figures are for diagnosis, not for advice.
    """

    model: Model
    msy: Estimate
    r: Estimate
    k: Estimate
    q: Estimate
    b_msy: Estimate
    f_msy: Estimate
    effort_msy: Estimate
    initial_depletion: Estimate
    estimate_initial: bool
    sigma: float
    r_squared: float
    autocorrelation: float
    share_on_bounds: float
    track: tuple[StockYear, ...]
    final_state: FinalState = field(repr=False, compare=False)
    doubts: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def identified(self) -> bool:
        return not self.doubts

    @property
    def b_bmsy(self) -> Estimate:
        return self.track[-1].b_bmsy

    @property
    def f_fmsy(self) -> Estimate:
        return self.track[-1].f_fmsy


def doubts_about(fit: DynamicFit, rival_msy: Floats) -> Iterator[str]:
    """`rival_msy` holds the MSY of each local optimum that fits about as well as the best."""
    years = sum(year.index is not None for year in fit.track)
    if years < YEARS_TO_IDENTIFY:
        yield f"The index covers {years} years, and {YEARS_TO_IDENTIFY} are needed."
    if fit.r_squared < LEAST_EXPLAINED:
        yield f"The catches explain only {max(fit.r_squared, 0):.0%} of the changes in the index."
    if fit.share_on_bounds > MOST_ON_BOUNDS:
        yield f"In {fit.share_on_bounds:.0%} of resamples a parameter ran to its limit."
    vague = [
        name
        for name, figure in (("MSY", fit.msy), ("B/B_MSY", fit.b_bmsy), ("F/F_MSY", fit.f_fmsy))
        if figure.low is None or figure.high is None or figure.high > WIDEST_INTERVAL * figure.low
    ]
    if vague:
        yield f"Not known to within a factor of {WIDEST_INTERVAL:g}: {', '.join(vague)}."
    if (np.abs(np.log(rival_msy / fit.msy.value)) > np.log(1.5)).any():
        yield "A very different MSY fits the series about as well."


def warnings_about(fit: DynamicFit) -> Iterator[str]:
    stock = np.array([year.b_bmsy.value for year in fit.track])
    catch = np.array([year.catch for year in fit.track])
    if stock[-1] < 1.05 * stock.min():
        yield (
            "The stock has not been seen to recover, so a large, slow-growing stock is hard to "
            "tell from a small, productive one."
        )
    if stock.min() > 1:
        yield "The stock has never been fished down to B_MSY, so MSY is an extrapolation."
    if not fit.estimate_initial and catch[0] > ALREADY_FISHED * catch.mean():
        yield (
            f"The stock is taken as unfished at the start of {fit.track[0].year}, yet that "
            "year's catch was already large. Try estimating the initial biomass."
        )
    if fit.autocorrelation > 2 / np.sqrt(len(fit.track)):
        yield (
            "The index stays above or below the fit for years at a time, so something besides "
            "fishing moves it. The intervals allow for this only in part."
        )
