from django.db import transaction

from assessments.stocks.adoption.offers import offers_of
from assessments.stocks.adoption.proposing import Choice, propose
from assessments.stocks.models import Analysis, ParameterSet
from assessments.stocks.parameters import Parameters
from assessments.stocks.versions import add_parameter_set, current_parameters
from assessments.stocks.workbench.actions import save_analysis
from fishmon.accounts.access import Permission, require
from fishmon.accounts.actors import Actor
from fishmon.core.errors import Conflict, Refused
from fishmon.registry.models import Species


@transaction.atomic
def adopt(
    *, actor: Actor, analysis: Analysis, choice: Choice, reason: str, replacing: int
) -> ParameterSet:
    """Make a result part of a new version of its stock's parameters, and save the analysis.

    `replacing` is the version against which the change was previewed, or 0 for a new stock.
    """
    require(actor, Permission.ADOPT_PARAMETERS, analysis.fishery)
    if analysis.species is None or choice.offer not in offers_of(analysis):
        raise Refused("This analysis has no such result for a stock to adopt.")
    current = _unchanged_since(analysis.species, replacing)
    parameters = propose(current, analysis.report, choice).parameters
    save_analysis(actor=actor, analysis=analysis, title=analysis.title)
    return _add(actor, analysis.species, parameters, reason, replacing, analysis)


def enter_parameters(
    *, actor: Actor, species: Species, parameters: Parameters, reason: str, replacing: int
) -> ParameterSet:
    """Make typed values the new version of a stock's parameters."""
    require(actor, Permission.ADOPT_PARAMETERS, species.fishery)
    return _add(actor, species, parameters, reason, replacing, None)


def _unchanged_since(species: Species, version: int) -> Parameters:
    current, latest = current_parameters(species)
    if latest != version:
        raise Conflict(
            f"Version {latest} was made while you were working. Check the changes again."
        )
    return current


def _add(
    actor: Actor,
    species: Species,
    parameters: Parameters,
    reason: str,
    replacing: int,
    analysis: Analysis | None,
) -> ParameterSet:
    if not reason.strip():
        raise Refused("Say why the parameters are changing.")
    if parameters.model_dump() == _unchanged_since(species, replacing).model_dump() and replacing:
        raise Refused("That would change nothing.")
    return add_parameter_set(
        actor=actor,
        species=species,
        parameters=parameters,
        origin=ParameterSet.Origin.ANALYSIS if analysis else ParameterSet.Origin.FORM,
        reason=reason.strip(),
        analysis=analysis,
        replacing=replacing,
    )
