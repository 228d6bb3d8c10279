"""What more or less effort would do, and the scenarios that were saved for the bulletin."""

from collections.abc import Iterator

from assessments.bulletins.blocks import Block, Bullets, Cell, Paragraph, Section, Table
from assessments.bulletins.edition import Edition, Results
from assessments.bulletins.phrases import (
    estimate_cell,
    interval,
    lower_first,
    risk_in_words,
    rough,
    signed_percent,
)
from fishmon.core.figures import NO_FIGURE, percent, percent_beside
from fishmon.core.wording import listed

ORDER = 20
TITLE = "Options"
STOCKS_ABREAST = 3


def build(edition: Edition) -> Section:
    result = edition.result("options")
    if not result:
        fault = edition.results.get("options", {}).get("reason")
        return Section(TITLE, absent=lower_first(fault or "No stock has a per-recruit analysis."))
    blocks: list[Block] = [
        Paragraph(
            "The long-run effect of changing the effort of every gear alike, if the number of "
            "young fish stays the same. The risk is the chance that spawning potential would be "
            "below its target, given the doubt about natural mortality alone."
        ),
        *_tables(result),
    ]
    if notes := [_saved_note(saved) for saved in result["saved"]]:
        blocks.append(Bullets(notes, small=True))
    blocks.append(Paragraph(_limit(result["limit"], several=len(result["names"]) > 1)))
    if any(stock["advice"]["level"] in ("hold", "reduce") for stock in edition.stocks):
        caution = (
            "These figures rest on the per-recruit analysis only. The advice weighs every "
            "method, so a low risk here is not by itself a case for more effort."
        )
        blocks.append(Paragraph(caution, small=True))
    return Section(TITLE, blocks)


def _tables(result: Results) -> Iterator[Table]:
    names, factors = result["names"], [level["factor"] for level in result["levels"]]
    options = [(_label(level["factor"]), level["outcomes"]) for level in result["levels"]]
    options += [(one["name"], one["outcomes"]) for one in result["saved"] if "outcomes" in one]
    alone = len(names) == 1
    for start in range(0, len(names), STOCKS_ABREAST):
        group = slice(start, start + STOCKS_ABREAST)
        headings = ["Effort"]
        for name in names[group]:
            headings += ["Spawning potential" if alone else f"{name}: SPR", "Risk", "Yield"]
        rows = [
            [label, *(cell for outcome in outcomes[group] for cell in _cells(outcome, alone))]
            for label, outcomes in options
        ]
        yield Table(headings, rows, range(1, len(headings)), emphasis=factors.index(1))


def _label(factor: float) -> str:
    if factor == 1:
        return "As now"
    return f"{percent(abs(factor - 1))}\N{NO-BREAK SPACE}{'more' if factor > 1 else 'less'}"


def _cells(outcome: Results, with_interval: bool) -> list[str | Cell]:
    spr, ratio = outcome["spr"], outcome["yield_ratio"]
    figure = percent_beside(spr["value"], outcome["target_spr"])
    return [
        Cell(figure, estimate_cell(spr, percent).detail * with_interval),
        risk_in_words(outcome["chance_below_target"]),
        signed_percent(ratio["value"] - 1) if ratio else NO_FIGURE,
    ]


def _saved_note(saved: Results) -> str:
    if "reason" in saved:
        return f"“{saved['name']}” no longer fits the fishery. {saved['reason']}"
    return f"“{saved['name']}” means this. {' '.join(saved['changes'])}"


def _limit(limit: Results, several: bool) -> str:
    if "reason" in limit:
        return f"The greatest effort on target is not known. {limit['reason']}"
    factor = limit["factor"]
    spread = interval(factor["low"], factor["high"], percent)
    text = (
        f"Spawning potential would be on target{' for every species' * several} at up to "
        f"{percent_beside(factor['value'], 1)} of present effort" + f" ({spread})" * bool(spread)
    )
    text += f", a limit set by {limit['limited_by']}." if several else "."
    if limit["cautions"]:  # shares of a limit that other methods reject would read as quotas
        return " ".join([text, "But that is not a safe limit.", *limit["cautions"]])
    if limit["shares"] and len(limit["authorities"]) > 1:
        parts = zip(limit["authorities"], limit["shares"], strict=True)
        split = listed(f"{rough(share)} for {authority['name']}" for authority, share in parts)
        text += f" By the agreed shares, in {limit['measure']}, that is {split}."
    return text
