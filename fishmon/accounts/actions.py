"""Making accounts, and granting and removing roles."""

from dataclasses import dataclass
from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from fishmon.accounts.access import administers_installation
from fishmon.accounts.actors import Actor
from fishmon.accounts.backends import users_called
from fishmon.accounts.granting import can_grant, can_issue_link, can_remove
from fishmon.accounts.links import issue_link
from fishmon.accounts.models import Membership, Role, User
from fishmon.accounts.phones import normalise_phone
from fishmon.core import audit
from fishmon.core.errors import Refused
from fishmon.registry.models import Authority, Fishery, Operator


@dataclass(frozen=True)
class Invitation:
    user: User
    link: str  # a path; blank for someone who can already sign in


@transaction.atomic
def invite(
    *,
    actor: Actor,
    fishery: Fishery,
    role: str,
    sign_in_as: str,
    name: str = "",
    authority: Authority | None = None,
    operator: Operator | None = None,
) -> Invitation:
    """Give a role to the account with this phone number or user name, making it if it is new."""
    scope: dict[str, Any] = {
        "fishery": fishery,
        "role": role,
        "authority": authority,
        "operator": operator,
    }
    wanted = Membership(**scope)
    _check_scope(wanted)
    if not can_grant(actor, wanted):
        raise PermissionDenied(_("Your role in this fishery does not allow that."))
    user = _find(sign_in_as) or _new_account(actor, sign_in_as, name)
    membership, created = Membership.objects.get_or_create(user=user, **scope)
    if created:
        _record(actor, "role.granted", membership)
    needs_link = not user.has_usable_password() and can_issue_link(actor, user)
    return Invitation(user, issue_link(actor=actor, user=user) if needs_link else "")


@transaction.atomic
def remove_role(*, actor: Actor, membership: Membership) -> None:
    if not can_grant(actor, membership):
        raise PermissionDenied(_("Your role in this fishery does not allow that."))
    if not can_remove(actor, membership):
        raise Refused(_("Ask another administrator to remove this role from you."))
    _record(actor, "role.removed", membership)
    membership.delete()


@transaction.atomic
def make_administrator(*, actor: Actor, sign_in_as: str) -> Invitation:
    """An administrator of the whole installation. For an existing one, just a new link."""
    if not administers_installation(actor):
        raise PermissionDenied
    user = _find(sign_in_as)
    if user and not user.is_superuser:
        raise Refused(f"{sign_in_as} is an ordinary account. Choose another name.")
    user = user or _new_account(actor, sign_in_as, "")
    user.is_superuser = user.is_staff = user.is_active = True
    user.save()
    audit.record(actor=actor, action="account.made_administrator", subject=user, fishery=None)
    return Invitation(user, issue_link(actor=actor, user=user))


def _check_scope(wanted: Membership) -> None:
    if wanted.role not in Role.values:
        raise Refused(_("Choose a role."))
    if wanted.role == Role.OFFICER and not wanted.authority:
        raise Refused(_("Choose the officer's authority."))
    is_fisher = wanted.role == Role.FISHER
    if is_fisher != bool(wanted.operator) or (is_fisher and wanted.authority):
        raise Refused(_("A fisher, and only a fisher, acts for an operator, with no authority."))
    if any(
        one and one.fishery_id != wanted.fishery_id for one in (wanted.authority, wanted.operator)
    ):
        raise Refused(_("That belongs to another fishery."))


def _find(sign_in_as: str) -> User | None:
    """A role goes to an existing account only on an exact match, never on a likely one."""
    users, phone = users_called(sign_in_as), normalise_phone(sign_in_as)
    exact = [user for user in users if not phone or phone in (user.phone, user.username)]
    if users and len(exact) != 1:
        raise Refused(
            _(
                "An account has a number like this one, written another way. If it is the same "
                "person, give the number as it was first given. If not, use a user name."
            )
        )
    return exact[0] if exact else None


def _new_account(actor: Actor, sign_in_as: str, name: str) -> User:
    phone = normalise_phone(sign_in_as)
    user = User(username=phone or sign_in_as.strip(), phone=phone, first_name=name.strip())
    user.set_unusable_password()
    try:
        user.full_clean()
    except ValidationError as error:
        raise Refused(" ".join(error.messages)) from error
    user.save()
    audit.record(actor=actor, action="account.created", subject=user, fishery=None)
    return user


def _record(actor: Actor, action: str, membership: Membership) -> None:
    details = {
        "role": membership.role,
        "authority": membership.authority_id,
        "operator": membership.operator_id,
    }
    audit.record(
        actor=actor,
        action=action,
        subject=membership.user,
        fishery=membership.fishery,
        details=details,
    )
