from functools import cache
from zoneinfo import available_timezones


@cache
def timezone_names() -> list[str]:
    """Listing them opens every zone's file, so it is done once."""
    return sorted(available_timezones())
