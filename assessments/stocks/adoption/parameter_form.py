"""The form on which a stock's parameters are typed."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from assessments.stocks.adoption.forms import ChangeForm
from assessments.stocks.adoption.proposing import Proposal, checked
from assessments.stocks.parameters import Parameters
from fishmon.core.errors import Refused
from fishmon.core.forms import NumberField
from fishmon.registry.models import Species

# A field's name is its path in the stored values, joined by dots.
NUMBERS: dict[Any, dict[str, Any]] = {
    _("Growth and weight"): {
        "growth.linf_mm": _("L∞ (mm)"),
        "growth.k": _("K"),
        "growth.t0": _("t0"),
        "length_weight.a": _("a (grams from mm)"),
        "length_weight.b": _("b"),
    },
    _("Maturity and natural mortality"): {
        "maturity.a50": _("Age at 50% mature"),
        "maturity.width": _("Width of maturity"),
        "max_age": _("Maximum age"),
        "natural_mortality": _("M"),
        "natural_mortality_range.0": _("Lowest likely M"),
        "natural_mortality_range.1": _("Highest likely M"),
    },
    _("Targets and settings"): {
        "target_spr": _("SPR target (0 to 1)"),
        "limit_spr": _("SPR limit (0 to 1)"),
        "reference_year": _("Year in which F was measured"),
        "surplus.first_year": _("First year of the surplus models"),
        "age_step": _("Age step"),
    },
}
FLEET_NUMBERS = {
    "fishing_mortality": _("F"),
    "selectivity.a50": _("Age at 50% selected"),
    "selectivity.width": _("Width of selectivity"),
}
ASSUMABLE = {
    "growth": _("Growth"),
    "length_weight": _("Length and weight"),
    "maturity": _("Maturity"),
    "max_age": _("Maximum age"),
    "natural_mortality": _("Natural mortality"),
    "selectivity": _("Selectivity"),
    "fishing_mortality": _("Fishing mortality"),
    "target_spr": _("SPR target"),
    "limit_spr": _("SPR limit"),
}
FLAGS = {
    "f_is_z_minus_m": _("Z was measured, so another M implies another F"),
    "plus_group": _("The oldest age holds all older fish"),
}


class ParameterForm(ChangeForm):
    """Whatever has no field here, such as the biomass line, carries over unchanged."""

    def __init__(
        self, *args: Any, species: Species, current: Parameters, is_new: bool, **kwargs: Any
    ) -> None:
        super().__init__(*args, **kwargs)
        self.current, self.groups = current, list[tuple[Any, list[str]]]()
        stated = current.model_dump(mode="json")
        if is_new:
            units = [("year", _("Years")), ("month", _("Months"))]
            label = _("Unit of every age and rate")
            self._add("", {"time_unit": forms.ChoiceField(label=label, choices=units)})
        for title, labels in NUMBERS.items():
            self._add(title, {path: _number(label, stated, path) for path, label in labels.items()})
        gears = [(gear.code, f"{gear.code}: {gear.name}") for gear in species.fishery.gears.all()]
        used = sum(len(fleet.gears) for fleet in current.fleets)
        self.fleet_count = len(current.fleets) + (used < len(gears) or used > len(current.fleets))
        for n in range(self.fleet_count):
            ticked = _ticks(_("Gears"), gears, _at(stated, f"fleets.{n}.gears"))
            paths = {f"fleets.{n}.{path}": label for path, label in FLEET_NUMBERS.items()}
            numbers = {path: _number(label, stated, path) for path, label in paths.items()}
            title = _("Fleet %d") % (n + 1) if n < len(current.fleets) else _("Another fleet")
            self._add(title, {f"fleets.{n}.gears": ticked, **numbers})
        self._add(
            _("Basis"),
            {
                "assumed": _ticks(_("Assumed, not measured"), ASSUMABLE.items(), current.assumed),
                **{
                    name: forms.BooleanField(label=label, required=False, initial=stated[name])
                    for name, label in FLAGS.items()
                },
                "notes": forms.CharField(
                    label=_("Notes for the bulletin, one to a line"),
                    widget=forms.Textarea,
                    required=False,
                    initial="\n".join(current.notes),
                ),
            },
        )

    def _add(self, title: Any, fields: dict[str, Any]) -> None:
        self.fields.update(fields)
        self.groups.append((title, list(fields)))

    def sections(self) -> list[tuple[Any, list[forms.BoundField]]]:
        return [(title, [self[name] for name in names]) for title, names in self.groups]

    def proposal(self) -> Proposal:
        given, values = self.cleaned_data, self.current.stored()
        paths = [path for labels in NUMBERS.values() for path in labels]
        for path in paths:
            values.pop(path.split(".")[0], None)
        values |= self._table(paths)
        if spread := values.get("natural_mortality_range"):
            values["natural_mortality_range"] = list(spread.values())
        values["fleets"] = [fleet for n in range(self.fleet_count) if (fleet := self._fleet(n))]
        unlisted = [name for name in self.current.assumed if name not in ASSUMABLE]
        if set(assumed := given["assumed"] + unlisted) != set(self.current.assumed):
            values["assumed"] = assumed
        values["notes"] = [line.strip() for line in given["notes"].splitlines() if line.strip()]
        values |= {name: given[name] for name in (*FLAGS, "time_unit") if name in given}
        return Proposal(checked(values))

    def _fleet(self, n: int) -> dict[str, Any]:
        fleet, gears = (
            self._table(FLEET_NUMBERS, f"fleets.{n}."),
            self.cleaned_data[f"fleets.{n}.gears"],
        )
        if fleet and not gears:
            raise Refused(f"Tick the gears of fleet {n + 1}, or clear its numbers to remove it.")
        return fleet | {"gears": gears} if gears else {}

    def _table(self, paths: Any, prefix: str = "") -> dict[str, Any]:
        table: dict[str, Any] = {}
        for path in paths:
            if (typed := self.cleaned_data[prefix + path]) is not None:
                *outer, key = path.split(".")
                inner = table.setdefault(outer[0], {}) if outer else table
                inner[key] = typed if key.endswith("year") else float(typed)
        return table


def _at(values: Any, path: str) -> Any:
    for key in path.split("."):
        if isinstance(values, list):
            values = dict(zip(map(str, range(len(values))), values, strict=True))
        values = (values or {}).get(key)
    return values


def _number(label: Any, stated: dict[str, Any], path: str) -> forms.Field:
    value = _at(stated, path)
    kind = forms.IntegerField if path.endswith("year") else NumberField
    # In full, so that a value which is not touched is stored again exactly.
    return kind(label=label, required=False, initial=None if value is None else repr(value))


def _ticks(label: Any, choices: Any, ticked: Any) -> forms.Field:
    return forms.MultipleChoiceField(
        label=label,
        choices=list(choices),
        widget=forms.CheckboxSelectMultiple,
        required=False,
        initial=ticked,
    )
