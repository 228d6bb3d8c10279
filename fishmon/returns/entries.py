"""A return as someone entered it, before it is checked, and the way back from a stored one."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from django.utils.translation import gettext_lazy as _

from fishmon.core.weights import to_kg
from fishmon.registry.models import Area, Species, WeightUnit
from fishmon.returns.models import ReturnVersion

Typed = str | Decimal | int | float

# Stored by code. Files and the API may give any other words.
REASONS_NOT_FISHED = {
    "weather": _("Weather"),
    "closure": _("Closed"),
    "repairs": _("Repairs"),
    "fuel": _("No fuel"),
    "crew": _("No crew"),
    "rest": _("Rest"),
    "other": _("Other"),
}
NO_REASON_GIVEN = "unstated"


def reason_in_words(reason: str) -> str:
    if reason == NO_REASON_GIVEN:
        return str(_("No reason given"))
    return str(REASONS_NOT_FISHED.get(reason, reason))


@dataclass(frozen=True)
class CatchEntry:
    species: Species
    amount: Typed
    unit: WeightUnit | None = None  # none is wet kilograms


@dataclass(frozen=True)
class NightEntry:
    """A night fished has catches, even if they are 0. A night not fished has a reason."""

    day: int
    catches: Sequence[CatchEntry] = ()
    not_fished: str = ""
    effort: Typed | None = None
    area: Area | None = None  # none is the licensed area


def plain(number: Decimal | float) -> str:
    """A number as it would be typed: no exponent, and no trailing zeros."""
    return f"{Decimal(str(number)).normalize():f}"


def entries_of(version: ReturnVersion) -> list[NightEntry]:
    """The entries that would store this version's weights again."""
    units = {unit.code: unit for unit in version.monthly_return.fishery.weight_units.all()}
    catches = defaultdict(list)
    for catch in version.catches.select_related("species").order_by("species__position"):
        unit, wet_kg = units.get(catch.typed_unit), to_kg(catch.wet_mg)
        # A factor that has changed since must not reweigh the nights that nobody touches.
        if unit and _weighs(catch.typed_amount, unit, wet_kg):
            catches[catch.day].append(CatchEntry(catch.species, catch.typed_amount, unit))
        else:
            catches[catch.day].append(CatchEntry(catch.species, plain(wet_kg)))
    return [
        NightEntry(
            day=night.day,
            catches=catches[night.day],
            not_fished=night.not_fished,
            effort=None if night.effort is None else plain(night.effort),
            area=night.area,
        )
        for night in version.nights.select_related("area").order_by("day")
    ]


def _weighs(typed: str, unit: WeightUnit, wet_kg: Decimal) -> bool:
    try:
        return round(Decimal(typed.replace(",", ".")) * unit.wet_kg, 6) == wet_kg
    except ArithmeticError:
        return False
