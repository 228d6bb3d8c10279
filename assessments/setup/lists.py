"""The lists that make up a fishery, described once for all their pages."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.db.models import Model
from django.utils.translation import gettext_lazy as _

from assessments.setup import forms
from fishmon.core.figures import amount, percent
from fishmon.registry.models import Area, Authority, Gear, Species, WeightUnit


@dataclass(frozen=True)
class EntryList:
    slug: str
    title: Any
    adding: Any
    model: type[Model]
    form: type[forms.EntryForm]
    columns: list[tuple[Any, Callable[[Any], Any]]]


_CODE = (_("Code"), lambda entry: entry.code)
LISTS = {
    one.slug: one
    for one in (
        EntryList(
            "authorities",
            _("Authorities"),
            _("Add an authority"),
            Authority,
            forms.AuthorityForm,
            [
                _CODE,
                (_("Share of effort"), lambda entry: percent(entry.effort_share)),
                (_("Limit on vessels"), lambda entry: amount(entry.vessel_limit)),
            ],
        ),
        EntryList(
            "areas",
            _("Areas"),
            _("Add an area"),
            Area,
            forms.AreaForm,
            [
                (_("Authority"), lambda entry: entry.authority),
                (_("Basin"), lambda entry: entry.basin or ""),
            ],
        ),
        EntryList(
            "gears",
            _("Gears"),
            _("Add a gear"),
            Gear,
            forms.GearForm,
            [
                _CODE,
                (_("Unit of effort"), lambda entry: entry.effort_unit),
                (_("Power"), lambda entry: amount(entry.power)),
            ],
        ),
        EntryList(
            "species",
            _("Species"),
            _("Add a species"),
            Species,
            forms.SpeciesForm,
            [
                (_("Local names"), lambda entry: ", ".join(entry.other_names)),
                (_("Code"), lambda entry: entry.asfis),
            ],
        ),
        EntryList(
            "weights",
            _("Weights besides wet kg"),
            _("Add a weight"),
            WeightUnit,
            forms.WeightUnitForm,
            [_CODE, (_("Wet kg"), lambda entry: amount(float(entry.wet_kg)))],
        ),
    )
}
