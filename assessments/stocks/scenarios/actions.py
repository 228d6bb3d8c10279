"""Saving scenarios, and choosing those that the bulletin offers."""

from typing import TYPE_CHECKING

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.translation import gettext as _

from assessments.stocks.scenarios.models import LONGEST_NAME, SavedScenario
from fishmon.accounts.access import Permission, can, require
from fishmon.accounts.actors import Actor, user_of
from fishmon.core.audit import record
from fishmon.core.errors import Conflict, Refused
from fishmon.registry.models import Fishery

if TYPE_CHECKING:
    from assessments.methods.per_recruit.scenarios import Scenario

MOST_SAVED = 200
MOST_IN_BULLETIN = 6


@transaction.atomic
def save_scenario(
    *, actor: Actor, fishery: Fishery, name: str, scenario: "Scenario", in_bulletin: bool = False
) -> SavedScenario:
    from assessments.stocks.scenarios.changes import to_json

    require(actor, Permission.EXPLORE_SCENARIOS, fishery)
    name, changes = " ".join(name.split()), to_json(scenario)
    if not 0 < len(name) <= LONGEST_NAME:
        raise Refused(_("Give the scenario a name of up to %d characters.") % LONGEST_NAME)
    if not changes:
        raise Refused(_("Change something before saving a scenario."))
    _lock(fishery)
    saved = fishery.scenarios.filter(name=name).first()
    if saved and saved.changes != changes:
        raise Conflict(_("Another scenario has that name. Choose a different one."))
    if not saved:
        if fishery.scenarios.count() >= MOST_SAVED:
            raise Refused(_("%d scenarios are saved already. Delete one first.") % MOST_SAVED)
        saved = fishery.scenarios.create(name=name, changes=changes, created_by=user_of(actor))
        _record(actor, "scenario.saved", saved)
    if in_bulletin:
        set_in_bulletin(actor=actor, saved=saved, in_bulletin=True)
    return saved


@transaction.atomic
def set_in_bulletin(*, actor: Actor, saved: SavedScenario, in_bulletin: bool) -> None:
    """It takes effect in the next run. Bulletins already issued stay as they are."""
    require(actor, Permission.EXPLORE_SCENARIOS, saved.fishery)
    _lock(saved.fishery)
    others = saved.fishery.scenarios.filter(in_bulletin=True).exclude(pk=saved.pk)
    if in_bulletin and others.count() >= MOST_IN_BULLETIN:
        raise Refused(_("The bulletin holds %d scenarios. Take one out first.") % MOST_IN_BULLETIN)
    saved.in_bulletin = in_bulletin
    row = SavedScenario.objects.filter(pk=saved.pk, in_bulletin=not in_bulletin)
    if row.update(in_bulletin=in_bulletin):
        _record(actor, "scenario.offered" if in_bulletin else "scenario.withdrawn", saved)


def can_delete(actor: Actor, saved: SavedScenario) -> bool:
    is_own = saved.created_by == user_of(actor)
    return can(
        actor, Permission.EXPLORE_SCENARIOS if is_own else Permission.ADMINISTER, saved.fishery
    )


@transaction.atomic
def delete_scenario(*, actor: Actor, saved: SavedScenario) -> None:
    if not can_delete(actor, saved):
        raise PermissionDenied(_("Only its author or an administrator can delete a scenario."))
    _record(actor, "scenario.deleted", saved)
    saved.delete()


def _lock(fishery: Fishery) -> None:
    Fishery.objects.select_for_update(no_key=True).get(pk=fishery.pk)


def _record(actor: Actor, action: str, saved: SavedScenario) -> None:
    details = {"name": saved.name, "changes": saved.changes}
    record(actor=actor, action=action, subject=saved, fishery=saved.fishery, details=details)
