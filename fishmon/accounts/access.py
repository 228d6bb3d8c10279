"""Who may do and see what. This is the only place that decides.

Operators see their own vessels, and officers their own authority's. Everyone else, administrators
included, sees totals. The system sees everything.
"""

from enum import Enum, auto

from django.core.exceptions import PermissionDenied
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils.translation import gettext as _

from fishmon.accounts.actors import Actor, System
from fishmon.accounts.models import Membership, Role, User
from fishmon.registry.models import Area, Authority, Fishery, Licence, Operator, Vessel
from fishmon.returns.models import MonthlyReturn

FEWEST_OPERATORS = 3  # behind any figure from returns that is shown to others


class Permission(Enum):
    VIEW_TOTALS = auto()
    FILE_RETURNS = auto()
    REVIEW_RETURNS = auto()
    MANAGE_VESSELS = auto()
    MANAGE_CLOSURES = auto()
    ENTER_TOTALS = auto()
    VIEW_SURVEYS = auto()
    ENTER_SURVEYS = auto()
    EXCHANGE_FILES = auto()
    ANALYSE = auto()
    ADOPT_PARAMETERS = auto()
    EXPLORE_SCENARIOS = auto()
    ISSUE_BULLETINS = auto()
    SIGN_OFF = auto()
    ADMINISTER = auto()


_STAFF = {Role.OFFICER, Role.SCIENTIST, Role.MANAGER, Role.ADMINISTRATOR}
_HOLDERS = {
    Permission.VIEW_TOTALS: set(Role),
    Permission.FILE_RETURNS: {Role.FISHER},
    Permission.REVIEW_RETURNS: {Role.OFFICER},
    Permission.MANAGE_VESSELS: {Role.OFFICER},
    Permission.MANAGE_CLOSURES: {Role.OFFICER, Role.ADMINISTRATOR},
    Permission.ENTER_TOTALS: {Role.OFFICER, Role.ADMINISTRATOR},
    Permission.VIEW_SURVEYS: _STAFF,
    Permission.ENTER_SURVEYS: {Role.OFFICER, Role.SCIENTIST, Role.ADMINISTRATOR},
    Permission.EXCHANGE_FILES: _STAFF,
    Permission.ANALYSE: {Role.SCIENTIST, Role.ADMINISTRATOR},
    Permission.ADOPT_PARAMETERS: {Role.SCIENTIST, Role.ADMINISTRATOR},
    Permission.EXPLORE_SCENARIOS: _STAFF,
    Permission.ISSUE_BULLETINS: {Role.OFFICER, Role.SCIENTIST, Role.ADMINISTRATOR},
    Permission.SIGN_OFF: {Role.MANAGER, Role.ADMINISTRATOR},
    Permission.ADMINISTER: {Role.ADMINISTRATOR},
}


def memberships_in(user: User, fishery: Fishery) -> list[Membership]:
    """The user's roles here. They are read once for each user object, which is once a request."""
    if not user.is_active:
        return []
    if not hasattr(user, "_memberships"):
        user._memberships = list(user.memberships.all())  # type: ignore[attr-defined]
    held = [m for m in user._memberships if m.fishery_id == fishery.pk]  # type: ignore[attr-defined]
    if user.is_superuser:
        held.append(Membership(user=user, fishery=fishery, role=Role.ADMINISTRATOR))
    return held


def roles_in(actor: Actor, fishery: Fishery) -> set[Role]:
    if isinstance(actor, System):
        return set(Role)
    return {Role(membership.role) for membership in memberships_in(actor, fishery)}


def can(
    actor: Actor, permission: Permission, fishery: Fishery, authority: Authority | None = None
) -> bool:
    """Whether the actor may do this somewhere in the fishery, or for the given authority."""
    if isinstance(actor, System):
        return True
    return any(
        membership.role in _HOLDERS[permission]
        and (authority is None or membership.authority_id in (None, authority.pk))
        for membership in memberships_in(actor, fishery)
    )


def require(
    actor: Actor, permission: Permission, fishery: Fishery, authority: Authority | None = None
) -> None:
    if not can(actor, permission, fishery, authority):
        raise PermissionDenied(_("Your role in this fishery does not allow that."))


def administers_installation(actor: Actor) -> bool:
    return isinstance(actor, System) or (actor.is_active and actor.is_superuser)


def permitted_authorities(
    actor: Actor, permission: Permission, fishery: Fishery
) -> list[Authority]:
    return [one for one in fishery.authorities.all() if can(actor, permission, fishery, one)]


def visible_fisheries(actor: Actor) -> QuerySet[Fishery]:
    if isinstance(actor, System) or administers_installation(actor):
        return Fishery.objects.all()
    return Fishery.objects.filter(pk__in=actor.memberships.values("fishery"))


def _own_licences(actor: Actor, fishery: Fishery, path: str = "") -> Q:
    if isinstance(actor, System):
        return Q()
    held = memberships_in(actor, fishery)
    operators = [m.operator_id for m in held if m.role == Role.FISHER]
    authorities = [m.authority_id for m in held if m.role == Role.OFFICER]
    return Q(**{f"{path}operator__in": operators}) | Q(
        **{f"{path}area__authority__in": authorities}
    )


def visible_licences(actor: Actor, fishery: Fishery) -> QuerySet[Licence]:
    return Licence.objects.filter(_own_licences(actor, fishery), vessel__fishery=fishery)


def visible_vessels(actor: Actor, fishery: Fishery) -> QuerySet[Vessel]:
    held = visible_licences(actor, fishery).filter(vessel=OuterRef("pk"))
    return fishery.vessels.filter(Exists(held))


def visible_operators(actor: Actor, fishery: Fishery) -> QuerySet[Operator]:
    """Those behind the visible licences. Officers also see operators with no licence yet."""
    visible = Q(Exists(visible_licences(actor, fishery).filter(operator=OuterRef("pk"))))
    if can(actor, Permission.MANAGE_VESSELS, fishery):
        visible |= ~Q(Exists(Licence.objects.filter(operator=OuterRef("pk"))))
    return fishery.operators.filter(visible)


def visible_returns(actor: Actor, fishery: Fishery) -> QuerySet[MonthlyReturn]:
    """A return goes with its licence, so the buyer of a vessel sees none of its past."""
    return MonthlyReturn.objects.filter(_own_licences(actor, fishery, "licence__"), fishery=fishery)


def _officers_areas(actor: Actor, fishery: Fishery) -> QuerySet[Area]:
    if isinstance(actor, System):
        return fishery.areas.all()
    held = memberships_in(actor, fishery)
    return fishery.areas.filter(
        authority__in=[m.authority_id for m in held if m.role == Role.OFFICER]
    )


def managed_licences(actor: Actor, fishery: Fishery) -> QuerySet[Licence]:
    """Those seen as an officer, leaving out any that the same person holds as a fisher."""
    return Licence.objects.filter(area__in=_officers_areas(actor, fishery))


def reviewable_returns(actor: Actor, fishery: Fishery) -> QuerySet[MonthlyReturn]:
    """The returns under `managed_licences`."""
    managed = managed_licences(actor, fishery).filter(pk=OuterRef("licence"))
    return MonthlyReturn.objects.filter(Exists(managed), fishery=fishery)


def reviewable_returns_of(actor: Actor, vessel: Vessel) -> QuerySet[MonthlyReturn]:
    """With no mention of the fishery, which would lead SQLite to read all of its returns."""
    managed = managed_licences(actor, vessel.fishery).filter(pk=OuterRef("licence"))
    return vessel.returns.filter(Exists(managed))
