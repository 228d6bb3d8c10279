"""The moon, as a night's fishing sees it. A night belongs to the date on which it began."""

from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache
from zoneinfo import ZoneInfo

import ephem


def _midnight_of(night: date, timezone: str) -> ephem.Date:
    local = datetime.combine(night + timedelta(days=1), time(), ZoneInfo(timezone))
    return ephem.Date(local.astimezone(UTC).replace(tzinfo=None))


@lru_cache(maxsize=8192)
def illumination(night: date, timezone: str = "UTC") -> float:
    """The lit share of the disc at the night's midnight: 0 at new moon, 1 at full."""
    return float(ephem.Moon(_midnight_of(night, timezone)).moon_phase)


@lru_cache(maxsize=8192)
def days_from_full(night: date, timezone: str = "UTC") -> float:
    """Days from the nearest full moon: negative before it, positive after."""
    midnight = _midnight_of(night, timezone)
    since = midnight - ephem.previous_full_moon(midnight)
    until = ephem.next_full_moon(midnight) - midnight
    return float(since if since <= until else -until)


def full_moons(first: date, last: date, timezone: str = "UTC") -> list[date]:
    """The local calendar dates of the full moons from `first` to `last`, inclusive."""
    dates: list[date] = []
    moment = _midnight_of(first - timedelta(days=1), timezone)
    while True:
        moment = ephem.next_full_moon(moment)
        day = moment.datetime().replace(tzinfo=UTC).astimezone(ZoneInfo(timezone)).date()
        if day > last:
            return dates
        dates.append(day)
        moment = ephem.Date(moment + 1)


def nights_around_full_moon(first: date, last: date, count: int, timezone: str) -> set[date]:
    """The `count` nights centred on each full moon; an even count has its extra night after."""
    margin = timedelta(days=count)
    offsets = range(-((count - 1) // 2), count // 2 + 1)
    nights = {
        full + timedelta(days=offset)
        for full in full_moons(first - margin, last + margin, timezone)
        for offset in offsets
    }
    return {night for night in nights if first <= night <= last}
