"""What more or less effort would do."""

from assessments.bulletins.blocks import Block, Cell, Paragraph, Section, Table
from assessments.bulletins.edition import Edition, Results
from assessments.bulletins.phrases import estimate_cell, signed_percent
from fishmon.core.figures import percent

ORDER = 20
TITLE = "Options"
STOCKS_ABREAST = 3


def build(edition: Edition) -> Section:
    found = edition.stocks_with("effort_options")
    if not found:
        return Section(TITLE, absent="no stock has a per-recruit analysis")
    blocks: list[Block] = [
        Paragraph(
            "The long-run effect of changing the effort of every gear alike, if the number of "
            "young fish stays the same. The risk is the chance that spawning potential would be "
            "below its target, given the doubt about natural mortality alone."
        )
    ]
    factors = [option["factor"] for option in found[0][1]["options"]]
    labels = [
        "As now" if f == 1 else f"{percent(abs(f - 1))} {'more' if f > 1 else 'less'}"
        for f in factors
    ]
    for start in range(0, len(found), STOCKS_ABREAST):
        group = found[start : start + STOCKS_ABREAST]
        headings = ["Effort"]
        for stock, _ in group:
            name = f"{stock['name']}: SPR" if len(found) > 1 else "Spawning potential"
            headings += [name, "Risk", "Yield"]
        rows = [
            [label, *(cell for _, r in group for cell in _cells(r["options"][n], len(found) == 1))]
            for n, label in enumerate(labels)
        ]
        blocks.append(Table(headings, rows, range(1, len(headings)), emphasis=factors.index(1)))
    if any(stock["advice"]["level"] in ("hold", "reduce") for stock, _ in found):
        blocks.append(
            Paragraph(
                "This table rests on the per-recruit analysis only. The advice weighs every "
                "method, so a low risk here is not by itself a case for more effort.",
                small=True,
            )
        )
    return Section(TITLE, blocks)


def _cells(option: Results, with_interval: bool) -> list[str | Cell]:
    risk = option["risk"]
    return [
        estimate_cell(option["spr"], percent) if with_interval else percent(option["spr"]["value"]),
        "under 1%" if risk < 0.01 else "over 99%" if risk > 0.99 else percent(risk),
        signed_percent(option["yield_change"]),
    ]
