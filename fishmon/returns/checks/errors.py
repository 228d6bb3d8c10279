"""What is impossible in a return. Reading entries either gives exact figures or every fault."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext as _

from fishmon.core.errors import Refused
from fishmon.core.months import last_day
from fishmon.core.weights import to_mg
from fishmon.registry.licences import licence_for
from fishmon.registry.models import Fishery, Licence
from fishmon.returns.entries import CatchEntry, NightEntry, Typed, plain

LARGEST_AMOUNT = 1_000_000  # of wet kilograms, or of units of effort, in a night
LONGEST_AMOUNT, LONGEST_REASON = 30, 200
_NUMBER = re.compile(r"[-−]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)")
_THOUSANDS_OR_DECIMALS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")


@dataclass(frozen=True)
class Problem:
    """`field` is "catch", "effort", "area", "not_fished" or "nil_reason"; blank is the whole."""

    code: str
    message: str
    day: int | None = None
    field: str = ""
    species_id: int | None = None

    def __str__(self) -> str:
        if self.day is None:
            return self.message
        return _("Night %(day)s: %(message)s") % {"day": self.day, "message": self.message}


class InvalidReturn(Refused):
    def __init__(self, problems: Sequence[Problem]) -> None:
        super().__init__(" ".join(map(str, problems)))
        self.problems = list(problems)


class NightRow(NamedTuple):
    day: int
    area_id: int | None
    effort: float | None
    not_fished: str


class CatchRow(NamedTuple):
    day: int
    species_id: int
    wet_mg: int
    typed_amount: str
    typed_unit: str


@dataclass(frozen=True)
class Figures:
    """A return as it is stored, in order of day and species."""

    nights: list[NightRow]
    catches: list[CatchRow]
    nil_reason: str


class _Fault(Exception):
    """Its arguments are a problem's code and message."""


def read_amount(typed: Typed, factor: Decimal | int = 1) -> Decimal:
    text = typed.strip() if isinstance(typed, str) else plain(typed)
    if len(text) > LONGEST_AMOUNT or not _NUMBER.fullmatch(text):
        raise _Fault("unreadable_amount", _("Enter a number, such as 12.5"))
    if text[0] in "-−":
        raise _Fault("negative_amount", _("Enter 0 or more."))
    if _THOUSANDS_OR_DECIMALS.fullmatch(text):
        readings = {"whole": text.replace(",", ""), "part": text.replace(",", ".")}
        raise _Fault("ambiguous_amount", _("Write either %(whole)s or %(part)s") % readings)
    amount = Decimal(text.replace(",", ".")) * factor
    if amount > LARGEST_AMOUNT:
        raise _Fault("amount_too_large", _("That is too much for one night. Check the number."))
    return amount


def is_storable(text: str, longest: int) -> bool:
    return len(text) <= longest and not re.search("[\x00\ud800-\udfff]", text)


def read_entries(
    *,
    fishery: Fishery,
    licences: Sequence[Licence],
    month: date,
    nights: Sequence[NightEntry],
    nil_reason: str,
) -> Figures:
    """Raises `InvalidReturn`, listing every problem."""
    today, nil_reason = fishery.today(), nil_reason.strip()
    problems = [*_month_problems(month, today, nights, nil_reason), *_nights_twice(nights)]
    night_rows, catch_rows = [], []
    for night in nights:
        if found := list(_night_problems(fishery, month, today, night)):
            problems += found
            continue
        on = month.replace(day=night.day)
        licence = licences[0] if len(licences) == 1 else licence_for(licences, on, on)
        assert licence
        area = night.area.pk if night.area and night.area.pk != licence.area_id else None
        try:
            effort = _read_effort(night, licence)
        except _Fault as fault:
            problems.append(Problem(fault.args[0], fault.args[1], night.day, "effort"))
            effort = None
        night_rows.append(
            NightRow(night.day, area if night.catches else None, effort, night.not_fished.strip())
        )
        for catch in night.catches:
            try:
                catch_rows.append(_read_catch(fishery, night, catch))
            except _Fault as fault:
                code, message = fault.args
                problems.append(Problem(code, message, night.day, "catch", catch.species.pk))
    if problems:
        raise InvalidReturn(problems)
    return Figures(sorted(night_rows), sorted(catch_rows), nil_reason)


