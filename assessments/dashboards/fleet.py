"""Each authority's licensed vessels against its limit, month by month."""

from django.utils.translation import gettext as _

from assessments.bulletins.edition import Edition
from assessments.bulletins.front.graphs import MOST_MONTHS, Axis
from assessments.indicators.table import monthly
from fishmon.core.charts import Chart, Reference
from fishmon.core.months import add_months, format_month, months_between, parse_month


def vessel_charts(edition: Edition) -> list[Chart]:
    charts = []
    for authority in edition.fishery["authorities"]:
        # Each vessel licensed in a month owes exactly one return.
        rows = monthly(edition.rows("returns_due", authority=authority["code"]))
        if rows.empty:
            continue
        last = edition.run.month
        first = max(parse_month(rows.period.min()), add_months(last, 1 - MOST_MONTHS))
        axis = Axis([format_month(month) for month in months_between(first, last)])
        limit = authority["vessel_limit"]
        marks = (
            [] if limit is None else [Reference(_("Limit %s") % f"{limit:,}", limit, tone="bad")]
        )
        series = [axis.series(_("Vessels"), rows, provisional=None)]
        title = _("Vessels licensed by %s") % authority["name"]
        charts.append(axis.chart(title, _("vessels"), series, references=marks))
    return [chart for chart in charts if chart]
