"""What is improbable in a creel record. It is stored and counted all the same."""

from django.utils.translation import gettext as _

from surveys.creel.models import ActivityCount, AnglerReturn, FrameCount, Interview
from surveys.estimators.creel_hours import SHORTEST_UNFINISHED_HOURS, is_hours

HOURS_IN_A_DAY = 24
HEAVY_KG_AN_HOUR = 50
HEAVY_KG_AN_ANGLER_DAY = 100
HEAVY_KG_A_FISHER = 1000
CROWDED_CANOE = 20
ROUNDING_KG = 0.05


def count_warnings(count: ActivityCount) -> list[str]:
    if count.time is None and is_hours(count.gear.effort_unit):
        return [_("It has no time. A gear measured in hours needs counts made at a moment.")]
    return []


def interview_warnings(interview: Interview) -> list[str]:
    found = []
    sorted_kg, whole_kg = interview.sorted_kg, interview.whole_kg
    if interview.total_kg is not None and sorted_kg > interview.total_kg + ROUNDING_KG:
        found.append(_("The species weigh more than the whole catch, so their sum is used."))
    if not is_hours(interview.gear.effort_unit):
        if whole_kg / interview.fishers > HEAVY_KG_A_FISHER:
            found.append(_("Over a tonne for each fisher. Was the weight in grams?"))
        return found
    hours_each = interview.effort / interview.fishers
    if hours_each > HOURS_IN_A_DAY:
        found.append(_("Over 24 hours for each fisher. Was the effort in minutes?"))
    if not interview.complete and hours_each < SHORTEST_UNFINISHED_HOURS:
        found.append(_("Unfinished and under half an hour, so it is left out of the catch rate."))
    if whole_kg / interview.effort > HEAVY_KG_AN_HOUR:
        found.append(_("Over %d kg an hour. Was the weight in grams?") % HEAVY_KG_AN_HOUR)
    return found


def frame_warnings(frame: FrameCount) -> list[str]:
    found = []
    if frame.habits is None:
        found.append(_("It gives no effort without the days a week and the effort a day."))
    if frame.canoes and frame.fishers and frame.fishers > CROWDED_CANOE * frame.canoes:
        found.append(_("Over %d fishers for each canoe.") % CROWDED_CANOE)
    if is_hours(frame.gear.effort_unit) and (frame.effort_per_day or 0) > HOURS_IN_A_DAY:
        found.append(_("Over 24 hours a day."))
    return found


def angler_warnings(card: AnglerReturn) -> list[str]:
    if card.whole_kg / card.angler_days > HEAVY_KG_AN_ANGLER_DAY:
        return [_("Over %d kg an angler-day. Was the weight in grams?") % HEAVY_KG_AN_ANGLER_DAY]
    return []
