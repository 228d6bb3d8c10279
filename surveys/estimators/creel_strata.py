"""Cutting a creel survey into strata of month × area × gear × day type, and estimating each."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from fishmon.core.months import last_day, month_number
from surveys.estimators import creel
from surveys.estimators.creel import Trip
from surveys.estimators.creel_schedule import days_by_type
from surveys.estimators.errors import SurveyError
from surveys.estimators.frames import frame_effort
from surveys.estimators.uncertain import Uncertain, product

FRAME_LASTS_MONTHS = 12


@dataclass(frozen=True)
class Design:
    day_hours: float | None = 12
    split_weekends: bool = False
    gears_in_hours: Collection[str] = ()


@dataclass(frozen=True)
class Frame:
    day: date
    counted: float
    days_per_week: float
    effort_per_day: float


@dataclass
class Fieldwork:
    """All that was recorded for one gear in one area."""

    counts: dict[date, list[float]] = field(default_factory=lambda: defaultdict(list))
    trips: list[Trip] = field(default_factory=list)
    frames: list[Frame] = field(default_factory=list)


@dataclass(frozen=True)
class Stratum:
    """`trips` are the usable interviews. `gap` says why effort or catch is unknown."""

    month: date
    area: str
    gear: str
    day_type: str
    trips: Sequence[Trip]
    effort: Uncertain | None
    gap: str = ""
    from_frame: bool = False
    days_counted: int = 0

    @property
    def name(self) -> str:
        days = f"{self.day_type}s" if self.day_type else ""
        return ", ".join(filter(None, [f"{self.month:%Y-%m}", self.area, self.gear, days]))

    @cached_property
    def species(self) -> set[str]:
        return {name for trip in self.trips for name in trip.catch_kg}

    def catch_kg(self, species: str | None = None) -> Uncertain | None:
        """None where there was effort and nobody was asked: that is unknown, and not zero."""
        if self.effort is None or self.gap:
            return None
        if self.effort.value == 0:
            return Uncertain(0.0, len(self.trips), self.effort.variance)
        return product(self.effort, creel.catch_rate(self.trips, species))


def stratify(
    area: str, gear: str, work: Fieldwork, design: Design, months: Iterable[date]
) -> list[Stratum]:
    """The strata of one gear and area in the given months, whether or not they were sampled.

    Activity counts give the effort. A month with none takes it from the latest frame count of
    the last twelve months, if there is one, so the two are never added.
    """
    in_hours = gear in design.gears_in_hours
    trips_on = defaultdict(list)
    for trip in creel.usable(work.trips, in_hours):
        trips_on[trip.day].append(trip)

    strata = []
    for month in months:
        counted = any(day in work.counts for day in days_by_type(month, False)[""])
        frame = None if counted else _frame_in_force(work, month)
        for day_type, days in days_by_type(month, design.split_weekends and not frame).items():
            trips = [trip for day in days for trip in trips_on.get(day, ())]
            counts = {day: work.counts[day] for day in days if day in work.counts}
            effort: Uncertain | None
            try:
                if frame:
                    habits = frame.days_per_week, frame.effort_per_day
                    effort = Uncertain(frame_effort(frame.counted, *habits, len(days) / 7), 0)
                elif in_hours:
                    effort = creel.effort_in_hours(counts, len(days), design.day_hours)
                else:
                    effort = creel.effort_in_units(counts, len(days), trips)
                gap = "no usable interviews" if effort.value and not trips else ""
            except SurveyError as reason:
                effort, gap = None, str(reason)
            strata.append(
                Stratum(month, area, gear, day_type, trips, effort, gap, bool(frame), len(counts))
            )
    return strata


def _frame_in_force(work: Fieldwork, month: date) -> Frame | None:
    """A frame count of nobody never lapses, but ends as soon as anyone is seen fishing."""
    end = last_day(month)
    frame = max(
        (one for one in work.frames if one.day <= end), key=lambda one: one.day, default=None
    )
    if frame is None:
        return None
    if frame.counted:
        return frame if month_number(month) - month_number(frame.day) < FRAME_LASTS_MONTHS else None
    seen = [trip.day for trip in work.trips] + [day for day, n in work.counts.items() if any(n)]
    return None if any(min(frame.day, month) <= day <= end for day in seen) else frame
