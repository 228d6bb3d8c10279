from typing import Any

from django import forms
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from fishmon.accounts.access import Permission, permitted_authorities
from fishmon.accounts.actors import Actor
from fishmon.core.forms import DateInput
from fishmon.registry.actions.closures import LONGEST_MOON_CLOSURE
from fishmon.registry.actions.licence_rules import Terms
from fishmon.registry.lookup import find_named
from fishmon.registry.models import Area, Authority, Fishery, Gear, Operator
from fishmon.registry.pages.support import StampedForm


def offer(form: forms.Form, name: str, records: Any) -> None:
    """Fill a drop-down. One that must be answered and has a single answer starts with it."""
    field: Any = form.fields[name]
    field.queryset = records
    if field.required and records.count() == 1:
        field.empty_label = None


def own_areas(actor: Actor, permission: Permission, fishery: Fishery) -> Any:
    return fishery.areas.filter(authority__in=permitted_authorities(actor, permission, fishery))


class FleetFilter(forms.Form):
    q = forms.CharField(label=_("Vessel or operator"), required=False, max_length=200)
    area = forms.ModelChoiceField(
        Area.objects.none(), label=_("Area"), required=False, empty_label=_("All")
    )
    gear = forms.ModelChoiceField(
        Gear.objects.none(), label=_("Gear"), required=False, empty_label=_("All")
    )

    def __init__(self, data: Any, actor: Actor, fishery: Fishery) -> None:
        super().__init__(data)
        offer(self, "area", own_areas(actor, Permission.MANAGE_VESSELS, fishery))
        offer(self, "gear", fishery.gears.all())


class VesselFilter(FleetFilter):
    state = forms.ChoiceField(
        label=_("Licence"),
        required=False,
        choices=[
            ("", _("In force today")),
            ("other", _("Ended or yet to start")),
            ("all", _("All")),
        ],
    )


class OperatorFilter(forms.Form):
    q = forms.CharField(label=_("Name or phone number"), required=False, max_length=200)


class OperatorForm(StampedForm):
    name = forms.CharField(label=_("Name"), max_length=200)
    phone = forms.CharField(
        label=_("Phone number (optional)"), required=False, max_length=40, widget=forms.TelInput
    )
    email = forms.EmailField(label=_("E-mail address (optional)"), required=False, max_length=254)


class RegistrationForm(StampedForm):
    code = forms.CharField(label=_("Registration"), max_length=40)


class LicenceForm(StampedForm):
    """Its values hold the operator, area and gear together, as `terms`."""

    operator = forms.CharField(
        label=_("Operator"), max_length=200, help_text=_("The name of a registered operator.")
    )
    area = forms.ModelChoiceField(Area.objects.none(), label=_("Area"))
    gear = forms.ModelChoiceField(Gear.objects.none(), label=_("Gear"))
    valid_from = forms.DateField(label=_("First day"), widget=DateInput)
    valid_to = forms.DateField(label=_("Last day (optional)"), required=False, widget=DateInput)
    reason = forms.CharField(
        label=_("Reason"),
        required=False,
        max_length=500,
        help_text=_("Needed only if this alters a month whose return is already filed."),
    )

    def __init__(self, data: Any, actor: Actor, fishery: Fishery, **options: Any) -> None:
        super().__init__(data, **options)
        self.fishery = fishery
        offer(self, "area", own_areas(actor, Permission.MANAGE_VESSELS, fishery))
        offer(self, "gear", fishery.gears.all())
        # A fleet has too many operators for a drop-down, so names are suggested as one types.
        self.fields["operator"].widget.attrs |= {
            "list": "suggestions",
            "autocomplete": "off",
            "hx-get": reverse("registry:operator_names", args=[fishery.slug]),
            "hx-trigger": "input delay:200ms, focus once",
            "hx-target": "#suggestions",
        }

    def clean_operator(self) -> Operator:
        operator = find_named(self.fishery.operators.all(), "name", self.cleaned_data["operator"])
        if operator is None:
            raise forms.ValidationError(
                _("No operator has that name. Check the spelling, or add the operator first.")
            )
        return operator

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data
        if not self.errors:
            values["terms"] = Terms(*(values.pop(name) for name in Terms._fields))
        return values


class NewLicenceForm(LicenceForm):
    seen = None  # type: ignore[assignment]
    code = forms.CharField(label=_("Registration"), max_length=40)
    field_order = ["code"]


class ChangeForm(LicenceForm):
    valid_from = forms.DateField(label=_("First day on the new terms"), widget=DateInput)
    valid_to = None  # type: ignore[assignment]


class ReasonForm(forms.Form):
    reason = forms.CharField(label=_("Reason"), max_length=500)


class ClosureForm(StampedForm):
    authority = forms.ModelChoiceField(Authority.objects.none(), label=_("Authority"))
    area = forms.ModelChoiceField(
        Area.objects.none(), label=_("Area"), required=False, empty_label=_("All of its areas")
    )
    valid_from = forms.DateField(label=_("First day"), widget=DateInput)
    valid_to = forms.DateField(
        label=_("Last day (optional)"),
        required=False,
        widget=DateInput,
        help_text=_(
            "When a rule changes, end it and add a new one, so that the past keeps its own."
        ),
    )
    days_around_full_moon = forms.IntegerField(
        label=_("Days around the full moon (optional)"),
        required=False,
        min_value=1,
        max_value=LONGEST_MOON_CLOSURE,
        widget=forms.TextInput(attrs={"inputmode": "numeric"}),
        help_text=_(
            "7 closes the night of each full moon and three on either side. "
            "An even number has its extra night after. Leave it blank to close every night."
        ),
    )
    reason = forms.CharField(label=_("Reason (optional)"), required=False, max_length=200)

    def __init__(self, data: Any, actor: Actor, fishery: Fishery, **options: Any) -> None:
        super().__init__(data, **options)
        own = permitted_authorities(actor, Permission.MANAGE_CLOSURES, fishery)
        offer(self, "authority", fishery.authorities.filter(pk__in=[one.pk for one in own]))
        offer(self, "area", fishery.areas.filter(authority__in=own))
