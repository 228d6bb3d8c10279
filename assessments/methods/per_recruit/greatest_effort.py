"""The most fishing that keeps every species on target (Weyl 1998, ch. 6)."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate, Floats
from assessments.methods.per_recruit.cohort import Cohort
from assessments.methods.per_recruit.reference_points import SEARCH_LIMIT_IN_M
from assessments.methods.per_recruit.scenarios import (
    MixedFishery,
    Scenario,
    changed_stocks,
    effort_ratios,
    fishers_after,
)
from assessments.methods.per_recruit.uncertainty import DRAWS, MortalityDraws


@dataclass(frozen=True)
class GreatestEffort:
    """`factor` multiplies the scenario's effort of the gears solved for.

    `effort_ratio` gives the same limit for each of them as a multiple of today's effort, and
    `fishers` as a number of fishers, where known. `by_species` is the factor that each species
    alone would allow: None if it sets no limit.
    """

    factor: Estimate
    limited_by: str
    by_species: Mapping[str, float | None]
    effort_ratio: Mapping[str, Estimate]
    fishers: Mapping[str, Estimate]


def greatest_effort(
    fishery: MixedFishery,
    scenario: Scenario,
    gears: Collection[str] | None = None,
    *,
    draws: int = DRAWS,
    seed: int = 0,
) -> GreatestEffort:
    """Scale some gears together (all, by default) until the first species reaches its target.

    The other gears stay as the scenario has them. At the limit, that species is as likely to
    be below its target as above. The 95% interval draws each species' M independently.
    """
    ratios = effort_ratios(fishery, scenario)
    solved = [gear for gear in (ratios if gears is None else gears) if ratios.get(gear)]
    if not solved:
        raise NotEstimable("None of the gears to solve for is fishing in this scenario.")
    rng = np.random.default_rng(seed)
    best, drawn_limits = {}, []
    for stock in changed_stocks(fishery, scenario):
        cohort, drawn = Cohort(stock), MortalityDraws(stock, draws, seed)
        scaled = np.array([fleet.name in solved for fleet in stock.fleets])
        limits = np.array(
            [
                _limit(cohort, m, f * ~scaled, f * scaled, stock.target_spr)
                for m, f in zip(drawn.m, np.outer(drawn.f_factor, stock.current_f), strict=True)
            ]
        )
        best[stock.name] = float(limits[0])
        drawn_limits.append(rng.permutation(drawn.at_draws(limits)))
    limited_by = min(best, key=best.__getitem__)
    if best[limited_by] == 0:
        raise NotEstimable(f"The other gears alone keep {limited_by} below its target.")
    if math.isinf(best[limited_by]):
        raise NotEstimable(
            "No species falls to its target at any plausible effort, so SPR sets no limit."
        )
    factor = Estimate.from_draws(best[limited_by], np.min(drawn_limits, axis=0))
    fishers = fishers_after(fishery, scenario)
    return GreatestEffort(
        factor=factor,
        limited_by=limited_by,
        by_species={name: None if math.isinf(limit) else limit for name, limit in best.items()},
        effort_ratio={gear: factor.scaled(ratios[gear]) for gear in solved},
        fishers={gear: factor.scaled(fishers[gear]) for gear in solved if fishers.get(gear)},
    )


def split_by_shares(total: Estimate, shares: Mapping[str, float]) -> dict[str, Estimate]:
    """Each authority's part of a limit. Shares may leave some of it unassigned."""
    if any(share < 0 for share in shares.values()) or sum(shares.values()) > 1 + 1e-6:
        raise NotEstimable("Shares must be zero or more, and sum to no more than 1.")
    return {authority: total.scaled(share) for authority, share in shares.items()}


def _limit(cohort: Cohort, m: float, fixed: Floats, scaled: Floats, target: float) -> float:
    wanted = target * cohort.spawners(m, 0 * fixed)

    def excess(factor: float) -> float:
        return float(cohort.spawners(m, fixed + factor * scaled) / wanted - 1)

    if excess(0) <= 0:
        return 0.0
    if not scaled.any() or excess(top := max(SEARCH_LIMIT_IN_M * m / scaled.sum(), 1)) > 0:
        return math.inf
    return float(brentq(excess, 0, top, rtol=1e-10))
