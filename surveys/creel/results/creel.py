"""The creel results page: one gear at a time, by month, quarter or year."""

from collections.abc import Callable, Iterator
from datetime import date
from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext as _

from fishmon.core.charts import Chart
from fishmon.core.figures import percent, rate
from fishmon.registry.models import Fishery, Gear
from surveys.common.blocks import Heading, Note, Table
from surveys.common.forms import Choices
from surveys.creel.fieldwork import UNSORTED, read_strata, totals_by
from surveys.creel.results.seasons import season_blocks
from surveys.creel.results.showing import in_tonnes, series_of, with_interval
from surveys.estimators.creel_totals import CreelTotal

PERIODS: dict[str, tuple[Callable[[date], str], int]] = {
    "month": (lambda month: f"{month:%Y-%m}", 1),
    "quarter": (lambda month: f"{month.year} Q{(month.month + 2) // 3}", 3),
    "year": (lambda month: str(month.year), 12),
}
MOST_GAPS_LISTED = 100


def results(request: HttpRequest, fishery: Fishery) -> Iterator[Any]:
    strata = read_strata(fishery)
    if not strata:
        yield Note(
            _("No creel records yet. Print a schedule, then add counts and interviews."), "empty"
        )
        return
    surveyed = {stratum.gear for stratum in strata}
    gears = {gear.code: gear for gear in fishery.gears.all() if gear.code in surveyed}
    choices = Choices(request.GET)
    gear = gears[choices.pick("gear", _("Gear"), {code: g.name for code, g in gears.items()})]
    strata = [stratum for stratum in strata if stratum.gear == gear.code]
    areas = sorted({stratum.area for stratum in strata})
    area = choices.pick("area", _("Area"), _with_all(areas, _("All surveyed")))
    years = sorted({str(stratum.month.year) for stratum in strata}, reverse=True)
    year = choices.pick("year", _("Year"), _with_all(years, _("All")))
    by = choices.pick(
        "by", _("By"), {"month": _("Month"), "quarter": _("Quarter"), "year": _("Year")}
    )
    yield choices

    strata = [s for s in strata if area in ("", s.area) and year in ("", str(s.month.year))]
    if not strata:
        yield Note(_("This gear was not surveyed there in that year."), "empty")
        return
    period_of, length = PERIODS[by]
    totals = totals_by(strata, period_of)
    yield Heading(f"{gear.name}: {area or ', '.join(areas)}")
    yield from _gaps(totals)
    yield from _charts(totals, gear, length)
    yield _estimates(totals, gear, length)
    yield from _species(totals, fishery, length)
    yield from season_blocks(strata, gear)


def _with_all(options: list[str], everything: str) -> dict[str, str]:
    return ({"": everything} if len(options) > 1 else {}) | {one: one for one in options}


def _months(total: CreelTotal) -> int:
    return len({stratum.month for stratum in total.strata})


def _label(period: str, total: CreelTotal, length: int) -> str:
    if _months(total) == length:
        return period
    held = {"period": period, "months": _months(total), "length": length}
    return _("%(period)s (%(months)d of %(length)d months)") % held


def _gaps(totals: dict[str, CreelTotal]) -> Iterator[Any]:
    gaps = [stratum for total in totals.values() for stratum in total.gaps]
    if not gaps:
        return
    gaps.sort(key=lambda stratum: stratum.month, reverse=True)
    text = _("Some strata are unknown, so the totals that include them are not given. Latest: %s.")
    yield Note(text % f"{gaps[0].name} ({gaps[0].gap})", "warning")
    shown = gaps[:MOST_GAPS_LISTED]
    yield Table(
        _("Unknown strata (%d)") % len(gaps),
        [_("Stratum"), _("Why")],
        [[stratum.name, stratum.gap] for stratum in shown],
        text=(0, 1),
        note=_("Only the latest %d are listed.") % len(shown) if len(shown) < len(gaps) else "",
        folded=True,
    )


def _charts(totals: dict[str, CreelTotal], gear: Gear, length: int) -> Iterator[Chart]:
    values = totals.values()
    x = [min(s.month for s in total.strata) for total in values] if length < 12 else list(totals)
    partial = [_months(total) < length for total in values]
    caption = _("With 95% intervals.") + (" " + _("Hollow points cover part of a period.")) * any(
        partial
    )
    for title, unit, figures in (
        (_("Catch"), _("Tonnes"), [in_tonnes(total.catch_kg()) for total in values]),
        (_("Effort"), _("Effort (%s)") % gear.effort_unit, [total.effort for total in values]),
        (_("Catch rate"), _("kg per %s") % gear.effort_unit, [total.rate for total in values]),
    ):
        if any(figures):
            yield Chart(title, "", unit, [series_of(title, x, figures, partial)], caption=caption)


def _estimates(totals: dict[str, CreelTotal], gear: Gear, length: int) -> Table:
    rows = []
    for period, total in reversed(totals.items()):
        framed = any(stratum.from_frame for stratum in total.strata)
        rows.append(
            [
                _label(period, total, length) + " *" * framed,
                len({stratum.area for stratum in total.strata}),
                sum(stratum.days_counted for stratum in total.strata),
                len(total.trips),
                with_interval(total.effort),
                with_interval(total.rate, rate),
                with_interval(in_tonnes(total.catch_kg())),
            ]
        )
    headings = [_("Period"), _("Areas"), _("Days counted"), _("Interviews")]
    headings += [_("Effort (%s)") % gear.effort_unit, _("kg per %s") % gear.effort_unit]
    note = _(
        "95% intervals are in brackets. A stratum with one day counted or one interview leaves "
        "its total with none. Where effort is not known, the catch rate is that of the trips met."
    )
    if any(row[0].endswith("*") for row in rows):
        note += " " + _("* Effort is from a frame count, which has no interval.")
    return Table(_("Effort, catch rate and catch"), [*headings, _("Catch (t)")], rows, note=note)


def _species(totals: dict[str, CreelTotal], fishery: Fishery, length: int) -> Iterator[Any]:
    names = {one.name: one.common_name for one in fishery.species.all()} | {
        UNSORTED: _("Not sorted")
    }
    caught = [one for one in names if any(one in total.mix for total in totals.values())]
    if not caught:
        return
    latest = {_label(period, total, length): total for period, total in reversed(totals.items())}
    headings = [_("Period"), *(names[one] for one in caught)]
    yield Table(
        _("Species mix, by weight"),
        headings,
        [
            [label, *(percent(total.mix.get(one, 0)) if total.mix else None for one in caught)]
            for label, total in latest.items()
        ],
        folded=len(totals) > 12,
    )
    yield Table(
        _("Catch by species (t)"),
        headings,
        [
            [label, *(with_interval(in_tonnes(total.catch_kg(one))) for one in caught)]
            for label, total in latest.items()
        ],
        folded=len(totals) > 12,
    )
