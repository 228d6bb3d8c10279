"""Yield from a stock's biomass and little else (Marshall 1985, ch. 10)."""

from dataclasses import dataclass

from assessments.methods.errors import NotEstimable
from assessments.methods.production.inputs import require_positive


@dataclass(frozen=True)
class PotentialYield:
    """Yields are in the unit of the biomass, a year, and rates are per year.

    A figure is None where an input that it needs was not given.
    """

    gulland: float | None
    ricker: float | None
    pauly: float | None
    csirke_caddy: float | None
    r: float | None
    f_msy: float | None
    z_msy: float | None
    warnings: tuple[str, ...]


def potential_yield(
    unfished_biomass: float,
    *,
    natural_mortality: float | None = None,
    mean_weight_g: float | None = None,
    mean_biomass: float | None = None,
) -> PotentialYield:
    """Four rules of thumb. M is per year, and the weight is that of a typical adult.

    Gulland (1971): MB₀/2. Ricker (1975): rB₀/4, with r = 0.025·w^−0.26 a day (Blueweiss and
    others 1978). Pauly (1982): 2.3·w^−0.26·B₀. Csirke and Caddy (1983): rB(1 − B/B₀), which is
    the surplus at the present biomass and not a maximum, with F_MSY = r/2.
    """
    m, unfished = natural_mortality, unfished_biomass
    require_positive(
        unfished_biomass=unfished,
        natural_mortality=m,
        mean_weight_g=mean_weight_g,
        mean_biomass=mean_biomass,
    )
    if m is None and mean_weight_g is None:
        raise NotEstimable("Give the natural mortality, the mean weight, or both.")
    if mean_biomass and mean_biomass > unfished:
        raise NotEstimable("The mean biomass cannot be above the unfished biomass.")
    size = mean_weight_g**-0.26 if mean_weight_g else None
    r = 0.025 * 365 * size if size else None
    warnings = ["These are rules of thumb, with no interval."]
    if m:
        warnings.append("Gulland's rule tends to overstate the yield, most of all where M is high.")
    return PotentialYield(
        gulland=m * unfished / 2 if m else None,
        ricker=r * unfished / 4 if r else None,
        pauly=2.3 * size * unfished if size else None,
        csirke_caddy=r * mean_biomass * (1 - mean_biomass / unfished)
        if r and mean_biomass
        else None,
        r=r,
        f_msy=r / 2 if r else None,
        z_msy=r / 2 + m if r and m else None,
        warnings=tuple(warnings),
    )
