"""Filling in a month, checking it and sending it."""

from datetime import date

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from fishmon.accounts.access import Permission, visible_licences, visible_returns
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.accounts.middleware import kept_form
from fishmon.core.errors import Conflict, Refused
from fishmon.registry.models import Fishery
from fishmon.returns.actions import Receipt, amend_return, preview_return, submit_return
from fishmon.returns.checks import InvalidReturn, Problem
from fishmon.returns.entries import NO_REASON_GIVEN
from fishmon.returns.filing.forms import MonthForm
from fishmon.returns.filing.offline import works_offline
from fishmon.returns.filing.statement import statement_of
from fishmon.returns.history import officers_message
from fishmon.returns.models import MonthlyReturn


@works_offline()
@fishery_view(Permission.FILE_RETURNS)
def month_form(request: SignedInRequest, fishery: Fishery, pk: int, month: date) -> HttpResponse:
    """A new return, or an amendment once the month has one. `step` names the button pressed."""
    vessel = get_object_or_404(fishery.vessels, pk=pk)
    if request.method != "POST":
        form = MonthForm(kept_form(request), vessel=vessel, month=month)
        stored = _stored(request, form)
        if stored and "step" not in form.values:
            form = MonthForm(vessel=vessel, month=month, amending=stored)
        return _form_page(request, form, stored)

    form, step = MonthForm(request.POST, vessel=vessel, month=month), request.POST.get("step")
    try:
        if step == "send" or "nil_reason" in form.values:
            return _to_receipt(request, _send(request, form))
        if step == "check":
            return _check_page(request, form)
    except Refused as refusal:
        stored = _stored(request, form)
        if isinstance(refusal, Conflict) and stored:
            # What was typed stays, and can now be sent knowingly, as an amendment.
            form.values |= {"edit_count": str(stored.edit_count), "key": ""}
        form.refuse(refusal)
    return _form_page(request, form, _stored(request, form))


@require_POST
@fishery_view(Permission.FILE_RETURNS)
def nil_return(request: SignedInRequest, fishery: Fishery, pk: int, month: date) -> HttpResponse:
    vessel = get_object_or_404(fishery.vessels, pk=pk)
    try:
        receipt = submit_return(
            actor=request.user, vessel=vessel, month=month, nil_reason=NO_REASON_GIVEN
        )
    except Refused as refusal:
        return render(request, "filing/refused.html", {"refusal": refusal}, status=409)
    return _to_receipt(request, receipt)


def _stored(request: SignedInRequest, form: MonthForm) -> MonthlyReturn | None:
    """The month's return, if any. A month that is not this person's to file is not found."""
    sheet, own = form.sheet, visible_licences(request.user, request.fishery)
    if not sheet.licence or not own.filter(pk=sheet.licence.pk).exists():
        raise Http404
    returns = visible_returns(request.user, request.fishery)
    return returns.filter(vessel=sheet.vessel, month=sheet.month).first()


def _require_reason(form: MonthForm) -> None:
    if form.edit_count is not None and not form.values.get("reason"):
        message = _("Say why you are changing this return.")
        raise InvalidReturn([Problem("reason_missing", message, field="reason")])


def _send(request: SignedInRequest, form: MonthForm) -> Receipt:
    sheet, nil_reason = form.sheet, form.values.get("nil_reason", "")
    _require_reason(form)
    if form.edit_count is not None and (stored := _stored(request, form)):
        return amend_return(
            actor=request.user,
            monthly_return=stored,
            edit_count=form.edit_count,
            reason=form.values["reason"],
            nights=[] if nil_reason else form.entries(),  # the old figures stay in its history
            nil_reason=nil_reason,
            idempotency_key=form.key,
        )
    return submit_return(
        actor=request.user,
        vessel=sheet.vessel,
        month=sheet.month,
        nights=form.entries(),
        nil_reason=nil_reason,
        idempotency_key=form.key,
    )


def _to_receipt(request: SignedInRequest, receipt: Receipt) -> HttpResponse:
    if receipt.created and receipt.version.reason:
        messages.success(request, _("Your change has been received."))
    return redirect("filing:receipt", request.fishery.slug, receipt.monthly_return.pk)


def _form_page(
    request: SignedInRequest, form: MonthForm, stored: MonthlyReturn | None
) -> HttpResponse:
    context = {
        "form": form,
        "sheet": form.sheet,
        "stored": stored,
        "question": officers_message(stored) if stored else "",
        "reason": form.cell("reason"),
    }
    return render(request, "filing/month.html", context)


def _check_page(request: SignedInRequest, form: MonthForm) -> HttpResponse:
    sheet = form.sheet
    preview = preview_return(
        actor=request.user, vessel=sheet.vessel, month=sheet.month, nights=form.entries()
    )
    _require_reason(form)
    passed_on = {
        name: value
        for name, value in form.values.items()
        if value and name not in ("step", "csrfmiddlewaretoken")
    }
    context = {
        "sheet": sheet,
        "statement": statement_of(sheet, preview.figures),
        "warnings": preview.messages,
        "reason": form.values.get("reason"),
        "passed_on": passed_on.items(),
    }
    return render(request, "filing/check.html", context)
