"""The usual kind of file, in which each row is one record of a model."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from django.db.models import DecimalField, Field, Model, QuerySet

from fishmon.accounts.actors import Actor
from fishmon.files.columns import Column, Type
from fishmon.files.journal import take_back
from fishmon.files.kind import Export, Kind
from fishmon.files.models import Import
from fishmon.files.syncing import Entry, sync
from fishmon.files.writing import cell_text
from fishmon.registry.models import Fishery

if TYPE_CHECKING:
    from fishmon.files.intake import Intake

Row = dict[str, Any]
"""A file's row by column name, with its number in "row" and each known name's id in NAME_id.

A blank is None, or "" for text. A period is "1983", "1983-12" or "1983-12-31", and its first day
is in NAME_start.
"""
PERIOD_LENGTHS = {"year": 4, "month": 7, "day": 10}
MOST_ROWS = 500_000


class BadRow(ValueError):
    """Raised by `values` to refuse one row."""

    def __init__(self, cause: str, column: str = "") -> None:
        super().__init__(cause)
        self.column = column


class RecordKind(Kind):
    """Set `model`, `columns` and `key`, and import, preview, undo and export all work.

    Columns fill the fields of the same name. Where they differ, extend `values` and `cells`.
    """

    model: type[Model]
    key: tuple[str, ...]
    """The fields that identify a record within its fishery."""
    repeats = False
    """Whether rows may share a key, as fish share a sample. They then replace its records."""
    fishery_path = "fishery"

    def stored(self, fishery: Fishery) -> QuerySet[Any]:
        return self.model._default_manager.filter(**{self.fishery_path: fishery})

    def values(self, intake: "Intake", row: Row) -> dict[str, Any]:
        """The record's fields. A column that the file lacks leaves its field as it is."""
        values: dict[str, Any] = {}
        if "fishery" in self._fields:
            values["fishery_id"] = intake.fishery.pk
        for column in self.columns:
            field = self._fields.get(column.name)
            if field and (column.name in self.key or intake.reader.has(column.name)):
                values[field.attname] = _for_field(field, row.get(field.attname))
        return values

    def check(self, intake: "Intake", entries: Sequence[Entry]) -> None:
        """Check rows against each other and the database, which by now holds them."""

    def cells(self, record: Any) -> dict[str, Any]:
        """The record's row in an export, by column name."""
        names = [column.name for column in self.columns if column.name in self._fields]
        return {name: _for_cell(getattr(record, name)) for name in names}

    def visible(self, request: Export) -> QuerySet[Any]:
        """The records to export."""
        links = [
            c.name for c in self.columns if getattr(self._fields.get(c.name), "is_relation", 0)
        ]
        records = self.stored(request.fishery)
        records = records.select_related(*links) if links else records
        return records if records.ordered else records.order_by("pk")

    def describe(self, record: Any) -> str:
        cells = self.cells(record)
        filled = ((column, cell_text(cells.get(column.name))) for column in self.columns)
        return ", ".join(f"{c.name} {text}" if c.is_numeric else text for c, text in filled if text)

    def load(self, intake: "Intake") -> None:
        rows = list(rows_of(intake))
        with intake.publishing():
            self.store(intake, rows)

    def store(self, intake: "Intake", rows: Sequence[Row]) -> None:
        """Write the rows. For parents and children, override this and call `sync` for each."""
        entries = list(self.entries(intake, rows))
        key = [self._fields[name].attname for name in self.key]
        stored = self.stored(intake.fishery)
        sync(intake, stored, entries, key, repeats=self.repeats, describe=self.describe)
        self.check(intake, [entry for entry in entries if entry.record])

    def entries(self, intake: "Intake", rows: Iterable[Row]) -> Iterator[Entry]:
        for row in rows:
            try:
                yield Entry(row["row"], self.values(intake, row))
            except BadRow as error:
                intake.problem(str(error), row["row"], error.column)

    def undo(self, actor: Actor, record: Import) -> None:
        take_back(record)

    def export(self, request: Export) -> Iterable[Sequence[Any]]:
        for record in self.visible(request).iterator(chunk_size=2000):
            cells = self.cells(record)
            yield [cells.get(column.name) for column in self.columns]

    @property
    def _fields(self) -> dict[str, "Field[Any, Any]"]:
        if "_field_cache" not in vars(self):
            self._field_cache = {field.name: field for field in self.model._meta.concrete_fields}
        return self._field_cache


def rows_of(intake: "Intake") -> Iterator[Row]:
    """The file's sound rows as plain Python values, without those in others' areas."""
    count = 0
    for frame in intake.reader.frames():
        if (count := count + len(frame)) > MOST_ROWS:
            intake.problem(f"This kind takes at most {MOST_ROWS:,} rows in a file. Split it.")
            intake.refuse_problems()
        plain = frame.astype(object).where(frame.notna(), None)
        for values in zip(*(plain[name].tolist() for name in plain), strict=True):
            row = dict(zip(plain.columns.tolist(), values, strict=True))
            if area := intake.areas_not_permitted.get(row.get("area_id", 0)):
                intake.problem(f"{area} belongs to another authority.", row["row"], "area")
            else:
                yield _with_dates(row, intake.kind.columns)


def _with_dates(row: Row, columns: Sequence[Column]) -> Row:
    for column in columns:
        name = column.name
        if column.is_dated and row[name] is not None:
            row[name] = row[name].date()
        if column.type == Type.PERIOD:
            start = row[f"{name}_start"] = row[name]
            row[name] = start.isoformat()[: PERIOD_LENGTHS[row[f"{name}_span"]]] if start else ""
    return row


def _for_field(field: "Field[Any, Any]", value: Any) -> Any:
    if value is None and not field.null:
        return field.get_default()
    if isinstance(field, DecimalField) and value is not None:
        return round(Decimal(repr(value)), field.decimal_places)
    return value


def _for_cell(value: Any) -> Any:
    if isinstance(value, Model):
        return getattr(value, "code", None) or getattr(value, "name", None) or str(value)
    return value
