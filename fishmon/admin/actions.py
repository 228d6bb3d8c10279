"""What can be done to accounts from the admin."""

from django.core.exceptions import PermissionDenied
from django.db import transaction

from fishmon.accounts.access import administers_installation
from fishmon.accounts.actors import Actor
from fishmon.accounts.models import User
from fishmon.core import audit
from fishmon.core.errors import Refused


@transaction.atomic
def set_account_open(*, actor: Actor, user: User, is_open: bool) -> None:
    """A closed account cannot sign in, and its sessions and tokens stop working."""
    if not administers_installation(actor):
        raise PermissionDenied
    if user == actor:
        raise Refused("You cannot close or reopen your own account.")
    if User.objects.filter(pk=user.pk, is_active=not is_open).update(is_active=is_open):
        action = "account.reopened" if is_open else "account.closed"
        audit.record(actor=actor, action=action, subject=user, fishery=None)
