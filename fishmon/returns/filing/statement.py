"""A return's figures laid out for reading, the same on the check page and on the receipt."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from fishmon.core.weights import to_kg
from fishmon.registry.models import Area, Species
from fishmon.returns.checks.errors import Figures
from fishmon.returns.entries import reason_in_words
from fishmon.returns.filing.sheet import Sheet


@dataclass(frozen=True)
class Weight:
    species: Species
    kg: Decimal
    typed: str = ""


@dataclass(frozen=True)
class Line:
    date: date
    weights: list[Weight]
    not_fished: str
    effort: float | None
    area: Area | None


@dataclass(frozen=True)
class Statement:
    lines: list[Line]
    totals: list[Weight]
    nights_fished: int
    nights_empty: int
    nil_reason: str


def statement_of(sheet: Sheet, figures: Figures) -> Statement:
    weights = defaultdict(list)
    totals: dict[Species, Decimal] = defaultdict(Decimal)
    for catch in figures.catches:
        species, kg = sheet.species[str(catch.species_id)], to_kg(catch.wet_mg)
        unit = sheet.units.get(catch.typed_unit) or catch.typed_unit
        typed = f"{catch.typed_amount} × {unit}" if unit else ""
        weights[catch.day].append(Weight(species, kg, typed))
        totals[species] += kg
    lines = [
        Line(
            sheet.month.replace(day=night.day),
            weights[night.day],
            reason_in_words(night.not_fished),
            night.effort,
            sheet.areas[str(night.area_id)] if night.area_id else None,
        )
        for night in figures.nights
    ]
    return Statement(
        lines=lines,
        totals=[Weight(species, kg) for species, kg in totals.items()],
        nights_fished=sum(not line.not_fished for line in lines),
        nights_empty=len(sheet.days) - len(lines),
        nil_reason=reason_in_words(figures.nil_reason),
    )
