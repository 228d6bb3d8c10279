"""The standardised catch rate, and each gear's observed power beside the adopted one."""

from collections.abc import Iterator
from dataclasses import replace
from statistics import fmean

from assessments.analyse.yield_charts import index_chart
from assessments.bulletins.blocks import Block, Bullets, Cell, Charts, Paragraph, Section, Table
from assessments.bulletins.edition import Edition, Results
from assessments.bulletins.phrases import estimate_cell, lower_first, movement
from fishmon.core.figures import amount, rate

ORDER = 25
TITLE = "Standardised catch rate"
MOST_CHARTS = 4
TERMS = {
    "Standardised catch rate": "The catch rate that the same vessels would get in the same areas. "
    "It follows the fish better than the plain rate does when the fleet changes."
}


def build(edition: Edition) -> Section:
    indexed = edition.result("cpue_index").get("species", [])
    every = [one for one in indexed if one["species"] in edition.main_species]
    found = [one for one in every if sum("index" in m for m in one.get("months", [])) > 1]
    blocks: list[Block] = []
    if found:
        charts = [index_chart(one["name"], one["months"]) for one in found[:MOST_CHARTS]]
        aim = "Changes in the fleet and in the areas fished are taken out of this index."
        blocks += [
            Paragraph(" ".join([aim, *_trends(found)])),
            Charts(
                [replace(chart, caption="") for chart in charts],
                height=150,
                full_width=len(charts) == 1,
            ),
        ]
    if powers := edition.result("gear_power").get("gears"):
        blocks.append(_power_table(powers))
    notes = [f"{one['name']}: {lower_first(text)}." for one in found for text in one["warnings"]]
    if notes:
        blocks.append(Bullets(notes, small=True))
    reasons = [lower_first(one["reason"]) for one in every if "reason" in one]
    absent = "too few operators have filed" if every else "it needs vessels' returns"
    return Section(TITLE, blocks, absent=next(iter(reasons), absent), terms=TERMS)


def _trends(found: list[Results]) -> Iterator[str]:
    for one in found:
        months = one["months"][-24:]
        if len(months) < 24 or not all("index" in month for month in months):
            continue
        index, raw = [month["index"]["value"] for month in months], [m["raw"] for m in months]
        text = f"For {one['name']} it {_year_on_year(index)} in its last 12 months"
        yield text + ("." if None in raw else f", and the plain rate {_year_on_year(raw)}.")


def _year_on_year(months: list[float]) -> str:
    return movement(fmean(months[12:]), fmean(months[:12]))


def _power_table(powers: list[Results]) -> Table:
    def verdict(gear: Results) -> Cell:
        if gear["observed"] is None:
            return Cell("Not known", gear["reason"], "muted")
        if not gear["differs"]:
            return Cell("No clear difference")
        side = "higher" if gear["observed"]["value"] > gear["adopted"] else "lower"
        return Cell(f"Observed is {side}", tone="warning")

    rows: list[list[str | Cell]] = [
        [
            Cell(gear["name"], f"against gear {gear['reference']}"),
            amount(gear["adopted"]),
            estimate_cell(gear["observed"], rate),
            verdict(gear),
        ]
        for gear in powers
    ]
    caption = "Fishing power in the last 12 months, within the same areas"
    return Table(["Gear", "Adopted", "Observed", "Comparison"], rows, (1, 2), caption)
