"""Keying in a stack of paper returns, and amending one on a fisher's word."""

from datetime import date
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from fishmon.accounts.access import Permission, managed_licences, reviewable_returns
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.core.errors import Conflict, Refused
from fishmon.core.figures import amount
from fishmon.core.months import format_month
from fishmon.core.weights import to_kg
from fishmon.registry.licences import licence_for_month
from fishmon.registry.lookup import find_named
from fishmon.registry.models import Fishery, Licence, Vessel
from fishmon.registry.pages.support import posted
from fishmon.returns.actions import Receipt, amend_return, submit_return
from fishmon.returns.closed_nights import closed_nights
from fishmon.returns.models import ReturnVersion
from fishmon.returns.review.forms import StackForm
from fishmon.returns.review.keying import LETTERS, KeyingForm
from fishmon.returns.review.return_page import own_return

for_officers = fishery_view(Permission.REVIEW_RETURNS)
PAPER = ReturnVersion.Source.PAPER
LATELY = 10


def _licence(request: SignedInRequest, vessel: Vessel | None, month: date) -> Licence | None:
    """The licence that the month falls under, if it is this officer's to look after."""
    ruling = licence_for_month(vessel.licences.all(), month) if vessel else None
    own = managed_licences(request.user, request.fishery)
    return own.filter(pk=ruling.pk).first() if ruling else None


def _announce(request: SignedInRequest, receipt: Receipt) -> None:
    stored, version = receipt.monthly_return, receipt.version
    text = _("%(return)s is saved as %(reference)s. Nights fished: %(nights)d. Catch: %(kg)s kg.")
    text %= {
        "return": stored,
        "reference": stored.reference,
        "nights": version.nights_fished,
        "kg": amount(float(to_kg(version.wet_mg))),
    }
    # The paper is still in the officer's hand, so this is the moment to catch a slip.
    doubts = [warning.message for warning in version.warnings.filter(accepted_at=None)]
    level = messages.WARNING if doubts else messages.SUCCESS
    messages.add_message(request, level, " ".join([text, *doubts]))


def _sheet(
    request: SignedInRequest, form: KeyingForm, licence: Licence, month: date, **context: Any
) -> HttpResponse:
    closed = closed_nights(request.fishery, month)[licence.area_id]
    context |= {"form": form, "licence": licence, "month": month, "closed": closed}
    return render(request, "review/keying.html", context | {"letters": LETTERS})


@for_officers
def start(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    initial = {"month": fishery.last_month(), "received_on": fishery.today(), **request.GET.dict()}
    form, filed = StackForm(request.GET if "vessel" in request.GET else None, initial=initial), None
    if form.is_valid():
        month, received_on = form.cleaned_data["month"], form.cleaned_data["received_on"]
        vessel = find_named(fishery.vessels.all(), "code", form.cleaned_data["vessel"])
        if vessel is None or _licence(request, vessel, month) is None:
            form.add_error("vessel", _("Your authority has no such vessel in that month."))
        elif filed := vessel.returns.filter(month=month).first():
            form.add_error("vessel", _("It already has a return for that month."))
        else:
            address = reverse("review:key_in", args=[fishery.slug, vessel.pk, month])
            return redirect(f"{address}?received_on={received_on}")
    keyed = request.session.get("keyed", [])
    lately = reviewable_returns(request.user, fishery).select_related("vessel", "current")
    context = {"form": form, "filed": filed, "lately": lately.filter(pk__in=keyed).order_by("-pk")}
    return render(request, "review/paper.html", context)


@for_officers
def key_in(request: SignedInRequest, fishery: Fishery, pk: int, month: date) -> HttpResponse:
    vessel = get_object_or_404(fishery.vessels, pk=pk)
    if (licence := _licence(request, vessel, month)) is None:
        raise Http404
    if request.method != "POST" and (filed := vessel.returns.filter(month=month).first()):
        return redirect("review:return", fishery.slug, filed.pk)
    form = KeyingForm(posted(request), vessel, month)
    form.initial["received_on"] = request.GET.get("received_on") or fishery.today()
    if form.is_valid():
        received_on = form.cleaned_data["received_on"]
        try:
            receipt = submit_return(
                actor=request.user,
                vessel=vessel,
                month=month,
                source=PAPER,
                received_on=received_on,
                **form.figures(),
            )
        except Refused as refusal:
            form.show(refusal)
        else:
            _announce(request, receipt)
            keyed = [receipt.monthly_return.pk, *request.session.get("keyed", [])]
            request.session["keyed"] = keyed[:LATELY]
            stack = f"?month={format_month(month)}&received_on={received_on}"
            return redirect(reverse("review:paper", args=[fishery.slug]) + stack)
    return _sheet(request, form, licence, month)


@for_officers
def amend(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    stored, overtaken = own_return(request, pk), False
    form = KeyingForm(posted(request), stored.vessel, stored.month, stored)
    if form.is_valid():
        try:
            receipt = amend_return(
                actor=request.user,
                monthly_return=stored,
                edit_count=form.cleaned_data["edit_count"],
                reason=form.cleaned_data["reason"],
                source=PAPER,
                **form.figures(),
            )
        except Refused as refusal:
            form.show(refusal)
            overtaken = isinstance(refusal, Conflict)
        else:
            _announce(request, receipt)
            return redirect("review:return", fishery.slug, pk)
    return _sheet(request, form, stored.licence, stored.month, stored=stored, overtaken=overtaken)
