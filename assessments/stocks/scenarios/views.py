"""`pages` brings in scipy, so each view imports it only when someone asks for a scenario."""

from django.contrib import messages
from django.http import HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.cache import patch_vary_headers
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from assessments.stocks.scenarios import actions
from fishmon.accounts.access import Permission
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.core.errors import Conflict, Refused
from fishmon.registry.models import Fishery

for_staff = fishery_view(Permission.EXPLORE_SCENARIOS)


@for_staff
@require_safe
def explore(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    from assessments.stocks.scenarios import pages

    context = pages.start(request.user, fishery, request.GET)
    if "query" in context:
        context |= pages.results(context["baseline"], context["form"])
    only_results = request.headers.get("HX-Target") == "results" and "form" in context
    page = "scenarios/results.html" if only_results else "scenarios/explore.html"
    response = render(request, page, context)
    patch_vary_headers(response, ["HX-Target"])
    return response


@for_staff
@require_safe
def isopleths(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    from assessments.stocks.scenarios import pages

    context = pages.start(request.user, fishery, request.GET)
    if "query" in context:
        context |= pages.isopleths(context["baseline"], context["form"].scenario, request.GET)
    return render(request, "scenarios/isopleths.html", context)


@for_staff
@require_http_methods(["GET", "POST"])
def save(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    from assessments.stocks.scenarios import forms, pages

    context = pages.start(request.user, fishery, request.GET)
    if not context.get("changes"):
        messages.warning(request, _("Change something before saving a scenario."))
        return redirect("scenarios:explore", fishery.slug)
    form = forms.SaveForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            actions.save_scenario(
                actor=request.user,
                fishery=fishery,
                scenario=context["form"].scenario,
                **form.cleaned_data,
            )
        except (Refused, Conflict) as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, _("The scenario is saved."))
            return redirect("scenarios:saved", fishery.slug)
    return render(request, "scenarios/save.html", context | {"form": form})


@for_staff
@require_safe
def saved(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    from assessments.stocks.scenarios import pages

    baseline = pages.start(request.user, fishery, QueryDict()).get("baseline")
    rows = [
        pages.saved_row(baseline, each) | {"can_delete": actions.can_delete(request.user, each)}
        for each in fishery.scenarios.select_related("created_by")
    ]
    return render(request, "scenarios/saved.html", {"rows": rows})


@for_staff
@require_POST
def offer(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    scenario = get_object_or_404(fishery.scenarios, pk=pk)
    wanted = request.POST.get("in_bulletin") == "yes"
    try:
        actions.set_in_bulletin(actor=request.user, saved=scenario, in_bulletin=wanted)
    except Refused as refusal:
        messages.error(request, str(refusal))
    else:
        messages.success(request, _("The change will show in the next bulletin or revision."))
    return redirect("scenarios:saved", fishery.slug)


@for_staff
@require_POST
def delete(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    actions.delete_scenario(actor=request.user, saved=get_object_or_404(fishery.scenarios, pk=pk))
    messages.success(request, _("The scenario is deleted. Bulletins that showed it still do."))
    return redirect("scenarios:saved", fishery.slug)
