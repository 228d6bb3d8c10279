"""Gears measured in hours. Entry pages need this, so it imports nothing that is slow to load."""

SHORTEST_UNFINISHED_HOURS = 0.5
HOUR_UNITS = {"h", "hr", "hrs", "hour", "hours"}


def is_hours(effort_unit: str) -> bool:
    """Whether a unit is a person's time: "hour" or "angler-hours", but not "net-hour"."""
    *whose, unit = effort_unit.lower().replace("-", " ").split() or [""]
    return unit in HOUR_UNITS and set(whose) <= {"fisher", "angler", "person", "man", "fishing"}
