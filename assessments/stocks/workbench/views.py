from collections.abc import Callable

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Q
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assessments.analyse import catalogue
from assessments.analyse.data import Data
from assessments.analyse.description import Method
from assessments.analyse.output import as_json
from assessments.stocks.adoption.offers import offers_of
from assessments.stocks.models import Analysis
from assessments.stocks.versions import current_parameters
from assessments.stocks.workbench.actions import run_analysis, save_analysis
from assessments.stocks.workbench.display import for_the_page, shown
from assessments.stocks.workbench.forms import OptionsForm, RunForm, SaveForm
from assessments.stocks.workbench.inputs import Inputs, stored_kinds
from fishmon.accounts.access import Permission, can
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.core.errors import Refused
from fishmon.files.writing import csv_pieces
from fishmon.registry.models import Fishery, Species

PER_PAGE = 50


def visible_analysis(request: SignedInRequest, pk: int) -> Analysis:
    """A draft is seen only by whoever ran it."""
    visible = request.fishery.analyses.filter(Q(is_saved=True) | Q(created_by=request.user))
    return get_object_or_404(visible.select_related("species", "created_by"), pk=pk)


def _method(name: str) -> Method:
    try:
        return catalogue.find(name)
    except LookupError:
        raise Http404 from None


@fishery_view(Permission.ANALYSE)
def method_list(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    groups = {
        group: [(method, bool(stored_kinds(method.name))) for method in methods]
        for group, methods in catalogue.by_group().items()
    }
    return render(request, "stocks/methods.html", {"groups": groups})


@fishery_view(Permission.ANALYSE)
def method_page(request: SignedInRequest, fishery: Fishery, name: str) -> HttpResponse:
    method = _method(name)
    if request.method == "POST":
        form = RunForm(request.POST, request.FILES, fishery=fishery, method=method)
        if form.is_valid() and (
            ran := _run(request, form, form.cleaned_data["species"], form.inputs)
        ):
            return ran
    else:
        form = RunForm(initial=_initial(request, fishery), fishery=fishery, method=method)
    return render(request, "stocks/method.html", {"method": method, "form": form})


def _initial(request: SignedInRequest, fishery: Fishery) -> dict[str, str]:
    every = list(fishery.species.all())
    asked = (each for each in every if str(each.pk) == request.GET.get("species"))
    initial = request.GET.dict()
    if species := next(asked, every[0] if every else None):
        initial["species"] = str(species.pk)
        initial.setdefault("option_time_unit", current_parameters(species)[0].time_unit)
    return initial


def _run(
    request: SignedInRequest,
    form: OptionsForm,
    species: Species | None,
    inputs: Callable[[], Inputs],
) -> HttpResponse | None:
    """Go to the new analysis, or put the refusal on the form."""
    try:
        analysis = run_analysis(
            actor=request.user,
            fishery=request.fishery,
            species=species,
            method=form.method,
            inputs=inputs(),
            typed=form.typed,
        )
    except Refused as refusal:
        for line in str(refusal).splitlines():
            form.add_error(None, for_the_page(line, form.method))
        return None
    return redirect("stocks:analysis", request.fishery.slug, analysis.pk)


@fishery_view(Permission.VIEW_SURVEYS)
def analysis_list(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    every = fishery.analyses.defer("data", "results").select_related("species", "created_by")
    saved = every.filter(is_saved=True).prefetch_related("adoptions")
    context = {
        "page": Paginator(saved, PER_PAGE).get_page(request.GET.get("page")),
        "drafts": every.filter(is_saved=False, created_by=request.user)[:10],
    }
    return render(request, "stocks/analyses.html", context)


@fishery_view(Permission.VIEW_SURVEYS)
def analysis_page(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    return _show(request, visible_analysis(request, pk))


def _show(
    request: SignedInRequest,
    analysis: Analysis,
    form: OptionsForm | None = None,
    save_form: SaveForm | None = None,
) -> HttpResponse:
    method, options = _method(analysis.method), analysis.options
    initial = {f"option_{name}": text for name, text in options.items()}
    may_adopt = can(request.user, Permission.ADOPT_PARAMETERS, request.fishery)
    context = {
        "analysis": analysis,
        "method": method,
        "report": shown(analysis.report, method),
        "options": [(o.label, options[o.name]) for o in method.options if o.name in options],
        "form": form or OptionsForm(initial=initial, method=method),
        "save_form": save_form or SaveForm(initial={"title": analysis.title}),
        "may_analyse": can(request.user, Permission.ANALYSE, request.fishery),
        "may_adopt": may_adopt and analysis.species and offers_of(analysis),
    }
    return render(request, "stocks/analysis.html", context)


@fishery_view(Permission.ANALYSE)
@require_POST
def refit(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    analysis = visible_analysis(request, pk)
    form = OptionsForm(request.POST, method=_method(analysis.method))

    def same_inputs() -> Inputs:
        data = Data.restore(analysis.data, form.method.columns) if analysis.data else None
        return Inputs(data, analysis.source, analysis.gears, analysis.sample_year)

    if form.is_valid() and (ran := _run(request, form, analysis.species, same_inputs)):
        return ran
    return _show(request, analysis, form)


@fishery_view(Permission.ANALYSE)
@require_POST
def save(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    analysis, form = visible_analysis(request, pk), SaveForm(request.POST)
    if not form.is_valid():
        return _show(request, analysis, save_form=form)
    save_analysis(actor=request.user, analysis=analysis, **form.cleaned_data)
    messages.success(request, _("The analysis is saved."))
    return redirect("stocks:analysis", fishery.slug, analysis.pk)


@fishery_view(Permission.VIEW_SURVEYS)
def download_data(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    analysis = visible_analysis(request, pk)
    if not analysis.data:
        raise Http404
    arrays, units = analysis.data["arrays"], analysis.data["units"]
    header = [f"{name}_{units[name]}" if name in units else name for name in arrays]
    pieces = csv_pieces(header, zip(*arrays.values(), strict=True))
    response = HttpResponse("".join(pieces), content_type="text/csv; charset=utf-8")
    return _attached(response, analysis, "csv")


@fishery_view(Permission.VIEW_SURVEYS)
def download_results(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    analysis = visible_analysis(request, pk)
    document = as_json(_method(analysis.method), analysis.report)
    return _attached(JsonResponse(document, json_dumps_params={"indent": 2}), analysis, "json")


def _attached(response: HttpResponse, analysis: Analysis, suffix: str) -> HttpResponse:
    name = f"{analysis.method}-{analysis.pk}{'-simulated' * analysis.fishery.simulated}.{suffix}"
    response["Content-Disposition"] = content_disposition_header(True, name) or ""
    return response
