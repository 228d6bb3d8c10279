"""The alerts, and the month against the same month in earlier years."""

from assessments.bulletins.blocks import Block, Bullets, Cell, Heading, Section, Table
from assessments.bulletins.edition import Edition
from assessments.bulletins.headline import Slice, headlines
from fishmon.core.figures import NO_FIGURE

ORDER = 5
TITLE = "The month against its norm"
MOST_SPECIES = 3


def build(edition: Edition) -> Section:
    table = _table(edition)
    blocks: list[Block] = [table] if table else []
    if alerts := [alert["text"] for alert in edition.result("alerts").get("raised", [])]:
        if not table:
            return Section("Alerts", [Bullets(alerts)])
        blocks += [Heading("Alerts"), Bullets(alerts)]
    return Section(TITLE, blocks, absent="there are no figures for this month alone")


def _table(edition: Edition) -> Table | None:
    rows: dict[str, list[str | Cell]] = {}
    species = edition.main_species[:MOST_SPECIES]
    anything_known = False
    for name in species:
        for figure in headlines(Slice(edition, name), edition.run.period):
            anything_known |= figure.is_known
            label = figure.label
            if len(species) > 1 and figure.indicator in ("catch_raised", "cpue"):
                label += f" of {edition.species_name(name)}"
            detail = ", ".join(filter(None, [figure.interval, "provisional" * figure.provisional]))
            rows[label] = [
                Cell(label, figure.unit),
                Cell(figure.text, detail),
                Cell(figure.usual or NO_FIGURE, figure.years),
                figure.comparison or NO_FIGURE,
            ]
    headings = ["Figure", edition.month_name, f"Mean for {edition.run.month:%B}", "Against it"]
    return Table(headings, list(rows.values()), numbers=(1, 2)) if anything_known else None
