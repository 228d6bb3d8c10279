"""Dates, months, years and times of day as people type them."""

import re
import unicodedata
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from typing import Any, NamedTuple

from fishmon.files.columns import Span
from fishmon.files.names import words
from fishmon.files.problems import quoted
from fishmon.files.reading.cells import text_of

MONTH_NAMES = (
    "january janeiro janvier enero",
    "february fevereiro fevrier febrero",
    "march marco mars marzo",
    "april abril avril",
    "may maio mai mayo",
    "june junho juin junio",
    "july julho juillet julio",
    "august agosto aout",
    "september setembro septembre septiembre",
    "october outubro octobre octubre",
    "november novembro novembre noviembre",
    "december dezembro decembre diciembre",
)
FILLER = re.compile(r"st|nd|rd|th|of|de|(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?")
CLOCK = re.compile(
    r"(\d{1,2})[:h](\d\d)?(?::(\d\d)(?:[.,]\d+)?)? ?(?:([ap])\.?m\.?)? ?(?:z|utc|[+-]\d\d:?\d*)?"
)
TRAILING_CLOCK = re.compile(r"[ t,]+\d{1,2}:\d\d[\d:.,]* ?([ap]\.?m\.?)? ?(z|utc|[+-][\d:]+)?$")
SERIAL_EPOCH = date(1899, 12, 30)
YEARS = range(1850, 2200)


class Period(NamedTuple):
    start: date
    span: Span


def date_readings(cell: Any, zone: tzinfo | None = None) -> dict[str, Period]:
    """The cell's period under each day-month order that can read it.

    The key is "" where the order makes no difference.
    """
    readings = {}
    for order, parts in _candidates(cell, zone).items():
        with suppress(ValueError, OverflowError):
            if parts[0] in YEARS:
                spans: tuple[Span, ...] = ("year", "month", "day")
                readings[order] = Period(date(*(*parts, 1, 1)[:3]), spans[len(parts) - 1])
    if not readings:
        raise ValueError(f"{quoted(text_of(cell))} is not a date. Write it like 2025-03-31.")
    if len(readings) == 2 and readings["dmy"] == readings["mdy"]:
        return {"": readings["dmy"]}
    return readings


def _candidates(cell: Any, zone: tzinfo | None) -> dict[str, tuple[int, ...]]:
    if isinstance(cell, date):
        return {"": (cell.year, cell.month, cell.day)}
    text = unicodedata.normalize("NFKC", text_of(cell)).lower()
    if len(text) > 60:
        return {}
    if re.fullmatch(r"\d{5}([.,]\d+)?", text):
        return _candidates(SERIAL_EPOCH + timedelta(days=int(text[:5])), zone)
    # A spreadsheet may format a year like any other number: 1,974 or 1.974E+03.
    if year := re.fullmatch(r"([12])[,. ](\d{3})(?:e\+?0?3)?", text):
        return {"": (int(year[1] + year[2]),)}
    if packed := re.fullmatch(r"(\d{4})(\d\d)?(\d\d)?(?:[.,]0+)?", text):
        return {"": tuple(int(part) for part in packed.groups() if part)}
    if isinstance(cell, float):
        return {}  # 2025.1 could be January or October.
    if (clock := TRAILING_CLOCK.search(text)) and clock[2] and zone:
        with suppress(ValueError):
            moment = datetime.fromisoformat(text.upper().replace(" UTC", "Z"))
            return _candidates(moment.astimezone(zone), zone)
    tokens = re.findall(r"\d+|[^\W\d]+", " ".join(words(TRAILING_CLOCK.sub("", text))))
    digits = [token for token in tokens if token.isdecimal()]
    names = [token for token in tokens if not token.isdecimal() and not FILLER.fullmatch(token)]
    if not names:
        return _all_digits(digits)
    return _with_month(month_number(names[0]), digits) if len(names) == 1 else {}


def _all_digits(digits: list[str]) -> dict[str, tuple[int, ...]]:
    numbers = tuple(map(int, digits))
    if len(digits) in (2, 3) and len(digits[0]) == 4:
        return {"": numbers}
    if len(digits) == 2 and len(digits[1]) == 4:
        return {"": numbers[::-1]}
    if len(digits) == 3:
        first, second, year = *numbers[:2], _year(digits[2])
        return {"dmy": (year, second, first), "mdy": (year, first, second)}
    return {}


def _with_month(month: int, digits: list[str]) -> dict[str, tuple[int, ...]]:
    if len(digits) == 1:
        return {"": (_year(digits[0]), month)}
    if len(digits) == 2:
        day, year = digits[::-1] if len(digits[0]) == 4 else digits
        return {"": (_year(year), month, int(day))}
    return {}


def _year(digits: str) -> int:
    if len(digits) != 2:
        return int(digits)
    # Records are of the past, though a licence may run some years ahead.
    year = 2000 + int(digits)
    return year if year <= datetime.now(UTC).year + 10 else year - 100


def month_number(name: str) -> int:
    """The month that a name or its abbreviation stands for, or 0."""
    months = [
        number
        for number, names in enumerate(MONTH_NAMES, start=1)
        if len(name) >= 3 and any(full.startswith(name) for full in names.split())
    ]
    return months[0] if len(months) == 1 else 0


def time_of_day(cell: Any) -> time:
    if isinstance(cell, datetime):
        return cell.time()
    if isinstance(cell, time):
        return cell
    text = text_of(cell).lower()
    with suppress(ValueError):
        if re.fullmatch(r"0[.,]\d{3,}", text) or (isinstance(cell, float) and 0 < cell < 1):
            seconds = round(
                float(text.replace(",", ".")) * 86_400
            )  # A spreadsheet's part of a day.
            return time(seconds // 3600, seconds // 60 % 60, seconds % 60)
        text = re.sub(r"^\d{4}-\d\d-\d\d[t ]", "", text)
        text = re.sub(r"^(\d{1,2})\.?(\d\d)(?![\d:])", r"\1:\2", text)
        if clock := CLOCK.fullmatch(re.sub(r"^(\d{1,2})(?= ?[ap])", r"\1:00", text)):
            hour = int(clock[1])
            if clock[4] and hour <= 12:
                hour = hour % 12 + 12 * (clock[4] == "p")
            return time(hour, int(clock[2] or 0), int(clock[3] or 0))
    raise ValueError(f"{quoted(text_of(cell))} is not a time of day. Write it like 14:30.")
