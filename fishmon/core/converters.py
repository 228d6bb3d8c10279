from datetime import date

from fishmon.core.months import format_month, parse_month


class MonthConverter:
    """`<month:month>` in a route reads 2025-03 as the first of that month."""

    regex = "[0-9]{4}-[0-9]{2}"

    def to_python(self, value: str) -> date:
        return parse_month(value)

    def to_url(self, value: date | str) -> str:
        return value if isinstance(value, str) else format_month(value)
