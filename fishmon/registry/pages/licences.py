from typing import Any

from django.forms import model_to_dict
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext as _

from fishmon.accounts.access import Permission, managed_licences
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.core.months import add_months
from fishmon.registry.actions import licences as actions
from fishmon.registry.actions.changes import stamp
from fishmon.registry.models import Fishery, Licence
from fishmon.registry.pages.forms import ChangeForm, LicenceForm, NewLicenceForm, ReasonForm
from fishmon.registry.pages.support import form_page, posted

for_officers = fishery_view(Permission.MANAGE_VESSELS)


def _licence(request: SignedInRequest, pk: int) -> Licence:
    return get_object_or_404(managed_licences(request.user, request.fishery), pk=pk)


def _vessel_url(licence: Licence) -> str:
    return reverse("registry:vessel", args=[licence.vessel.fishery.slug, licence.vessel_id])


def _as_it_stands(licence: Licence) -> dict[str, Any]:
    return model_to_dict(licence) | {"operator": licence.operator.name, "seen": stamp(licence)}


@for_officers
def add(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    def save(**values: Any) -> str:
        return _vessel_url(actions.license_vessel(actor=request.user, fishery=fishery, **values))

    initial = {"valid_from": fishery.today(), **request.GET.dict()}
    return form_page(
        request,
        NewLicenceForm(posted(request), request.user, fishery, initial=initial),
        save,
        title=_("License a vessel"),
        lead=_("A new registration adds the vessel. It owes a return for every month licensed."),
        back=reverse("registry:vessels", args=[fishery.slug]),
    )


@for_officers
def change(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    licence = _licence(request, pk)

    def save(**values: Any) -> str:
        return _vessel_url(actions.change_licence(actor=request.user, licence=licence, **values))

    initial = _as_it_stands(licence) | {"valid_from": add_months(fishery.today(), 1)}
    return form_page(
        request,
        ChangeForm(posted(request), request.user, fishery, initial=initial),
        save,
        title=_("Sell, move or refit %(vessel)s") % {"vessel": licence.vessel},
        lead=_("The present licence ends the day before. Earlier nights stay as they were."),
        back=_vessel_url(licence),
    )


@for_officers
def correct(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    licence = _licence(request, pk)

    def save(**values: Any) -> str:
        return _vessel_url(actions.correct_licence(actor=request.user, licence=licence, **values))

    return form_page(
        request,
        LicenceForm(posted(request), request.user, fishery, initial=_as_it_stands(licence)),
        save,
        title=_("End or correct a licence of %(vessel)s") % {"vessel": licence.vessel},
        lead=_("To end it, fill in the last day. Any other change applies from its first day."),
        back=_vessel_url(licence),
        removal=reverse("registry:remove_licence", args=[fishery.slug, pk]),
    )


@for_officers
def remove(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    licence = _licence(request, pk)

    def save(reason: str) -> str:
        actions.remove_licence(actor=request.user, licence=licence, reason=reason)
        return reverse("registry:vessels", args=[fishery.slug])

    return form_page(
        request,
        ReasonForm(posted(request)),
        save,
        title=_("Remove this licence of %(vessel)s?") % {"vessel": licence.vessel},
        lead=_("Only remove a licence entered by mistake. A vessel goes with its only licence."),
        back=_vessel_url(licence),
        removes=True,
        done=_("Removed."),
    )
