"""What the registry's actions share: noticing someone else's change, and logging one's own."""

import hashlib
from typing import Any, TypeVar

from django.db.models import Model
from django.utils.translation import gettext as _

from fishmon.accounts.actors import Actor
from fishmon.core import audit
from fishmon.core.errors import Conflict
from fishmon.registry.models import Fishery

Record = TypeVar("Record", bound=Model)
LONGEST_LOGGED = 2_000  # a map can run to megabytes


def stamp(*records: Model) -> str:
    """Differs once any of the records has changed. A form sends it back as `seen`."""
    values = [[field.value_to_string(one) for field in one._meta.fields] for one in records]
    return hashlib.sha256(repr(values).encode()).hexdigest()[:16]


def require_unchanged(seen: str, *records: Model) -> None:
    if seen and seen != stamp(*records):
        raise Conflict(
            _("Someone else changed this while you had it open. Open it again to see their change.")
        )


def locked(record: Record, seen: str = "") -> Record:
    """The record as it now stands, held until the transaction ends."""
    fresh = type(record)._default_manager.select_for_update().filter(pk=record.pk).first()
    if fresh is None:
        raise Conflict(_("Someone else has removed this."))
    require_unchanged(seen, fresh)
    return fresh


def take_turn(fishery: Fishery) -> None:
    """Queue behind other writers, for a rule that spans rows. SQLite does so by itself."""
    Fishery.objects.select_for_update(no_key=True).get(pk=fishery.pk)


def _words(value: Any) -> str:
    return "" if value is None else str(value)[:LONGEST_LOGGED]


def store(
    actor: Actor, fishery: Fishery, record: Record, values: dict[str, Any], reason: str = ""
) -> Record:
    """Save the values, and log each that changed with what it was before."""
    is_new, changes = record.pk is None, {}
    for name, value in values.items():
        before = getattr(record, name, None)
        if before != value:
            changes[name] = [_words(before), _words(value)]
            setattr(record, name, value)
    if changes:
        record.save()
        audit.record(
            actor=actor,
            action=f"{record._meta.model_name}.{'added' if is_new else 'changed'}",
            subject=record,
            fishery=fishery,
            reason=reason,
            details={"changes": changes},
        )
    return record


def remove(actor: Actor, fishery: Fishery, record: Model, reason: str = "") -> None:
    fields = [field.name for field in record._meta.fields if field.name not in ("id", "fishery")]
    audit.record(
        actor=actor,
        action=f"{record._meta.model_name}.removed",
        subject=record,
        fishery=fishery,
        reason=reason,
        details={"changes": {name: [_words(getattr(record, name)), ""] for name in fields}},
    )
    record.delete()
