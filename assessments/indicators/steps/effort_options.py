"""What more or less effort, by every fleet alike, would do in the long run."""

from typing import Any

import numpy as np

from assessments.indicators.context import Cycle, StockState
from assessments.indicators.per_recruit_stock import per_recruit_stock
from assessments.methods.per_recruit.cohort import Cohort
from assessments.methods.per_recruit.uncertainty import MortalityDraws

ORDER = 46
TITLE = "The options for effort"
FACTORS = (0.5, 0.75, 0.9, 1.0, 1.1, 1.25, 1.5)


def run_for_stock(cycle: Cycle, stock: StockState) -> dict[str, Any] | None:
    status = stock.results.get("per_recruit", {})
    if "fleets" not in status:
        return None
    ratios = [fleet["ratio"] for fleet in status["fleets"]]
    model = per_recruit_stock(stock.name, stock.parameters, ratios)
    cohort, drawn = Cohort(model), MortalityDraws(model, seed=cycle.seed)
    present_yield = float(cohort.ypr(model.natural_mortality, model.current_f))
    if not present_yield:
        return None

    def option(factor: float) -> dict[str, Any]:
        f = np.outer(drawn.f_factor, model.current_f * factor)
        spr = cohort.spr(drawn.m, f)
        return {
            "factor": factor,
            "spr": drawn.estimate(spr),
            "risk": np.mean(np.interp(drawn.draws, drawn.m[1:], spr[1:]) < model.target_spr),
            "yield_change": cohort.ypr(drawn.m[0], f[0]) / present_yield - 1,
        }

    return {"options": [option(factor) for factor in FACTORS]}
