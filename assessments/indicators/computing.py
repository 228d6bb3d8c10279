"""Working out one month's run, without storing it."""

import logging
import zlib
from collections.abc import Callable, Mapping
from datetime import date
from functools import partial
from types import ModuleType
from typing import Any

from assessments.indicators import advice, table
from assessments.indicators.context import Cycle, StockState
from assessments.indicators.freezing import plain
from assessments.indicators.ledger.estimates import CellEstimate
from assessments.indicators.ledger.ledger import Ledger
from assessments.indicators.models import Run
from assessments.methods.errors import NotEstimable
from assessments.stocks.parameters import Parameters
from fishmon import __version__
from fishmon.core.discovery import package_modules
from fishmon.core.months import format_month
from fishmon.registry.models import Fishery, Species

log = logging.getLogger(__name__)
RESULTS_FORMAT = 1
FAILED = "It could not be worked out, because of a fault that has been logged."


def compute_run(
    fishery: Fishery, month: date, *, trying: Mapping[Species, Parameters] | None = None
) -> Run:
    """An unsaved run. `trying` stands in for some stocks' parameters, to preview an adoption."""
    failures: list[str] = []
    seed = zlib.crc32(fishery.slug.encode())  # the same each month, so intervals do not jitter
    ledger = Ledger(fishery, month, _survey_estimates(fishery, month, failures))
    cycle = Cycle(fishery, month, seed, ledger, _stocks(fishery, trying or {}))
    for step in sorted(package_modules("assessments.indicators.steps"), key=lambda m: m.ORDER):
        _run_step(cycle, step, failures)

    stocks = [_stock_results(stock) for stock in cycle.stocks]
    overall = advice.advise_on_fishery({stock["name"]: stock["advice"] for stock in stocks})
    results = {
        "format": RESULTS_FORMAT,
        "month": format_month(month),
        "fishery": _description(fishery),
        "advice": overall,
        "stocks": stocks,
        "failures": failures,
        **cycle.results,
    }
    return Run(
        fishery=fishery,
        month=month,
        software_version=__version__,
        seed=seed,
        advice=overall.level,
        results=plain(results),
        packed_table=table.pack(cycle.table.frame().sort_values("period", kind="stable")),
    )


def _survey_estimates(fishery: Fishery, month: date, failures: list[str]) -> list[CellEstimate]:
    estimates = []
    for source in package_modules("assessments.indicators.sources"):
        try:
            estimates += source.estimates(fishery, month)
        except Exception:
            log.exception("%s failed for %s, %s", source.TITLE, fishery.slug, month)
            failures.append(source.TITLE)
    return estimates


def _stocks(fishery: Fishery, trying: Mapping[Species, Parameters]) -> list[StockState]:
    states = {}
    for stock in fishery.stocks.select_related("species"):
        latest = stock.latest_set()
        states[stock.species] = StockState(stock.species, latest.parameters, latest.version)
    states |= {species: StockState(species, tried, None) for species, tried in trying.items()}
    return list(states.values())


def _run_step(cycle: Cycle, step: ModuleType, failures: list[str]) -> None:
    name = step.__name__.rpartition(".")[2]

    def attempt(work: Callable[[], Any], results: dict[str, Any], title: str) -> None:
        before = cycle.table.frame()
        findings = [len(stock.findings) for stock in cycle.stocks]
        try:
            if (result := work()) is not None:
                results[name] = plain(result)
        except NotEstimable as refusal:
            results[name] = {"reason": refusal.reason}
        except Exception:
            log.exception("%s failed for %s, %s", title, cycle.fishery.slug, cycle.period)
            cycle.table.restore(before)
            for stock, count in zip(cycle.stocks, findings, strict=True):
                del stock.findings[count:]
            results[name] = {"reason": FAILED}
            failures.append(title)

    if hasattr(step, "run"):
        attempt(partial(step.run, cycle), cycle.results, step.TITLE)
    for stock in cycle.stocks if hasattr(step, "run_for_stock") else ():
        work = partial(step.run_for_stock, cycle, stock)
        attempt(work, stock.results, f"{step.TITLE} of {stock.name}")


def _stock_results(stock: StockState) -> dict[str, Any]:
    methods = (stock.results.get(name, {}) for name in ("per_recruit", "surplus"))
    obstacles = [result["reason"] for result in methods if "reason" in result]
    return {
        "species": stock.species.name,
        "name": stock.name,
        "parameter_version": stock.parameter_version,
        "parameters": stock.parameters.model_dump(mode="json"),
        "advice": advice.advise_on_stock(stock.name, stock.findings, obstacles),
        **stock.results,
    }


def _description(fishery: Fishery) -> dict[str, Any]:
    """The names and settings that the run's figures rest on, as they were at the time."""
    return {
        **{key: getattr(fishery, key) for key in ("slug", "name", "source", "simulated")},
        "authorities": list(
            fishery.authorities.values("code", "name", "effort_share", "vessel_limit")
        ),
        "areas": [
            {"name": name, "authority": authority, "basin": basin}
            for name, authority, basin in fishery.areas.values_list(
                "name", "authority__code", "basin__name"
            )
        ],
        "gears": list(
            fishery.gears.values("code", "name", "effort_unit", "power", "reference_fishers")
        ),
        "species": {species.name: species.common_name for species in fishery.species.all()},
    }
