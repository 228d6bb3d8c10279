"""The page of exports, and their downloads."""

from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from fishmon.accounts.access import Permission
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.core.errors import Refused
from fishmon.core.months import EARLIEST_YEAR, LATEST_YEAR, parse_month
from fishmon.files.exporting import export_csv, export_xlsx, header_of, write_template
from fishmon.files.kind import Export, Kind, all_kinds
from fishmon.files.pages.downloads import csv_download, xlsx_download
from fishmon.files.writing import csv_pieces
from fishmon.registry.models import Fishery


class ExportForm(forms.Form):
    """Only the filters that the kind obeys."""

    year = forms.IntegerField(label=_("Year"), min_value=EARLIEST_YEAR, max_value=LATEST_YEAR)
    month = forms.CharField(
        label=_("Month"), widget=forms.TextInput({"type": "month", "placeholder": "YYYY-MM"})
    )

    def __init__(self, kind: Kind, fishery: Fishery, data: Any = None) -> None:
        super().__init__(data, auto_id=f"{kind.name}_%s")
        self.fields["authority"] = forms.ModelChoiceField(
            fishery.authorities.all(), label=_("Authority"), empty_label=_("Any")
        )
        for name in list(self.fields):
            self.fields[name].required = name in kind.required_filters
            if name not in (*kind.filters, *kind.required_filters):
                del self.fields[name]

    def clean_month(self) -> Any:
        try:
            return parse_month(month) if (month := self.cleaned_data["month"]) else None
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None


def _kind(name: str) -> Kind:
    if name not in all_kinds():
        raise Http404
    return all_kinds()[name]


@require_safe
@fishery_view(Permission.VIEW_TOTALS)
def choose(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    kinds = [kind for kind in all_kinds().values() if kind.can_export(request.user, fishery)]
    choices = [(kind, ExportForm(kind, fishery)) for kind in kinds]
    return render(request, "files/exports.html", {"choices": choices})


@require_safe
@fishery_view(Permission.VIEW_TOTALS)
def download(request: SignedInRequest, fishery: Fishery, kind: str) -> HttpResponseBase:
    chosen = _kind(kind)
    if not chosen.can_export(request.user, fishery):
        raise PermissionDenied
    form = ExportForm(chosen, fishery, request.GET)
    try:
        if not form.is_valid():
            raise Refused(" ".join(f"{f.label}: {error}" for f in form for error in f.errors))
        export = Export(request.user, fishery, **form.cleaned_data)
        when = f"{export.month:%Y-%m}" if export.month else export.year
        name = "-".join(str(part) for part in (fishery.slug, chosen.name, when) if part)
        if request.GET.get("format") == "xlsx":
            return xlsx_download(name, lambda file: export_xlsx(chosen, export, file))
        return csv_download(name, export_csv(chosen, export))
    except Refused as error:
        messages.error(request, str(error))
        return redirect("files:exports", fishery.slug)


@require_safe
@fishery_view(Permission.EXCHANGE_FILES)
def template(request: SignedInRequest, fishery: Fishery, kind: str) -> HttpResponseBase:
    chosen, name = _kind(kind), f"{kind}-template"
    if request.GET.get("format") == "csv":
        return csv_download(name, csv_pieces(header_of(chosen), []))
    return xlsx_download(name, lambda file: write_template(chosen, fishery, file))
