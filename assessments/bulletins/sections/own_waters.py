"""In an authority's edition: its areas, and how many of their returns came in."""

import pandas as pd

from assessments.bulletins.blocks import Block, Paragraph, Section, Table
from assessments.bulletins.edition import Edition
from assessments.bulletins.phrases import KG_PER_TONNE, figure_cell
from fishmon.core.figures import NO_FIGURE, amount, percent, rate
from fishmon.core.months import add_months, format_month, period_in_words

ORDER = 12


def build(edition: Edition) -> Section | None:
    code = edition.authority_code
    if not code or not edition.main_species:
        return None
    name, species = edition.authority_name(code), edition.main_species[0]
    title = f"The waters of {name}"
    caught = edition.rows("catch", authority=code, species=species)
    periods = set(caught.period[caught.value.notna() | ~caught.public])
    if not periods and edition.rows("returns_due", authority=code).empty:
        return Section(title, absent="nothing has been recorded there")
    years = [period for period in periods if len(period) == 4]
    is_monthly = edition.run.period in periods or not years
    period = edition.run.period if is_monthly else max(years)
    unit = edition.result("shares").get("unit", "")
    places = [
        (a["name"], {"area": a["name"]}) for a in edition.fishery["areas"] if a["authority"] == code
    ]
    places.append((f"All of {name}", {"authority": code}))
    rows = [
        [
            label,
            figure_cell(edition.rows("catch_raised", period=period, species=species, **place)),
            figure_cell(edition.rows("effort_raised", period=period, unit=unit, **place)),
            figure_cell(
                edition.rows("cpue", period=period, species=species, unit=f"t/{unit}", **place),
                rate,
                KG_PER_TONNE,
            ),
            _returns(edition, [period], place),
        ]
        for label, place in places
    ]
    effort = edition.effort_name(unit)
    headings = [
        "Area",
        "Catch (t)",
        f"Effort ({effort})",
        f"Kg per {effort[:-1]}",
        "Returns counted",
    ]
    width = 5 if any(row[4] != NO_FIGURE for row in rows) else 4
    blocks: list[Block] = [
        Paragraph(f"{edition.species_name(species)} in {period_in_words(period)}."),
        Table(
            headings[:width], [row[:width] for row in rows], (1, 2, 3, 4), emphasis=len(rows) - 1
        ),
    ]
    last_year = [format_month(add_months(edition.run.month, -back)) for back in range(12)]
    if (counted := _returns(edition, last_year, {"authority": code})) != NO_FIGURE:
        blocks.append(Paragraph(f"Returns counted over the last 12 months: {counted}."))
    return Section(title, blocks)


def _returns(edition: Edition, periods: list[str], place: dict[str, str]) -> str:
    def total(indicator: str) -> float:
        rows: pd.DataFrame = edition.rows(indicator, **place)
        return float(rows[rows.period.isin(periods)].value.sum())

    due, received = total("returns_due"), total("returns_received")
    return f"{amount(received)} of {amount(due)} ({percent(received / due)})" if due else NO_FIGURE
