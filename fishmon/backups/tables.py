"""Rows in a form that belongs to neither database.

Tables are described by the migrations that built them, never by today's models, so that a backup
can be taken before an upgrade's migrations have run and opened by any later release.
"""

import base64
import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date, time, timedelta
from decimal import Decimal
from itertools import islice
from typing import Any
from uuid import UUID

from django.db import connection, models
from django.db.migrations.loader import MigrationLoader
from django.db.models.functions import Cast
from django.utils.duration import duration_iso_string

Migration = tuple[str, str]
Field = models.Field
Row = Sequence[Any]

_UNBOUNDED = (models.BinaryField, models.JSONField, models.TextField)
_WRITTEN_AS_TEXT = (
    models.DateField,
    models.TimeField,
    models.DurationField,
    models.DecimalField,
    models.UUIDField,
)


def models_by_table(
    loader: MigrationLoader, migrations: Iterable[Migration]
) -> dict[str, type[models.Model]]:
    state = loader.project_state(graph_nodes(loader, migrations))
    found = state.apps.get_models(include_auto_created=True)
    return {m._meta.db_table: m for m in found if m._meta.managed and not m._meta.proxy}


def graph_nodes(loader: MigrationLoader, migrations: Iterable[Migration]) -> list[Migration]:
    """Without those that a squashed migration stands for."""
    return sorted(migration for migration in migrations if migration in loader.graph.nodes)


def fields_by_column(model: type[models.Model]) -> dict[str, Field]:
    stored = model._meta.local_concrete_fields
    return {field.column: field for field in stored if field.column and not field.generated}


def read_batches(model: type[models.Model]) -> Iterator[list[Row]]:
    fields = fields_by_column(model).values()
    # As text, JSON's null stays distinct from SQL's.
    selected = [
        Cast(f.attname, models.TextField()) if isinstance(f, models.JSONField) else f.attname
        for f in fields
    ]
    size = 50 if any(isinstance(field, _UNBOUNDED) for field in fields) else 10_000
    rows = model._base_manager.order_by().values_list(*selected).iterator(chunk_size=size)
    while batch := list(islice(rows, size)):
        yield batch


def encode(batch: list[Row]) -> bytes:
    return json.dumps(batch, default=_as_text, separators=(",", ":")).encode() + b"\n"


def _as_text(value: Any) -> str:
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, timedelta):
        return duration_iso_string(value)
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    if isinstance(value, Decimal | UUID):
        return str(value)
    raise TypeError(f"A backup cannot hold a {type(value).__name__}")


def decode(lines: Iterable[bytes], fields: list[Field]) -> Iterator[Row]:
    """Rows as this database's driver takes them."""
    readers = [(place, read) for place, field in enumerate(fields) if (read := _reader(field))]
    for line in lines:
        batch = json.loads(line)
        for place, read in readers:
            for row in batch:
                if row[place] is not None:
                    row[place] = read(row[place])
        yield from batch


def _reader(field: Field) -> Callable[[str], Any] | None:
    while isinstance(field, models.ForeignKey):
        field = field.target_field
    if isinstance(field, models.BinaryField):
        return base64.b64decode
    if isinstance(field, _WRITTEN_AS_TEXT):
        return lambda text: field.get_db_prep_save(field.to_python(text), connection)
    return None
