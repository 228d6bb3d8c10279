"""What a fisher owes, has sent, and gets back."""

from django import forms
from django.contrib import messages
from django.http import Http404, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.formats import date_format
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from fishmon.accounts.access import Permission, visible_licences, visible_returns
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.accounts.middleware import kept_form
from fishmon.core.charts import Chart, Series
from fishmon.core.errors import Refused
from fishmon.registry.models import Fishery
from fishmon.returns.actions import answer_query
from fishmon.returns.actions.guards import LONGEST_MESSAGE
from fishmon.returns.actions.storing import figures_of
from fishmon.returns.filing.catch_rates import catch_rates
from fishmon.returns.filing.offline import works_offline
from fishmon.returns.filing.owing import accounts_of
from fishmon.returns.filing.sheet import Sheet, effort_unit_in_words
from fishmon.returns.filing.statement import statement_of
from fishmon.returns.history import history_of, officers_message, visible_warnings


class AnswerForm(forms.Form):
    edit_count = forms.IntegerField(widget=forms.HiddenInput)
    answer = forms.CharField(
        label=gettext_lazy("Your answer"),
        max_length=LONGEST_MESSAGE,
        widget=forms.Textarea,
        error_messages={"required": gettext_lazy("Write your answer.")},
    )


@works_offline(start=True)
@fishery_view(Permission.FILE_RETURNS)
def home(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    return render(request, "filing/home.html", {"accounts": accounts_of(request.user, fishery)})


@works_offline()
@fishery_view(Permission.FILE_RETURNS)
def receipt(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    stored = get_object_or_404(visible_returns(request.user, fishery), pk=pk)
    if request.method == "POST":
        form = AnswerForm(request.POST)
    else:
        kept = kept_form(request) or QueryDict()
        form = AnswerForm(initial={"edit_count": stored.edit_count, "answer": kept.get("answer")})
    if form.is_valid():
        try:
            answer_query(actor=request.user, monthly_return=stored, **form.cleaned_data)
        except Refused as refusal:
            form = AnswerForm({**form.cleaned_data, "edit_count": stored.edit_count})
            form.add_error(None, str(refusal))
        else:
            messages.success(request, _("Your answer has been received."))
            return redirect(request.path)
    assert stored.current
    sheet = Sheet(stored.vessel, stored.month)
    warnings = visible_warnings(request.user, stored)
    context = {
        "stored": stored,
        "sheet": sheet,
        "form": form,
        "statement": statement_of(sheet, figures_of(stored.current)),
        "question": officers_message(stored),
        "warnings": [warning.message for warning in warnings if not warning.accepted_at],
        "events": history_of(request.user, stored),
    }
    return render(request, "filing/receipt.html", context)


@works_offline()
@fishery_view(Permission.FILE_RETURNS)
def rates(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    licence = visible_licences(request.user, fishery).filter(vessel=pk).last()
    if licence is None:
        raise Http404
    months, effort_unit = catch_rates(request.user, licence), licence.gear.effort_unit
    unit = _("Wet kg per %(unit)s") % {"unit": effort_unit_in_words(effort_unit)}
    names = [date_format(one.month, "M") for one in months]
    series = [
        Series(licence.vessel.code, names, [one.own for one in months]),
        Series(_("Others in the area"), names, [one.area for one in months]),
    ]
    has_figures = any(one.own is not None or one.area is not None for one in months)
    context = {
        "licence": licence,
        "unit": unit,
        "months": months[::-1],
        "graph": Chart(_("Catch rate"), "", unit, series, width=380) if has_figures else None,
    }
    return render(request, "filing/rates.html", context)
