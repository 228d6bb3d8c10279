"""What has been measured of a species. Growth and mortality are fitted in the workbench."""

import math
from collections.abc import Iterator
from datetime import date
from typing import Any

import numpy as np
import pandas as pd
from django.http import HttpRequest
from django.utils.translation import gettext as _

from fishmon.core.charts import Chart, Series
from fishmon.core.figures import amount
from fishmon.registry.models import Fishery
from surveys.common.blocks import Heading, Note, Stat, Stats, Table, interval
from surveys.common.forms import Choices
from surveys.common.series import estimate_points
from surveys.estimators.measurements import heaping, mean_length
from surveys.samples import queries
from surveys.samples.checks import heaping_in_words, longest_likely
from surveys.samples.models import Fish, LengthSample, LengthType, Sex

MOST_BARS = 50
MOST_POINTS = 600


def blocks(request: HttpRequest, fishery: Fishery) -> Iterator[Any]:
    taken = [
        row
        for model in (LengthSample, Fish)
        for row in model.objects.filter(fishery=fishery, excluded="")
        .values_list("species", "length_type", "date__year", "gear")
        .order_by()
        .distinct()
    ]
    if not taken:
        yield Note(_("There are no samples to show. Enter or import some."), "empty")
        return
    choices = Choices(request.GET)
    selection = _selection(choices, fishery, taken)
    yield choices
    lengths, fish = queries.length_frequencies(selection), queries.single_fish(selection)
    if lengths["count"].sum():
        yield from _length_blocks(lengths[lengths["count"] > 0], selection)
    if len(fish):
        yield from _fish_blocks(fish, selection)
    if not lengths["count"].sum() and not len(fish):
        yield Note(_("No fish match."), "empty")


def _selection(choices: Choices, fishery: Fishery, taken: list[Any]) -> queries.Selection:
    measured = fishery.species.filter(pk__in={row[0] for row in taken})
    species = choices.pick_one("species", _("Species"), list(measured))
    _species, types, years, gear_ids = map(
        set, zip(*(row for row in taken if row[0] == species.pk), strict=True)
    )
    # Lengths of different types are never pooled.
    labels = {**dict(LengthType.choices), "": _("Not stated")}
    length_type = choices.pick("type", _("Length"), {k: v for k, v in labels.items() if k in types})
    by_year = {str(year): year for year in sorted(years - {None}, reverse=True)}
    year = by_year.get(choices.pick("year", _("Year"), {"": _("All"), **by_year}))
    gears = {str(gear.pk): gear for gear in fishery.gears.filter(pk__in=gear_ids - {None})}
    gear = gears.get(choices.pick("gear", _("Gear"), {"": _("All"), **gears}))
    first, last = (date(year, 1, 1), date(year, 12, 31)) if year else (None, None)
    return queries.Selection(fishery, species, first, last, gear=gear, length_type=length_type)


def _length_blocks(lengths: pd.DataFrame, selection: queries.Selection) -> Iterator[Any]:
    yield Heading(_("Length samples of %s") % selection.species.common_name)
    whole = _mean(lengths)
    yield Stats(
        [
            Stat(_("Fish measured"), f"{lengths['count'].sum():,}"),
            Stat(_("Samples"), f"{whole.n:,}"),
            Stat(_("Mean length"), f"{amount(whole.value)} mm", _interval_words(whole)),
        ]
    )
    fine = lengths[lengths["class_mm"] <= 1]
    yield from _warnings(lengths, fine, selection)
    yield _histogram(lengths, selection)
    dated = lengths.dropna(subset="date")
    months = dict(list(dated.groupby(dated["date"].dt.strftime("%Y-%m"))))
    means = {str(month): _mean(rows) for month, rows in months.items()}
    caption = _("The 95% interval comes from differences between samples, so it needs two.")
    if len(means) > 1:
        series = estimate_points("", means)
        yield Chart(_("Mean length by month"), "", _("Length (mm)"), [series], caption=caption)
    headings = [_("Month"), _("Samples"), _("Fish"), _("Mean (mm)"), _("95% interval")]
    rows = [
        [
            *(month, mean.n, int(months[month]["count"].sum()), mean.value, interval(mean)),
            *(float(months[month]["length_mm"].agg(end)) for end in ("min", "max")),
        ]
        for month, mean in reversed(means.items())
    ]
    headings += [_("Shortest"), _("Longest")]
    yield Table(_("Each month"), headings, rows, note=caption, folded=len(rows) > 24)


