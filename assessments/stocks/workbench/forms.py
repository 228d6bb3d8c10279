"""Forms generated from a method's description."""

from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from assessments.analyse.description import Method
from assessments.analyse.errors import BadInput
from assessments.analyse.options import Option
from assessments.analyse.reading import LIMITS, read_data
from assessments.stocks.versions import current_parameters
from assessments.stocks.workbench.inputs import LABELS, UPLOAD, Inputs, stored_kinds
from assessments.stocks.workbench.stock_values import FILLED
from fishmon.core.errors import Refused
from fishmon.core.forms import DateInput
from fishmon.files.options import MEGABYTE, ReadOptions, pairs
from fishmon.registry.models import Fishery
from surveys.samples.models import LengthType, Source

NO_DATA = "none"
ALL = _("All")
FILTERS = ("first", "last", "area", "gear", "source", "length_type")
READING = ("sheet", "headers", "units", "decimal", "date_order")


def _choice(label: Any, choices: Any, blank: Any = ALL) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, choices=[("", blank), *choices], required=False)


class OptionsForm(forms.Form):
    """A field for each of the method's options, named option_NAME."""

    def __init__(self, *args: Any, method: Method, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.method = method
        for option in method.options:
            self.fields[f"option_{option.name}"] = self._field(option)

    def _field(self, option: Option) -> forms.Field:
        hint = option.help
        if option.name in FILLED.get(self.method.name, ()):
            hint = f"{hint} {_('If blank, the stock’s own is used.')}".strip()
        elif option.default is not None and option.kind not in ("choice", "flag"):
            default = option.default
            shown = ", ".join(map(str, default)) if isinstance(default, tuple) else default
            hint = f"{hint} {_('Default')}: {shown}.".strip()
        common: dict[str, Any] = {"label": option.label, "help_text": hint, "required": False}
        if option.kind == "flag":
            return forms.BooleanField(**common)
        if option.kind == "choice":
            blank = [] if option.default else [("", "—")]
            choices = blank + [(choice, choice) for choice in option.choices]
            return forms.ChoiceField(choices=choices, initial=option.default, **common)
        return forms.CharField(
            max_length=5000, widget=forms.TextInput({"autocomplete": "off"}), **common
        )

    def clean(self) -> None:
        for option in self.method.options:
            try:
                may_be_filled = option.name in FILLED.get(self.method.name, ())
                replace(option, required=option.required and not may_be_filled).parse(
                    self.typed[option.name]
                )
            except BadInput as refusal:
                cause = str(refusal).partition(f"({option.flag})")[2]
                self.add_error(f"option_{option.name}", f"This{cause}")

    @property
    def typed(self) -> dict[str, str]:
        given = {o.name: self.cleaned_data.get(f"option_{o.name}") for o in self.method.options}
        return {name: "yes" if value is True else value or "" for name, value in given.items()}

    def option_fields(self) -> list[forms.BoundField]:
        return [self[f"option_{option.name}"] for option in self.method.options]


class RunForm(OptionsForm):
    """The stock, the data and the options."""

    species: Any = forms.ModelChoiceField(
        None, label=_("Stock"), required=False, empty_label=_("None")
    )
    records = forms.ChoiceField(label=_("Data"), widget=forms.RadioSelect)
    first = forms.DateField(label=_("From"), widget=DateInput, required=False)
    last = forms.DateField(label=_("To"), widget=DateInput, required=False)
    area: Any = forms.ModelChoiceField(None, label=_("Area"), required=False, empty_label=_("All"))
    gear: Any = forms.ModelChoiceField(None, label=_("Gear"), required=False, empty_label=_("All"))
    source = _choice(_("Taken from"), Source.choices)
    length_type = _choice(_("Length type"), LengthType.choices)
    file = forms.FileField(label=_("CSV file or spreadsheet"), required=False)
    sheet = forms.CharField(label=_("Sheet"), required=False, max_length=100)
    headers = forms.CharField(
        label=_("Other headers"),
        help_text=_("Such as length=TL, age=Rings"),
        required=False,
        max_length=500,
    )
    units = forms.CharField(
        label=_("Units"),
        help_text=_("Such as length=cm, age=month"),
        required=False,
        max_length=500,
    )
    decimal = _choice(
        _("Decimal mark"), [("point", _("Point")), ("comma", _("Comma"))], _("Work it out")
    )
    date_order = _choice(
        _("Dates"), [("dmy", _("Day first")), ("mdy", _("Month first"))], _("Work it out")
    )

    def __init__(self, *args: Any, fishery: Fishery, method: Method, **kwargs: Any) -> None:
        super().__init__(*args, method=method, **kwargs)
        self.fishery, self.stored = fishery, stored_kinds(method.name)
        fields: dict[str, Any] = self.fields
        for name, records in (
            ("species", fishery.species),
            ("area", fishery.areas),
            ("gear", fishery.gears),
        ):
            fields[name].queryset = records.all()
        fields["species"].label_from_instance = lambda species: species.common_name
        choices = [(kind, LABELS[kind]) for kind in (*self.stored, UPLOAD)]
        if method.file_optional:
            choices.append((NO_DATA, _("None: only the options")))
        fields["records"].choices, fields["records"].initial = choices, choices[0][0]
        if not method.columns:
            del fields["records"]

    def filter_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in (FILTERS[:2] if self.stored == ["years"] else FILTERS)]

    def reading_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in READING]

    def clean(self) -> None:
        super().clean()
        given = self.cleaned_data
        if given.get("records") == UPLOAD and not self.files.get("file"):
            self.add_error("file", _("Choose a file."))
        if given.get("records") in self.stored:
            if self.files.get("file"):
                self.add_error("records", _("Choose “A file” to use the file that you attached."))
            if not given.get("species") and "species" not in self.errors:
                self.add_error("species", _("Choose the stock whose records to use."))
        if given.get("first") and given.get("last") and given["first"] > given["last"]:
            self.add_error("last", _("The last date is before the first."))

    def inputs(self) -> Inputs:
        kind = self.cleaned_data.get("records", NO_DATA)
        try:
            if kind == UPLOAD:
                return self._uploaded()
            return Inputs() if kind == NO_DATA else self._stored(kind)
        except BadInput as refusal:
            raise Refused(str(refusal)) from refusal

    def _stored(self, kind: str) -> Inputs:
        # These bring in pandas, which most pages do without.
        from assessments.stocks.workbench.stored import load
        from surveys.samples.queries import Selection

        given = self.cleaned_data
        fields = [field for field in self.filter_fields() if given[field.name]]
        chosen = {field.name: given[field.name] for field in fields}
        words = [str(LABELS[kind]), *(f"{field.label}: {given[field.name]}" for field in fields)]
        selection = Selection(self.fishery, given["species"], **chosen)
        time_unit = current_parameters(given["species"])[0].time_unit
        return load(self.method, kind, selection, time_unit, " · ".join(words))

    def _uploaded(self) -> Inputs:
        given, upload = self.cleaned_data, self.cleaned_data["file"]
        if upload.size > LIMITS.file_bytes:
            raise Refused(f"The file is larger than {LIMITS.file_bytes // MEGABYTE} MB.")
        try:
            headers, units = (
                pairs(filter(str.strip, given[name].split(",")), f"“{self[name].label}”")
                for name in ("headers", "units")
            )
        except ValueError as error:
            raise Refused(str(error)) from error
        options = ReadOptions(
            given["sheet"],
            headers,
            units=units,
            date_order=given["date_order"],
            decimal=given["decimal"],
        )
        species = given["species"]
        names = (species.name, species.asfis, *species.other_names) if species else ()
        with TemporaryDirectory() as folder:
            path = Path(folder, "upload" + Path(upload.name).suffix[:10])
            with path.open("wb") as copy:
                copy.writelines(upload.chunks())
            data = read_data(path, self.method, options, names)
        return Inputs(data, f"{LABELS[UPLOAD]}: {upload.name}")


class SaveForm(forms.Form):
    title = forms.CharField(label=_("Title"), max_length=200)
    comment = forms.CharField(
        label=_("Comment"), widget=forms.Textarea, required=False, max_length=5000
    )
