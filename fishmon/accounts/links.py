"""One-time links, by which a person chooses their password with no need of e-mail."""

import hashlib
import secrets
from datetime import timedelta

from axes.utils import reset as lift_lock_out
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from fishmon.accounts.actors import SYSTEM, Actor, user_of
from fishmon.accounts.granting import can_issue_link
from fishmon.accounts.models import SignInLink, User
from fishmon.core import audit
from fishmon.core.errors import Refused

LINK_LIFE = timedelta(days=7)


def _hashed(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()


@transaction.atomic
def issue_link(*, actor: Actor, user: User) -> str:
    """The path of a new link, which ends any earlier one. The old password works meanwhile."""
    if not can_issue_link(actor, user):
        raise PermissionDenied(_("That account holds a role that you could not grant."))
    secret = secrets.token_hex(16)  # no dash or underscore for a messaging app to break it at
    SignInLink.objects.update_or_create(
        user=user,
        defaults={
            "secret_hash": _hashed(secret),
            "issued_by": user_of(actor),
            "expires_at": timezone.now() + LINK_LIFE,
        },
    )
    audit.record(actor=actor, action="account.link_issued", subject=user, fishery=None)
    return reverse("accounts:welcome", args=[secret])


def find_link(secret: str) -> SignInLink | None:
    """A link also lapses if the account has gained, or its issuer lost, a role that matters."""
    link = SignInLink.objects.filter(
        secret_hash=_hashed(secret), expires_at__gt=timezone.now(), user__is_active=True
    ).first()
    return link if link and can_issue_link(link.issued_by or SYSTEM, link.user) else None


@transaction.atomic
def use_link(*, secret: str, password: str) -> User:
    link = find_link(secret)
    # Of two requests at once, only one deletes the row.
    if not link or not SignInLink.objects.filter(secret_hash=link.secret_hash).delete()[0]:
        raise Refused(_("This link has been used, or has expired."))
    change_password(actor=link.user, password=password)
    return link.user


@transaction.atomic
def change_password(*, actor: User, password: str) -> None:
    """Signs the account out everywhere else, and ends any link to it."""
    validate_password(password, actor)
    actor.set_password(password)
    actor.save(update_fields=["password"])
    SignInLink.objects.filter(user=actor).delete()
    lift_lock_out(username=actor.username)
    audit.record(actor=actor, action="account.password_set", subject=actor, fishery=None)
