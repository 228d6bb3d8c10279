"""A record as text: for its page, for its history, and to tell whether it has changed."""

import datetime
import hashlib
import json
from typing import Any

from django.db.models import Field
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from surveys.common.declarations import Survey
from surveys.common.models import Parts


def parts_of(survey: Survey, record: Any) -> Parts:
    return {part.name: list(getattr(record, part.name).all()) for part in survey.parts}


def shown(row: Any, field: Field) -> str:
    value = getattr(row, field.name)
    if value is None or value == "":
        return ""
    if field.name == "date" and getattr(row, "month_only", False):
        return f"{value:%Y-%m}"
    if field.choices:
        return str(getattr(row, f"get_{field.name}_display")())
    if isinstance(value, bool):
        return _("Yes") if value else _("No")
    if isinstance(value, datetime.time):
        return f"{value:%H:%M}"
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def describe(survey: Survey, record: Any, parts: Parts) -> dict[str, list[str]]:
    """Each field's label and value, then each part's title and rows."""
    text = {label(field): [shown(record, field)] for field in survey.fields}
    if survey.can_exclude:
        text[label(survey.model.excluded.field)] = [record.excluded]
    for part in survey.parts:
        text[str(part.title)] = [
            ", ".join(f"{f.verbose_name} {shown(row, f)}" for f in part.fields if shown(row, f))
            for row in parts[part.name]
        ]
    return text


def changes(before: dict[str, list[str]], after: dict[str, list[str]]) -> list[dict[str, str]]:
    """What differs between two descriptions. Of a part, only the rows that differ are given."""
    return [
        {
            "what": what,
            "before": "; ".join(line for line in before[what] if line not in after[what]),
            "after": "; ".join(line for line in after[what] if line not in before[what]),
        }
        for what in after
        if sorted(before[what]) != sorted(after[what])
    ]


def version_of(survey: Survey, record: Any, parts: Parts | None = None) -> str:
    """A digest of the content, so it changes however the record is changed, even by an import."""
    parts = parts_of(survey, record) if parts is None else parts
    content = [
        _values(record, survey.fields),
        getattr(record, "excluded", ""),
        [sorted(_values(row, part.fields) for row in parts[part.name]) for part in survey.parts],
    ]
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()[:16]


def label(field: Field) -> str:
    return str(capfirst(field.verbose_name))


def _values(row: Any, fields: list[Field]) -> list[str]:
    return [str(field.to_python(field.value_from_object(row))) for field in fields]
