"""Who may give a role, and who may let someone into an account.

Whoever holds an account's link can become that account. So a link is given only to a person who
could have granted everything that the account holds.
"""

from fishmon.accounts.access import Permission, administers_installation, can, memberships_in
from fishmon.accounts.actors import Actor, System
from fishmon.accounts.models import Membership, Role, User
from fishmon.registry.models import Authority


def can_grant(actor: Actor, membership: Membership) -> bool:
    if isinstance(actor, System):
        return True
    fishery = membership.fishery
    if membership.role == Role.FISHER:
        # A fisher sees all of the operator's vessels, so the officer must see them all too.
        shores = Authority.objects.filter(areas__licences__operator=membership.operator).distinct()
        return bool(shores) and all(
            can(actor, Permission.MANAGE_VESSELS, fishery, shore) for shore in shores
        )
    return any(
        held.role == Role.ADMINISTRATOR and held.authority_id in (None, membership.authority_id)
        for held in memberships_in(actor, fishery)
    )


def can_remove(actor: Actor, membership: Membership) -> bool:
    """Administrators cannot remove themselves, so that a fishery is never left with none."""
    own = membership.user == actor and membership.role == Role.ADMINISTRATOR
    return can_grant(actor, membership) and (not own or administers_installation(actor))


def can_issue_link(actor: Actor, user: User) -> bool:
    if isinstance(actor, System):
        return True
    # Being signed in is not enough to replace one's own password: that takes the old one.
    if user == actor or not user.is_active:
        return False
    held = list(user.memberships.select_related("fishery", "operator"))
    if (user.is_superuser or user.is_staff or not held) and not administers_installation(actor):
        return False
    return all(can_grant(actor, membership) for membership in held)
