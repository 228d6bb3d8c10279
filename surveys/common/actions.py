"""Entering, correcting, excluding and removing survey records."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.db.models import ProtectedError
from django.utils.translation import gettext as _

from fishmon.accounts.access import Permission, can, require
from fishmon.accounts.actors import Actor
from fishmon.core import audit
from fishmon.core.errors import Conflict, Refused
from fishmon.files.names import fold
from fishmon.registry.models import Area, Authority
from surveys.common.declarations import Survey
from surveys.common.models import Parts, check_row
from surveys.common.snapshots import changes, describe, parts_of, version_of

MOST_ROWS = 5000


class Stale(Conflict):
    """The record changed after it was read. `current` is how it now stands."""

    def __init__(self, current: Any) -> None:
        super().__init__(_("Someone else changed this record after you opened it."))
        self.current = current


def enter_record(*, actor: Actor, survey: Survey, record: Any, parts: Parts) -> Any:
    """Store a new record and its child rows, or raise ValidationError.

    A retry, which has the same submission key and content, returns the record first stored.
    """
    _require_entry(actor, record)
    try:
        with transaction.atomic():
            if first := _already_sent(survey, record, parts):
                return first
            check_record(survey, record, parts)
            _refuse_duplicate(survey, record)
            _store(survey, record, parts)
            _log(actor, "entered", record, details={"version": version_of(survey, record, parts)})
    except IntegrityError:
        # Two senders passed the checks at once, and the other was first.
        if first := _already_sent(survey, record, parts):
            return first
        raise Conflict(_("Someone else has just entered the same record.")) from None
    return record


def correct_record(
    *, actor: Actor, survey: Survey, record: Any, parts: Parts, version: str, reason: str = ""
) -> Any:
    """Replace a record and all its child rows, unless it has changed since `version` was read."""
    _require_entry(actor, record)
    with transaction.atomic():
        stored = _locked(actor, survey, record)
        if survey.can_exclude:
            record.excluded = stored.excluded
        if version_of(survey, stored) == version_of(survey, record, parts):
            return stored
        if version_of(survey, stored) != version:
            raise Stale(stored)
        check_record(survey, record, parts)
        _refuse_duplicate(survey, record)
        before = describe(survey, stored, parts_of(survey, stored))
        for part in survey.parts:
            getattr(stored, part.name).all().delete()
        _store(survey, record, parts)
        moved = changes(before, describe(survey, record, parts))
        _log(actor, "corrected", record, reason, {"changes": moved})
    return record


def exclude_record(*, actor: Actor, survey: Survey, record: Any, reason: str) -> None:
    """Leave a record out of every result. It stays listed, with the reason."""
    if not reason.strip():
        raise Refused(_("Give a reason for excluding the record."))
    _set_exclusion(actor, survey, record, "excluded", reason.strip(), reason)


def restore_record(*, actor: Actor, survey: Survey, record: Any, reason: str = "") -> None:
    _set_exclusion(actor, survey, record, "restored", "", reason)


def remove_record(*, actor: Actor, survey: Survey, record: Any, reason: str) -> None:
    """Delete an entry of a list, such as a stratum. The audit log keeps what it held."""
    if survey.can_exclude:
        raise Refused(_("Observations are never removed. Exclude this one instead."))
    with transaction.atomic():
        stored = _locked(actor, survey, record)
        held = describe(survey, stored, parts_of(survey, stored))
        _log(actor, "removed", stored, reason, {"held": held})
        try:
            stored.delete()
        except ProtectedError:
            raise Refused(_("Other records refer to this one, so it cannot be removed.")) from None


def may_change(actor: Actor, record: Any) -> bool:
    return can(actor, Permission.ENTER_SURVEYS, record.fishery, _authority(record))


def check_record(survey: Survey, record: Any, parts: Parts) -> None:
    """Raise ValidationError for anything impossible."""
    check_row(record)
    for part in survey.parts:
        if len(parts[part.name]) > MOST_ROWS:
            raise ValidationError(_("A record can have at most %d rows.") % MOST_ROWS)
        for number, row in enumerate(parts[part.name], start=1):
            try:
                check_row(row)
            except ValidationError as error:
                place = _("%(part)s, row %(number)d") % {"part": part.title, "number": number}
                raise ValidationError(f"{place}: {in_words(row, error)}") from error
    if survey.can_exclude:
        record.check_parts(parts)


def in_words(row: Any, error: ValidationError) -> str:
    """An error's messages, each after the label of its field."""
    labels = {field.name: f"{field.verbose_name}: " for field in row._meta.fields}
    by_field = error.message_dict if hasattr(error, "error_dict") else {"": error.messages}
    return " ".join(labels.get(name, "") + " ".join(found) for name, found in by_field.items())


def key_of(survey: Survey, record: Any) -> tuple[Any, ...]:
    values = (record.serializable_value(name) for name in survey.key)
    return tuple(fold(value) if isinstance(value, str) else value for value in values)


def _refuse_duplicate(survey: Survey, record: Any) -> None:
    if survey.key:
        key = key_of(survey, record)
        # Text is compared here, since databases differ in how they ignore case.
        exact = {n: v for n, v in zip(survey.key, key, strict=True) if not isinstance(v, str)}
        others = survey.model._default_manager.filter(fishery=record.fishery, **exact)
        for other in others.exclude(pk=record.pk):
            if key_of(survey, other) == key:
                raise ValidationError(
                    _("“%s” has been entered already. Correct that record instead.") % other
                )
    record.validate_constraints()


def _already_sent(survey: Survey, record: Any, parts: Parts) -> Any:
    key = survey.can_exclude and record.submission_key
    first = key and survey.records(record.fishery).filter(submission_key=key).first()
    if not first:
        return None
    as_first_sent = [entry.details.get("version") for entry in audit.history(first)[:1]]
    if version_of(survey, record, parts) not in as_first_sent:
        raise Conflict(_("This form was already saved with other values, as “%s”.") % first)
    return first


def _set_exclusion(
    actor: Actor, survey: Survey, record: Any, verb: str, excluded: str, reason: str
) -> None:
    with transaction.atomic():
        stored = _locked(actor, survey, record)
        if stored.excluded != excluded:
            stored.excluded = excluded
            stored.save(update_fields=["excluded"])
            _log(actor, verb, stored, reason)
    record.excluded = excluded


def _locked(actor: Actor, survey: Survey, record: Any) -> Any:
    records = survey.records(record.fishery).select_for_update()
    stored = records.filter(pk=record.pk).first()
    if stored is None:
        raise Conflict(_("Someone else removed this record after you opened it."))
    _require_entry(actor, stored)
    return stored


def _store(survey: Survey, record: Any, parts: Parts) -> None:
    record.save()
    vars(record).pop("_prefetched_objects_cache", None)
    for part in survey.parts:
        parent = getattr(survey.model, part.name).field.name
        for row in parts[part.name]:
            setattr(row, parent, record)
        part.model._default_manager.bulk_create(parts[part.name])


def _require_entry(actor: Actor, record: Any) -> None:
    require(actor, Permission.ENTER_SURVEYS, record.fishery, _authority(record))


def _authority(record: Any) -> Authority | None:
    """A record made in an area belongs to that area's authority. Basins are shared."""
    area = getattr(record, "area", None)
    return area.authority if isinstance(area, Area) else None


def _log(
    actor: Actor, verb: str, record: Any, reason: str = "", details: dict[str, Any] | None = None
) -> None:
    audit.record(
        actor=actor,
        action=f"survey.{verb}",
        subject=record,
        fishery=record.fishery,
        reason=reason,
        details=details,
    )
