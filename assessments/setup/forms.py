from decimal import Decimal
from typing import Any

from django import forms
from django.core.validators import RegexValidator
from django.utils.translation import gettext_lazy as _

from fishmon.core.forms import MonthField, NumberField
from fishmon.core.timezones import timezone_names
from fishmon.registry.models import Authority, Fishery
from fishmon.registry.pages.forms import offer
from fishmon.registry.pages.support import StampedForm

SMALLEST = Decimal("0.000001")


class FloatField(NumberField):
    def __init__(self, *, per: int = 1, **options: Any) -> None:
        """`per` is 100 for a percentage that is stored as a share."""
        self.per = per
        options.setdefault("min_value", SMALLEST)
        options.setdefault("max_value", 1_000_000)
        super().__init__(**options)

    def prepare_value(self, value: Any) -> Any:
        return f"{value * self.per:.10g}" if isinstance(value, float) else value

    def clean(self, value: Any) -> float | None:
        number = super().clean(value)
        return None if number is None else float(number / self.per)


def _text(label: Any, longest: int, hint: Any = "", **options: Any) -> forms.CharField:
    return forms.CharField(label=label, max_length=longest, help_text=hint, **options)


def _whole(label: Any, least: int, most: int, **options: Any) -> forms.IntegerField:
    widget = forms.TextInput({"inputmode": "numeric"})
    return forms.IntegerField(
        label=label, min_value=least, max_value=most, widget=widget, **options
    )


def _code(hint: Any) -> forms.CharField:
    plain = RegexValidator(r"^[\w.-]+\Z", _("Use only letters, digits, dots and dashes"))
    return _text(_("Code"), 20, hint, validators=[plain])


def _timezones() -> list[tuple[str, str]]:
    names = [name for name in timezone_names() if "/" in name or name == "UTC"]
    return [("", ""), *((name, name.replace("_", " ")) for name in names)]


class NewFisheryForm(forms.Form):
    name = _text(_("Name"), 200, _("Such as “Lake Kariba kapenta”."))
    slug = forms.RegexField(
        r"^[A-Za-z0-9][A-Za-z0-9_-]*\Z",
        label=_("Short name"),
        max_length=50,
        strip=True,
        help_text=_("For addresses and file names, such as “kariba”. It cannot be changed later."),
        error_messages={"invalid": _("Use only plain letters, digits and dashes")},
    )
    timezone = forms.ChoiceField(label=_("Time zone"), choices=_timezones)


class DetailsForm(StampedForm):
    name = _text(_("Name"), 200)
    timezone = forms.ChoiceField(label=_("Time zone"), choices=_timezones)
    source = _text(_("Source of the data"), 2000, _("The bulletin prints it."), required=False)
    return_due_day = _whole(_("Day of the next month on which returns are due"), 1, 31)
    bulletin_day = _whole(_("Day of the next month on which the bulletin goes out"), 1, 31)
    first_bulletin = MonthField(
        label=_("First month to issue by itself"),
        help_text=_("Every month from this one on is issued and sent. Leave it empty for none."),
        required=False,
    )
    requires_sign_off = forms.BooleanField(
        label=_("A manager signs each bulletin off before it is sent"), required=False
    )
    net_mouth_m2 = FloatField(label=_("Transects: net mouth (m²)"), required=False)
    preserved_weight_factor = FloatField(
        label=_("Transects: factor for preserved weights"), required=False
    )
    creel_day_hours = FloatField(
        label=_("Creel: hours in a fishing day"), max_value=24, required=False
    )
    creel_split_weekends = forms.BooleanField(
        label=_("Creel: estimate weekends apart from weekdays"), required=False
    )

    def __init__(self, data: Any, initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        zone: Any = self.fields["timezone"]
        zone.choices = dict([*_timezones(), (initial["timezone"], initial["timezone"])])


class EntryForm(StampedForm):
    def __init__(self, data: Any, fishery: Fishery, initial: dict[str, Any] | None) -> None:
        super().__init__(data, initial=initial)
        self.fishery = fishery
        if initial and "code" in self.fields:  # files, parameters and old runs refer to it
            del self.fields["code"]


class AuthorityForm(EntryForm):
    name = _text(_("Name"), 200, _("The country or agency that licenses fishing."))
    code = _code(_("Such as “ZW”. It cannot be changed later."))
    effort_share = FloatField(
        label=_("Agreed share of effort (%)"), per=100, min_value=0, max_value=100, required=False
    )
    vessel_limit = _whole(_("Agreed limit on vessels"), 0, 1_000_000_000, required=False)


class AreaForm(EntryForm):
    name = _text(_("Name"), 100)
    authority = forms.ModelChoiceField(Authority.objects.none(), label=_("Authority"))
    basin = _text(_("Basin"), 100, _("Surveys of biomass are by basin."), required=False)

    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        offer(self, "authority", self.fishery.authorities.all())
        if basin := self.initial.get("basin"):
            self.initial["basin"] = self.fishery.basins.get(pk=basin).name


class GearForm(EntryForm):
    name = _text(_("Name"), 200)
    code = _code(_("As your forms and files write it. It cannot be changed later."))
    effort_unit = _text(
        _("Unit of effort"),
        40,
        _(
            "With “night” or “day”, each date fished counts as one. With any other, such as "
            "“haul”, returns state their effort."
        ),
        initial="night",
    )
    power = FloatField(
        label=_("Fishing power"),
        help_text=_("How many units of the standard gear one unit of this is worth."),
        initial=1.0,
    )
    isscfg = _text(_("FAO gear code (ISSCFG)"), 10, required=False)
    reference_fishers = _whole(
        _("Fishers using it in the year that F was measured"), 0, 1_000_000_000, required=False
    )


class SpeciesForm(EntryForm):
    name = _text(_("Scientific name"), 200)
    other_names = _text(
        _("Local names"), 200, _("With commas between them. Pages show the first."), required=False
    )
    asfis = forms.RegexField(
        r"^[A-Za-z]{3}\Z",
        label=_("FAO species code (ASFIS)"),
        required=False,
        strip=True,
        error_messages={"invalid": _("Enter three letters")},
    )

    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        self.initial["other_names"] = ", ".join(self.initial.get("other_names", []))

    def clean_other_names(self) -> list[str]:
        return [
            name.strip() for name in self.cleaned_data["other_names"].split(",") if name.strip()
        ]

    def clean_asfis(self) -> str:
        return self.cleaned_data["asfis"].upper()


class WeightUnitForm(EntryForm):
    name = _text(_("Name"), 100, _("Such as “Dry kg” or “Crate”."))
    code = _code(_("Such as “dry” or “crate”. It cannot be changed later."))
    wet_kg = NumberField(
        label=_("Wet weight of one (kg)"),
        help_text=_("A change applies only to returns filed after it."),
        min_value=SMALLEST,
        max_digits=12,
        decimal_places=6,
    )


class UploadForm(forms.Form):
    file = forms.FileField(label=_("File"))
