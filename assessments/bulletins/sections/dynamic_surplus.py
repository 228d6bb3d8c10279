"""Stock size and fishing pressure through time, and the outlook, where the series tells them."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from assessments.analyse.yield_charts import kobe_chart, retrospective_chart
from assessments.bulletins.blocks import (
    Block,
    Bullets,
    Cell,
    Charts,
    Heading,
    Paragraph,
    Section,
    Table,
)
from assessments.bulletins.edition import Edition, Results
from assessments.bulletins.phrases import (
    estimate_cell,
    interval,
    lower_first,
    risk_in_words,
    rough,
)
from fishmon.core.figures import percent, percent_beside, rate

if TYPE_CHECKING:
    from assessments.bulletins.front.status import Column

ORDER = 35
TITLE = "Stock size and outlook"
STEP = "dynamic_surplus"
TERMS = {
    "B/B_MSY, F/F_MSY": "The size of the stock, and the share of it caught in a year, each over "
    "the level that gives MSY. The aim is a stock above 1 and fishing below 1.",
    "Retrospective": "The same model fitted without the last one to five years. Lines that stray "
    "to one side show a model that keeps changing its mind.",
}
SOURCE = (
    "Polacheck, Hilborn and Punt (1993), Canadian Journal of Fisheries and Aquatic Sciences 50: "
    "dynamic surplus production."
)


def build(edition: Edition) -> Section:
    found = edition.stocks_with(STEP)
    reasons = edition.reasons_against(STEP)
    if not found:
        return Section(TITLE, absent="; ".join(map(lower_first, reasons)) or "no stock is set up")
    blocks: list[Block] = []
    for stock, result in found:
        if len(edition.stocks) > 1:
            blocks.append(Heading(stock["name"]))
        blocks.append(Paragraph(_introduction(edition, result)))
        if track := result["track"]:
            past = retrospective_chart("Stock size, with the retrospective", track, result["peels"])
            blocks.append(Charts([kobe_chart("Kobe plot", track), past], height=200))
        if result["projections"]:
            blocks.append(_projections(result))
        blocks.append(Bullets([*_notes(result), *result["warnings"]], small=True))
    if reasons:
        blocks.append(
            Bullets([f"None{who}: {lower_first(why)}." for why, who in reasons.items()], True)
        )
    return Section(TITLE, blocks, terms=TERMS, sources=[SOURCE])


def _introduction(edition: Edition, result: Results) -> str:
    def figure(key: str, unit: str) -> str:
        one = result[key]
        return f"{rough(one['value'])} {unit} ({interval(one['low'], one['high'], rough)})"

    return (
        f"The dynamic {result['model'].capitalize()} model follows the stock from "
        f"{result['first_year']} to {result['last_year']}, and the advice prefers it to the yield "
        f"curves. It puts MSY at {figure('msy', 't')}, taken with "
        f"{figure('effort_msy', edition.effort_name(result['unit']))}."
    )


def _projections(result: Results) -> Table:
    end = result["projections"][0]["years"][-1]
    headings = [
        f"Effort, against {result['last_year']}",
        f"Catch in {end} (t)",
        f"B/B_MSY in {end}",
        "Risk of ending below 1",
        "Risk of falling below 0.5",
    ]
    rows: list[list[str | Cell]] = [
        [
            percent(each["effort_ratio"]),
            estimate_cell(each["catch"][-1], rough),
            estimate_cell(each["b_bmsy"][-1], rate),
            risk_in_words(each["risk_below_b_msy"]),
            risk_in_words(each["risk_below_limit"]),
        ]
        for each in result["projections"]
    ]
    ratios = [each["effort_ratio"] for each in result["projections"]]
    return Table(headings, rows, range(1, 5), emphasis=ratios.index(1))


def _notes(result: Results) -> Iterator[str]:
    yield "Intervals and risks leave out good and bad years, so the real doubt is greater."
    for other in result["others"]:
        yield (
            f"The {other['model'].capitalize()} model gives an MSY of "
            f"{rough(other['msy']['value'])} t at an effort of "
            f"{rough(other['effort_msy']['value'])}. "
            "Unless one model fits far better, the more cautious is shown, and the intervals "
            "outside the table span both."
        )


def status_rows(stock: Results, columns: list["Column"]) -> Iterator[list[Cell]]:
    track = {year["year"]: year for year in stock.get(STEP, {}).get("track", [])}
    if not track:
        return

    def cell(column: "Column") -> Cell:
        if column.year not in track:
            return Cell("Not yet known" if column.year is None else "Not known", tone="muted")
        size = track[column.year]["b_bmsy"]
        figure = percent_beside(size["value"], 1)
        if size["value"] < 1:
            return Cell("Below target", figure, "bad")
        if size["low"] is None or size["low"] < 1:
            return Cell("Probably above", figure, "warning")
        return Cell("Above target", figure, "good")

    yield [Cell("Stock size", "at year's end; target B_MSY"), *map(cell, columns)]
