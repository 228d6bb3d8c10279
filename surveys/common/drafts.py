"""Gathering a file's flat rows into records, each with its child rows."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from django.core.exceptions import ValidationError

from fishmon.files.names import fold
from fishmon.files.record_kind import BadRow, Row
from surveys.common.declarations import Part, Survey
from surveys.common.forms import own_choices
from surveys.common.lookups import choice_named
from surveys.common.models import check_row

if TYPE_CHECKING:
    from fishmon.files.intake import Intake


@dataclass
class Draft:
    """What the file says about one record, which first appears on `row`."""

    row: int
    values: dict[str, Any]
    parts: dict[str, list[Any]] = field(default_factory=dict)


class Drafter:
    """A record's own cells repeat on each of its rows, and count once."""

    def __init__(self, survey: Survey, intake: "Intake", supplied: Iterable[str]) -> None:
        self.survey, self.intake, self.supplied = survey, intake, set(supplied)
        own = [*survey.fields, *([survey.model.excluded.field] if survey.can_exclude else [])]
        self.fields = [f for f in own if f.name in self.supplied or f.name in survey.key]
        self.parts = [
            (part, part.fields)
            for part in survey.parts
            if any(f.name in self.supplied for f in part.fields)
        ]
        every = [*survey.fields, *(f for part in survey.parts for f in part.fields)]
        self.listed = {
            f.name: own_choices(f, intake.fishery).in_bulk() for f in every if f.is_relation
        }

    def gather(self, rows: Sequence[Row]) -> dict[tuple[Any, ...], Draft]:
        drafts: dict[tuple[Any, ...], Draft] = {}
        for row in rows:
            try:
                values = {f.name: self._value(f, row) for f in self.fields}
                key = tuple(_comparable(values[name]) for name in self.survey.key)
                draft = drafts.setdefault(key, Draft(row["row"], values))
                if draft.row != row["row"] or draft.values is not values:
                    self._merge(draft, values, row)
                for part, fields in self.parts:
                    draft.parts.setdefault(part.name, []).extend(self._child(part, fields, row))
            except BadRow as error:
                self.intake.problem(str(error), row["row"], error.column)
        return drafts

    def _value(self, column: Any, row: Row) -> Any:
        value: Any = row.get(column.name)
        if _is_blank(value):
            return column.get_default()
        if column.is_relation:
            return self.listed[column.name][row[column.attname]]
        try:
            return choice_named(column, value) if column.choices else value
        except ValueError as error:
            raise BadRow(str(error), column.name) from None

    def _merge(self, draft: Draft, values: dict[str, Any], row: Row) -> None:
        same = ", ".join(self.survey.key)
        if not self.parts:
            raise BadRow(f"This repeats row {draft.row}, with the same {same}.")
        for name, value in values.items():
            held = draft.values[name]
            if _comparable(held) == _comparable(value):
                continue
            if name == "note":
                draft.values[name] = held if value in held else f"{held} {value}".strip()
            elif name == "excluded" or not (_is_blank(held) or _is_blank(row.get(name))):
                raise BadRow(
                    f"This differs from row {draft.row}, which has the same {same} "
                    f"and so is the same {self.survey.noun}.",
                    name,
                )
            elif _is_blank(held):
                draft.values[name] = value

    def _child(self, part: Part, fields: list[Any], row: Row) -> list[Any]:
        given = [f for f in fields if not _is_blank(row.get(f.name))]
        missing = [f for f in fields if f not in given and not (f.blank or f.has_default())]
        # An empty haul may be written as a weight of 0 with no species.
        is_nil = any(f.is_relation for f in missing) and not any(
            row[f.name] for f in given if not f.has_default()
        )
        if is_nil or all(f.has_default() for f in given):
            return []
        if missing:
            raise BadRow("This is blank, but the rest of the row needs it.", missing[0].name)
        child = part.model(**{f.name: self._value(f, row) for f in fields})
        try:
            check_row(child)
        except ValidationError as error:
            raise bad_row(error) from None
        return [child]


def bad_row(error: ValidationError) -> BadRow:
    by_field = error.message_dict if hasattr(error, "error_dict") else {"": error.messages}
    name, messages = next(iter(by_field.items()))
    return BadRow(" ".join(messages), name)


def _is_blank(value: Any) -> bool:
    return value is None or value == ""


def _comparable(value: Any) -> Any:
    return fold(value) if isinstance(value, str) else getattr(value, "pk", value)
