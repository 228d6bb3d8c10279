"""How a stock's status would change with other parameters. Nothing is stored."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from assessments.indicators.cycle import latest_run
from assessments.stocks.describing import differences
from assessments.stocks.parameters import Parameters
from fishmon.core.figures import amount, percent, rate
from fishmon.registry.models import Species

NOT_KNOWN = "not known"


@dataclass(frozen=True)
class Preview:
    """`changes` and `status` are rows of a label, the present text and the proposed text."""

    month: date
    changes: list[tuple[str, str, str]]
    status: list[tuple[str, str, str]]
    advice_before: dict[str, Any]
    advice_after: dict[str, Any]
    obstacle: str


def preview(species: Species, current: Parameters, proposed: Parameters) -> Preview:
    """Both sides are worked out afresh for the latest cycle's month, on today's records."""
    from assessments.indicators.computing import compute_run

    fishery = species.fishery
    month = run.month if (run := latest_run(fishery)) else fishery.last_month()
    before, after = (
        compute_run(fishery, month, trying={species: each}).stock_results(species.name) or {}
        for each in (current, proposed)
    )
    old, new = _status(before), _status(after)
    return Preview(
        month,
        differences(current, proposed),
        [(label, old.get(label, NOT_KNOWN), new.get(label, NOT_KNOWN)) for label in old | new],
        before["advice"],
        after["advice"],
        after.get("per_recruit", {}).get("reason", ""),
    )


def _status(results: dict[str, Any]) -> dict[str, str]:
    found, rows = results.get("per_recruit", {}), {"Advice": results["advice"]["label"]}
    per_time = f"per {results['parameters']['time_unit']}"
    if "spr" in found:
        spr, target = found["spr"], found["f_target"].get("f")
        spread = f"{percent(spr['low'])} to {percent(spr['high'])}"
        rows["Spawning potential (SPR)"] = f"{percent(spr['value'])} ({spread})"
        rows["Fishing mortality, F"] = f"{rate(found['f']['value'])} {per_time}"
        rows["F at the SPR target"] = f"{rate(target['value'])} {per_time}" if target else "none"
        rows["Yield per recruit"] = f"{amount(found['ypr']['value'])} g"
    for fit in results.get("surplus", {}).get("fits", []):
        if (fit["model"], fit["effort"]) == ("fox", "standard") and "msy" in fit:
            rows["MSY, equilibrium Fox"] = f"{amount(fit['msy']['value'])} t"
    return rows
