"""The entry page's forms: the record's own, and a row of fields for each child."""

import uuid
from dataclasses import dataclass
from typing import Any

from django import forms
from django.conf import settings
from django.core.exceptions import ValidationError
from django.forms.models import model_to_dict
from django.http import QueryDict
from django.utils.translation import gettext as _

from fishmon.registry.models import Fishery
from surveys.common.declarations import Part, Survey
from surveys.common.forms import SurveyForm
from surveys.common.models import Parts
from surveys.common.snapshots import version_of

ROWS_ADDED = 3


@dataclass
class Rows:
    part: Part
    forms: list[SurveyForm]
    has_room: bool

    @property
    def filled(self) -> list[SurveyForm]:
        return [form for form in self.forms if form.is_bound]


class Entry:
    """A record being typed. A blank row is ignored, so clearing a row removes it.

    Pressing "Add rows" sends the page back as typed and unchecked, which needs no JavaScript.
    """

    def __init__(
        self,
        survey: Survey,
        fishery: Fishery,
        posted: QueryDict | None,
        record: Any = None,
        initial: dict[str, Any] | None = None,
    ) -> None:
        self.survey, self.fishery, self.posted = survey, fishery, posted
        self.growing = posted.get("more", "") if posted else ""
        # A form changes its instance as it validates, so the version is read first.
        self.version = version_of(survey, record) if record else ""
        self.key = uuid.uuid4()
        if posted is not None:
            self.version = posted.get("version", "")
            self.key = _key(posted.get("submission_key", "")) or self.key
        self.form = self._form(survey.form, None, instance=record, initial=initial)
        if record:
            self.form.fields["reason"] = forms.CharField(
                label=_("Reason for the correction"), max_length=300, required=False
            )
        self._keep_typed(self.form)
        self.rows = [self._rows(part, record) for part in survey.parts if part.blank_rows]

    @property
    def fields(self) -> list[forms.BoundField]:
        apart = ("note", "reason", *self.form.details)
        return [field for field in self.form if field.name not in apart]

    @property
    def details(self) -> list[forms.BoundField]:
        return [self.form[name] for name in self.form.details]

    @property
    def details_are_open(self) -> bool:
        usual = (None, "", False, "1", 1)
        return bool(self.form.errors) or any(one.value() not in usual for one in self.details)

    @property
    def closing_fields(self) -> list[forms.BoundField]:
        return [field for field in self.form if field.name in ("note", "reason")]

    def is_valid(self) -> bool:
        return self.form.is_bound and not self.problems()

    def problems(self) -> list[tuple[str, str]]:
        """Each error, with the id of the field to go to."""
        found = _problems(self.form, "")
        for rows in self.rows:
            for number, form in enumerate(rows.forms, start=1):
                place = _("%(part)s, row %(number)d") % {"part": rows.part.title, "number": number}
                found += _problems(form, f"{place}: ")
        return found

    def parts(self) -> Parts:
        typed = {rows.part.name: [form.instance for form in rows.filled] for rows in self.rows}
        return {**typed, **self.form.given_parts()}

    def refuse(self, error: Exception) -> None:
        self.form.refuse(
            error if isinstance(error, ValidationError) else ValidationError(str(error))
        )

    def _form(self, form: type[SurveyForm], prefix: str | None, **options: Any) -> SurveyForm:
        data = None if self.growing else self.posted
        return form(data, fishery=self.fishery, prefix=prefix, **options)

    def _keep_typed(self, form: SurveyForm) -> None:
        if self.growing and self.posted:
            for name, field in form.fields.items():
                typed = field.widget.value_from_datadict(self.posted, {}, form.add_prefix(name))
                form.initial[name] = typed

    def _rows(self, part: Part, record: Any) -> Rows:
        stored = list(getattr(record, part.name).all()) if record else []
        # Django refuses a request with too many fields, and everything typed would be lost.
        room = (settings.DATA_UPLOAD_MAX_NUMBER_FIELDS or 10_000) - 60
        most = max(len(stored), room // sum(len(one.fields) for one in self.survey.parts))
        count = len(stored) + (1 if stored else part.blank_rows)
        if self.posted is not None:
            sent = self.posted.get(f"{part.name}-rows", "")
            count = int(sent) if sent.isdecimal() and len(sent) < 6 else most
            count += ROWS_ADDED if self.growing == part.name else 0
        rows = [self._row(part, at, stored) for at in range(min(count, most))]
        return Rows(part, rows, has_room=count < most)

    def _row(self, part: Part, at: int, stored: list[Any]) -> SurveyForm:
        prefix = f"{part.name}-{at}"
        if self.posted is None:
            initial = model_to_dict(stored[at]) if at < len(stored) else None
            return self._form(part.form, prefix, initial=initial)
        blank = part.form(fishery=self.fishery, prefix=prefix)
        if self.growing:
            if any(blank.add_prefix(name) in self.posted for name in blank.fields):
                self._keep_typed(blank)
            return blank
        typed = ((self.posted.get(field.html_name, "").strip(), field) for field in blank)
        untouched = all(text in ("", "unknown", str(field.initial)) for text, field in typed)
        return blank if untouched else self._form(part.form, prefix)


def _key(text: str) -> uuid.UUID | None:
    try:
        return uuid.UUID(text)
    except ValueError:
        # A form filled in offline makes a key of its own shape.
        return uuid.uuid5(uuid.NAMESPACE_OID, text) if text else None


def _problems(form: SurveyForm, place: str) -> list[tuple[str, str]]:
    first = next(iter(form)).auto_id
    found = [(first, f"{place}{error}") for error in form.non_field_errors()]
    for field in form:
        found += [(field.auto_id, f"{place}{field.label}: {error}") for error in field.errors]
    return found
