"""Each authority's yearly catch by ASFIS species and ISSCFG gear."""

from collections.abc import Iterator, Sequence
from typing import Any

import pandas as pd

from assessments.indicators.context import Cycle
from assessments.indicators.cycle import latest_run
from assessments.indicators.reports.records import current_ledger, own_authorities
from assessments.indicators.steps import catch_and_effort
from assessments.indicators.table import select, yearly
from fishmon.core.errors import Refused
from fishmon.core.months import month_from_number
from fishmon.files.kind import Export
from fishmon.registry.models import Gear

GEAR_NOT_KNOWN = "NK"  # ISSCFG's own code for it


def fao_rows(request: Export) -> Iterator[Sequence[Any]]:
    fishery, catches = request.fishery, _catches(request)
    asfis = dict(fishery.species.values_list("name", "asfis"))
    gears = {gear.code: gear for gear in fishery.gears.all()}
    if request.year:
        catches = catches[catches.period == str(request.year)]
    for (year, authority, species), rows in catches.groupby(["period", "authority", "species"]):
        for code, names, own in _by_gear_code(rows, gears):
            tonnes, notes = own.value.sum(skipna=False), [*own.note]
            if any(catch_and_effort.UNFINISHED in note for note in notes):
                tonnes = None  # Part of a year would be taken for the whole.
            if not asfis.get(species):
                notes.append("The species has no ASFIS code.")
            if not code:
                notes.append("The gear has no ISSCFG code.")
            if fishery.simulated:
                notes.append("Simulated data.")
            tonnes = None if pd.isna(tonnes) else round(float(tonnes), 9)
            note = " ".join(dict.fromkeys(filter(None, notes)))
            yield int(year), authority, asfis.get(species), species, code, names, tonnes, note


def _catches(request: Export) -> pd.DataFrame:
    """Officers get their own authority's records as they stand. Others get the latest run's.

    Live figures taken twice would show them the one return that was approved in between.
    """
    if own := own_authorities(request):
        ledger = current_ledger(request.fishery)
        cycle = Cycle(request.fishery, month_from_number(ledger.layout.last_month), 0, ledger, [])
        catch_and_effort.run(cycle)
        table = cycle.table.frame()
    elif run := latest_run(request.fishery, None):
        table = run.public_table
        own = [request.authority] if request.authority else list(request.fishery.authorities.all())
    else:
        raise Refused("This table comes from the monthly cycle, which has not run yet.")
    rows = yearly(select(table, "catch_raised", authority=None, gear=None, species=None))
    return rows[rows.authority.isin([one.code for one in own])]


def _by_gear_code(
    rows: pd.DataFrame, gears: dict[str, Gear]
) -> Iterator[tuple[str, str, pd.DataFrame]]:
    """Gears that share a code are added together. A total with no gear has no rows by gear."""
    groups: dict[tuple[str, str], list[Gear]] = {}
    for gear in (gears[code] for code in rows.gear if code in gears):
        groups.setdefault((gear.isscfg, "" if gear.isscfg else gear.code), []).append(gear)
    for (code, _), group in groups.items():
        own = rows[rows.gear.isin([gear.code for gear in group])]
        yield code, ", ".join(gear.name for gear in group), own
    if not groups:
        yield GEAR_NOT_KNOWN, "Gear not known", rows[rows.gear == ""]
