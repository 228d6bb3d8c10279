import hashlib
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from assessments.stocks.adoption.offers import offers_of
from assessments.stocks.adoption.proposing import Choice, Proposal, propose
from assessments.stocks.models import Analysis
from assessments.stocks.parameters import Parameters
from fishmon.core.months import EARLIEST_YEAR

UNIT_CHOICES = {"length": ("mm", "cm"), "weight": ("g", "kg"), "time": ("year", "month", "day")}
UNIT_LABELS = {
    "length": _("Unit of length in the data"),
    "weight": _("Unit of weight in the data"),
    "time": _("Unit of age or time in the data"),
}


class ChangeForm(forms.Form):
    """Any change of parameters, which must be previewed before it is confirmed."""

    reason = forms.CharField(
        label=_("Why are the parameters changing?"),
        help_text=_("This is kept with the new version, with your name and the date."),
        widget=forms.Textarea,
        max_length=2000,
        required=False,
    )

    def proposal(self) -> Proposal:
        raise NotImplementedError


def fingerprint(parameters: Parameters, version: int) -> str:
    """Changes if what would be stored, or what it would replace, is no longer what was shown."""
    return hashlib.sha256(f"{version}{parameters.model_dump_json()}".encode()).hexdigest()


class AdoptForm(ChangeForm):
    """Asks only what the analysis leaves open."""

    def __init__(self, *args: Any, analysis: Analysis, current: Parameters, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.analysis, self.current = analysis, current
        self.offers = {offer.key: offer for offer in offers_of(analysis)}
        self.gears = [gear.code for gear in analysis.fishery.gears.all()]
        self.fields["offer"] = forms.ChoiceField(
            label=_("Result to adopt"),
            choices=[(key, offer.describe(analysis)) for key, offer in self.offers.items()],
            initial=next(iter(self.offers)),
            widget=forms.RadioSelect,
        )
        needed = {quantity for offer in self.offers.values() for quantity in offer.units}
        for quantity in sorted(needed - set(analysis.report.units)):
            self.fields[quantity] = forms.ChoiceField(
                label=UNIT_LABELS[quantity],
                choices=[("", "—"), *((unit, unit) for unit in UNIT_CHOICES[quantity])],
                required=False,
            )
        part = next(iter(self.offers.values())).part
        if part == "selectivity":
            self.fields["fleet"] = self._fleet_field()
        if part == "z":
            self.fields["year"] = forms.IntegerField(
                label=_("Year in which the samples were taken"),
                help_text=_("F in other years is scaled from this one, by effort."),
                min_value=EARLIEST_YEAR,
                max_value=analysis.fishery.today().year,
                initial=analysis.sample_year,
            )

    def _fleet_field(self) -> forms.ChoiceField:
        self.fleets = [fleet.gears for fleet in self.current.fleets]
        free = [code for code in self.gears if not any(code in fleet for fleet in self.fleets)]
        self.fleets += [[code] for code in free] + [free] * (len(free) > 1)
        names = [", ".join(fleet) for fleet in self.fleets]
        sampled = set(self.analysis.gears)
        matching = (
            name
            for name, fleet in zip(names, self.fleets, strict=True)
            if len(names) == 1 or (sampled and sampled <= set(fleet))
        )
        return forms.ChoiceField(
            label=_("Gears whose catch was sampled"),
            choices=[("", "—"), *zip(names, names, strict=True)],
            initial=next(matching, ""),
        )

    def choice(self) -> Choice:
        given = self.cleaned_data
        gears = self.gears
        if "fleet" in given:
            gears = next(fleet for fleet in self.fleets if ", ".join(fleet) == given["fleet"])
        units = {quantity: given[quantity] for quantity in UNIT_CHOICES if given.get(quantity)}
        return Choice(self.offers[given["offer"]], units, gears, given.get("year"))

    def proposal(self) -> Proposal:
        return propose(self.current, self.analysis.report, self.choice())

    def sections(self) -> list[tuple[str, list[forms.BoundField]]]:
        return [("", [field for field in self if field.name != "reason"])]
