"""Months and periods. A month is the date of its first day; a period is "1983" or "1983-12"."""

import calendar
import re
from datetime import date

PERIOD_PATTERN = r"^[0-9]{4}(-(0[1-9]|1[0-2]))?$"
EARLIEST_YEAR = 1800
LATEST_YEAR = 2199


def parse_month(text: str) -> date:
    found = re.fullmatch(r"([0-9]{4})-(0[1-9]|1[0-2])", text.strip())
    if not found or not EARLIEST_YEAR <= int(found[1]) <= LATEST_YEAR:
        raise ValueError(f"{text!r} is not a month. Write it as YYYY-MM, such as 2025-03.")
    return date(int(found[1]), int(found[2]), 1)


def format_month(month: date) -> str:
    return f"{month.year:04d}-{month.month:02d}"


def month_number(day: date) -> int:
    """Months since year 0, for arithmetic on whole columns."""
    return day.year * 12 + day.month - 1


def month_from_number(number: int) -> date:
    year, index = divmod(int(number), 12)
    return date(year, index + 1, 1)


def add_months(month: date, count: int) -> date:
    return month_from_number(month_number(month) + count)


def last_day(month: date) -> date:
    return month.replace(day=calendar.monthrange(month.year, month.month)[1])


def months_between(first: date, last: date) -> list[date]:
    """Every month from `first` to `last`, inclusive."""
    return [month_from_number(n) for n in range(month_number(first), month_number(last) + 1)]


def period_in_words(period: str) -> str:
    """ "1983-12" as "December 1983"; a year stays as it is."""
    if len(period) == 4:
        return period
    return f"{calendar.month_name[int(period[5:])]} {period[:4]}"
