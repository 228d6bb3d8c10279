from collections.abc import Iterator, Sequence
from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext as _

from fishmon.core.charts import Chart
from fishmon.core.figures import amount
from fishmon.core.months import period_in_words
from fishmon.registry.models import Fishery
from surveys.common.blocks import Heading, Note, Stat, Stats, Table, interval, stat
from surveys.common.forms import Choices
from surveys.common.series import estimate_points
from surveys.lake.areas import LakeAreas
from surveys.transects.biomass import Biomass, transect_biomass
from surveys.transects.results import shared
from surveys.transects.stations import gather_stations
from surveys.transects.survey_pages import TRANSECTS


def blocks(request: HttpRequest, fishery: Fishery) -> Iterator[Any]:
    records, choices = list(TRANSECTS.records(fishery)), Choices(request.GET)
    with_excluded = (
        any(record.excluded for record in records)
        and choices.pick(
            "excluded", _("Excluded stations"), {"no": _("Left out"), "yes": _("Put back in")}
        )
        == "yes"
    )
    found = gather_stations(records, with_excluded=with_excluded)
    if not found.species:
        yield choices
        yield Note(_("No station with a species listed has been entered or imported."), "empty")
        yield shared.left_out_table(found, TRANSECTS, fishery)
        return
    species = choices.pick_one("species", _("Species"), found.species)
    months, areas = found.by_period(species), LakeAreas(fishery)
    basins = list(fishery.basins.all())
    every = [transect_biomass(stations, species, areas, basins) for stations in months.values()]
    sampled = [basin for basin in basins if any(one.basin == basin for m in every for one in m)]
    basin = choices.pick_one("basin", _("Basin"), sampled)
    own = [one for month in every for one in month if one.basin == basin]
    lake = [month[-1] for month in every]
    stations = [one for month in months.values() for one in month if one.place == basin]

    yield choices
    if with_excluded:
        yield Note(_("Excluded stations are counted on this page only."), "warning")
    yield Heading(f"{species.common_name}, {period_in_words(own[-1].period)}")
    yield _latest(own[-1], next(one for one in lake if one.period == own[-1].period))
    yield Chart(
        _("Density in %s") % basin,
        "",
        _("Density (kg/ha)"),
        [estimate_points("", {one.period: one.density for one in own})],
        caption=_("The mean of the stations, empty hauls included, with its 95% interval."),
    )
    if any(one.tonnes for one in lake):
        yield Chart(
            _("Biomass in the whole lake"),
            "",
            _("Biomass (t)"),
            [estimate_points("", {one.period: one.tonnes for one in lake})],
            caption=_("The interval allows for patchiness, but not for waters never sampled."),
        )
    means = [one.density.value for one in own if one.density]
    mean = _("The mean of the monthly means is %s kg/ha.") % amount(sum(means) / len(means))
    yield _table(str(basin), own, note=mean)
    yield _table(_("Whole lake"), lake, folded=True)
    yield shared.station_table(stations, species)
    yield shared.left_out_table(found, TRANSECTS, fishery)
    yield shared.positions_table(stations)
    yield Heading(_("Analysis of variance"))
    yield from shared.anova_blocks(stations, species)


def _latest(basin: Biomass, lake: Biomass) -> Stats:
    items = [stat(_("Density in %s") % basin.basin, basin.density, "kg/ha")]
    for label, one in ((_("Biomass in %s") % basin.basin, basin), (_("Whole lake"), lake)):
        known = one.tonnes
        items.append(stat(label, known, "t") if known else Stat(label, _("Not known"), one.note))
    return Stats([*items, Stat(_("Stations"), str(basin.stations))])


def _table(title: str, months: Sequence[Biomass], **options: Any) -> Table:
    headings = [_("Month"), _("Stations"), _("Density (kg/ha)"), _("95% interval")]
    headings += [_("Area (km²)"), _("Biomass (t)"), _("95% interval"), _("Notes")]
    rows = [
        [
            *(one.period, one.stations, one.density and one.density.value, interval(one.density)),
            *(one.km2, one.tonnes and one.tonnes.value, interval(one.tonnes), one.note),
        ]
        for one in reversed(months)
    ]
    return Table(title, headings, rows, text=(0, 7), **options)
