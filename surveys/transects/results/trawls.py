from collections.abc import Callable, Iterator, Sequence
from datetime import date
from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext as _

from fishmon.core.charts import Chart
from fishmon.core.months import format_month
from fishmon.registry.models import Fishery, Species
from surveys.common.blocks import Heading, Note, Stat, Stats, Table, interval, stat
from surveys.common.forms import Choices
from surveys.common.series import estimate_points
from surveys.estimators.density import tonnes
from surveys.estimators.means import mean_of
from surveys.transects.biomass import densities_by_place, trawl_biomass
from surveys.transects.models import Stratum
from surveys.transects.results import shared
from surveys.transects.stations import Station, gather_stations
from surveys.transects.survey_pages import STRATA, TRAWLS

PERIODS: dict[str, Callable[[date], str]] = {
    "month": format_month,
    "quarter": lambda day: f"{day.year} Q{(day.month + 2) // 3}",
    "year": lambda day: str(day.year),
}


def blocks(request: HttpRequest, fishery: Fishery) -> Iterator[Any]:
    strata, choices = list(STRATA.records(fishery)), Choices(request.GET)
    spans = {"month": _("Month"), "quarter": _("Quarter"), "year": _("Year")}
    found = gather_stations(
        TRAWLS.records(fishery), PERIODS[choices.pick("by", _("Group tows by"), spans)]
    )
    if not found.species:
        advice = _("Enter or import tows.") if strata else _("Enter the strata, and then the tows.")
        yield Note(f"{_('There are no trawl catches to show.')} {advice}", "empty")
        yield shared.left_out_table(found, TRAWLS, fishery)
        return
    species = choices.pick_one("species", _("Species"), found.species)
    periods = found.by_period(species)
    period = choices.pick("period", _("Period"), {one: one for one in reversed(periods)})
    wholes = {when: trawl_biomass(tows, species, strata) for when, tows in periods.items()}
    towed = [one for one in strata if any(tow.place == one for tow in periods[period])]
    part = trawl_biomass(periods[period], species, towed)

    yield choices
    yield Heading(f"{species.common_name}, {period}")
    if wholes[period].density is None:
        yield Note(f"{_('All strata:')} {wholes[period].note}", "warning")
    scope = _("all strata") if len(towed) == len(strata) else _("the strata towed")
    yield Stats(
        [
            stat(_("Density in %s") % scope, part.density, "kg/ha"),
            stat(_("Biomass in %s") % scope, part.tonnes, "t"),
            Stat(_("Stations"), str(part.stations)),
        ]
    )
    samples = densities_by_place(periods[period], species)
    means = {one.name: mean_of(samples[one]) for one in towed}
    yield Chart(
        _("Density in each stratum, %s") % period,
        _("Stratum"),
        _("Density (kg/ha)"),
        [estimate_points("", means, dated=False)],
        caption=_("With 95% intervals. Fish that escape the trawl are not counted."),
    )
    if sum(one.tonnes is not None for one in wholes.values()) > 1:
        known = {when: one.tonnes for when, one in wholes.items()}
        series = estimate_points("", known, dated=len(period) == 7 and "Q" not in period)
        yield Chart(_("Biomass in all strata"), "", _("Biomass (t)"), [series])
    yield _strata_table(periods[period], species, strata)
    yield Table(
        _("All strata"),
        [_("Period"), _("Stations"), _("Biomass (t)"), _("95% interval"), _("Notes")],
        [
            [when, one.stations, one.tonnes and one.tonnes.value, interval(one.tonnes), one.note]
            for when, one in reversed(wholes.items())
        ],
        text=(0, 4),
    )
    stations = [tow for tows in periods.values() for tow in tows]
    yield shared.station_table(stations, species)
    yield shared.left_out_table(found, TRAWLS, fishery)
    yield shared.positions_table(stations)
    yield Heading(_("Analysis of variance"))
    yield from shared.anova_blocks(stations, species)


def _strata_table(tows: Sequence[Station], species: Species, strata: Sequence[Stratum]) -> Table:
    samples, rows = densities_by_place(tows, species), []
    for stratum in strata:
        figures: list[Any] = [0, _("unknown"), "", _("unknown"), ""]
        if stratum in samples:
            density = mean_of(samples[stratum])
            total = tonnes(density, stratum.area_km2)
            figures = [density.n, density.value, interval(density), total.value, interval(total)]
        rows.append([stratum.name, stratum.area_km2, *figures])
    headings = [_("Stratum"), _("Area (km²)"), _("Stations"), _("Density (kg/ha)")]
    headings += [_("95% interval"), _("Biomass (t)"), _("95% interval")]
    note = _("A stratum with one station has no interval, and then neither has the total.")
    return Table(_("Strata"), headings, rows, note=note)
