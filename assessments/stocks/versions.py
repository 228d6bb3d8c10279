from django.db import transaction

from assessments.stocks.models import ParameterSet, Stock
from assessments.stocks.parameters import Parameters
from fishmon.accounts.access import Permission, require
from fishmon.accounts.actors import Actor, user_of
from fishmon.core import audit
from fishmon.registry.models import Species


@transaction.atomic
def add_parameter_set(
    *, actor: Actor, species: Species, parameters: Parameters, origin: str, reason: str
) -> ParameterSet:
    """Make these the stock's latest parameters, creating the stock if it is new."""
    require(actor, Permission.ADOPT_PARAMETERS, species.fishery)
    stock, _ = Stock.objects.select_for_update(of=["self"]).get_or_create(
        fishery=species.fishery, species=species
    )
    added = ParameterSet.objects.create(
        stock=stock,
        version=stock.parameter_sets.count() + 1,
        values=parameters.stored(),
        origin=origin,
        adopted_by=user_of(actor),
        reason=reason,
    )
    audit.record(
        actor=actor,
        action="parameters.adopted",
        subject=stock,
        fishery=species.fishery,
        reason=reason,
        details={"version": added.version},
    )
    return added
