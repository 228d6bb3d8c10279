"""A paper return as a grid of boxes, to be filled without leaving the number pad."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Any
from uuid import uuid4

from django import forms
from django.utils.translation import gettext_lazy as _

from fishmon.core.errors import Refused
from fishmon.core.forms import DateInput, NumberField
from fishmon.core.months import last_day
from fishmon.registry.licences import in_force
from fishmon.registry.models import Licence, Vessel, WeightUnit
from fishmon.returns.actions.guards import LONGEST_MESSAGE
from fishmon.returns.checks.errors import InvalidReturn
from fishmon.returns.entries import (
    REASONS_NOT_FISHED,
    CatchEntry,
    NightEntry,
    entries_of,
    plain,
)
from fishmon.returns.models import MonthlyReturn

_REASONS = {
    "W": "weather",
    "C": "closure",
    "R": "repairs",
    "F": "fuel",
    "N": "crew",
    "T": "rest",
    "X": "other",
}
_LETTER_OF = {reason: letter for letter, reason in _REASONS.items()}
LETTERS = [(letter, REASONS_NOT_FISHED[reason]) for letter, reason in _REASONS.items()]
COLUMNS = 8  # with more species than this, each column's is chosen


def _box(label: Any) -> forms.CharField:
    widget = forms.TextInput(attrs={"aria-label": label, "autocomplete": "off"})
    return forms.CharField(label=label, required=False, widget=widget)


def _pick(label: Any, records: Sequence[Any], blank: Any = "") -> forms.TypedChoiceField:
    by_id = {str(record.pk): record for record in records}
    names = [(pk, getattr(record, "common_name", record.name)) for pk, record in by_id.items()]
    return forms.TypedChoiceField(
        label=label,
        choices=[("", blank), *names],
        coerce=by_id.get,
        empty_value=None,
        required=False,
        widget=forms.Select(attrs={"aria-label": label}),
    )


def _in_unit(catch: CatchEntry, unit: WeightUnit | None) -> str:
    if catch.unit is None or catch.unit == unit:
        return str(catch.amount)
    return plain(Decimal(str(catch.amount).replace(",", ".")) * catch.unit.wet_kg)


class KeyingForm(forms.Form):
    key = forms.CharField(widget=forms.HiddenInput, initial=lambda: uuid4().hex, required=False)
    edit_count = forms.IntegerField(widget=forms.HiddenInput)
    received_on = forms.DateField(label=_("Received on"), widget=DateInput)
    reason = forms.CharField(label=_("Why it is amended"), max_length=LONGEST_MESSAGE)
    nil_reason = forms.CharField(label=_("Nil return: why it did not fish"), required=False)

    def __init__(
        self, data: Any, vessel: Vessel, month: date, stored: MonthlyReturn | None = None
    ) -> None:
        super().__init__(data)
        fishery = vessel.fishery
        for name in ["received_on"] if stored else ["edit_count", "reason"]:
            del self.fields[name]
        entries = entries_of(stored.current) if stored and stored.current else []
        self.before = {night.day: night for night in entries}
        self.dates = [month.replace(day=day + 1) for day in range(last_day(month).day)]
        held = in_force(Licence.objects.filter(vessel=vessel), month, last_day(month))
        gears = [one.gear for one in held or vessel.licences.all()]
        self.effort_unit = next((gear.effort_unit for gear in gears if gear.needs_effort), "")
        if not self.effort_unit and any(night.effort for night in entries):
            self.effort_unit = gears[0].effort_unit

        species, areas = list(fishery.species.all()), list(fishery.areas.all())
        self.chooses_species = len(species) > COLUMNS
        used = {catch.species for night in entries for catch in night.catches}
        self.species = [one for one in species if one in used or not self.chooses_species]
        spare = [one for one in species if one not in self.species]
        self.species += spare[: max(COLUMNS - len(self.species), 2)]
        self.fields["unit"] = _pick(_("Catches are in"), [*fishery.weight_units.all()], _("Wet kg"))
        for column, one in enumerate(self.species):
            self.fields[f"species_{column}"] = _pick(_("Species"), species)
            self.initial[f"species_{column}"] = one.pk
            self.fields[f"total_{column}"] = NumberField(label=_("Total"), required=False)
            self.fields[f"total_{column}"].widget.attrs["aria-label"] = self._label(
                column, _("Total")
            )
        for day in range(1, len(self.dates) + 1):
            night = _("Night %(day)d") % {"day": day}
            for column in range(len(self.species)):
                self.fields[f"catch_{day}_{column}"] = _box(self._label(column, night))
            self.fields[f"effort_{day}"] = _box(f"{night}, {_('effort')}")
            self.fields[f"area_{day}"] = _pick(f"{night}, {_('area fished')}", areas)
        self.chooses_area = len(areas) > 1
        if stored and stored.current:
            self._fill(stored.edit_count, stored.current.nil_reason)

    def _label(self, column: int, row: Any) -> str:
        return f"{row}, {column + 1 if self.chooses_species else self.species[column].common_name}"

    def _fill(self, edit_count: int, nil_reason: str) -> None:
        units = {catch.unit for night in self.before.values() for catch in night.catches}
        unit = units.pop() if len(units) == 1 else None
        self.initial.update(edit_count=edit_count, nil_reason=nil_reason)
        self.initial["unit"] = unit and unit.pk
        for day, night in self.before.items():
            self.initial[f"effort_{day}"] = night.effort
            self.initial[f"area_{day}"] = night.area and night.area.pk
            if night.not_fished:
                self.initial[f"catch_{day}_0"] = _LETTER_OF.get(night.not_fished, "X")
            for catch in night.catches:
                column = self.species.index(catch.species)
                self.initial[f"catch_{day}_{column}"] = _in_unit(catch, unit)

    def _boxes(self, day: int) -> list[str]:
        return [f"catch_{day}_{column}" for column in range(len(self.species))]

    def _species_in(self, column: int) -> Any:
        return self.cleaned_data.get(f"species_{column}") or self.species[column]

    def _night(self, day: int, changed: set[str]) -> NightEntry | None:
        values, boxes = self.cleaned_data, self._boxes(day)
        headings = {"unit", *(f"species_{n}" for n in range(len(boxes)) if self.chooses_species)}
        if not changed & {*boxes, *headings, f"effort_{day}", f"area_{day}"}:
            return self.before.get(day)  # so that its own words and units are kept
        typed = {column: values[name] for column, name in enumerate(boxes) if values[name]}
        reasons = [_REASONS[text.upper()] for text in typed.values() if text.upper() in _REASONS]
        catches = [
            CatchEntry(self._species_in(column), text, values["unit"])
            for column, text in typed.items()
            if text.upper() not in _REASONS
        ]
        effort, area = values[f"effort_{day}"], values[f"area_{day}"]
        if not (typed or effort or area):
            return None
        return NightEntry(day, catches, reasons[0] if reasons else "", effort or None, area)

    def clean(self) -> None:
        for column in range(len(self.species)):
            written = self.cleaned_data.get(f"total_{column}")
            typed = (self.cleaned_data.get(f"catch_{on.day}_{column}", "") for on in self.dates)
            keyed = sum(map(_number_or_nothing, typed))
            if written is not None and written != keyed:
                message = _("The nights add up to %(sum)s. Check them, or clear this total.")
                self.add_error(f"total_{column}", message % {"sum": plain(keyed)})

    def figures(self) -> dict[str, Any]:
        """What submitting and amending both take."""
        changed = set(self.changed_data)
        nights = (self._night(on.day, changed) for on in self.dates)
        return {
            "nights": [night for night in nights if night],
            "nil_reason": self.cleaned_data["nil_reason"],
            "idempotency_key": self.cleaned_data["key"],
        }

    def show(self, refusal: Refused) -> None:
        """Put each of an action's objections beside its box."""
        if not isinstance(refusal, InvalidReturn):
            return self.add_error(None, str(refusal))
        columns = {self._species_in(n).pk: n for n in range(len(self.species))}
        for problem in refusal.problems:
            name = f"{problem.field}_{problem.day}" if problem.day else problem.field
            if problem.day and name not in self.fields:
                name = f"catch_{problem.day}_{columns.get(problem.species_id, 0)}"
            self.add_error(name or None, problem.message)

    def headings(self) -> list[tuple[Any, ...]]:
        numbered = enumerate(self.species)
        return [(one, self[f"species_{n}"], self[f"total_{n}"]) for n, one in numbered]

    def rows(self) -> list[tuple[date, list[forms.BoundField]]]:
        rest = ["effort"] * bool(self.effort_unit) + ["area"] * self.chooses_area
        names = ((on, self._boxes(on.day) + [f"{x}_{on.day}" for x in rest]) for on in self.dates)
        return [(on, [self[name] for name in row]) for on, row in names]


def _number_or_nothing(text: str) -> Decimal:
    """For the check on totals. The action itself refuses what cannot be read."""
    digits = text.replace(",", ".")
    return Decimal(digits) if digits.replace(".", "", 1).isdecimal() else Decimal(0)
