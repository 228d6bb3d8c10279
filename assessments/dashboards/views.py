from typing import Any

from django.http import HttpResponse
from django.shortcuts import render

from assessments.bulletins.document import summarise
from assessments.bulletins.edition import Edition
from assessments.bulletins.headline import headlines
from assessments.bulletins.models import Bulletin
from assessments.bulletins.sections import shares
from assessments.dashboards import panels
from assessments.dashboards.filters import Filters
from assessments.dashboards.fleet import vessel_charts
from assessments.dashboards.places import places
from assessments.dashboards.runs import latest_edition
from fishmon.accounts.access import Permission, can
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.registry.models import Fishery


def _nothing_yet(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    may_issue = can(request.user, Permission.ISSUE_BULLETINS, fishery)
    return render(request, "dashboards/empty.html", {"may_issue": may_issue})


def _about_run(edition: Edition) -> dict[str, Any]:
    bulletins = Bulletin.objects.filter(run=edition.run, authority=None)
    return {"edition": edition, "bulletin_id": bulletins.values_list("pk", flat=True).first()}


@fishery_view(Permission.VIEW_TOTALS)
def fishery_page(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    edition = latest_edition(request.user, fishery)
    if edition is None:
        return _nothing_yet(request, fishery)
    filters = Filters(request.GET, edition)
    view = filters.view()
    context = {
        "summary": summarise(edition),
        "alerts": edition.result("alerts").get("raised", []),
        "form": filters,
        "view": view,
        "species": edition.species_name(view.part.species),
        "figure_query": view.query(period=view.period),
        "area_query": view.query(area="", authority=""),
        "headlines": headlines(view.part, view.period),
        "time_series": panels.time_series(view),
        "patterns": panels.patterns(view),
        "places": places(view, fishery),
        "lake": panels.lake(view),
    }
    return render(request, "dashboards/fishery.html", context | _about_run(edition))


@fishery_view(Permission.VIEW_TOTALS)
def joint_page(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    edition = latest_edition(request.user, fishery)
    if edition is None:
        return _nothing_yet(request, fishery)
    context = {"section": shares.build(edition), "vessel_charts": vessel_charts(edition)}
    return render(request, "dashboards/joint.html", context | _about_run(edition))
