"""What a change in fishing would do to each species (Weyl 1998, ch. 6; Kanyerere 2003, ch. 5).

A gear is known by name: a change to it reaches every fleet of that name in every stock.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate
from assessments.methods.per_recruit.cohort import Cohort
from assessments.methods.per_recruit.stock import Fleet, Ogive, Stock
from assessments.methods.per_recruit.uncertainty import DRAWS, MortalityDraws


@dataclass(frozen=True)
class MixedFishery:
    """The present state: stocks, and where known each one's yearly catch and each gear's fishers.

    `season` is the share of the year's effort in each month from January; even if not given.
    """

    stocks: Sequence[Stock]
    catch: Mapping[str, float] = field(default_factory=dict)
    fishers: Mapping[str, float] = field(default_factory=dict)
    season: Sequence[float] = (1 / 12,) * 12

    @property
    def gears(self) -> list[str]:
        return list(dict.fromkeys(fleet.name for stock in self.stocks for fleet in stock.fleets))


@dataclass(frozen=True)
class Scenario:
    """Changes from the present, each by gear. They combine by multiplying.

    `effort` is each fisher's effort as a multiple of today's, and `fishers` a new number of
    them. `moves` closes a gear and names the one that its fishers take up. `capture_length_mm`
    is the length at which half of any species is selected; `capture_age`, by (species, gear) in
    that stock's time unit, overrides it. The effort of `closed_months` (1 to 12) is lost.
    """

    effort: Mapping[str, float] = field(default_factory=dict)
    fishers: Mapping[str, float] = field(default_factory=dict)
    moves: Mapping[str, str] = field(default_factory=dict)
    capture_length_mm: Mapping[str, float] = field(default_factory=dict)
    capture_age: Mapping[tuple[str, str], float] = field(default_factory=dict)
    closed_months: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Outcome:
    """One species once it has settled to a scenario.

    The ratios are to the steady state at today's effort. `catch` is in the unit of the
    fishery's, and None where that is not known. `yield_ratio` is None if nothing is caught now.
    """

    species: str
    target_spr: float
    f: float
    spr: Estimate
    spr_now: float
    chance_below_target: float | None
    ypr: Estimate
    yield_ratio: Estimate | None
    catch: Estimate | None

    @property
    def on_target(self) -> bool:
        return self.spr.value >= self.target_spr


def run_scenario(
    fishery: MixedFishery, scenario: Scenario, *, draws: int = DRAWS, seed: int = 0
) -> tuple[Outcome, ...]:
    """Every species' SPR and yield under a scenario, with 95% intervals from uncertain M.

    Catchability is constant, so F follows effort. Recruitment is constant too, at today's catch
    over today's yield per recruit (Weyl 1998, eq. 6.11). That flatters the yield of a scenario
    that leaves few spawners.
    """
    outcomes = []
    for now, then in zip(fishery.stocks, changed_stocks(fishery, scenario), strict=True):
        drawn = MortalityDraws(now, draws, seed)
        before, after = Cohort(now), Cohort(then)
        f_now, f_then = (np.outer(drawn.f_factor, stock.current_f) for stock in (now, then))
        spr, ypr = after.spr(drawn.m, f_then), after.ypr(drawn.m, f_then)
        ypr_now = before.ypr(drawn.m, f_now)
        ratio = drawn.estimate(ypr / ypr_now) if ypr_now.all() else None
        catch = fishery.catch.get(now.name)
        below = drawn.at_draws(spr) < now.target_spr
        outcomes.append(
            Outcome(
                species=now.name,
                target_spr=now.target_spr,
                f=float(then.current_f.sum()),
                spr=drawn.estimate(spr),
                spr_now=float(before.spr(now.natural_mortality, now.current_f)),
                chance_below_target=float(below.mean()) if draws else None,
                ypr=drawn.estimate(ypr),
                yield_ratio=ratio,
                catch=ratio.scaled(catch) if ratio and catch else None,
            )
        )
    return tuple(outcomes)


def changed_stocks(fishery: MixedFishery, scenario: Scenario) -> list[Stock]:
    """The stocks with their fleets as the scenario leaves them."""
    ratios = effort_ratios(fishery, scenario)

    def changed(stock: Stock, fleet: Fleet) -> Fleet:
        return replace(
            fleet,
            effort_ratio=fleet.effort_ratio * ratios[fleet.name],
            selectivity=Ogive(_capture_age(stock, fleet, scenario), fleet.selectivity.width),
        )

    return [
        replace(stock, fleets=tuple(changed(stock, fleet) for fleet in stock.fleets))
        for stock in fishery.stocks
    ]


def effort_ratios(fishery: MixedFishery, scenario: Scenario) -> dict[str, float]:
    """Each gear's effort under the scenario, as a multiple of today's."""
    _check(fishery, scenario)
    lost = sum(fishery.season[month - 1] for month in scenario.closed_months) / sum(fishery.season)
    fishers = fishers_after(fishery, scenario)
    return {
        gear: max(1 - lost, 0)
        * scenario.effort.get(gear, 1)
        * (fishers[gear] / fishery.fishers[gear] if fishery.fishers.get(gear) else 1)
        for gear in fishery.gears
    }


def fishers_after(fishery: MixedFishery, scenario: Scenario) -> dict[str, float]:
    """The fishers of each gear whose number is known, once any have moved."""
    fishers = {**fishery.fishers, **scenario.fishers}
    for closed, taken_up in scenario.moves.items():
        fishers[taken_up] += fishers[closed]
        fishers[closed] = 0
    return fishers


def _capture_age(stock: Stock, fleet: Fleet, scenario: Scenario) -> float:
    if (stock.name, fleet.name) in scenario.capture_age:
        return scenario.capture_age[stock.name, fleet.name]
    length = scenario.capture_length_mm.get(fleet.name)
    if length is None:
        return fleet.selectivity.a50
    if length >= stock.linf_mm:  # the species never grows big enough to be held
        return stock.max_age + 50 * fleet.selectivity.width + 1
    return stock.age_at(length)


def _check(fishery: MixedFishery, scenario: Scenario) -> None:
    counted = [*scenario.fishers, *scenario.moves, *scenario.moves.values()]
    for gear in (*counted, *scenario.effort, *scenario.capture_length_mm):
        if gear not in fishery.gears:
            raise NotEstimable(f"No stock has a fishing mortality for the gear {gear}.")
    for gear in counted:
        if not fishery.fishers.get(gear):
            raise NotEstimable(f"The present number of fishers of {gear} is not known.")
    if both := scenario.moves.keys() & scenario.moves.values():
        raise NotEstimable(f"Fishers cannot move to {min(both)}, which is being closed.")
    fished = {(stock.name, fleet.name) for stock in fishery.stocks for fleet in stock.fleets}
    if unknown := scenario.capture_age.keys() - fished:
        raise NotEstimable("{} has no selectivity for the gear {}.".format(*min(unknown)))
    amounts = (
        *scenario.effort.values(),
        *scenario.fishers.values(),
        *scenario.capture_age.values(),
    )
    if not all(0 <= amount < math.inf for amount in amounts):
        raise NotEstimable("Effort, fishers and ages must be zero or more.")
    if not scenario.closed_months <= set(range(1, 13)):
        raise NotEstimable("Closed months are numbered from 1 to 12.")
