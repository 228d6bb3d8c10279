"""Lake readings as series in time."""

from dataclasses import dataclass
from datetime import date
from statistics import fmean

from fishmon.core.months import parse_month
from fishmon.registry.models import Basin, Fishery


@dataclass(frozen=True)
class Readings:
    """One quantity, by the first day of each month and of each year."""

    monthly: dict[date, float]
    yearly: dict[date, float]


def readings_of(fishery: Fishery, quantity: str, basin: Basin | None = None) -> Readings:
    """A year with no reading of its own takes the mean of its twelve months (for rain, the sum)."""
    rows = fishery.lake_readings.filter(basin=basin).exclude(**{quantity: None})
    values = dict(rows.values_list("period", quantity))
    monthly = {parse_month(when): value for when, value in values.items() if len(when) == 7}
    yearly = {date(int(when), 1, 1): value for when, value in values.items() if len(when) == 4}
    for year in {month.year for month in monthly}:
        months = [value for month, value in monthly.items() if month.year == year]
        if len(months) == 12:
            whole = sum(months) if quantity == "rain_mm" else fmean(months)
            yearly.setdefault(date(year, 1, 1), whole)
    return Readings(monthly, dict(sorted(yearly.items())))
