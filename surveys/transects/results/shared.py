"""Blocks that the transect and trawl pages both show."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from django.utils.translation import gettext as _

from fishmon.files.names import fold
from fishmon.registry.models import Fishery, Species
from surveys.common.blocks import Link, Note, Table, p_value
from surveys.common.declarations import Survey
from surveys.estimators.anova import log_density_anova
from surveys.estimators.errors import SurveyError
from surveys.transects.stations import Station, Stations

MOST_LEFT_OUT = 200
MOST_STATION_COLUMNS = 40


def station_table(stations: Sequence[Station], species: Species) -> Table:
    """Periods down the side and stations across, as in Marshall's (1985) Table 22."""
    label = _labeller(stations)
    names = sorted({label(one) for one in stations}, key=_natural_order)
    title = _("Density at each station (kg/ha)")
    if len(names) > MOST_STATION_COLUMNS:
        rows = [[one.period, label(one), one.density(species)] for one in stations]
        headings = [_("Period"), _("Station"), _("kg/ha")]
        return Table(title, headings, rows, text=(0, 1), folded=True)
    cells: dict[str, dict[str, float]] = defaultdict(dict)
    for one in stations:
        cells[one.period][label(one)] = one.density(species)
    return Table(
        title,
        [_("Period"), *names],
        [[period, *map(row.get, names)] for period, row in sorted(cells.items(), reverse=True)],
        note=_("A dash means no sample. 0 means that none was caught."),
    )


def anova_blocks(stations: Sequence[Station], species: Species) -> Iterator[Any]:
    groupings = {
        _("Between periods"): lambda one: one.period,
        _("Between stations"): lambda one: (one.place, fold(one.name)),
    }
    rows, added = [], 0
    for title, group_of in groupings.items():
        groups = defaultdict(list)
        for one in stations:
            groups[group_of(one)].append(one.density(species))
        try:
            test = log_density_anova(groups.values())
        except SurveyError as error:
            yield Note(f"{title}: {error}")
            continue
        added = test.added
        squares = [test.between_squares, test.between_mean_square, test.f]
        rows.append([title, test.between_df, *(f"{x:.3f}" for x in squares), p_value(test.p)])
        within = [f"{x:.3f}" for x in (test.within_squares, test.within_mean_square)]
        rows.append([_("Within them"), test.within_df, *within, "", ""])
    yield Table(
        _("One-way analyses of %s") % ("log₁₀(kg/ha + 1)" if added else "log₁₀(kg/ha)"),
        [_("Variation"), _("d.f."), _("Sum of squares"), _("Mean square"), "F", "p"],
        rows,
        note=_("A p under 0.05 means that they differ by more than patchiness would explain."),
    )


def left_out_table(found: Stations, survey: Survey, fishery: Fishery) -> Table:
    rows = [
        [Link(visit, survey.url(fishery, "record", visit)), reason]
        for visit, reason in found.left_out[::-1][:MOST_LEFT_OUT]
    ]
    title = _("Left out (%d)") % len(found.left_out)
    return Table(title, [_("Record"), _("Reason")], rows, text=(0, 1), folded=len(rows) > 5)


def positions_table(stations: Sequence[Station]) -> Table:
    """Each station's last recorded position and depth."""
    label = _labeller(stations)
    known: dict[str, list[Any]] = {}
    for one in sorted(stations, key=lambda one: one.period):
        for visit in one.visits:
            if visit.latitude is not None or visit.depth_m is not None:
                row = known.setdefault(label(one), [None, None, None])
                if visit.latitude is not None:
                    row[:2] = f"{visit.latitude:.4f}", f"{visit.longitude:.4f}"
                if visit.depth_m is not None:
                    row[2] = visit.depth_m
    return Table(
        _("Last position and depth of each station"),
        [_("Station"), _("Latitude (°)"), _("Longitude (°)"), _("Depth (m)")],
        [[name, *known[name]] for name in sorted(known, key=_natural_order)],
        folded=True,
    )


def _labeller(stations: Sequence[Station]) -> Callable[[Station], str]:
    """Names stations by one spelling each, and by their place too if there are several."""
    several = len({one.place for one in stations}) > 1
    labels = {
        (one.place, fold(one.name)): f"{one.place} {one.name}" if several else one.name
        for one in stations
    }
    return lambda one: labels[one.place, fold(one.name)]


def _natural_order(name: str) -> list[Any]:
    pieces = re.split(r"([0-9]+)", name.casefold())
    return [int(piece) if at % 2 else piece for at, piece in enumerate(pieces)]
