"""A scenario as it is stored, and as it is read out."""

import calendar
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from assessments.methods.per_recruit.scenarios import Scenario
from fishmon.core.figures import amount, percent
from fishmon.core.wording import listed

if TYPE_CHECKING:
    from assessments.stocks.scenarios.baseline import Baseline

BY_GEAR = ("effort", "fishers", "moves", "capture_length_mm")


def to_json(scenario: Scenario) -> dict[str, Any]:
    stored = {
        **{name: dict(getattr(scenario, name)) for name in BY_GEAR},
        "capture_age": [[*key, age] for key, age in scenario.capture_age.items()],
        "closed_months": sorted(scenario.closed_months),
    }
    return {name: value for name, value in stored.items() if value}


def from_json(stored: Mapping[str, Any]) -> Scenario:
    return Scenario(
        **{name: stored.get(name, {}) for name in BY_GEAR},
        capture_age={(species, gear): age for species, gear, age in stored.get("capture_age", [])},
        closed_months=frozenset(stored.get("closed_months", [])),
    )


def describe(baseline: "Baseline", scenario: Scenario) -> list[str]:
    """One sentence for each gear that changes, and one for the closed months."""
    sentences = [
        f"{gear.name}: {listed(clauses)}."
        for key, gear in baseline.gears.items()
        if (clauses := list(_clauses(baseline, scenario, key)))
    ]
    if months := sorted(scenario.closed_months):
        sentences.append(f"No fishing in {listed(calendar.month_name[m] for m in months)}.")
    return sentences


def _clauses(baseline: "Baseline", scenario: Scenario, key: str) -> Iterator[str]:
    gear = baseline.gears[key]
    if key in scenario.moves:
        taken_up = baseline.gears[scenario.moves[key]].name
        yield f"closed, with its {gear.fishers_noun} moved to {taken_up}"
        return
    if scenario.effort.get(key) == 0:
        yield "closed"
        return
    if key in scenario.fishers:
        yield f"{amount(scenario.fishers[key])} {gear.fishers_noun}"
    if (change := scenario.effort.get(key, 1) - 1) != 0:
        yield f"{percent(abs(change))} {'more' if change > 0 else 'less'} effort"
    if key in scenario.capture_length_mm:
        yield f"capture from {amount(scenario.capture_length_mm[key])} mm"
    for stock in baseline.fishery.stocks:
        if (age := scenario.capture_age.get((stock.name, key))) is not None:
            yield f"{baseline.names[stock.name]} caught from {amount(age)} {stock.time_unit}s old"
