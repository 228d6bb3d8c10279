"""Conditions that several actions share."""

from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _

from fishmon.accounts.access import visible_licences
from fishmon.accounts.actors import Actor
from fishmon.core.errors import Conflict, Refused
from fishmon.registry.models import Fishery
from fishmon.returns.checks.errors import is_storable
from fishmon.returns.models import MonthlyReturn

LONGEST_MESSAGE = 2000


def require_own_licence(actor: Actor, fishery: Fishery, licence_id: int) -> None:
    """The licence's operator, or an officer of its authority."""
    if not visible_licences(actor, fishery).filter(pk=licence_id).exists():
        raise PermissionDenied(_("That vessel is not yours for that month."))


def require_unchanged(stored: MonthlyReturn, edit_count: int) -> None:
    if stored.edit_count != edit_count or stored.current_id is None:
        raise Conflict(
            _("Someone changed return %(reference)s after you opened it. Look at it again first.")
            % {"reference": stored.reference}
        )


def read_message(text: str, if_missing: str = "") -> str:
    text = text.strip()
    if if_missing and not text:
        raise Refused(if_missing)
    if not is_storable(text, LONGEST_MESSAGE):
        raise Refused(_("Write plain text of at most %(n)s characters.") % {"n": LONGEST_MESSAGE})
    return text
