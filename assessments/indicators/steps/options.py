"""The bulletin's options: more or less effort, the greatest on target, and saved scenarios."""

from typing import Any

from assessments.indicators.context import Cycle
from assessments.methods.errors import NotEstimable
from assessments.methods.per_recruit.scenarios import Scenario
from assessments.stocks.scenarios.baseline import Baseline
from assessments.stocks.scenarios.changes import describe, from_json
from assessments.stocks.scenarios.limits import Limit, find_limit
from assessments.stocks.scenarios.models import SavedScenario

ORDER = 90
TITLE = "The options"
FACTORS = (0.5, 0.75, 0.9, 1.0, 1.1, 1.25, 1.5)


def run(cycle: Cycle) -> dict[str, Any] | None:
    stocks = [
        {
            "species": stock.species.name,
            "name": stock.name,
            "parameters": stock.parameters.model_dump(mode="json"),
            **stock.results,
        }
        for stock in cycle.stocks
    ]
    if not any("spr" in stock.get("per_recruit", {}) for stock in stocks):
        return None
    fishery = {name: getattr(cycle.fishery, name).values() for name in ("gears", "authorities")}
    baseline = Baseline({**cycle.results, "fishery": fishery, "stocks": stocks}, cycle.seed)

    return {
        "names": list(baseline.names.values()),
        "levels": [
            {
                "factor": factor,
                "outcomes": baseline.outcomes(Scenario(dict.fromkeys(baseline.gears, factor))),
            }
            for factor in FACTORS
        ],
        "saved": [
            _saved(baseline, one) for one in cycle.fishery.scenarios.filter(in_bulletin=True)
        ],
        "limit": _limit(baseline),
    }


def _saved(baseline: Baseline, saved: SavedScenario) -> dict[str, Any]:
    scenario = from_json(saved.changes)
    try:
        outcomes = baseline.outcomes(scenario)
    except NotEstimable as refusal:
        return {"name": saved.name, "reason": refusal.reason}
    return {"name": saved.name, "changes": describe(baseline, scenario), "outcomes": outcomes}


def _limit(baseline: Baseline) -> Limit | dict[str, str]:
    try:
        return find_limit(baseline, Scenario())
    except NotEstimable as refusal:
        return {"reason": refusal.reason}
