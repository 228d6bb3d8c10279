"""An account for each role. They share one generated password, kept beside the data."""

from django.conf import settings
from django.contrib.auth.hashers import make_password
from django.db import transaction
from django.utils.crypto import get_random_string

from fishmon.accounts.actors import SYSTEM
from fishmon.accounts.models import Membership, Role, User
from fishmon.core import audit
from fishmon.core.errors import Refused
from fishmon.core.months import last_day
from fishmon.registry.licences import in_force
from fishmon.registry.models import Fishery, Licence
from fishmon.returns.models import MonthlyReturn

EASY_TO_TYPE = "abcdefghjkmnpqrstuvwxyz23456789"


def demo_password() -> str:
    path = settings.DATA_DIR / "demo-password"
    if not path.exists() or not path.read_text().strip():
        path.touch(mode=0o600)
        path.write_text("-".join(get_random_string(4, EASY_TO_TYPE) for _ in range(3)))
        User.objects.filter(is_demo=True).update(password=make_password(path.read_text()))
    return path.read_text().strip()


def _licence_with_a_return_due(fishery: Fishery) -> Licence:
    """So that the newcomer has something to file."""
    month = fishery.last_month()
    licences = in_force(Licence.objects.filter(vessel__fishery=fishery), month, last_day(month))
    filed = MonthlyReturn.objects.filter(fishery=fishery, month=month).values("vessel")
    return licences.exclude(vessel__in=filed).first() or licences[0]


@transaction.atomic
def add_demo_accounts(with_vessels: Fishery, others: list[Fishery]) -> None:
    if User.objects.filter(is_demo=True).exists():
        return
    names = {role: f"demo-{role.value}" for role in Role}
    if taken := User.objects.filter(username__in=names.values()).first():
        raise Refused(f"The user name {taken.username} is taken, and the demo needs it.")
    fisheries = [with_vessels, *others]
    # On an installation that is already in use, the demo must hand out no power over it.
    is_new = not User.objects.exists() and Fishery.objects.count() == len(fisheries)
    licence, password = _licence_with_a_return_due(with_vessels), make_password(demo_password())
    for role, name in names.items():
        owns_all = is_new and role == Role.ADMINISTRATOR
        user = User.objects.create(
            username=name, password=password, is_demo=True, is_superuser=owns_all, is_staff=owns_all
        )
        if role == Role.FISHER:
            memberships = [Membership(fishery=with_vessels, operator=licence.operator)]
        elif role == Role.OFFICER:
            authorities = [licence.area.authority, *(one.authorities.all()[0] for one in others)]
            memberships = [Membership(fishery=one.fishery, authority=one) for one in authorities]
        else:
            memberships = [Membership(fishery=one) for one in fisheries]
        for membership in memberships:
            membership.user, membership.role = user, role
        Membership.objects.bulk_create(memberships)
        audit.record(actor=SYSTEM, action="account.demo_added", subject=user, fishery=None)


@transaction.atomic
def close_demo_accounts() -> int:
    users = list(User.objects.filter(is_demo=True, is_active=True))
    for user in users:
        user.is_active = False
        user.save(update_fields=["is_active"])
        audit.record(actor=SYSTEM, action="account.demo_closed", subject=user, fishery=None)
    return len(users)
