"""The figures behind the graphs, year by year."""

from assessments.bulletins.blocks import Block, Cell, Paragraph, Section, Table
from assessments.bulletins.edition import Edition
from assessments.bulletins.front.graphs import MOST_SPECIES, time_axis
from assessments.bulletins.phrases import KG_PER_TONNE, figure_cell
from assessments.indicators.table import yearly
from fishmon.core.figures import NO_FIGURE, amount, rate
from fishmon.core.months import period_in_words

ORDER = 80
TITLE = "History"
MOST_PERIODS = 12


def build(edition: Edition) -> Section:
    axis = time_axis(edition)
    caught = yearly(edition.rows("catch_raised", species=None)).dropna(subset="value")
    periods = (axis.periods if axis else sorted(set(caught.period)))[-MOST_PERIODS:]
    if len(periods) < 2:
        return Section(TITLE, absent="the record is too short")
    columns = _columns(edition)
    cells = {
        heading: [Cell(figure_cell(rows[rows.period == p], show, scale).text) for p in periods]
        for heading, rows, show, scale in columns
    }
    cells = {
        heading: own for heading, own in cells.items() if any(c.text[0].isdigit() for c in own)
    }
    body: list[list[str | Cell]] = [
        [period_in_words(period), *(own[n] for own in cells.values())]
        for n, period in enumerate(periods)
    ]
    blocks: list[Block] = [Table(["Period", *cells], body, numbers=range(1, len(cells) + 1))]
    if any(cell.text == NO_FIGURE for own in cells.values() for cell in own):
        blocks.append(Paragraph(f"{NO_FIGURE} means that nothing was recorded.", small=True))
    return Section(TITLE, blocks)


def _columns(edition: Edition) -> list[tuple]:
    species = edition.main_species[:MOST_SPECIES]
    columns: list[tuple] = [
        (f"{edition.species_name(name)} (t)", edition.rows("catch_raised", species=name), amount, 1)
        for name in species
    ]
    authorities = edition.fishery["authorities"]
    if len(species) == 1 and 1 < len(authorities) <= 3:
        columns += [
            (f"{one['name']} (t)", rows, amount, 1)
            for one in authorities
            if len(rows := edition.rows("catch_raised", species=species[0], authority=one["code"]))
        ]
    efforts = edition.rows("effort_raised")
    units = list(dict.fromkeys(efforts.unit))[:3]
    columns += [
        (f"Effort ({edition.effort_name(unit)})", efforts[efforts.unit == unit], amount, 1)
        for unit in units
    ]
    if len(species) == 1 and units:
        rates = edition.rows("cpue", species=species[0], unit=f"t/{units[0]}")
        columns.append((f"Kg per {edition.effort_name(units[0])[:-1]}", rates, rate, KG_PER_TONNE))
        columns.append(("Yield (kg/ha)", edition.rows("yield_per_ha", species=species[0]), rate, 1))
    return columns
