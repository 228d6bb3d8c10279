"""How every form looks, and the fields that several need."""

from datetime import date
from typing import Any

from django import forms
from django.forms.renderers import TemplatesSetting
from django.utils.translation import gettext_lazy as _

from fishmon.core.months import format_month, parse_month


class Renderer(TemplatesSetting):
    """`{{ form }}` gives an error summary, then each field under its label."""

    form_template_name = "parts/form.html"
    field_template_name = "parts/field.html"


class NumberField(forms.DecimalField):
    """A number in a text box, with a point or a comma as its decimal mark."""

    widget = forms.TextInput(attrs={"inputmode": "decimal", "autocomplete": "off"})
    default_error_messages = {"invalid": _("Enter a number, such as 12.5")}

    def to_python(self, value: Any) -> Any:
        if isinstance(value, str):
            value = value.strip().replace(",", ".")
        return super().to_python(value)


class DateInput(forms.DateInput):
    input_type = "date"

    def __init__(self, attrs: dict[str, Any] | None = None) -> None:
        super().__init__(attrs, format="%Y-%m-%d")


class MonthField(forms.CharField):
    """Gives the first of the month. A browser with no month picker shows how to type it."""

    widget = forms.TextInput(attrs={"type": "month", "placeholder": "YYYY-MM"})

    def prepare_value(self, value: Any) -> Any:
        return format_month(value) if isinstance(value, date) else value

    def clean(self, value: Any) -> Any:
        text = super().clean(value)
        try:
            return parse_month(text) if text else None
        except ValueError:
            raise forms.ValidationError(_("Enter a month, such as 2025-03")) from None
