from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from assessments.stocks.adoption.actions import adopt, enter_parameters
from assessments.stocks.adoption.forms import AdoptForm, ChangeForm, fingerprint
from assessments.stocks.adoption.offers import offers_of
from assessments.stocks.adoption.parameter_form import ParameterForm
from assessments.stocks.adoption.preview import preview
from assessments.stocks.models import ParameterSet
from assessments.stocks.versions import current_parameters
from assessments.stocks.workbench.views import visible_analysis
from fishmon.accounts.access import Permission
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.core.errors import Refused
from fishmon.registry.models import Fishery, Species


@fishery_view(Permission.ADOPT_PARAMETERS)
def adopt_result(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    analysis = visible_analysis(request, pk)
    if analysis.species is None or not offers_of(analysis):
        raise Http404
    current, version = current_parameters(analysis.species)
    form = AdoptForm(request.POST or None, analysis=analysis, current=current)
    if not form.is_bound:
        # Where the analysis leaves nothing to ask, the preview is shown at once.
        answers = {name: field.initial for name, field in form.fields.items() if name != "reason"}
        if all(answers.values()):
            form = AdoptForm(answers, analysis=analysis, current=current)

    def store(reason: str) -> ParameterSet:
        return adopt(
            actor=request.user,
            analysis=analysis,
            choice=form.choice(),
            reason=reason,
            replacing=version,
        )

    return _preview_then_store(request, analysis.species, form, store, {"analysis": analysis})


@fishery_view(Permission.ADOPT_PARAMETERS)
def edit_parameters(request: SignedInRequest, fishery: Fishery, species_id: int) -> HttpResponse:
    species = get_object_or_404(fishery.species, pk=species_id)
    current, version = current_parameters(species)
    if request.POST.get("version", str(version)) != str(version):
        # The typed values would silently undo the version made in between.
        messages.error(
            request,
            _(
                "The parameters changed while you were typing, so nothing was stored. "
                "These are the new ones."
            ),
        )
        return redirect(request.path)
    form = ParameterForm(request.POST or None, species=species, current=current, is_new=not version)

    def store(reason: str) -> ParameterSet:
        parameters = form.proposal().parameters
        return enter_parameters(
            actor=request.user,
            species=species,
            parameters=parameters,
            reason=reason,
            replacing=version,
        )

    context = {"time_unit": current.time_unit if version else ""}
    return _preview_then_store(request, species, form, store, context)


def _preview_then_store(
    request: SignedInRequest,
    species: Species,
    form: ChangeForm,
    store: Callable[[str], ParameterSet],
    context: dict[str, Any],
) -> HttpResponse:
    """Store only what was previewed. If anything has moved since, preview it again."""
    current, version = current_parameters(species)
    context |= {"form": form, "species": species, "version": version}
    try:
        if form.is_valid():
            proposal = form.proposal()
            mark = fingerprint(proposal.parameters, version)
            if "confirm" in request.POST:
                if request.POST.get("previewed") != mark:
                    form.add_error(
                        None, _("This is not what you previewed. Check it, and confirm again.")
                    )
                elif not form.cleaned_data["reason"]:
                    form.add_error("reason", _("Give the reason."))
                else:
                    added = store(form.cleaned_data["reason"])
                    done = _(
                        "Version %d is adopted. The next cycle will use it; "
                        "earlier bulletins stay as they were."
                    )
                    messages.success(request, done % added.version)
                    return redirect("stocks:stock", request.fishery.slug, species.pk)
            shown = preview(species, current, proposal.parameters)
            context |= {"preview": shown, "cautions": proposal.cautions, "previewed": mark}
    except Refused as refusal:
        form.add_error(None, str(refusal))
    return render(request, "stocks/change.html", context)
