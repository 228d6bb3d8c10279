"""The scenario form. It is sent by GET, so that any scenario is a link."""

from collections.abc import Iterator
from typing import Any
from urllib.parse import urlencode

from django import forms
from django.utils.dates import MONTHS_3
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from assessments.methods.per_recruit.scenarios import Scenario
from assessments.stocks.scenarios.baseline import Baseline, Gear
from assessments.stocks.scenarios.models import LONGEST_NAME
from fishmon.core.figures import amount
from fishmon.core.forms import NumberField

CLOSED, MOVE = "closed", "to:"
MOST_PERCENT, MOST_FISHERS, LONGEST_MM = 10_000, 1_000_000, 10_000


def _number(label: str, hint: str, most: float, least: float = 0) -> NumberField:
    return NumberField(
        label=label,
        help_text=hint,
        required=False,
        min_value=least,
        max_value=most,
        decimal_places=6,
    )


def _age_name(species: str, gear: str) -> str:
    return f"age-{gear}-{species}".replace(" ", "_")


class ScenarioForm(forms.Form):
    """A blank field means no change."""

    closed_months = forms.TypedMultipleChoiceField(
        label=gettext_lazy("Months closed to all gears"),
        choices=lambda: [(number, name.title()) for number, name in MONTHS_3.items()],
        coerce=int,
        required=False,
        widget=forms.CheckboxSelectMultiple(attrs={"class": "months"}),
    )
    solve = forms.ChoiceField(label=gettext_lazy("Find the greatest effort of"), required=False)

    def __init__(self, baseline: Baseline, data: Any) -> None:
        super().__init__(data)
        self.baseline = baseline
        self.scenario = Scenario()
        self._ages: dict[tuple[str, str], str] = {}
        for gear in baseline.gears.values():
            self._add_gear(gear)
        gears = [(key, gear.name) for key, gear in baseline.gears.items()]
        self.fields["solve"].choices = [("", _("All gears together")), *gears]  # type: ignore[attr-defined]

    def _add_gear(self, gear: Gear) -> None:
        key, noun = gear.key, gear.fishers_noun
        effort = _("Now %s") % f"{amount(gear.effort)} ({gear.unit})" if gear.effort else ""
        self.fields[f"effort-{key}"] = _number(_("Effort (% of today)"), effort, MOST_PERCENT)
        self.fields[f"effort-{key}"].widget.attrs["placeholder"] = "100"
        choices = [("", _("Open")), (CLOSED, _("Closed"))]
        if gear.fishers:
            now = _("Now %s") if gear.fishers % 1 == 0 else _("Now %s on average")
            label = _("Vessels") if noun == "vessels" else _("Fishers")
            self.fields[f"fishers-{key}"] = _number(label, now % amount(gear.fishers), MOST_FISHERS)
            choices += [
                (MOVE + other.key, _("Closed; move to %s") % other.name)
                for other in self.baseline.gears.values()
                if other.fishers and other is not gear and other.fishers_noun == noun
            ]
        self.fields[f"state-{key}"] = forms.ChoiceField(
            label=_("Open or closed"), choices=choices, required=False
        )
        sizes = []
        for stock in self.baseline.fishery.stocks:
            for fleet in (fleet for fleet in stock.fleets if fleet.name == key):
                name, age = self.baseline.names[stock.name], fleet.selectivity.a50
                sizes.append(float(stock.length_mm(age)))
                field = self._ages[stock.name, key] = _age_name(stock.name, key)
                label = _("Age at capture, %(name)s (%(unit)ss)") % {
                    "name": name,
                    "unit": stock.time_unit,
                }
                self.fields[field] = _number(label, _("Now %s") % amount(age), stock.max_age)
        now = " to ".join(dict.fromkeys(amount(size) for size in (min(sizes), max(sizes))))
        self.fields[f"length-{key}"] = _number(
            _("Size at capture (mm)"), _("Now %s") % now, LONGEST_MM, 1
        )

    def by_gear(self) -> Iterator[dict[str, Any]]:
        for key, gear in self.baseline.gears.items():
            names = [f"{part}-{key}" for part in ("effort", "fishers", "state")]
            capture = [f"length-{key}", *(name for at, name in self._ages.items() if at[1] == key)]
            yield {
                "gear": gear,
                "fields": [self[name] for name in names if name in self.fields],
                "capture": [self[name] for name in capture],
                "capture_is_set": any(self.data.get(name) for name in capture),
            }

    def clean(self) -> None:
        typed = self.cleaned_data

        def given(part: str) -> dict[str, Any]:
            values = {key: typed.get(f"{part}-{key}") for key in self.baseline.gears}
            return {key: value for key, value in values.items() if value not in (None, "")}

        states = given("state")
        self.scenario = Scenario(
            effort={
                key: float(value / 100) for key, value in given("effort").items() if value != 100
            }
            | {key: 0.0 for key, state in states.items() if state == CLOSED},
            fishers={key: float(value) for key, value in given("fishers").items()},
            moves={key: to.removeprefix(MOVE) for key, to in states.items() if to != CLOSED},
            capture_length_mm={key: float(value) for key, value in given("length").items()},
            capture_age={
                key: float(typed[name])
                for key, name in self._ages.items()
                if typed.get(name) is not None
            },
            closed_months=frozenset(typed.get("closed_months", [])),
        )
        for key, taken_up in self.scenario.moves.items():
            if taken_up in states:
                self.add_error(f"state-{key}", _("Choose a gear that stays open to move to."))


def query_of(scenario: Scenario) -> str:
    """The query string that fills the form with a scenario."""
    numbers = {
        **{f"effort-{key}": 100 * ratio for key, ratio in scenario.effort.items() if ratio},
        **{f"fishers-{key}": number for key, number in scenario.fishers.items()},
        **{f"length-{key}": length for key, length in scenario.capture_length_mm.items()},
        **{_age_name(*key): age for key, age in scenario.capture_age.items()},
    }
    fields = {
        **{name: f"{value:.12g}" for name, value in numbers.items()},
        **{f"state-{key}": CLOSED for key, ratio in scenario.effort.items() if not ratio},
        **{f"state-{key}": MOVE + to for key, to in scenario.moves.items()},
        "closed_months": sorted(scenario.closed_months),
    }
    return urlencode(fields, doseq=True)


class SaveForm(forms.Form):
    name = forms.CharField(label=gettext_lazy("Name"), max_length=LONGEST_NAME)
    in_bulletin = forms.BooleanField(
        label=gettext_lazy("Show among the options of future bulletins"), required=False
    )


class IsoplethForm(forms.Form):
    species = forms.ChoiceField(label=gettext_lazy("Species"), required=False)
    across = forms.ChoiceField(label=gettext_lazy("Gear across"), required=False)
    up = forms.ChoiceField(label=gettext_lazy("Gear up"), required=False)

    def __init__(self, baseline: Baseline, data: Any) -> None:
        gears = [(key, gear.name) for key, gear in baseline.gears.items()]
        choices = {"species": list(baseline.names.items())}
        if len(gears) > 1:
            choices |= {"across": gears, "up": gears}
        first = {name: each[name == "up"][0] for name, each in choices.items()}
        super().__init__({name: data.get(name) or default for name, default in first.items()})
        self.fields = {name: self.fields[name] for name in choices}
        for name, each in choices.items():
            self.fields[name].choices = each  # type: ignore[attr-defined]
