"""Writing records so that the writes can be taken back."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import Any, TypeVar

from django.apps import apps
from django.db import IntegrityError, transaction
from django.db.models import Field, Model

from fishmon.core.errors import Conflict
from fishmon.files.models import Change, Import

M = TypeVar("M", bound=Model)
T = TypeVar("T")
AT_ONCE = 500


class Journal:
    def __init__(self) -> None:
        self._changes: list[Change] = []

    def create(self, records: Sequence[M]) -> None:
        """Insert new records of one model, and give them their ids."""
        if records:
            type(records[0])._base_manager.bulk_create(records, batch_size=2000)
        for record in records:
            self._note(record, None, _snapshot(record))

    def update(self, record: Model, **values: Any) -> None:
        before = _snapshot(record, values)
        for name, value in values.items():
            setattr(record, name, value)
        type(record)._base_manager.filter(pk=record.pk).update(**values)
        self._note(record, before, _snapshot(record, values))

    def delete(self, records: Sequence[M]) -> None:
        """Delete records of one model. Delete what depends on them first, so that it is noted."""
        for record in records:
            self._note(record, _snapshot(record), None)
        if records:
            _delete(type(records[0]), [record.pk for record in records])

    def save(self, made_by: Import) -> None:
        for change in self._changes:
            change.made_by = made_by
        Change.objects.bulk_create(self._changes, batch_size=2000)

    def _note(self, record: Model, before: Any, after: Any) -> None:
        label = record._meta.label_lower
        self._changes.append(Change(model=label, record_id=record.pk, before=before, after=after))


def _fields(model: type[Model]) -> dict[str, "Field[Any, Any]"]:
    return {field.attname: field for field in model._meta.concrete_fields if not field.primary_key}


def _snapshot(record: Model, names: Iterable[str] | None = None) -> dict[str, Any]:
    values = {name: getattr(record, name) for name in names or _fields(type(record))}
    plain = str | int | float | list | dict | None
    return {name: v if isinstance(v, plain) else str(v) for name, v in values.items()}


def _restored(model: type[Model], snapshot: dict[str, Any]) -> dict[str, Any]:
    fields = _fields(model)
    return {name: fields[name].to_python(v) for name, v in snapshot.items() if name in fields}


def batches(items: Sequence[T]) -> Iterator[Sequence[T]]:
    return (items[start : start + AT_ONCE] for start in range(0, len(items), AT_ONCE))


def _delete(model: type[Model], ids: Sequence[int]) -> None:
    for batch in batches(ids):
        for link in model._meta.get_fields(include_hidden=True):
            if not link.auto_created or link.concrete or link.many_to_many:
                continue
            users: Any = link.related_model
            if users._base_manager.filter(**{f"{link.remote_field.name}__in": batch}).exists():  # type: ignore[union-attr]
                raise Conflict(
                    f"Some {model._meta.verbose_name_plural} that this would remove now have "
                    f"{users._meta.verbose_name_plural}. Undo or remove those first."
                )
        model._base_manager.filter(pk__in=batch).delete()


def changed_ids(record: Import) -> dict[str, list[int]]:
    """The ids that an import touched, by the model's label."""
    ids = defaultdict(list)
    for label, record_id in record.changes.values_list("model", "record_id"):
        ids[label].append(record_id)
    return ids


def take_back(record: Import) -> None:
    """Reverse an import's changes. Raises Conflict if that would lose later work."""
    changes = record.changes.order_by("-id")
    try:
        with transaction.atomic():
            for (label, _), run in groupby(changes, lambda c: (c.model, c.before is None)):
                for batch in batches(list(run)):
                    _reverse(apps.get_model(label), batch)
    except IntegrityError:
        raise Conflict("Later records stand where the old ones were. Undo those first.") from None


def _reverse(model: type[Model], changes: Sequence[Change]) -> None:
    stored = model._base_manager.in_bulk([change.record_id for change in changes])
    added = []
    for change in changes:
        now = stored.get(change.record_id)
        if change.after is None:
            model(pk=change.record_id, **_restored(model, change.before or {})).save(
                force_insert=True
            )
        elif now is None or _differs(now, _restored(model, change.after)):
            raise Conflict(
                f"The {model._meta.verbose_name} “{now or change.record_id}” has been "
                f"{'changed' if now else 'removed'} since this import. Undo the later change first."
            )
        elif change.before is None:
            added.append(change.record_id)
        else:
            model._base_manager.filter(pk=now.pk).update(**_restored(model, change.before))
    _delete(model, added)


def _differs(record: Model, values: dict[str, Any]) -> bool:
    return any(getattr(record, name) != value for name, value in values.items())