def _month_problems(
    month: date, today: date, nights: Sequence[NightEntry], nil_reason: str
) -> Iterator[Problem]:
    fished = any(night.catches for night in nights)
    if month > today or (not fished and last_day(month) > today and (nights or nil_reason)):
        yield Problem("future_month", _("This month is not over yet."))
    if not nights and not nil_reason:
        message = _("Enter at least one night, or say why the vessel did not fish this month.")
        yield Problem("empty_return", message)
    if fished and nil_reason:
        message = _("A nil return cannot have catches. Remove one or the other.")
        yield Problem("nil_with_catch", message, field="nil_reason")
    if not is_storable(nil_reason, LONGEST_REASON):
        yield Problem("unreadable_reason", _("Give a short reason."), field="nil_reason")


def _nights_twice(nights: Sequence[NightEntry]) -> Iterator[Problem]:
    for day, count in Counter(night.day for night in nights).items():
        if count > 1:
            yield Problem("night_twice", _("This night is entered twice. Keep one."), day)


def _night_problems(
    fishery: Fishery, month: date, today: date, night: NightEntry
) -> Iterator[Problem]:
    day, stayed_in = night.day, night.not_fished.strip()
    if not 1 <= day <= last_day(month).day:
        yield Problem("no_such_night", _("The month has no such night."), day)
    elif month.replace(day=day) > today:
        yield Problem("future_night", _("This night has not come yet. Leave it empty."), day)
    if stayed_in and (night.catches or night.effort not in (None, "")):
        message = _("Give either the catch or a reason for not fishing, not both.")
        yield Problem("fished_and_not", message, day, "not_fished")
    if not stayed_in and not night.catches:
        yield Problem("catch_missing", _("Enter the catch, or 0 if there was none."), day, "catch")
    if not is_storable(stayed_in, LONGEST_REASON):
        yield Problem("unreadable_reason", _("Give a short reason."), day, "not_fished")
    if night.area and night.area.fishery_id != fishery.pk:
        yield Problem("unknown_area", _("Choose an area of this fishery."), day, "area")
    if len({catch.species.pk for catch in night.catches}) < len(night.catches):
        yield Problem("species_twice", _("A species is entered twice. Keep one."), day, "catch")


def _read_effort(night: NightEntry, licence: Licence) -> float | None:
    needed = licence.gear.needs_effort
    if night.effort is None or night.effort == "":
        if needed and night.catches:
            raise _Fault("effort_missing", _("Enter the effort for this night."))
        return None
    effort = float(read_amount(night.effort))
    if not effort:
        raise _Fault("effort_zero", _("A night fished needs an effort above 0."))
    if not needed and effort > 1:
        raise _Fault("effort_not_used", _("This gear counts each night once. Leave effort empty."))
    return effort if needed or effort < 1 else None


def _read_catch(fishery: Fishery, night: NightEntry, catch: CatchEntry) -> CatchRow:
    unit = catch.unit
    if any(one and one.fishery_id != fishery.pk for one in (catch.species, unit)):
        raise _Fault("unknown_species_or_unit", _("Choose a species and unit of this fishery."))
    wet_mg = to_mg(read_amount(catch.amount, unit.wet_kg if unit else 1))
    if unit is None:
        return CatchRow(night.day, catch.species.pk, wet_mg, "", "")
    typed = catch.amount.strip() if isinstance(catch.amount, str) else plain(catch.amount)
    return CatchRow(night.day, catch.species.pk, wet_mg, typed, unit.code)
