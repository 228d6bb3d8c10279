"""F from length samples, beside the F that the advice rests on."""

from assessments.bulletins.blocks import Bullets, Cell, Paragraph, Section, Table
from assessments.bulletins.edition import Edition, Results
from assessments.bulletins.phrases import estimate_cell, lower_first
from assessments.methods.estimate import Estimate
from fishmon.core.figures import amount, rate

ORDER = 42
TITLE = "Fishing mortality from lengths"
STEP = "f_from_lengths"


def build(edition: Edition) -> Section:
    found = edition.stocks_with(STEP)
    if not found:
        reasons = map(lower_first, edition.reasons_against(STEP))
        return Section(TITLE, absent="; ".join(reasons) or "no stock is set up")
    notes = [
        f"{stock['name']}: {lower_first(note)}." if len(edition.stocks) > 1 else note
        for stock, result in found
        for note in _notes(stock, result)
    ]
    introduction = Paragraph(
        "The lengths measured in the last 12 months give a second estimate of F, by a catch curve. "
        "It is a check, and does not change the advice."
    )
    headings = ["Stock", "Fish", "Lengths fitted (mm)", "Z", "F from lengths", "F in the advice"]
    table = Table(headings, [_row(*pair) for pair in found], numbers=range(1, 6))
    return Section(TITLE, [introduction, table, *([Bullets(notes, small=True)] if notes else [])])


def _row(stock: Results, result: Results) -> list[str | Cell]:
    return [
        Cell(stock["name"], f"rates a {stock['parameters']['time_unit']}"),
        amount(result["fish"]),
        " to ".join(map(amount, result["lengths_mm"])),
        estimate_cell(result["z"], rate),
        estimate_cell(result["f"], rate) if result["f"] else "Not known",
        estimate_cell(stock.get("per_recruit", {}).get("f"), rate),
    ]


def _notes(stock: Results, result: Results) -> list[str]:
    in_use, f = stock.get("per_recruit", {}).get("f"), result["f"]
    if f is None:
        return ["Z is no more than the adopted M, so M may be too high.", *result["warnings"]]
    if in_use and not Estimate(**f).spans(in_use["value"]):
        side = "heavier" if f["value"] > in_use["value"] else "lighter"
        doubt = f"The lengths point to {side} fishing than the advice assumes, so F needs review."
        return [doubt, *result["warnings"]]
    return result["warnings"]
