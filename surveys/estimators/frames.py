"""Effort from a frame count of canoes or fishers (Weyl 1998, ch. 5)."""

import math

from surveys.estimators.errors import SurveyError


def frame_effort(
    counted: float, days_per_week: float, effort_per_day: float, weeks: float = 52
) -> float:
    """Fishers or canoes × days fished a week × effort a day × weeks, in the gear's unit.

    A frame count is a census multiplied by stated habits, so it has no sampling interval.
    """
    if not all(0 <= number < math.inf for number in (counted, effort_per_day, weeks)):
        raise SurveyError("The number counted, the effort a day and the weeks must be 0 or more.")
    if not 0 <= days_per_week <= 7:
        raise SurveyError("Days fished a week must be from 0 to 7.")
    return counted * days_per_week * effort_per_day * weeks
