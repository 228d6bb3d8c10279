"""Keeping a bulletin from its readers until it has been signed off."""

from assessments.indicators.models import Run, RunQuerySet
from fishmon.accounts.access import Permission, can
from fishmon.accounts.actors import Actor
from fishmon.registry.models import Fishery


def readable_runs(actor: Actor, fishery: Fishery) -> RunQuerySet:
    """Where a sign-off is required, only those who issue or sign see a run that lacks one."""
    runs = Run.objects.filter(fishery=fishery)
    checkers = (Permission.ISSUE_BULLETINS, Permission.SIGN_OFF)
    if not fishery.requires_sign_off or any(can(actor, one, fishery) for one in checkers):
        return runs
    return runs.filter(dispatch__released_at__isnull=False)
