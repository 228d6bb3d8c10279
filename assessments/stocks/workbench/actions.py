from collections.abc import Mapping
from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from assessments.analyse.description import Method
from assessments.analyse.errors import BadInput
from assessments.methods.errors import NotEstimable
from assessments.stocks.models import Analysis
from assessments.stocks.versions import current_parameters
from assessments.stocks.workbench.inputs import Inputs
from assessments.stocks.workbench.stock_values import from_stock
from fishmon import __version__
from fishmon.accounts.access import Permission, require
from fishmon.accounts.actors import Actor, user_of
from fishmon.core import audit
from fishmon.core.errors import Refused
from fishmon.core.wording import listed
from fishmon.registry.models import Fishery, Species

DRAFTS_KEPT = timedelta(days=7)
MOST_ROWS = 200_000


def run_analysis(
    *,
    actor: Actor,
    fishery: Fishery,
    species: Species | None,
    method: Method,
    inputs: Inputs,
    typed: Mapping[str, str],
) -> Analysis:
    """Run a method and keep the result as a draft. Blank options may come from the stock."""
    require(actor, Permission.ANALYSE, fishery)
    if len(inputs.data or ()) > MOST_ROWS:
        raise Refused(f"The limit here is {MOST_ROWS:,} rows. Choose fewer, or use the command.")
    options = {name: text for name, text in typed.items() if text}
    filled, notes = {}, []
    if species:
        parameters, version = current_parameters(species)
        if filled := from_stock(method.name, options, inputs.data, parameters):
            used = listed(
                f"{o.label} = {filled[o.name]}" for o in method.options if o.name in filled
            )
            notes.append(f"From version {version} of the stock's parameters: {used}.")
    try:
        report = method.analyse(inputs.data, options | filled).with_notes(notes)
    except (BadInput, NotEstimable) as refusal:
        raise Refused(str(refusal)) from refusal
    fishery.analyses.filter(is_saved=False, created_at__lt=timezone.now() - DRAFTS_KEPT).delete()
    return Analysis.objects.create(
        fishery=fishery,
        species=species,
        method=method.name,
        title=f"{method.title}: {species.common_name}"[:200] if species else method.title,
        source=inputs.source,
        gears=inputs.gears,
        sample_year=inputs.sample_year,
        data=inputs.data.stored() if inputs.data else None,
        options=options,
        results=report.stored(),
        software_version=__version__,
        created_by=user_of(actor),
    )


@transaction.atomic
def save_analysis(*, actor: Actor, analysis: Analysis, title: str, comment: str = "") -> None:
    """Keep a draft for good, and show it to the fishery's staff. Saving twice changes nothing."""
    require(actor, Permission.ANALYSE, analysis.fishery)
    draft = Analysis.objects.filter(pk=analysis.pk, is_saved=False)
    if draft.update(is_saved=True, title=title, comment=comment):
        audit.record(
            actor=actor, action="analysis.saved", subject=analysis, fishery=analysis.fishery
        )
    analysis.refresh_from_db(fields=["is_saved", "title", "comment"])
