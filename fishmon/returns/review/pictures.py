"""A return against its neighbours: a thumbnail for the queue, and charts for its own page."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from statistics import median, quantiles

from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from fishmon.core.charts import Chart, Series
from fishmon.core.figures import amount
from fishmon.core.months import last_day, months_between
from fishmon.returns.models import MonthlyReturn
from fishmon.returns.review.neighbours import neighbours_of

Rates = Mapping[int, float]
WIDTH, HEIGHT, MARGIN = 170, 48, 4
REACH = 20  # a thumbnail spans this factor above and below its centre


def middle_half(values: Sequence[float]) -> tuple[float, float, float]:
    """The lower quartile, the median and the upper quartile."""
    if len(values) == 1:
        return values[0], values[0], values[0]
    low, middle, high = quantiles(values, n=4, method="inclusive")
    return low, middle, high


def thumbnail(own: Rates, others: Sequence[float], flagged: Collection[int | None]) -> SafeString:
    """A dot for each night, on a log scale, over the middle half of the neighbours' usual rates."""
    centre = median(others or [rate for rate in own.values() if rate] or [1])

    def y(rate: float) -> float:
        height = math.log(min(max(rate / centre, 1 / REACH), REACH), REACH)
        return HEIGHT / 2 - height * (HEIGHT / 2 - MARGIN)

    def dots(days: Iterable[int]) -> str:
        step = (WIDTH - 2 * MARGIN) / 30
        return "".join(f"M{MARGIN + (day - 1) * step:.0f} {y(own[day]):.0f}h0" for day in days)

    band, label = "", _("This vessel's nights. It has no neighbours yet.")
    if others:
        low, _middle, high = middle_half(others)
        band = f"M0 {y(high) - 1:.0f}H{WIDTH}V{y(low) + 1:.0f}H0z"
        label = _("This vessel's nights, against its neighbours' usual %(low)s to %(high)s kg.")
        label %= {"low": amount(low), "high": amount(high)}
    return format_html(
        '<svg class="thumbnail" width="{}" height="{}" role="img"><title>{}</title>'
        '<path class="band" d="{}"/><path class="nights" d="{}"/><path class="odd" d="{}"/></svg>',
        *(WIDTH, HEIGHT, label, band, dots(own), dots(day for day in own if day in flagged)),
    )


def _unit(stored: MonthlyReturn) -> str:
    return _("kg per %(unit)s") % {"unit": stored.licence.gear.effort_unit}


def nights_chart(
    stored: MonthlyReturn, own: Rates, others: Sequence[Rates], flagged: Collection[int | None]
) -> Chart:
    days = range(1, last_day(stored.month).day + 1)
    series = [Series(str(stored.vessel), list(own), list(own.values()), "points")]
    caption = _("No other vessel with this gear in this area has filed for the month yet.")
    if others:
        nightly = ([rates[day] for rates in others if day in rates] for day in days)
        spans = (middle_half(rates) if rates else (None,) * 3 for rates in nightly)
        low, middle, high = zip(*spans, strict=True)
        series.append(Series(_("Neighbours"), days, middle, "curve", low, high, tone="muted"))
        caption = _("The median and middle half of %(count)d with the same area and gear.")
        caption %= {"count": len(others)}
    if odd := [day for day in own if day in flagged]:
        series.append(Series(_("Flagged"), odd, [own[day] for day in odd], "points", tone="bad"))
    return Chart(
        _("Each night, against its neighbours"),
        _("Night of the month"),
        _unit(stored),
        series,
        caption=caption,
        x_range=(0, days[-1] + 1),
    )


def months_chart(stored: MonthlyReturn, record: Sequence[MonthlyReturn]) -> Chart | None:
    """The usual night of each of the vessel's returns in `record`, and of their neighbours."""
    usual = {one.month: one.current.median_rate for one in record if one.current}
    if sum(rate is not None for rate in usual.values()) < 2:
        return None
    months, found = months_between(min(usual), max(usual)), neighbours_of(record)
    rates = {one.month: [other.usual_rate for other in found[one.pk]] for one in record}
    spans = (middle_half(rates[month]) if rates.get(month) else (None,) * 3 for month in months)
    low, middle, high = zip(*spans, strict=True)
    series = [Series(str(stored.vessel), months, [usual.get(month) for month in months])]
    if any(middle):
        series.append(Series(_("Neighbours"), months, middle, "curve", low, high, tone="muted"))
    caption = _("The median of each month's nights with a catch.")
    return Chart(_("Its usual night, month by month"), "", _unit(stored), series, caption=caption)
