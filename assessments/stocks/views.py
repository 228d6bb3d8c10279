from collections import Counter
from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from assessments.analyse import catalogue
from assessments.indicators.cycle import latest_run
from assessments.methods.errors import NotEstimable
from assessments.stocks.describing import differences
from assessments.stocks.models import ParameterSet
from assessments.stocks.parameters import Parameters
from assessments.stocks.readiness import routes_to_parameters, steps, what_is_known
from assessments.stocks.workbench.display import shown
from fishmon.accounts.access import Permission, can
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.registry.models import Fishery
from fishmon.returns.models import MonthlyReturn


@fishery_view(Permission.VIEW_SURVEYS)
def stock_list(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    run = latest_run(fishery)
    sets = ParameterSet.objects.filter(stock__fishery=fishery).select_related("stock")
    latest = {each.stock.species_id: [each] for each in sets}
    rows = [
        {
            "species": species,
            "versions": latest.get(species.pk),
            "states": dict(
                Counter(each.state for each in what_is_known(latest.get(species.pk, [])))
            ),
            "results": run and run.stock_results(species.name),
        }
        for species in fishery.species.all()
    ]
    return render(request, "stocks/list.html", {"rows": rows, "run": run})


@fishery_view(Permission.VIEW_SURVEYS)
def stock_page(request: SignedInRequest, fishery: Fishery, species_id: int) -> HttpResponse:
    species, run = get_object_or_404(fishery.species, pk=species_id), latest_run(fishery)
    versions = list(
        ParameterSet.objects.filter(stock__species=species).select_related("adopted_by")
    )
    states = [Parameters(), *(version.parameters for version in versions)]
    results = (run.stock_results(species.name) if run else None) or {}
    routes = routes_to_parameters(species)
    history = [
        (version, differences(states[at], states[at + 1]) if at else [])
        for at, version in enumerate(versions)
    ]
    context = {
        "species": species,
        "run": run,
        "results": results,
        "version": len(versions),
        "known": [(each, routes.get(each.line.name, [])) for each in what_is_known(versions)],
        "steps": steps(states[-1], results, routes),
        "history": history[::-1],
        "analyses": species.analyses.filter(is_saved=True).defer("data", "results")[:10],
        "may_analyse": can(request.user, Permission.ANALYSE, fishery),
        "may_adopt": can(request.user, Permission.ADOPT_PARAMETERS, fishery),
        **_empirical_yields(fishery),
    }
    return render(request, "stocks/stock.html", context)


def _empirical_yields(fishery: Fishery) -> dict[str, Any]:
    """For a lake with no catch history: the latest saved estimate, or one from its area alone."""
    returns = MonthlyReturn.objects.filter(fishery=fishery, counted=True)
    years_of_returns = returns.values("month").distinct().count() >= 12
    if years_of_returns or fishery.agreed_totals.exists():
        return {}
    method = catalogue.find("lake-yield")
    context: dict[str, Any] = {"no_catch_history": True}
    if saved := fishery.analyses.filter(method=method.name, is_saved=True).first():
        return context | {"yields": shown(saved.report, method), "yield_analysis": saved}
    readings = fishery.lake_readings.filter(basin=None, area_km2__isnull=False)
    if reading := readings.last():
        context["area_km2"] = f"{reading.area_km2:g}"
        try:
            report = method.analyse(None, {"area_km2": context["area_km2"]})
        except NotEstimable:
            return context
        context["yields"] = shown(report, method)
    return context
