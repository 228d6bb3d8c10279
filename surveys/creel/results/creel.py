"""The creel results page: one gear at a time, by month, quarter or year."""

from collections.abc import Callable, Iterator
from datetime import date
from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext as _

from fishmon.core.charts import Chart
from fishmon.core.figures import percent, rate
from fishmon.core.wording import units
from fishmon.registry.models import Fishery, Gear
from surveys.common.blocks import Heading, Note, Table
from surveys.common.forms import Choices
from surveys.creel.fieldwork import UNSORTED, read_strata, totals_by
from surveys.creel.results.seasons import season_blocks
from surveys.creel.results.showing import FEW_POINTS, in_tonnes, series_of, with_interval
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
    """A total for part of a period would look like a fall, so only whole periods are drawn."""
    whole = {period: total for period, total in totals.items() if _months(total) == length}
    catch = {period: in_tonnes(total.catch_kg()) for period, total in whole.items()}
    effort = {period: total.effort for period, total in whole.items()}
    rates = {period: total.rate for period, total in totals.items()}
    for title, unit, figures in (
        (_("Catch"), _("Tonnes"), catch),
        (_("Effort"), units(gear.effort_unit), effort),
        (_("Catch rate"), _("kg per %s") % gear.effort_unit, rates),
    ):
        if any(figures.values()):
            x: list[Any] = list(figures)
            if length < 12 and len(x) > FEW_POINTS:
                x = [min(stratum.month for stratum in totals[period].strata) for period in x]
            series = series_of(title, x, list(figures.values()))
            yield Chart(title, "", unit, [series], caption=_("With 95% intervals."))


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
    if any(stratum.from_frame for total in totals.values() for stratum in total.strata):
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
    note = _("≥ marks a least figure, where some of the catch was not sorted.") * (
        UNSORTED in caught
    )
    tables: list[tuple[str, Callable[[CreelTotal, str], str | None]]] = [
        (_("Species mix, by weight"), _share)
    ]
    if any(not total.gaps for total in totals.values()):
        tables.append((_("Catch by species (t)"), _tonnes))
    for title, cell in tables:
        rows = [[label, *(cell(total, one) for one in caught)] for label, total in latest.items()]
        yield Table(title, headings, rows, note=note, folded=len(totals) > 12)


def _at_least(total: CreelTotal, species: str) -> str:
    return "≥ " if species != UNSORTED and UNSORTED in total.mix else ""


def _share(total: CreelTotal, species: str) -> str | None:
    return _at_least(total, species) + percent(total.mix.get(species, 0)) if total.mix else None


def _tonnes(total: CreelTotal, species: str) -> str:
    tonnes = in_tonnes(total.catch_kg(species))
    return (_at_least(total, species) if tonnes else "") + with_interval(tonnes)
