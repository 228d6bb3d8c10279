"""What is known of a stock, and which data would allow the next method."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from django.db.models import Count, Q, Sum
from django.db.models.functions import TruncMonth

from assessments.analyse.output import number
from assessments.stocks.describing import Line, describe
from assessments.stocks.models import ParameterSet
from assessments.stocks.parameters import Parameters
from fishmon.core.figures import percent
from fishmon.core.wording import counted
from fishmon.registry.models import Species
from surveys.samples.models import Fish, LengthCount


@dataclass(frozen=True)
class Known:
    """A parameter, whether it is measured, assumed, chosen or missing, and when it last changed."""

    line: Line
    state: str
    since: ParameterSet | None


@dataclass(frozen=True)
class Route:
    """Data that would give a parameter, how much of it is stored, and the method to use."""

    data: str
    stored: str = ""
    method: str = ""


@dataclass(frozen=True)
class Step:
    title: str
    is_possible: bool
    findings: list[str] = field(default_factory=list)
    needs: list[tuple[str, list[Route]]] = field(default_factory=list)


def what_is_known(versions: Sequence[ParameterSet]) -> list[Known]:
    """The lines of the last version. `versions` are oldest first."""
    parameters, since = Parameters(), dict[tuple[str, str | None], ParameterSet]()
    for version in versions:
        parameters = version.parameters
        keys = [(line.label, line.text) for line in describe(parameters)]
        since = {key: since.get(key, version) for key in keys}

    def state(line: Line) -> str:
        of_fleets = line.name in ("selectivity", "fishing_mortality")
        if line.text is None:
            return "missing"
        if line.name in parameters.assumed or (of_fleets and "fleets" in parameters.assumed):
            return "assumed"
        return "chosen" if line.is_setting else "measured"

    return [
        Known(line, state(line), since.get((line.label, line.text)) if line.text else None)
        for line in describe(parameters)
    ]


def routes_to_parameters(species: Species) -> dict[str, list[Route]]:
    measured = Q(length_mm__isnull=False)
    fish = Fish.objects.filter(species=species, excluded="").aggregate(
        aged=Count("pk", filter=measured & Q(readings__age__isnull=False), distinct=True),
        weighed=Count("pk", filter=measured & Q(weight_g__gt=0), distinct=True),
        staged=Count("pk", filter=measured & Q(mature__isnull=False), distinct=True),
    )
    lengths = LengthCount.objects.filter(sample__species=species, sample__excluded="").aggregate(
        fish=Sum("count"), months=Count(TruncMonth("sample__date"), distinct=True)
    )
    aged, weighed, staged = (f"{fish[key]:,} fish" for key in ("aged", "weighed", "staged"))
    sampled = f"{lengths['fish'] or 0:,} fish in {counted(lengths['months'], 'month')}"
    return {
        "growth": [
            Route("Aged fish, young and old", aged, "growth"),
            Route("Length samples through a year", sampled, "elefan"),
        ],
        "length_weight": [Route("Weighed fish of all sizes", weighed, "length-weight")],
        "maturity": [Route("Fish staged in the breeding season", staged, "maturity")],
        "natural_mortality": [
            Route("Growth and water temperature, or the oldest age", method="natural-mortality"),
            Route("Z at several levels of effort", method="mortality-on-effort"),
        ],
        "max_age": [Route("The age of the oldest fish, typed into the parameters")],
        "selectivity": [Route("Lengths from each gear's catch", sampled, "selectivity")],
        "fishing_mortality": [
            Route("A year of lengths from the catch", sampled, "length-catch-curve"),
            Route("Ages from the catch", aged, "catch-curve"),
        ],
    }


def steps(
    parameters: Parameters, results: dict[str, Any], routes: dict[str, list[Route]]
) -> list[Step]:
    """The methods in order of the data that they need. `results` are from the latest cycle."""
    missing = {line.name: line.label for line in describe(parameters) if line.text is None}

    def needs(*names: str) -> list[tuple[str, list[Route]]]:
        return [(missing[name], routes[name]) for name in names if name in missing]

    comparisons = _maturity_against_selectivity(parameters)
    return [
        Step(
            "Maturity against selectivity",
            bool(comparisons),
            comparisons,
            needs("maturity", "selectivity"),
        ),
        Step(
            "Per-recruit analysis",
            not missing,
            _per_recruit(results) if not missing else [],
            needs(*routes),
        ),
        _surplus(results),
    ]


def _maturity_against_selectivity(parameters: Parameters) -> list[str]:
    maturity, found = parameters.maturity, []
    for fleet in parameters.fleets:
        if maturity and fleet.selectivity:
            caught = fleet.selectivity.a50
            share = (1 + math.tanh((caught - maturity.a50) / maturity.width / 2)) / 2
            verdict = "before" if caught < maturity.a50 else "after"
            found.append(
                f"{', '.join(fleet.gears)}: fish enter the catch at {number(caught)} "
                f"{parameters.time_unit}s, {verdict} half are mature (at {number(maturity.a50)}). "
                f"At that age {percent(round(share, 2))} are mature."
            )
    return found


def _per_recruit(results: dict[str, Any]) -> list[str]:
    found = results.get("per_recruit", {})
    if "spr" not in found:
        return ["The next monthly cycle will work it out."]
    return [
        f"With version {results['parameter_version']}, the latest cycle put spawning potential at "
        f"{percent(found['spr']['value'])}, against a target of "
        f"{percent(results['parameters']['target_spr'])}."
    ]


def _surplus(results: dict[str, Any]) -> Step:
    found, title = results.get("surplus", {}), "Surplus production"
    if "fits" not in found:
        wanted = Route("Complete years of catch and effort: at least 4, with effort that varied")
        reason = found.get("reason", "No monthly cycle has covered this stock yet.")
        return Step(title, False, [reason], [("A catch history", [wanted])])
    findings = [f"The latest cycle had {counted(len(found['years']), 'year')} of catch and effort."]
    if reason := results.get("dynamic_surplus", {}).get("reason"):
        findings.append(f"Only the equilibrium models can be used. {reason}")
    return Step(title, True, findings)
