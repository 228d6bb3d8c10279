from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.db.models.functions import Lower
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _

from fishmon.accounts.access import (
    Permission,
    managed_licences,
    permitted_authorities,
    reviewable_returns_of,
    visible_vessels,
)
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.registry.actions.changes import stamp
from fishmon.registry.actions.licences import rename_vessel
from fishmon.registry.licences import in_force
from fishmon.registry.models import Fishery, Licence, Vessel
from fishmon.registry.pages.forms import RegistrationForm, VesselFilter
from fishmon.registry.pages.support import changes_to, chosen, form_page, page_of, posted

for_officers = fishery_view(Permission.MANAGE_VESSELS)
RETURNS_SHOWN = 24


def narrowed(records: QuerySet[Any], filters: dict[str, Any], path: str = "") -> QuerySet[Any]:
    """The licences that pass a `FleetFilter`, or the records with such a licence at `path`."""
    if text := filters.get("q"):
        by_operator = Q(**{f"{path}operator__name__icontains": text})
        records = records.filter(Q(vessel__code__icontains=text) | by_operator)
    return records.filter(
        **{path + key: filters[key] for key in ("area", "gear") if key in filters}
    )


def vessels_holding(fishery: Fishery, licences: QuerySet[Licence]) -> QuerySet[Vessel]:
    """In the order of an index, so that one page of them is found without sorting them all."""
    holds = Exists(licences.filter(vessel=OuterRef("pk")))
    return fishery.vessels.filter(holds).order_by(Lower("code"))


@for_officers
def vessels(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    filters, today = VesselFilter(request.GET, request.user, fishery), fishery.today()
    wanted, own = chosen(filters), managed_licences(request.user, fishery)
    licences = narrowed(own, wanted)
    if "state" not in wanted:
        licences = in_force(licences, today, today)
    elif wanted["state"] == "other":
        licences = licences.filter(Q(valid_to__lt=today) | Q(valid_from__gt=today))
    page = page_of(request, vessels_holding(fishery, licences))
    shown = licences.filter(vessel__in=page.rows).select_related(
        "vessel", "operator", "area", "gear"
    )
    context = {
        "filters": filters,
        "page": page,
        "licences": shown.order_by(Lower("vessel__code"), "valid_from"),
        "fleets": [
            (authority, in_force(own, today, today).filter(area__authority=authority).count())
            for authority in permitted_authorities(request.user, Permission.MANAGE_VESSELS, fishery)
        ],
    }
    return render(request, "registry/vessels.html", context)


@for_officers
def vessel(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    record = get_object_or_404(visible_vessels(request.user, fishery), pk=pk)
    licences = managed_licences(request.user, fishery).filter(vessel=record)
    licences = licences.select_related("operator", "area", "gear").order_by("-valid_from")
    returns = reviewable_returns_of(request.user, record)
    context = {
        "vessel": record,
        "licences": licences,
        "today": fishery.today(),
        "returns": returns.select_related("current").order_by("-month")[:RETURNS_SHOWN],
        "changes": changes_to([record, *licences]),
    }
    return render(request, "registry/vessel.html", context)


@for_officers
def rename(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    record = get_object_or_404(visible_vessels(request.user, fishery), pk=pk)
    back = reverse("registry:vessel", args=[fishery.slug, pk])

    def save(**values: Any) -> str:
        rename_vessel(actor=request.user, vessel=record, **values)
        return back

    form = RegistrationForm(posted(request), initial={"code": record.code, "seen": stamp(record)})
    return form_page(request, form, save, title=_("Correct the registration"), back=back)
