"""Making, finding and revoking tokens."""

import hashlib
import secrets

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from fishmon.accounts.access import administers_installation
from fishmon.accounts.actors import Actor
from fishmon.accounts.models import User
from fishmon.api.models import Token
from fishmon.core import audit
from fishmon.core.errors import Refused

MOST_TOKENS = 20


def _digest(secret: str) -> str:
    # The secret is 256 random bits, so a slow password hash would add nothing.
    return hashlib.sha256(secret.encode()).hexdigest()


def find_token(secret: str) -> Token | None:
    usable = Token.objects.filter(revoked_at=None, user__is_active=True)
    return usable.select_related("user").filter(digest=_digest(secret)).first()


@transaction.atomic
def create_token(*, actor: User, name: str, read_only: bool = False) -> str:
    """Give the actor a new token, and return its secret, which cannot be shown again."""
    if actor.api_tokens.filter(revoked_at=None).count() >= MOST_TOKENS:
        raise Refused(_("You have %(most)d tokens. Revoke one first.") % {"most": MOST_TOKENS})
    secret = f"fishmon_{secrets.token_hex(32)}"
    token = Token.objects.create(
        user=actor, name=name, read_only=read_only, digest=_digest(secret), ending=secret[-4:]
    )
    audit.record(actor=actor, action="token.created", subject=token, fishery=None)
    return secret


@transaction.atomic
def revoke_token(*, actor: Actor, token: Token) -> None:
    if actor != token.user and not administers_installation(actor):
        raise PermissionDenied(_("That token is not yours."))
    if Token.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now()):
        audit.record(actor=actor, action="token.revoked", subject=token, fishery=None)
