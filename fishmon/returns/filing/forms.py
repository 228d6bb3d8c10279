"""The month's form, for a fisher's phone and for an officer's paper entry.

It only gathers what was typed. The actions judge it, and `refuse` puts their answer beside the
fields. Nights are plain values rather than Django fields, of which a month would need hundreds.
"""

import uuid
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _

from fishmon.core.errors import Refused
from fishmon.core.weights import to_kg, to_mg
from fishmon.registry.models import Species, Vessel
from fishmon.returns.checks import InvalidReturn, Problem
from fishmon.returns.checks.errors import read_amount
from fishmon.returns.entries import REASONS_NOT_FISHED, CatchEntry, NightEntry, entries_of, plain
from fishmon.returns.filing.sheet import MOST_SPECIES, Sheet, SheetNight
from fishmon.returns.models import MonthlyReturn


@dataclass(frozen=True)
class Cell:
    name: str
    value: str
    error: str
    species: Species | None = None


@dataclass(frozen=True)
class Row:
    night: SheetNight
    catches: list[Cell]
    effort: Cell
    not_fished: Cell
    area: Cell

    @property
    def errors(self) -> list[Cell]:
        cells = [*self.catches, self.effort, self.not_fished, self.area]
        return [cell for cell in cells if cell.error]

    @property
    def has_more(self) -> bool:
        """Whether anything that starts folded away is in use."""
        return any(cell.value or cell.error for cell in [*self.catches[1:], self.area])


class MonthForm:
    """With no `data`, it is empty, or filled from the return that it is `amending`."""

    reasons = REASONS_NOT_FISHED

    def __init__(
        self,
        data: Mapping[str, Any] | None = None,
        *,
        vessel: Vessel,
        month: date,
        amending: MonthlyReturn | None = None,
    ) -> None:
        self.sheet = Sheet(vessel, month)
        self.errors: dict[str, str] = {}  # by field name; "" is the form as a whole
        self.summary: list[tuple[str, str]] = []
        if data is None:
            self.values = self._starting_values(amending)
        else:
            self.values = {name: str(data[name]).strip() for name in data}

    def _starting_values(self, amending: MonthlyReturn | None) -> dict[str, str]:
        values, used = {"key": uuid.uuid4().hex}, []
        if amending and amending.current:
            nights = entries_of(amending.current)
            values |= dict(_values_of(nights), edit_count=str(amending.edit_count))
            used = [str(catch.species.pk) for night in nights for catch in night.catches]
        values["species"] = " ".join(self.sheet.starting_species(list(dict.fromkeys(used))))
        return values

    def _get(self, name: str) -> str:
        return self.values.get(name, "")

    @property
    def key(self) -> str:
        return self._get("key")

    @property
    def edit_count(self) -> int | None:
        """None for a new return."""
        text = self._get("edit_count")
        return int(text) if text.isdecimal() and len(text) < 10 else None

    @cached_property
    def species(self) -> list[Species]:
        listed = self._get("species").split()
        added = self._get("add_species").split() if len(listed) < MOST_SPECIES else []
        # A figure that was typed is never dropped, even if the list of columns was lost.
        typed = [n.rpartition("-")[2] for n, v in self.values.items() if v and n[:6] == "catch-"]
        known = self.sheet.species
        chosen = [known[pk] for pk in dict.fromkeys([*listed, *added, *typed]) if pk in known]
        return chosen or list(known.values())[:1]

    @property
    def other_species(self) -> list[Species]:
        if len(self.species) >= MOST_SPECIES:
            return []
        return [one for one in self.sheet.species.values() if one not in self.species]

    def entries(self) -> list[NightEntry]:
        """Raises `InvalidReturn` if it names a species, unit or area that the fishery lacks."""
        try:
            return [night for day in self.sheet.days if (night := self._entry(day))]
        except KeyError as error:
            message = _("Choose a species, unit and area of this fishery.")
            raise InvalidReturn([Problem("unknown_choice", message)]) from error

    def _entry(self, day: int) -> NightEntry | None:
        catches = []
        for species in self.species:
            if amount := self._get(f"catch-{day}-{species.pk}"):
                unit = self._get(f"unit-{species.pk}")
                catches.append(
                    CatchEntry(species, amount, self.sheet.units[unit] if unit else None)
                )
        reason, effort, area = (self._get(f"{n}-{day}") for n in ("not_fished", "effort", "area"))
        if not (catches or reason or effort or area):
            return None
        return NightEntry(
            day, catches, reason, effort or None, self.sheet.areas[area] if area else None
        )

    def refuse(self, refusal: Refused) -> None:
        problems = getattr(refusal, "problems", None) or [Problem("refused", str(refusal))]
        for problem in problems:
            name = problem.field if problem.day is None else self._field_of(problem)
            self.errors.setdefault(name, problem.message)
            self.summary.append((name, str(problem)))

    def _field_of(self, problem: Problem) -> str:
        if problem.field not in ("", "catch"):
            return f"{problem.field}-{problem.day}"
        return f"catch-{problem.day}-{problem.species_id or self.species[0].pk}"

    def cell(self, name: str, species: Species | None = None) -> Cell:
        return Cell(name, self._get(name), self.errors.get(name, ""), species)

    @property
    def units(self) -> list[Cell]:
        return [self.cell(f"unit-{one.pk}", one) for one in self.species]

    @property
    def rows(self) -> list[Row]:
        return [
            Row(
                night,
                [self.cell(f"catch-{day}-{one.pk}", one) for one in self.species],
                *(self.cell(f"{name}-{day}") for name in ("effort", "not_fished", "area")),
            )
            for day, night in zip(self.sheet.days, self.sheet.nights, strict=True)
        ]


def _values_of(nights: list[NightEntry]) -> Iterator[tuple[str, str]]:
    """The form has one unit for each species, so a species weighed in several shows in kg."""
    units: dict[int, set[str]] = {}
    for catch in (catch for night in nights for catch in night.catches):
        units.setdefault(catch.species.pk, set()).add(catch.unit.code if catch.unit else "")
    for night in nights:
        yield f"not_fished-{night.day}", night.not_fished
        yield f"effort-{night.day}", str(night.effort or "")
        yield f"area-{night.day}", str(night.area.pk) if night.area else ""
        for catch in night.catches:
            pk, amount = catch.species.pk, str(catch.amount)
            if catch.unit and len(units[pk]) == 1:
                yield f"unit-{pk}", catch.unit.code
            elif catch.unit:
                amount = plain(to_kg(to_mg(read_amount(amount, catch.unit.wet_kg))))
            yield f"catch-{night.day}-{pk}", amount
