from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.translation import gettext as _

from fishmon.accounts.access import Permission, require, visible_operators
from fishmon.accounts.actors import Actor
from fishmon.accounts.phones import normalise_phone
from fishmon.core.errors import Refused
from fishmon.registry.actions.changes import locked, remove, store, take_turn
from fishmon.registry.lookup import find_named, tidy
from fishmon.registry.models import Fishery, Operator


def _require_own(actor: Actor, operator: Operator) -> None:
    require(actor, Permission.MANAGE_VESSELS, operator.fishery)
    if not visible_operators(actor, operator.fishery).filter(pk=operator.pk).exists():
        raise PermissionDenied(_("That operator is licensed by another authority."))


@transaction.atomic
def save_operator(
    *,
    actor: Actor,
    fishery: Fishery,
    name: str,
    phone: str = "",
    email: str = "",
    operator: Operator | None = None,
    seen: str = "",
) -> Operator:
    """Add an operator, or change the one given."""
    require(actor, Permission.MANAGE_VESSELS, fishery)
    take_turn(fishery)
    if operator:
        _require_own(actor, operator)
    record = locked(operator, seen) if operator else Operator(fishery=fishery)
    if not tidy(name):
        raise Refused(_("Enter the operator's name."))
    if find_named(fishery.operators.exclude(pk=record.pk), "name", name):
        raise Refused(_("There is already an operator called %(name)s.") % {"name": tidy(name)})
    if phone and phone != record.phone:
        phone = normalise_phone(phone)
        if not phone:
            raise Refused(_("Write the phone number in digits, such as +260 97 1234567."))
    return store(actor, fishery, record, {"name": tidy(name), "phone": phone, "email": email})


@transaction.atomic
def remove_operator(*, actor: Actor, operator: Operator) -> None:
    _require_own(actor, operator)
    operator = locked(operator)
    if operator.licences.exists() or operator.memberships.exists():
        raise Refused(_("An operator with a licence or an account cannot be removed."))
    remove(actor, operator.fishery, operator)
