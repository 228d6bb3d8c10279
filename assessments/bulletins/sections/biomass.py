"""Biomass from the catch rate, and yield per hectare."""

from assessments.bulletins.blocks import Charts, Paragraph, Section
from assessments.bulletins.edition import Edition
from assessments.bulletins.front.graphs import time_axis
from fishmon.core.figures import amount

ORDER = 45
TITLE = "Biomass"


def build(edition: Edition) -> Section:
    found, axis = edition.stocks_with("biomass_from_catch"), time_axis(edition)
    if not found or not axis:
        return Section(TITLE, absent="no line relates biomass to the catch rate")
    stock, line = found[0]
    charts = [
        axis.chart(
            f"Biomass of {stock['name']}, {name}",
            "tonnes",
            [
                axis.series(
                    name, edition.rows("biomass_from_catch", species=stock["species"], basin=basin)
                )
            ],
        )
        for name, basin in ((line["basin"], line["basin"]), ("whole lake", ""))
    ]
    text = (
        f"Tonnes in {line['basin']} are taken as {amount(line['intercept_t'])} + "
        f"{amount(line['slope'])} × its catch rate in tonnes, and scaled to the lake by area. "
        "The line is stated, not fitted here, so it has no interval."
    )
    return Section(TITLE, [Paragraph(text), Charts([chart for chart in charts if chart])])
