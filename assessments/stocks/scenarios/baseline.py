"""The fishery as a run found it, in the form that scenarios change."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from assessments.indicators.per_recruit_stock import stock_of_run
from assessments.methods.per_recruit import Stock
from assessments.methods.per_recruit.scenarios import MixedFishery, Outcome, Scenario, run_scenario
from assessments.stocks.parameters import parameter_names
from fishmon.core.figures import percent
from fishmon.core.wording import listed, units

Results = Mapping[str, Any]


@dataclass(frozen=True)
class Gear:
    """One gear, or several that the records do not tell apart. `effort` is standard, a year."""

    key: str
    name: str
    unit: str
    effort: float | None
    fishers: float | None
    fishers_noun: str


class Baseline:
    """Built from a run's results alone, so it holds nothing that may not be published.

    Stocks go by scientific name, and `names` has the common ones. `left_out` gives the reason for
    each stock with no per-recruit analysis.
    """

    def __init__(self, results: Results, seed: int) -> None:
        self.results, self.seed = results, seed
        self.stocks = [s for s in results["stocks"] if "spr" in s.get("per_recruit", {})]
        self.names = {stock["species"]: stock["name"] for stock in self.stocks}
        self.left_out = {
            stock["name"]: stock.get("per_recruit", {}).get("reason", "")
            for stock in results["stocks"]
            if stock["species"] not in self.names
        }
        self._fleets = [fleet for stock in self.stocks for fleet in stock["per_recruit"]["fleets"]]
        self._known = {gear["code"]: gear for gear in results["fishery"]["gears"]}
        self._pattern = results.get("fishing_pattern", {})
        self._key = self._keys()
        models = [self._by_gear(stock) for stock in self.stocks]
        keys = dict.fromkeys(fleet.name for model in models for fleet in model.fleets)
        self.gears = {key: self._gear(key) for key in keys}
        self.has_season = bool(self._pattern.get("season"))
        self.fishery = MixedFishery(
            stocks=models,
            catch={
                stock["species"]: catch["tonnes"]
                for stock in self.stocks
                if (catch := stock["per_recruit"]["catch"])
            },
            fishers={key: gear.fishers for key, gear in self.gears.items() if gear.fishers},
            season=self._pattern.get("season") or MixedFishery.season,
        )

    def outcomes(self, scenario: Scenario) -> tuple[Outcome, ...]:
        return run_scenario(self.fishery, scenario, seed=self.seed)

    def cautions(self) -> Iterator[str]:
        """What the run already knows to be doubtful in the figures that scenarios rest on."""
        for stock in self.stocks:
            name, found = stock["name"], stock["per_recruit"]
            if assumed := stock["parameters"]["assumed"]:
                yield f"{name}: assumed, not measured: {parameter_names(assumed)}."
            if found["step_changes_verdict"]:
                yield (
                    f"{name}: with a fine age step, spawning potential today is "
                    f"{percent(found['spr_fine_step'])}, on the other side of the target."
                )
            if reasons := {fleet["reason"] for fleet in found["fleets"]} - {""}:
                yield f"{name}: F is as it was measured, since {listed(sorted(reasons))}."

    def _keys(self) -> dict[str, str]:
        """Each gear's key. Gears of a fleet whose effort is not known by gear move as one."""
        groups = {code: {code} for fleet in self._fleets for code in fleet["gears"]}
        for fleet in self._fleets:
            if not _shares(fleet):
                joined = set().union(*(groups[code] for code in fleet["gears"]))
                groups |= dict.fromkeys(joined, joined)
        return {code: "+".join(c for c in groups if c in group) for code, group in groups.items()}

    def _by_gear(self, stock: Results) -> Stock:
        model = stock_of_run(dict(stock))
        fleets = [
            replace(fleet, name=self._key[code], fishing_mortality=fleet.fishing_mortality * share)
            for fleet, found in zip(model.fleets, stock["per_recruit"]["fleets"], strict=True)
            for code, share in (_shares(found) or {found["gears"][0]: 1.0}).items()
        ]
        return replace(model, name=stock["species"], fleets=tuple(fleets))

    def _gear(self, key: str) -> Gear:
        codes = [code for code in self._key if self._key[code] == key]
        fleet = next(fleet for fleet in self._fleets if codes[0] in fleet["gears"])
        is_whole = set(fleet["gears"]) == set(codes)
        by_gear = fleet["effort_by_gear"].get(key)
        first = self._known[codes[0]]
        name = first["name"] if len(codes) == 1 else f"Gears {listed(codes)}"
        effort = fleet["effort"] if is_whole else by_gear
        alike = [
            gear for gear in self._known.values() if gear["effort_unit"] == first["effort_unit"]
        ]
        unit = "standard " * any(gear["power"] != 1 for gear in alike) + units(first["effort_unit"])
        vessels = [self._pattern.get("vessels", {}).get(code) for code in codes]
        if all(vessels):
            return Gear(key, name, unit, effort, sum(vessels), "vessels")
        # With no licences, fishers are taken to have grown in step with effort since their count.
        counted = [self._known[code]["reference_fishers"] for code in codes]
        fishers = sum(counted) * fleet["ratio"] if all(counted) else None
        return Gear(key, name, unit, effort, fishers, "fishers")


def _shares(fleet: Results) -> dict[str, float]:
    """Each gear's share of its fleet's effort, and so of its F. Empty if that is not known."""
    efforts = fleet["effort_by_gear"]
    total = sum(efforts.values())
    if not total or efforts.keys() != set(fleet["gears"]):
        return {}
    return {code: efforts[code] / total for code in fleet["gears"] if efforts[code]}
