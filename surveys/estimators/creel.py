"""Effort and catch rate within one stratum of a creel survey.

After Pollock, Jones and Brown (1994), as applied by Weyl (1998, ch. 5). Effort is in the gear's
own unit, and catch is in kilograms.
"""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

import numpy as np

from surveys.estimators.creel_hours import SHORTEST_UNFINISHED_HOURS
from surveys.estimators.errors import SurveyError
from surveys.estimators.uncertain import Uncertain, total


@dataclass(frozen=True)
class Trip:
    """One interview. `effort` and `catch_kg` (by species) are those of the whole party."""

    day: date
    effort: float
    catch_kg: Mapping[str, float] = field(default_factory=dict)
    finished: bool = True
    fishers: int = 1

    def __post_init__(self) -> None:
        if not 0 < self.effort < math.inf or self.fishers < 1:
            raise SurveyError(f"A trip on {self.day} has no effort, so it has no catch rate.")
        if not all(0 <= kg < math.inf for kg in self.catch_kg.values()):
            raise SurveyError(f"A trip on {self.day} has a catch that is not zero or more.")

    def caught(self, species: str | None = None) -> float:
        return sum(self.catch_kg.values()) if species is None else self.catch_kg.get(species, 0.0)


def usable(trips: Sequence[Trip], in_hours: bool) -> list[Trip]:
    """Leave out unfinished trips under half an hour, whose ratios have no finite variance."""
    return [
        trip
        for trip in trips
        if trip.finished or not in_hours or trip.effort / trip.fishers >= SHORTEST_UNFINISHED_HOURS
    ]


def catch_rate(trips: Sequence[Trip], species: str | None = None) -> Uncertain:
    """Kilograms per unit of effort, of one species or of all, from `usable` trips.

    Finished trips give a ratio of means. Unfinished ones give a mean of ratios, because a roving
    clerk meets long trips more often. With both kinds, each counts by its number of interviews.
    """
    if not trips:
        raise SurveyError("no usable interviews")
    rate, influence = 0.0, []
    for finished in (True, False):
        kind = [trip for trip in trips if trip.finished == finished]
        if not kind:
            continue
        catch = np.array([trip.caught(species) for trip in kind])
        effort = np.array([trip.effort for trip in kind])
        ratio = catch.sum() / effort.sum() if finished else (catch / effort).mean()
        rate += float(ratio) * len(kind) / len(trips)
        influence.append((catch - ratio * effort) / (effort.mean() if finished else effort))
    # Pooling the two kinds' residuals lets a lone trip of one kind join the others.
    df = len(trips) - len(influence)
    if df == 0:
        return Uncertain(rate, len(trips))
    variance = float(np.square(np.concatenate(influence)).sum()) / df / len(trips)
    return Uncertain(rate, len(trips), variance, df)


def expand_days(daily: Sequence[float], days: int, within: Sequence[float] = ()) -> Uncertain:
    """The mean of the sampled days × the days in the stratum, with a finite-population variance.

    `within` holds the variances of the days' own figures, where these were sampled too. The
    finite-population correction must not shrink that part, so it is put back.
    """
    n = len(daily)
    if n == 0:
        raise SurveyError("no counts")
    if n > days:
        raise SurveyError(f"{n} days were sampled, but the stratum has only {days}.")
    value = float(np.mean(daily)) * days
    if n == 1:
        return Uncertain(value, n)
    between = days**2 * (1 - n / days) * float(np.var(daily, ddof=1)) / n
    return Uncertain(value, n, between + days / n * math.fsum(within), n - 1)


def effort_in_hours(
    counts: Mapping[date, Sequence[float]], days: int, day_hours: float | None
) -> Uncertain:
    """Fisher-hours, where a day's effort is its mean instantaneous count × `day_hours`."""
    if day_hours is None:
        raise SurveyError("the fishery file gives no day_hours under [creel]")
    if not 0 < day_hours <= 24:
        raise SurveyError("The fishing day must be above 0 and at most 24 hours long.")
    daily = [float(np.mean(seen)) * day_hours for seen in counts.values()]
    within = [
        float(np.var(seen, ddof=1)) / len(seen) * day_hours**2
        for seen in counts.values()
        if len(seen) > 1
    ]
    return expand_days(daily, days, within)


def effort_in_units(
    counts: Mapping[date, Sequence[float]], days: int, trips: Sequence[Trip]
) -> Uncertain:
    """Effort in the gear's unit: each day's active fishers × their mean effort in interviews.

    The highest of a day's counts is its active fishers. Only finished trips tell a whole day's
    effort, and a day without one takes the mean of the stratum.
    """
    active = {day: max(seen) for day, seen in counts.items()}
    if not any(active.values()):
        return expand_days([0.0] * len(active), days)
    finished = [trip for trip in trips if trip.finished]
    if not finished:
        raise SurveyError("no finished trips to give a fisher's daily effort")
    by_day = defaultdict(list)
    for trip in finished:
        by_day[trip.day].append(trip)
    each = [trip.effort / trip.fishers for trip in finished]
    spread = float(np.var(each, ddof=1)) if len(each) > 1 else 0.0

    daily, within, unasked = [], [], 0.0
    for day, fishers in active.items():
        asked = by_day.get(day, finished)
        people = sum(trip.fishers for trip in asked)
        daily.append(fishers * sum(trip.effort for trip in asked) / people)
        if day in by_day:
            within.append(fishers * max(fishers - people, 0) * spread / len(asked))
        else:
            unasked += fishers
    effort = expand_days(daily, days, within)
    if not unasked:
        return effort
    if len(each) == 1:
        return Uncertain(effort.value, effort.n)
    borrowed = (days / len(daily) * unasked) ** 2 * spread / len(each)
    return total([effort, Uncertain(0.0, 0, borrowed, len(each) - 1)])
