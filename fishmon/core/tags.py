"""Filters and tags that every template has."""

from typing import TYPE_CHECKING, Any

from django import template
from django.utils.formats import get_format
from django.utils.safestring import mark_safe

from fishmon.core import figures, months, weights

if TYPE_CHECKING:
    from fishmon.core.charts import Chart

register = template.Library()


def _figure_filter(name: str) -> None:
    formatter = getattr(figures, name)

    def show(value: Any) -> str:
        # A variable that a template cannot find arrives as "".
        text = formatter(None if value in ("", None) else float(value))
        marks = {",": get_format("THOUSAND_SEPARATOR"), ".": get_format("DECIMAL_SEPARATOR")}
        return text.translate(str.maketrans(marks))

    register.filter(name, show)


for _name in ("amount", "rate", "percent"):
    _figure_filter(_name)
register.filter("period", months.period_in_words)
register.filter("kg", weights.to_kg)


@register.inclusion_tag("parts/chart.html")
def chart(chart: "Chart", printed: bool = False) -> dict[str, Any]:
    """A chart with its title. On a page it also has values on hover, a table and a download."""
    from fishmon.core.charts import drawing, tabulating

    context = {"chart": chart, "svg": mark_safe(drawing.to_svg(chart, hover=not printed))}
    if printed:
        return context
    table = tabulating.to_table(chart)
    return context | {"table": table, "download": tabulating.to_data_url(table)}
