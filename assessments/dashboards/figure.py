"""One figure: how it was made, and the records behind it that the viewer may see."""

import re
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

import pandas as pd
from django.core.paginator import Paginator
from django.db.models import Q, QuerySet
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from assessments.bulletins.headline import REPORTING, Slice
from assessments.bulletins.phrases import KG_PER_TONNE, Formatter, interval
from assessments.dashboards.explanations import EXPLANATIONS
from assessments.dashboards.filters import Filters, View
from assessments.dashboards.runs import latest_edition
from fishmon.accounts.access import Permission, can, visible_returns
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.core.figures import amount, is_known, percent, rate
from fishmon.core.months import EARLIEST_YEAR, LATEST_YEAR, PERIOD_PATTERN, period_in_words
from fishmon.registry.models import Fishery

RECORDS_PER_PAGE = 50
MOST_TOTALS = 100


@dataclass(frozen=True)
class Line:
    label: str
    indicator: str
    query: str
    text: str
    interval: str = ""
    note: str = ""
    provisional: bool = False


@fishery_view(Permission.VIEW_TOTALS)
def figure(request: SignedInRequest, fishery: Fishery, indicator: str) -> HttpResponse:
    edition = latest_edition(request.user, fishery)
    if edition is None or indicator not in EXPLANATIONS:
        raise Http404
    filters = Filters(request.GET, edition)
    view = filters.view()
    period = request.GET.get("period", view.period)
    is_period = re.fullmatch(PERIOD_PATTERN, period)
    if filters.errors or not is_period or not EARLIEST_YEAR <= int(period[:4]) <= LATEST_YEAR:
        raise Http404
    explanation = EXPLANATIONS[indicator]
    if explanation.survey:  # biomass is for the lake, whatever the place and gear
        view = replace(view, part=replace(view.part, place={}, gear=""))
    part = view.part
    rows = part.rows(indicator)
    context = {
        "explanation": explanation,
        "edition": edition,
        "when": period_in_words(period),
        "subject": _subject(part, indicator),
        "line": _line(view, indicator, period, str(explanation.title)),
        "parts": [
            _line(view, name, period, str(EXPLANATIONS[name].title)) for name in explanation.parts
        ],
        "others": [
            _line(view, indicator, other, period_in_words(other), rows)
            for other in reversed(list(rows.period))
            if len(other) == 4 or other[:4] == period[:4]
        ],
        "dashboard_query": view.query(),
        "may_see_surveys": can(request.user, Permission.VIEW_SURVEYS, fishery),
    }
    if not explanation.survey:
        context |= _records(request, fishery, part, period)
    return render(request, "dashboards/figure.html", context)


def _subject(part: Slice, indicator: str) -> str:
    edition = part.edition
    gears = {gear["code"]: gear["name"] for gear in edition.fishery["gears"]}
    by_species = not indicator.startswith(("effort", "re"))
    names = [
        edition.species_name(part.species) if by_species else "",
        part.place.get("area")
        or edition.authority_name(part.place.get("authority", ""))
        or _("whole fishery"),
        gears.get(part.gear, ""),
    ]
    return ", ".join(filter(None, names))


def _line(
    view: View, indicator: str, period: str, label: str, rows: pd.DataFrame | None = None
) -> Line:
    rows = view.part.rows(indicator) if rows is None else rows
    rows = rows[rows.period == period]
    place = (label, indicator, view.query(period=period))
    if rows.empty:
        return Line(*place, _("No figure"), note=_("The records hold nothing for this."))
    row = rows.iloc[0]
    if not is_known(row.value):
        return Line(*place, _("No figure"), note=row.note)
    show: Formatter = amount
    scale, unit = 1, row.unit
    if indicator == "cpue":
        show, scale, unit = rate, KG_PER_TONNE, _("kg per %s") % view.part.effort_name[:-1]
    elif indicator == REPORTING:
        show, unit = percent, ""
    elif indicator in ("effort", "effort_raised"):
        unit = view.part.effort_name
    bounds = interval(row.low * scale, row.high * scale, show)
    return Line(
        *place, f"{show(row.value * scale)} {unit}", bounds, row.note, bool(row.provisional)
    )


def _records(
    request: SignedInRequest, fishery: Fishery, part: Slice, period: str
) -> dict[str, Any]:
    year = int(period[:4])
    first, last = (int(period[5:]),) * 2 if len(period) == 7 else (1, 12)
    returns = visible_returns(request.user, fishery).filter(
        _within(part, "licence__"), month__range=(date(year, first, 1), date(year, last, 1))
    )
    returns = returns.select_related("vessel", "current").order_by("month", "pk")
    totals: QuerySet[Any] = fishery.agreed_totals.filter(
        _within(part, ""), period__startswith=period, species__name=part.species
    )
    return {
        "page": Paginator(returns, RECORDS_PER_PAGE).get_page(request.GET.get("page")),
        "totals": totals.select_related("area", "gear")[:MOST_TOTALS],
        "is_officer": can(request.user, Permission.REVIEW_RETURNS, fishery),
        "is_fisher": can(request.user, Permission.FILE_RETURNS, fishery),
    }


def _within(part: Slice, path: str) -> Q:
    chosen = {
        "area__name": part.place.get("area"),
        "area__authority__code": part.place.get("authority"),
        "gear__code": part.gear,
    }
    return Q(**{path + key: value for key, value in chosen.items() if value})
