"""The greatest effort on target, in each gear's own unit and split between the authorities."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate
from assessments.methods.per_recruit.greatest_effort import greatest_effort, split_by_shares
from assessments.methods.per_recruit.scenarios import Scenario, effort_ratios
from assessments.stocks.scenarios.baseline import Baseline
from fishmon.core.figures import percent


@dataclass(frozen=True)
class Allowance:
    """The limit for one gear in one measure. `shares` follows the order of `Limit.authorities`."""

    gear: str
    measure: str
    now: float
    most: Estimate
    shares: list[float]


@dataclass(frozen=True)
class Limit:
    """`factor` multiplies the scenario's effort. `cautions` are lower limits by other methods.

    Where all gears were solved for and share a unit, `shares` splits their total, in `measure`.
    """

    factor: Estimate
    limited_by: str
    authorities: list[dict[str, str | float]]
    allowances: list[Allowance]
    cautions: list[str]
    measure: str
    shares: list[float]


def find_limit(baseline: Baseline, scenario: Scenario, gear: str = "") -> Limit:
    """For one gear, or by default for all together."""
    try:
        found = greatest_effort(
            baseline.fishery, scenario, [gear] if gear else None, seed=baseline.seed
        )
    except NotEstimable as refusal:
        reason = refusal.reason
        for species, name in baseline.names.items():
            reason = reason.replace(species, name)
        raise NotEstimable(reason) from None
    shares = {
        authority["name"]: authority["effort_share"]
        for authority in baseline.results["fishery"]["authorities"]
        if authority["effort_share"] is not None
    }

    def allowance(name: str, measure: str, now: float, most: Estimate) -> Allowance:
        parts = split_by_shares(most, shares).values()
        return Allowance(name, measure, now, most, [part.value for part in parts])

    at_limit = {key: ratio.value for key, ratio in found.effort_ratio.items()}
    allowances = []
    for key, ratio in found.effort_ratio.items():
        each = baseline.gears[key]
        if each.effort:
            measure = f"{each.unit} a year"
            allowances.append(allowance(each.name, measure, each.effort, ratio.scaled(each.effort)))
        else:
            allowances.append(
                Allowance(each.name, "% of today's effort", 100, ratio.scaled(100), [])
            )
        if each.fishers and key in found.fishers:
            people = allowance(each.name, each.fishers_noun, each.fishers, found.fishers[key])
            allowances.append(_in_whole_numbers(people))
    efforts = [each for each in allowances if each.measure.endswith("a year")]
    adds_up = len(efforts) == len(baseline.gears) and len({each.measure for each in efforts}) == 1
    if adds_up and len(efforts) > 1:
        now, most = (sum(each.now for each in efforts), sum(each.most.value for each in efforts))
        total = found.factor.scaled(most / found.factor.value)
        allowances.insert(0, allowance("All gears", efforts[0].measure, now, total))
    return Limit(
        measure=allowances[0].measure if adds_up else "",
        shares=allowances[0].shares if adds_up else [],
        factor=found.factor,
        limited_by=baseline.names[found.limited_by],
        authorities=[{"name": name, "share": share} for name, share in shares.items()],
        allowances=allowances,
        cautions=list(past_optima(baseline, effort_ratios(baseline.fishery, scenario) | at_limit)),
    )


def _in_whole_numbers(row: Allowance) -> Allowance:
    """Rounded down, since one more would pass the limit."""
    ends = (None if end is None else _whole(end) for end in (row.most.low, row.most.high))
    most = Estimate(_whole(row.most.value), *ends)
    return replace(row, most=most, shares=[_whole(share) for share in row.shares])


def _whole(number: float) -> int:
    return math.floor(number + 1e-9)


def past_optima(baseline: Baseline, ratios: Mapping[str, float]) -> Iterator[str]:
    """For each stock, the most cautious surplus model whose optimum these efforts would pass.

    Per-recruit figures take recruitment for granted, so they may allow more than catches suggest.
    """
    for stock, model in zip(baseline.stocks, baseline.fishery.stocks, strict=True):
        surplus, dynamic = stock.get("surplus", {}), stock.get("dynamic_surplus", {})
        now, f = surplus.get("now") or {}, model.current_f
        optima = {
            f"{fit['model'].capitalize()} model on {fit['effort']} effort": (
                fit["effort_msy"]["value"] / now[fit["effort"]]
            )
            for fit in surplus.get("fits", [])
            if "effort_msy" in fit and now.get(fit["effort"])
        }
        if dynamic.get("effort_now"):
            name = f"dynamic {dynamic['model'].capitalize()} model"
            optima[name] = dynamic["effort_msy"]["value"] / dynamic["effort_now"]
        if not optima or not f.any():
            continue
        effort = f @ [ratios[fleet.name] for fleet in model.fleets] / f.sum()
        passed = sum(optimum < effort for optimum in optima.values())
        lowest = min(optima, key=optima.__getitem__)
        if passed:
            yield (
                f"{stock['name']}: this is more effort than the optimum of {passed} of the "
                f"{len(optima)} surplus-production fits. The most cautious, the {lowest}, puts it "
                f"at {percent(optima[lowest])} of today's."
            )
