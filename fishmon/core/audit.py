"""The audit log. Each business action calls `record` inside its own transaction."""

import json
from typing import Any

from django.core.serializers.json import DjangoJSONEncoder
from django.db.models import Model, QuerySet

from fishmon.accounts.actors import Actor, user_of
from fishmon.core.models import AuditEntry
from fishmon.registry.models import Fishery


def record(
    *,
    actor: Actor,
    action: str,
    subject: Model,
    fishery: Fishery | None,
    reason: str = "",
    details: dict[str, Any] | None = None,
) -> AuditEntry:
    """Log an action, named as "noun.verb", such as "return.approved"."""
    return AuditEntry.objects.create(
        actor=user_of(actor),
        fishery=fishery,
        action=action,
        subject_type=subject._meta.label_lower,
        subject_id=str(subject.pk),
        reason=reason,
        details=json.loads(json.dumps(details or {}, cls=DjangoJSONEncoder)),
    )


def history(subject: Model) -> QuerySet[AuditEntry]:
    """Everything done to one record, oldest first."""
    return AuditEntry.objects.filter(
        subject_type=subject._meta.label_lower, subject_id=str(subject.pk)
    ).select_related("actor")
