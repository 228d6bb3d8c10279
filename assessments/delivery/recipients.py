"""Who gets the bulletin."""

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from fishmon.accounts.access import Permission, require
from fishmon.accounts.actors import Actor
from fishmon.core import audit
from fishmon.core.errors import Refused
from fishmon.jobs.models import Mail, State
from fishmon.registry.models import Authority, Fishery, Recipient


@transaction.atomic
def add_recipient(
    *, actor: Actor, fishery: Fishery, authority: Authority | None, email: str
) -> Recipient:
    """They get every bulletin from now on. An address that was stopped starts again."""
    require(actor, Permission.ADMINISTER, fishery, authority)
    try:
        validate_email(email)
    except ValidationError as error:
        raise Refused(error.messages[0]) from error
    recipient, is_new = fishery.recipients.get_or_create(
        authority=authority, email__iexact=email, defaults={"email": email}
    )
    if recipient.active and not is_new:
        raise Refused(_("This address already gets that edition."))
    _set_active(actor, recipient, True)
    return recipient


@transaction.atomic
def stop_recipient(*, actor: Actor, recipient: Recipient) -> None:
    """What they were sent stays on record. What is still waiting for them is not sent."""
    require(actor, Permission.ADMINISTER, recipient.fishery, recipient.authority)
    _set_active(actor, recipient, False)
    unsent = Mail.objects.filter(state__in=[State.PENDING, State.FAILED])
    unsent.filter(pk__in=recipient.deliveries.values("mail")).update(
        state=State.CANCELLED, finished_at=timezone.now()
    )


def _set_active(actor: Actor, recipient: Recipient, active: bool) -> None:
    recipient.active = active
    recipient.save(update_fields=["active"])
    action = "recipient.added" if active else "recipient.stopped"
    audit.record(actor=actor, action=action, subject=recipient, fishery=recipient.fishery)