def _fish_blocks(fish: pd.DataFrame, selection: queries.Selection) -> Iterator[Any]:
    yield Heading(_("Single fish of %s") % selection.species.common_name)
    opened = set(queries.stomach_contents(selection)["fish_id"])
    females, males = ((fish["sex"] == sex).sum() for sex in (Sex.FEMALE, Sex.MALE))
    sexes = _("%(females)d female, %(males)d male") % {"females": females, "males": males}
    counts = [
        (_("Fish"), len(fish), sexes if females or males else ""),
        (_("Weighed"), fish["weight_g"].count(), ""),
        (_("Aged"), fish["age"].count(), ""),
        (_("Stomachs opened"), len(opened) + fish["stomach_empty"].sum(), ""),
    ]
    yield Stats([Stat(label, f"{count:,}", detail) for label, count, detail in counts])
    measured = fish.dropna(subset="length_mm").assign(count=1, class_mm=1.0)
    if measured.empty:
        return
    yield from _warnings(measured, measured, selection)
    yield _histogram(measured, selection)
    length = _("Length (mm)")
    yield from _scatter(measured, _("Weight at length"), length_mm=length, weight_g=_("Weight (g)"))
    young = measured["age"].max() < 1
    aged = measured.assign(age=measured["age"] * (365.25 if young else 1))
    age = _("Age (days)") if young else _("Age (years)")
    yield from _scatter(aged, _("Length at age"), age=age, length_mm=length)


def _warnings(rows: pd.DataFrame, fine: pd.DataFrame, selection: Any) -> Iterator[Note]:
    if (found := heaping(list(fine["length_mm"]), list(fine["count"]))).is_heaped:
        yield Note(heaping_in_words(found.share), "warning")
    limit = longest_likely(selection.fishery, selection.species.pk)
    if giants := int(rows["count"][rows["length_mm"] > limit].sum()):
        text = _(
            "Fish longer than %(limit)s mm, which is far beyond the rest: %(count)d. They are in "
            "the figures but off the chart of lengths, and their records are marked “Check”."
        )
        yield Note(text % {"limit": amount(limit), "count": giants}, "warning")


def _histogram(rows: pd.DataFrame, selection: queries.Selection) -> Chart:
    likely = rows[rows["length_mm"] <= longest_likely(selection.fishery, selection.species.pk)]
    rows = likely if len(likely) else rows
    step = float(rows["class_mm"].max())
    width = step * max(1, math.ceil(np.ptp(rows["length_mm"]) / MOST_BARS / step))
    counts = rows.groupby(np.floor(rows["length_mm"] / width + 1e-9))["count"].sum()
    return Chart(
        _("Length frequency"),
        _("Length (mm)"),
        _("Fish"),
        [Series("", [(at + 0.5) * width for at in counts.index], list(counts), "bars")],
        caption=_("Classes of %s mm. Samples are pooled without raising.") % amount(width),
    )


def _scatter(fish: pd.DataFrame, title: str, **axes: str) -> Iterator[Chart]:
    known = fish.dropna(subset=list(axes))
    if len(known):
        shown = known.iloc[:: math.ceil(len(known) / MOST_POINTS)]
        x, y = axes
        caption = _("%(shown)d of %(all)d fish.") % {"shown": len(shown), "all": len(known)}
        series = Series("", list(shown[x]), list(shown[y]), "points")
        yield Chart(title, axes[x], axes[y], [series], caption=caption)


def _mean(rows: pd.DataFrame) -> Any:
    sums = rows.assign(mm=rows["length_mm"] * rows["count"]).groupby("sample_id")[["mm", "count"]]
    totals = sums.sum()
    return mean_length(list(totals["mm"]), list(totals["count"]))


def _interval_words(estimate: Any) -> str:
    return "" if estimate.low is None else _("95%% interval %s") % interval(estimate)
