"""A seeded random schedule of creel days, landing sites and count times."""

import calendar
import random
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, time

from surveys.estimators.errors import SurveyError

FEWEST_DAYS = 2  # in a stratum, to give it a variance
MOST_COUNTS_A_DAY = 12


@dataclass(frozen=True, order=True)
class Visit:
    day: date
    area: str
    site: str
    count_times: tuple[time, ...]


def days_by_type(month: date, split_weekends: bool) -> dict[str, list[date]]:
    """A month's days under "weekday" and "weekend", or all under "" when they are not split."""
    days = [
        month.replace(day=n + 1) for n in range(calendar.monthrange(month.year, month.month)[1])
    ]
    if not split_weekends:
        return {"": days}
    weekend = [day for day in days if day.weekday() >= calendar.SATURDAY]
    return {"weekday": [day for day in days if day not in weekend], "weekend": weekend}


def draw_schedule(
    month: date,
    sites: Mapping[str, Sequence[str]],
    *,
    seed: int,
    days: int = 6,
    counts_a_day: int = 2,
    day_starts: time = time(6),
    day_hours: float = 12,
    split_weekends: bool = False,
) -> list[Visit]:
    """Draw `days` days for each area in `sites`, which maps it to its landing sites, if any.

    Days are drawn without replacement within each day type. The fishing day is cut into equal
    parts with one count at a random minute of each. An area's draw does not depend on the others.
    """
    types = days_by_type(month, split_weekends)
    fewest, most = FEWEST_DAYS * len(types), sum(map(len, types.values()))
    if not fewest <= days <= most:
        raise SurveyError(f"Choose from {fewest} to {most} days, so that each stratum has two.")
    if not 1 <= counts_a_day <= MOST_COUNTS_A_DAY:
        raise SurveyError(f"Choose from 1 to {MOST_COUNTS_A_DAY} counts a day.")
    if not 0 < day_hours <= 24:
        raise SurveyError("The fishing day must be above 0 and at most 24 hours long.")
    wanted = {"": days}
    if split_weekends:
        weekend = max(FEWEST_DAYS, round(days * len(types["weekend"]) / most))
        wanted = {"weekday": days - weekend, "weekend": weekend}

    start, part = day_starts.hour * 60 + day_starts.minute, day_hours * 60 / counts_a_day
    visits = []
    for area, landings in sites.items():
        # Only random() is promised to give the same numbers in every version of Python.
        draw = random.Random(f"{seed} {month:%Y-%m} {area}").random
        for day_type, candidates in types.items():
            for _, day in sorted((draw(), day) for day in candidates)[: wanted[day_type]]:
                minutes = [int(start + (n + draw()) * part) for n in range(counts_a_day)]
                times = tuple(time(minute // 60 % 24, minute % 60) for minute in minutes)
                site = (sorted(landings) or [""])[int(draw() * len(landings))]
                visits.append(Visit(day, area, site, times))
    return sorted(visits)
