"""The grid of vessels and months, and the two sheets that an officer prints."""

from datetime import timedelta

from django.http import HttpResponse
from django.shortcuts import render

from fishmon.accounts.access import Permission, managed_licences
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.core.months import add_months, last_day, months_between
from fishmon.registry.licences import in_force
from fishmon.registry.models import Fishery, Species
from fishmon.registry.pages.support import chosen, page_of
from fishmon.registry.pages.vessels import narrowed, vessels_holding
from fishmon.returns.closed_nights import closed_nights
from fishmon.returns.review.forms import BlankFormFilter, GridFilter, MonthFilter
from fishmon.returns.review.keying import LETTERS
from fishmon.returns.review.standing import grid_rows, to_chase

for_officers = fishery_view(Permission.REVIEW_RETURNS)
CHASED_ON_A_PAGE = 200
SPECIES_ON_PAPER = 5


@for_officers
def grid(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    filters = GridFilter(request.GET, request.user, fishery)
    wanted, own = chosen(filters), managed_licences(request.user, fishery)
    last = wanted.get("month") or fishery.last_month()
    months = months_between(add_months(last, -11), last)
    licences = in_force(narrowed(own, wanted), months[0], last_day(last))
    page = page_of(request, vessels_holding(fishery, licences))
    context = {
        "filters": filters,
        "months": months,
        "page": page,
        "rows": grid_rows(fishery, page.rows, months, own),
    }
    return render(request, "review/grid.html", context)


@for_officers
def chase(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    filters = MonthFilter(request.GET, request.user, fishery)
    wanted = chosen(filters)
    month = wanted.get("month") or fishery.last_month()
    waiting = to_chase(narrowed(managed_licences(request.user, fishery), wanted), month)
    waiting = waiting.select_related("vessel", "operator", "area")
    in_order = waiting.order_by("area__position", "operator__name", "vessel__code")
    context = {
        "filters": filters,
        "month": month,
        "due_on": fishery.returns_due_on(month),
        "today": fishery.today(),
        "page": page_of(request, in_order, CHASED_ON_A_PAGE),
    }
    return render(request, "review/chase.html", context)


@for_officers
def blank_form(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    filters = BlankFormFilter(request.GET, request.user, fishery)
    wanted = chosen(filters)
    species: list[Species | None] = list(fishery.species.all())
    month, area = wanted.get("month"), wanted.get("area")
    closed = closed_nights(fishery, month)[area.pk] if month and area else set()
    gears = [wanted["gear"]] if "gear" in wanted else fishery.gears.all()
    context = {
        **wanted,
        "filters": filters,
        "due_on": month and fishery.returns_due_on(month),
        "nights": [
            (n + 1, month and month + timedelta(days=n), n + 1 in closed)
            for n in range(last_day(month).day if month else 31)
        ],
        # A long list would not fit across the sheet, so the fisher heads the columns.
        "species": species if len(species) <= SPECIES_ON_PAPER else [None] * SPECIES_ON_PAPER,
        "effort_units": sorted({gear.effort_unit for gear in gears if gear.needs_effort}),
        "units": fishery.weight_units.all(),
        "letters": LETTERS,
    }
    return render(request, "review/blank_form.html", context)
