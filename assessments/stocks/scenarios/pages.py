"""What the scenario pages show."""

from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext as _

from assessments.analyse.yield_charts import capture_axes, isopleth_charts
from assessments.bulletins.phrases import risk_in_words, signed_percent
from assessments.delivery.visibility import readable_runs
from assessments.methods.errors import NotEstimable
from assessments.methods.per_recruit.isopleths import capture_isopleth, effort_isopleth
from assessments.methods.per_recruit.scenarios import (
    Outcome,
    Scenario,
    changed_stocks,
    effort_ratios,
)
from assessments.stocks.scenarios.baseline import Baseline
from assessments.stocks.scenarios.changes import describe, from_json
from assessments.stocks.scenarios.forms import IsoplethForm, ScenarioForm, query_of
from assessments.stocks.scenarios.limits import find_limit, past_optima
from assessments.stocks.scenarios.models import SavedScenario
from fishmon.accounts.actors import Actor
from fishmon.core.figures import percent_beside
from fishmon.registry.models import Fishery

Context = dict[str, Any]


def start(actor: Actor, fishery: Fishery, query: QueryDict) -> Context:
    """The latest run and the scenario asked for. With no `form`, there is nothing to explore."""
    run = readable_runs(actor, fishery).defer("packed_table", "changes").last()
    if run is None:
        return {}
    baseline = Baseline(run.results, run.seed)
    context = {"run": run, "baseline": baseline}
    if not baseline.stocks:
        return context
    form = ScenarioForm(baseline, query)
    if not form.is_valid():
        return context | {"form": form}
    scenario = form.scenario
    return context | {
        "form": form,
        "query": query_of(scenario),
        "changes": describe(baseline, scenario),
    }


def results(baseline: Baseline, form: ScenarioForm) -> Context:
    scenario = form.scenario
    context: Context = {
        "outcomes": _outcomes(baseline, scenario),
        "past_optima": list(past_optima(baseline, effort_ratios(baseline.fishery, scenario))),
    }
    try:
        context["limit"] = find_limit(baseline, scenario, form.cleaned_data["solve"])
    except NotEstimable as refusal:
        context["no_limit"] = refusal.reason
    return context


def _standing(outcome: Outcome) -> dict[str, str]:
    if not outcome.on_target:
        return {"words": _("Below target"), "tone": "bad"}
    if outcome.spr.spans(outcome.target_spr):
        return {"words": _("Probably above target"), "tone": "warning"}
    return {"words": _("Above target"), "tone": "good"}


def _outcomes(baseline: Baseline, scenario: Scenario) -> list[Context]:
    def row(outcome: Outcome) -> Context:
        spr, target = outcome.spr, outcome.target_spr
        ratios = vars(outcome.yield_ratio) if outcome.yield_ratio else {}
        shown = {"spr": spr.value, "low": spr.low, "high": spr.high, "now": outcome.spr_now}
        return {
            "name": baseline.names[outcome.species],
            "outcome": outcome,
            "standing": _standing(outcome),
            "text": {name: percent_beside(value, target) for name, value in shown.items()},
            # As text, so that no language's decimal comma reaches the drawing.
            "at": {name: f"{value:.1%}" for name, value in (shown | {"target": target}).items()},
            "risk": risk_in_words(outcome.chance_below_target or 0),
            "catch_now": baseline.fishery.catch.get(outcome.species),
            "change": {
                end: signed_percent(ratio - 1) for end, ratio in ratios.items() if ratio is not None
            },
        }

    return [row(outcome) for outcome in baseline.outcomes(scenario)]


def isopleths(baseline: Baseline, scenario: Scenario, query: QueryDict) -> Context:
    choice = IsoplethForm(baseline, query)
    context: Context = {"choice": choice, "kept": list(QueryDict(query_of(scenario)).lists())}
    if not choice.is_valid():
        return context
    chosen = choice.cleaned_data
    stock = next(
        s for s in changed_stocks(baseline.fishery, scenario) if s.name == chosen["species"]
    )
    marker = "Today" if scenario == Scenario() else "This scenario"
    try:
        grid, axes = capture_isopleth(stock), capture_axes(stock.time_unit)
        context["capture_charts"] = isopleth_charts(grid, axes, stock.target_spr, marker)
    except NotEstimable as refusal:
        context["no_capture_charts"] = refusal.reason
    if "up" in chosen:
        across, up = (baseline.gears[chosen[axis]] for axis in ("across", "up"))
        fishing = {fleet.name for fleet, f in zip(stock.fleets, stock.current_f, strict=True) if f}
        try:
            if len({across.key, up.key} & fishing) < 2:
                raise NotEstimable(
                    "Choose two different gears that are open and catch this species."
                )
            grid = effort_isopleth(stock, across.key, up.key)
            axes = f"{across.name}: effort (%)", f"{up.name}: effort (%)"
            context["effort_charts"] = isopleth_charts(grid, axes, stock.target_spr, marker, 100)
        except NotEstimable as refusal:
            context["no_effort_charts"] = refusal.reason
    return context | {"name": baseline.names[stock.name]}


def saved_row(baseline: Baseline | None, saved: SavedScenario) -> Context:
    """A saved scenario in words, or why it no longer applies."""
    scenario = from_json(saved.changes)
    if baseline is None or not baseline.stocks:
        return {"saved": saved}
    try:
        effort_ratios(baseline.fishery, scenario)
    except NotEstimable as refusal:
        return {"saved": saved, "reason": refusal.reason}
    return {"saved": saved, "query": query_of(scenario), "changes": describe(baseline, scenario)}
