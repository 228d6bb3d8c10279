"""A vessel's month as a sheet to fill in: which nights, species and columns it has."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property

from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _

from fishmon.core.months import last_day
from fishmon.core.moon import days_from_full
from fishmon.registry.licences import licence_for, licence_for_month
from fishmon.registry.models import Area, Licence, Species, Vessel, WeightUnit
from fishmon.returns.closed_nights import closed_nights
from fishmon.returns.models import Catch, MonthlyReturn

# With more species than this, a sheet starts with the vessel's usual ones, and others are added.
FEW_SPECIES = 4
# Django refuses a form of more than 1,000 fields.
MOST_SPECIES = 24
_LUNAR_MONTH = 29.53
_PHASES = [
    ("🌕", _("full moon")),
    ("🌖", _("waning moon")),
    ("🌗", _("last quarter")),
    ("🌘", _("waning moon")),
    ("🌑", _("new moon")),
    ("🌒", _("waxing moon")),
    ("🌓", _("first quarter")),
    ("🌔", _("waxing moon")),
]
_EFFORT_UNITS = {"night": _("night"), "day": _("day"), "hour": _("hour"), "haul": _("haul")}


def effort_unit_in_words(unit: str) -> str:
    return str(_EFFORT_UNITS.get(unit, unit))


@dataclass(frozen=True)
class SheetNight:
    date: date
    moon_sign: str
    moon: str | Promise
    closed: bool
    effort_unit: str  # blank where a night fished is itself the effort


class Sheet:
    """Each part is read only when asked for, since sending needs less than showing does."""

    def __init__(self, vessel: Vessel, month: date) -> None:
        self.vessel, self.fishery, self.month = vessel, vessel.fishery, month
        self.days = range(1, last_day(month).day + 1)

    @cached_property
    def licences(self) -> list[Licence]:
        return list(self.vessel.licences.select_related("gear", "area"))

    @cached_property
    def licence(self) -> Licence | None:
        return licence_for_month(self.licences, self.month)

    @cached_property
    def species(self) -> dict[str, Species]:
        return {str(one.pk): one for one in self.fishery.species.all()}

    @cached_property
    def areas(self) -> dict[str, Area]:
        return {str(one.pk): one for one in self.fishery.areas.all()}

    @cached_property
    def units(self) -> dict[str, WeightUnit]:
        return {one.code: one for one in self.fishery.weight_units.all()}

    def starting_species(self, used: list[str]) -> list[str]:
        """Those `used` in a return being amended, or else in the last one by this operator."""
        if not used and self.licence:
            used = self._last_species(self.licence)
        if len(self.species) <= FEW_SPECIES:
            return list(dict.fromkeys([*used, *self.species]))
        return used or list(self.species)[:1]

    def _last_species(self, licence: Licence) -> list[str]:
        earlier = MonthlyReturn.objects.filter(
            vessel=self.vessel, licence__operator=licence.operator_id, current__nights_fished__gt=0
        ).order_by("-month")
        weights: dict[str, int] = {}
        for catch in Catch.objects.filter(version=earlier.values("current")[:1]):
            weights[str(catch.species_id)] = weights.get(str(catch.species_id), 0) + catch.wet_mg
        return sorted(weights, key=weights.__getitem__, reverse=True)[:MOST_SPECIES]

    @cached_property
    def nights(self) -> list[SheetNight]:
        closed, nights = closed_nights(self.fishery, self.month), []
        for day in self.days:
            on = self.month.replace(day=day)
            licence = licence_for(self.licences, on, on)
            phase = round(days_from_full(on, self.fishery.timezone) / _LUNAR_MONTH * 8) % 8
            is_closed = bool(licence and day in closed[licence.area_id])
            unit = licence.gear.effort_unit if licence and licence.gear.needs_effort else ""
            nights.append(SheetNight(on, *_PHASES[phase], is_closed, effort_unit_in_words(unit)))
        return nights
