"""A fishery's creel records, read into strata. Areas, gears and species go by name or code."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from typing import Any

from django.db.models import QuerySet

from fishmon.core.months import months_between
from fishmon.registry.models import Fishery
from surveys.creel.models import ActivityCount, FrameCount, Interview
from surveys.estimators.creel import Trip
from surveys.estimators.creel_hours import is_hours
from surveys.estimators.creel_strata import Design, Fieldwork, Frame, Stratum, stratify
from surveys.estimators.creel_totals import CreelTotal

# The species of whatever part of a trip's whole catch was not weighed by species.
UNSORTED = ""


def counted(model: Any, fishery: Fishery, last_month: date | None = None) -> QuerySet:
    """The records that are not excluded, up to a month."""
    return model.objects.filter(fishery=fishery, excluded="", month__lte=last_month or date.max)


def design_of(fishery: Fishery) -> Design:
    in_hours = {gear.code for gear in fishery.gears.all() if is_hours(gear.effort_unit)}
    return Design(fishery.creel_day_hours, fishery.creel_split_weekends, in_hours)


def read_fieldwork(fishery: Fishery, last_month: date | None) -> dict[tuple[str, str], Fieldwork]:
    """The records of each area and gear."""
    work: dict[tuple[str, str], Fieldwork] = defaultdict(Fieldwork)
    place = ("area__name", "gear__code", "date")
    counts = counted(ActivityCount, fishery, last_month)
    for area, gear, day, fishers in counts.values_list(*place, "fishers"):
        work[area, gear].counts[day].append(fishers)

    interviews = counted(Interview, fishery, last_month)
    # One query, so that an interview saved meanwhile cannot be read without its catch.
    rows = interviews.values_list(
        "pk", *place, "effort", "complete", "fishers", "total_kg",
        "catches__species__name", "catches__catch_kg",
    )  # fmt: skip
    catches: dict[tuple, dict[str, float]] = {}
    for *trip, species, kg in rows:
        catches.setdefault(tuple(trip), {}).update({species: kg} if species else {})
    for (_pk, area, gear, day, effort, complete, fishers, total_kg), catch in catches.items():
        if (unsorted := round((total_kg or 0) - sum(catch.values()), 6)) > 0:
            catch[UNSORTED] = unsorted
        work[area, gear].trips.append(Trip(day, effort, catch, complete, fishers))

    for frame in counted(FrameCount, fishery, last_month).select_related("area", "gear"):
        if frame.habits:
            work[frame.area.name, frame.gear.code].frames.append(Frame(frame.date, *frame.habits))
    return work


def read_strata(fishery: Fishery, last_month: date | None = None) -> list[Stratum]:
    """Each area and gear's strata from its first record to `last_month`, or the survey's end."""
    design, fieldwork = design_of(fishery), read_fieldwork(fishery, last_month)
    recorded = {place: _months_recorded(work) for place, work in fieldwork.items()}
    if not recorded:
        return []
    last = last_month or max(max(months) for months in recorded.values())
    strata = []
    for place, months in sorted(recorded.items()):
        strata += stratify(*place, fieldwork[place], design, months_between(min(months), last))
    return strata


def _months_recorded(work: Fieldwork) -> set[date]:
    days = [*work.counts, *(trip.day for trip in work.trips), *(one.day for one in work.frames)]
    return {day.replace(day=1) for day in days}


def totals_by(strata: Iterable[Stratum], period_of: Callable[[date], str]) -> dict[str, CreelTotal]:
    """One gear's total for each period, in order."""
    periods = defaultdict(list)
    for stratum in strata:
        periods[period_of(stratum.month)].append(stratum)
    return {period: CreelTotal(_squared(periods[period])) for period in sorted(periods)}


def _squared(strata: Sequence[Stratum]) -> list[Stratum]:
    """Add, as unknown, the months that an area lacks when it joined or left part-way through."""
    held = {(stratum.month, stratum.area) for stratum in strata}
    months, areas = (sorted(set(values)) for values in zip(*held, strict=True))
    return [*strata] + [
        Stratum(month, area, strata[0].gear, "", [], None, "no counts")
        for month in months
        for area in areas
        if (month, area) not in held
    ]
