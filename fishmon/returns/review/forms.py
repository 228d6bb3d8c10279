import re
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from fishmon.core.forms import DateInput, MonthField
from fishmon.registry.pages.forms import FleetFilter
from fishmon.returns.actions.guards import LONGEST_MESSAGE


class MonthFilter(FleetFilter):
    month = MonthField(label=_("Month"), required=False)


class QueueFilter(MonthFilter):
    show = forms.CharField(required=False, widget=forms.HiddenInput)


class GridFilter(FleetFilter):
    month = MonthField(label=_("Twelve months to"), required=False)


class TickedField(forms.Field):
    """Tick boxes whose values are "id:edit count", as a dictionary."""

    widget = forms.MultipleHiddenInput
    default_error_messages = {"required": _("Tick at least one return.")}

    def to_python(self, value: Any) -> dict[int, int]:
        pairs = [re.fullmatch("([0-9]{1,18}):([0-9]{1,9})", tick) for tick in value or ()]
        if not all(pairs):
            raise forms.ValidationError(self.error_messages["required"])
        return {int(pair[1]): int(pair[2]) for pair in pairs if pair}


class BulkForm(forms.Form):
    ticked = TickedField(label=_("Returns"))
    reason = forms.CharField(
        label=_("Reason for accepting their warnings"), required=False, max_length=LONGEST_MESSAGE
    )


class DecisionForm(forms.Form):
    edit_count = forms.IntegerField(widget=forms.HiddenInput)
    message = forms.CharField(
        label=_("Reason or question"),
        required=False,
        max_length=LONGEST_MESSAGE,
        widget=forms.Textarea,
        help_text=_(
            "The fisher reads a question, or the reason for a rejection, so name no other vessel. "
            "The reason for an approval stays in the office."
        ),
    )


class BlankFormFilter(MonthFilter):
    q = None  # type: ignore[assignment]


class StackForm(forms.Form):
    """The head of the next paper form. Only the vessel differs from one to the next."""

    month = MonthField(label=_("Month"))
    received_on = forms.DateField(label=_("Received on"), widget=DateInput)
    vessel = forms.CharField(
        label=_("Vessel's registration"),
        max_length=40,
        widget=forms.TextInput(attrs={"autofocus": True, "autocomplete": "off"}),
    )
