"""A dashboard's filters. They live in the address, so that a view can be shared."""

from dataclasses import dataclass
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.http import urlencode
from django.utils.translation import gettext_lazy as _

from assessments.bulletins.edition import Edition
from assessments.bulletins.front.graphs import MOST_MONTHS, Axis
from assessments.bulletins.headline import Slice
from assessments.indicators.table import monthly, yearly
from fishmon.core.forms import MonthField
from fishmon.core.months import add_months, format_month, months_between, parse_month


@dataclass(frozen=True)
class View:
    """What the filters chose. `period` is the last on the axis, and the one that headlines show."""

    part: Slice
    axis: Axis

    @property
    def period(self) -> str:
        return self.axis.periods[-1]

    def query(self, **changes: str) -> str:
        part = self.part
        chosen = {"species": part.species, "gear": part.gear, **part.place} | changes
        return urlencode({name: value for name, value in chosen.items() if value})


class Filters(forms.Form):
    species = forms.ChoiceField(label=_("Species"), required=False)
    authority = forms.ChoiceField(label=_("Authority"), required=False)
    area = forms.ChoiceField(label=_("Area"), required=False)
    gear = forms.ChoiceField(label=_("Gear"), required=False)
    first = MonthField(label=_("From"), required=False)
    last = MonthField(label=_("To"), required=False)
    by = forms.ChoiceField(label=_("By"), required=False)

    def __init__(self, query: QueryDict, edition: Edition) -> None:
        super().__init__(query)
        self.edition, fishery = edition, edition.fishery
        known = edition.rows("catch", species=None)
        self.known = known[known.value.notna() | ~known.public]
        species = dict.fromkeys([*edition.main_species, *self.known.species, *fishery["species"]])
        everything = [("", _("All"))]
        steps = [("month", _("Month"))] if len(monthly(self.known)) else []
        choices = {
            "species": [(name, edition.species_name(name)) for name in species],
            "authority": everything + [(a["code"], a["name"]) for a in fishery["authorities"]],
            "area": everything + [(a["name"], a["name"]) for a in fishery["areas"]],
            "gear": everything + [(g["code"], g["name"]) for g in fishery["gears"]],
            "by": [*steps, ("year", _("Year"))],
        }
        self.defaults = {name: own[0][0] if own else "" for name, own in choices.items()}
        for name, own in choices.items():
            self.fields[name].choices = own  # type: ignore[attr-defined]

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        owners = {area["name"]: area["authority"] for area in self.edition.fishery["areas"]}
        if given.get("area") and given.get("authority") not in ("", None, owners[given["area"]]):
            self.add_error("area", _("Choose an area of that authority, or all authorities"))
        if given.get("first") and given["first"] > (given.get("last") or self.edition.run.month):
            self.add_error("first", _("Choose a first month that is not after the last"))
        return given

    def view(self) -> View:
        """A filter with an error is left out, and the page says so."""
        self.is_valid()
        chosen = self.defaults | {name: value for name, value in self.cleaned_data.items() if value}
        key = "area" if chosen["area"] else "authority"
        place = {key: chosen[key]} if chosen[key] else {}
        return View(
            Slice(self.edition, chosen["species"], place, chosen["gear"]), self._axis(chosen)
        )

    def _axis(self, chosen: dict[str, Any]) -> Axis:
        run_month = self.edition.run.month
        last = min(chosen.get("last", run_month), run_month)
        if chosen["by"] == "year":
            years = [int(period) for period in yearly(self.known).period] or [last.year]
            end = last.year if "last" in chosen else max(years)
            start = max(min(years), chosen["first"].year if "first" in chosen else 0)
            return Axis([str(year) for year in range(min(start, end), end + 1)])
        earliest = parse_month(monthly(self.known).period.min())
        first = max(chosen.get("first", add_months(last, 1 - MOST_MONTHS)), earliest)
        return Axis([format_month(month) for month in months_between(min(first, last), last)])
