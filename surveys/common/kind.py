"""Import and export of any declared survey, as one flat table."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import copy
from itertools import zip_longest
from typing import TYPE_CHECKING, Any

from django.core.exceptions import ValidationError
from django.db.models import FloatField

from fishmon.accounts.access import Permission
from fishmon.accounts.actors import Actor
from fishmon.core import audit
from fishmon.files.columns import Type
from fishmon.files.journal import batches, changed_ids, take_back
from fishmon.files.kind import Export, Kind
from fishmon.files.models import Import
from fishmon.files.names import Names
from fishmon.files.record_kind import Row, rows_of
from fishmon.files.report import Outcome
from fishmon.registry.models import Fishery
from surveys.common.actions import check_record, key_of, may_change
from surveys.common.columns import as_cell, column_for
from surveys.common.declarations import Survey
from surveys.common.drafts import Draft, Drafter, bad_row
from surveys.common.lookups import names_for
from surveys.common.snapshots import changes, describe, parts_of, version_of

if TYPE_CHECKING:
    from fishmon.files.intake import Intake


class SurveyKind(Kind):
    """A row holds a record's own columns and those of one child row from each part.

    Rows that share the survey's key are one record. They replace a stored record's child rows,
    except those of species that they do not name. A column that the file lacks changes nothing.
    A record with no catch is written with 0 in its `nil_column`, since a blank is not a zero.
    `options` are for `Column`, by name. A record and its parts must not share a field's name.
    """

    permission = Permission.ENTER_SURVEYS
    export_permission = Permission.VIEW_SURVEYS

    def __init__(
        self, survey: Survey, title: Any, description: Any, *, nil_column: str = "", **options: Any
    ) -> None:
        self._nil_column = nil_column
        self.survey, self.name, self.noun = survey, survey.slug, "records"
        self.title, self.description, self.model = title, description, survey.model
        self.filters = ("month", "year") if survey.is_dated else ()
        own = {field.name: field for field in survey.fields}
        self._takes_months = own.pop("month_only", None) is not None
        if self._takes_months:
            options["date"] = {"type": Type.PERIOD, "spans": ("month", "day")}
        closing = [own.pop("note")] if "note" in own else []
        closing += [survey.model.excluded.field] if survey.can_exclude else []
        self._own = [*own.values(), *closing]
        children = [field for part in survey.parts for field in part.fields]
        self._amounts = [field.name for field in children if isinstance(field, FloatField)]
        self._fields = [*own.values(), *children, *closing]
        self.columns = [
            column_for(field, of_part=field in children, **options.get(field.name, {}))
            for field in self._fields
        ]

    def names(self, actor: Actor, fishery: Fishery) -> Mapping[str, Names]:
        return {f.name: names_for(f, fishery) for f in self._fields if f.is_relation}

    def prepare(self, intake: "Intake", rows: list[Row]) -> Iterable[str]:
        """Fill in cells that the file implies, and name the columns so filled."""
        if not self._takes_months:
            return ()
        for row in rows:
            row["month_only"], row["date"] = row["date_span"] == "month", row["date_start"]
        return ("month_only",)

    def combine(self, draft: Draft) -> None:
        """Tidy one record's child rows before they are checked."""

    def load(self, intake: "Intake") -> None:
        rows = list(rows_of(intake))
        supplied = [column.name for column in self.columns if intake.reader.has(column.name)]
        supplied += self.prepare(intake, rows)
        if self._nil_column:
            self._refuse_blank_catches(intake, rows)
        drafts = Drafter(self.survey, intake, supplied).gather(rows)
        with intake.publishing():
            self._store(intake, drafts)

    def undo(self, actor: Actor, record: Import) -> None:
        ids = changed_ids(record)[self.survey.model._meta.label_lower]
        take_back(record)
        for kept in self._read(record.fishery, ids):
            log_import(actor, "survey.import_undone", kept, record)

    def export(self, request: Export) -> Iterable[Sequence[Any]]:
        records = self.survey.records(request.fishery)
        if request.month:
            records = records.filter(date__year=request.month.year, date__month=request.month.month)
        if request.year:
            records = records.filter(date__year=request.year)
        for record in records.iterator(chunk_size=500):
            own = _cells(record, self._own)
            if self._takes_months:
                own["date"] = record.date.isoformat()[:7] if record.month_only else record.date
            parts = parts_of(self.survey, record)
            children = [[_cells(row, p.fields) for row in parts[p.name]] for p in self.survey.parts]
            for together in list(zip_longest(*children, fillvalue={})) or [
                ({self._nil_column: 0},)
            ]:
                cells = own | {name: value for child in together for name, value in child.items()}
                yield [cells.get(column.name) for column in self.columns]

    def _refuse_blank_catches(self, intake: "Intake", rows: list[Row]) -> None:
        for row in rows:
            if not row["species"] and all(row[name] is None for name in self._amounts):
                intake.problem(
                    "This is blank. For no catch, write 0.", row["row"], self._nil_column
                )

    def _store(self, intake: "Intake", drafts: dict[tuple[Any, ...], Draft]) -> None:
        survey = self.survey
        every = survey.model._default_manager.filter(fishery=intake.fishery).iterator()
        ids = [record.pk for record in every if key_of(survey, record) in drafts]
        stored = {key_of(survey, record): record for record in self._read(intake.fishery, ids)}
        pending = []
        for key, draft in drafts.items():
            before = stored.get(key)
            try:
                record, parts = self._checked(intake, draft, before)
            except ValidationError as error:
                refusal = bad_row(error)
                intake.problem(str(refusal), draft.row, refusal.column)
                continue
            if before and version_of(survey, before) == version_of(survey, record, parts):
                _report(intake, "same", draft.row, record)
                continue
            if before:
                self._replace(intake, draft, before, record, parts)
            else:
                _report(intake, "new", draft.row, record)
            pending.append((draft.row, record, parts))
        intake.refuse_problems()
        self._create(intake, pending)

    def _checked(self, intake: "Intake", draft: Draft, before: Any) -> tuple[Any, dict[str, Any]]:
        if before and not may_change(intake.actor, before):
            raise ValidationError(f"“{before}” belongs to another authority.")
        self.combine(draft)
        record = copy(before) if before else self.survey.model(fishery=intake.fishery)
        for name, value in draft.values.items():
            if not (before and name in self.survey.key):
                setattr(record, name, value)
        parts = {}
        for part in self.survey.parts:
            old = list(getattr(before, part.name).all()) if before else []
            new = draft.parts.get(part.name)
            if new is not None:
                named = {row.species_id for row in new if hasattr(row, "species_id")}
                old = [row for row in old if named and row.species_id not in named]
            parts[part.name] = [*map(copy, old), *(new or ())]
        check_record(self.survey, record, parts)
        return record, parts

    def _replace(self, intake: "Intake", draft: Draft, before: Any, after: Any, parts: Any) -> None:
        old_parts = parts_of(self.survey, before)
        moved = changes(
            describe(self.survey, before, old_parts), describe(self.survey, after, parts)
        )
        were = "; ".join(f"{one['what']} was {one['before'] or 'blank'}" for one in moved)
        _report(intake, "changed", draft.row, f"{after} ({were[:200]})")
        for rows in old_parts.values():
            intake.journal.delete(rows)
        columns = [f.attname for f in before._meta.concrete_fields if not f.primary_key]
        intake.journal.update(before, **{name: getattr(after, name) for name in columns})
        log_import(intake.actor, "survey.imported", before, intake.record, changes=moved)

    def _create(self, intake: "Intake", pending: list[tuple[int, Any, dict[str, Any]]]) -> None:
        intake.journal.create([record for _row, record, _parts in pending if record.pk is None])
        for part in self.survey.parts:
            parent, children = getattr(self.survey.model, part.name).field.name, []
            for _row, record, parts in pending:
                for child in parts[part.name]:
                    child.pk = None
                    setattr(child, parent, record)
                    children.append(child)
            intake.journal.create(children)
        rows = {record.pk: row for row, record, _parts in pending}
        for record in self._read(intake.fishery, list(rows)):
            for warning in () if getattr(record, "excluded", "") else self.survey.warnings(record):
                intake.warn(warning, rows[record.pk])

    def _read(self, fishery: Fishery, ids: Sequence[int]) -> Iterator[Any]:
        for batch in batches(ids):
            yield from self.survey.records(fishery).filter(pk__in=batch)


def _cells(row: Any, fields: Sequence[Any]) -> dict[str, Any]:
    return {field.name: as_cell(getattr(row, field.name)) for field in fields}


def _report(intake: "Intake", outcome: Outcome, row: int, record: Any) -> None:
    intake.report.count(outcome)
    if intake.report.room(outcome):
        intake.report.show(outcome, row, str(record))


def log_import(actor: Actor, action: str, record: Any, source: Import, **details: Any) -> None:
    audit.record(
        actor=actor,
        action=action,
        subject=record,
        fishery=source.fishery,
        reason=source.file_name,
        details=details,
    )
