"""The base of every survey form, and the small forms that the shared pages use."""

import re
from typing import Any

from django import forms
from django.db import models
from django.forms.models import construct_instance
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from fishmon.core.forms import DateInput, NumberField
from fishmon.registry.models import Fishery
from surveys.common.models import Parts, check_row


class MeasureField(NumberField):
    """A number typed with a point or a comma, and kept as a float."""

    def prepare_value(self, value: Any) -> Any:
        return f"{value:.15g}" if isinstance(value, float) else value

    def to_python(self, value: Any) -> Any:
        if isinstance(value, str) and re.fullmatch(r"[1-9]\d{0,2},\d{3}", value.strip()):
            readings = {"whole": value.replace(",", ""), "decimal": value.replace(",", ".")}
            raise forms.ValidationError(
                _("The comma could mean two things. Write %(whole)s or %(decimal)s.") % readings
            )
        return super().to_python(value)

    def clean(self, value: Any) -> float | None:
        number = super().clean(value)
        return None if number is None else float(number)


class SurveyForm(forms.ModelForm):
    """A form for a record or a child row, which offers only its own fishery's lists.

    Rules belong in the model's `clean`, so that the API and imports follow them too. That method
    runs only once every field has been read.
    """

    # Fields that are seldom needed, which the entry page folds away.
    details: tuple[str, ...] = ()

    def __init__(self, *args: Any, fishery: Fishery, **options: Any) -> None:
        super().__init__(*args, **options | {"label_suffix": ""})
        self.fishery = fishery
        if hasattr(self.instance, "fishery_id"):
            self.instance.fishery = fishery
        for name in self._meta.fields or ():
            self._adapt(name, self.instance._meta.get_field(name))

    def given_parts(self) -> Parts:
        """Child rows that this form takes in some other way than as rows."""
        return {}

    def _post_clean(self) -> None:
        # The model's rules would only repeat, less clearly, what a field has already said.
        if self.errors:
            return
        construct_instance(self, self.instance, self._meta.fields)
        try:
            check_row(self.instance)
        except forms.ValidationError as error:
            self.refuse(error)

    def refuse(self, error: forms.ValidationError) -> None:
        """Show each message at its field, or at the top if the form lacks that field."""
        for name, errors in getattr(error, "error_dict", {"": error}).items():
            self.add_error(name if name in self.fields else None, errors)

    def _adapt(self, name: str, column: models.Field) -> None:
        field = self.fields[name]
        if isinstance(column, models.FloatField):
            self.fields[name] = MeasureField(
                label=field.label,
                help_text=field.help_text,
                required=field.required,
                initial=field.initial,
            )
            if any(getattr(limit, "least", 0) < 0 for limit in column.validators):
                # A phone's decimal keypad may have no minus sign.
                self.fields[name].widget.attrs["inputmode"] = "text"
        elif isinstance(field, forms.ModelChoiceField):
            field.queryset = own_choices(column, self.fishery)
            field.empty_label = ""
            if field.required and not self.prefix and len(only := field.queryset[:2]) == 1:
                self.initial[name] = self.initial.get(name) or only[0].pk
        elif isinstance(field, forms.TypedChoiceField):
            field.choices = [(key, text if key != "" else "") for key, text in field.widget.choices]
        elif isinstance(field, forms.IntegerField):
            field.widget = forms.TextInput({"inputmode": "numeric", "autocomplete": "off"})
        elif isinstance(field, forms.DateField):
            field.widget = DateInput()
        elif isinstance(field, forms.TimeField):
            field.widget = forms.TimeInput({"type": "time"}, format="%H:%M")


def own_choices(relation: Any, fishery: Fishery) -> models.QuerySet:
    """What a foreign key may point to in this fishery."""
    choices = relation.related_model._default_manager.all()
    return choices.filter(fishery=fishery) if hasattr(choices.model, "fishery_id") else choices


class ReasonForm(forms.Form):
    reason = forms.CharField(label=_("Reason"), max_length=300)


class ListFilter(forms.Form):
    """Narrows a list by date and by whatever its records point to."""

    first = forms.DateField(label=_("From"), required=False, widget=DateInput())
    last = forms.DateField(label=_("To"), required=False, widget=DateInput())

    def __init__(self, query: Any, fishery: Fishery, fields: list[models.Field]) -> None:
        super().__init__(query, label_suffix="")
        if not any(field.name == "date" for field in fields):
            self.fields.clear()
        for field in fields:
            if field.is_relation:
                self.fields[field.name] = forms.ModelChoiceField(
                    own_choices(field, fishery),
                    label=capfirst(field.verbose_name),
                    required=False,
                    empty_label=_("All"),
                )

    def narrow(self, records: models.QuerySet) -> models.QuerySet:
        if not self.is_valid():
            return records.none()
        lookups = {"first": "date__gte", "last": "date__lte"}
        chosen = {name: value for name, value in self.cleaned_data.items() if value}
        return records.filter(**{lookups.get(name, name): value for name, value in chosen.items()})


class Choices(forms.Form):
    """The drop-down lists above a results page. Each starts at its first option."""

    def __init__(self, query: Any) -> None:
        super().__init__(label_suffix="")
        self.query = query

    def pick(self, name: str, label: Any, options: dict[str, Any]) -> str:
        """Add a list, whose options map a value to its label, and give the value chosen."""
        chosen = self.query.get(name) if self.query.get(name) in options else next(iter(options))
        if len(options) > 1:
            self.fields[name] = forms.ChoiceField(
                label=label, choices=list(options.items()), initial=chosen, required=False
            )
        return chosen

    def pick_one(self, name: str, label: Any, records: list[Any]) -> Any:
        options = {str(record.pk): record for record in records}
        return options[self.pick(name, label, options)]
