from django.db import transaction

from assessments.stocks.models import Analysis, ParameterSet, Stock
from assessments.stocks.parameters import Parameters
from fishmon.accounts.access import Permission, require
from fishmon.accounts.actors import Actor, user_of
from fishmon.core import audit
from fishmon.core.errors import Conflict
from fishmon.registry.models import Species


def current_parameters(species: Species) -> tuple[Parameters, int]:
    """The latest parameters and their version, or empty ones and 0."""
    latest = ParameterSet.objects.filter(stock__species=species).last()
    return (latest.parameters, latest.version) if latest else (Parameters(), 0)


@transaction.atomic
def add_parameter_set(
    *,
    actor: Actor,
    species: Species,
    parameters: Parameters,
    origin: str,
    reason: str,
    analysis: Analysis | None = None,
    replacing: int | None = None,
) -> ParameterSet:
    """Make these the stock's latest parameters, creating the stock if it is new.

    `replacing` is the version that the actor saw, or 0 for none. A later one is a Conflict.
    """
    require(actor, Permission.ADOPT_PARAMETERS, species.fishery)
    stock, _ = Stock.objects.select_for_update(of=["self"]).get_or_create(
        fishery=species.fishery, species=species
    )
    latest = stock.parameter_sets.count()
    if replacing not in (None, latest):
        raise Conflict(
            f"Someone made version {latest} while you were working. Check the changes again."
        )
    added = ParameterSet.objects.create(
        stock=stock,
        version=latest + 1,
        values=parameters.stored(),
        origin=origin,
        adopted_by=user_of(actor),
        reason=reason,
        analysis=analysis,
    )
    audit.record(
        actor=actor,
        action="parameters.adopted",
        subject=stock,
        fishery=species.fishery,
        reason=reason,
        details={"version": added.version, "analysis": analysis.pk if analysis else None},
    )
    return added
