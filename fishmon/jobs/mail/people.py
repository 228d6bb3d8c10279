"""Finding people to write to, and the links to give them."""

from collections.abc import Iterable

from django.conf import settings
from django.db.models import Q
from django.urls import reverse

from fishmon.accounts.access import Permission, can
from fishmon.accounts.models import Role, User
from fishmon.registry.models import Fishery


def addresses_of(users: Iterable[User]) -> dict[str, User]:
    """One entry for each address, since several accounts may share an office's."""
    return {user.email.lower(): user for user in users if user.is_active and user.email}


def holders_of(permission: Permission, fishery: Fishery) -> dict[str, User]:
    staff = fishery.memberships.exclude(role=Role.FISHER).values("user")
    candidates = User.objects.filter(Q(pk__in=staff) | Q(is_superuser=True)).order_by("pk")
    return addresses_of(user for user in candidates if can(user, permission, fishery))


def link(route: str, *args: object) -> str:
    return settings.SITE_URL + reverse(route, args=args)
