"""The month's creel survey and angler returns."""

from collections.abc import Callable

from assessments.bulletins import studies
from assessments.bulletins.blocks import Block, Cell, Paragraph, Section, Table
from assessments.bulletins.edition import Edition, Results
from fishmon.core.figures import NO_FIGURE, amount, percent, rate
from fishmon.core.wording import listed, units

ORDER = 47
TITLE = "Creel and angler surveys"
MOST_GAPS = 3
MAIN_SPECIES = 2
CREEL_SURVEY = "Counts of fishers and interviews on sampled days, raised to the whole month."


def build(edition: Edition) -> Section | None:
    result = edition.result("creel")
    if not result:
        return None
    gears, anglers = result["gears"], result["anglers"]
    rows = [_gear_row(edition, gear) for gear in gears]
    if anglers:
        rows.append(_angler_row(anglers))
    headings = ["Gear", "Effort", "kg per unit", "Catch (t)", "Trips", "Main species"]
    areas = listed(sorted({area for gear in gears for area in gear["areas"]}))
    where = f", in {areas}" if gears else ""
    blocks: list[Block] = [
        Paragraph(f"Estimates for {edition.month_name}{where}, with 95% intervals."),
        Table(headings, rows, numbers=(1, 2, 3, 4)),
        Paragraph(" ".join(_remarks(result)), small=True),
    ]
    if not gears:
        return Section(TITLE, blocks)
    return Section(TITLE, blocks, terms={"Creel survey": CREEL_SURVEY}, sources=[studies.WEYL])


def _cell(figure: Results | None, shown: Callable[[float | None], str] = amount) -> Cell:
    if figure is None:
        return Cell("Not known", tone="muted")
    limits = "" if figure["low"] is None else f"{shown(figure['low'])}–{shown(figure['high'])}"
    return Cell(shown(figure["value"]), limits)


def _gear_row(edition: Edition, gear: Results) -> list[str | Cell]:
    mix = [
        f"{edition.species_name(one['species']) or 'Not sorted'} {percent(one['share'])}"
        for one in gear["mix"][:MAIN_SPECIES]
    ]
    return [
        Cell(gear["name"], units(gear["unit"])),
        _cell(gear["effort"]),
        _cell(gear["kg_per_effort"], rate),
        _cell(gear["catch_t"]),
        amount(gear["interviews"]),
        ", ".join(mix) or NO_FIGURE,
    ]


def _angler_row(anglers: Results) -> list[str | Cell]:
    return [
        Cell("Angler returns", "angler-days"),
        _cell(anglers["angler_days"]),
        _cell(anglers["kg_per_day"], rate),
        _cell(anglers["catch_t"]),
        amount(anglers["returns"]),
        NO_FIGURE,
    ]


def _remarks(result: Results) -> list[str]:
    def named(wanted: Callable[[Results], bool]) -> str:
        return listed([gear["name"] for gear in result["gears"] if wanted(gear)])

    remarks = []
    if gears := named(lambda gear: not gear["files_returns"]):
        remarks.append(
            f"Unless a total is agreed, the survey gives the catch and effort of: {gears}."
        )
    if gears := named(lambda gear: gear["files_returns"]):
        remarks.append(f"Shown for comparison only, because returns are filed: {gears}.")
    if gears := named(lambda gear: gear["from_frame"]):
        remarks.append(f"Effort is from a frame count, and has no interval: {gears}.")
    if gaps := result["gaps"]:
        more = f"; and {len(gaps) - MOST_GAPS} more" if len(gaps) > MOST_GAPS else ""
        remarks.append(f"Not known: {'; '.join(gaps[:MOST_GAPS])}{more}.")
    if anglers := result["anglers"]:
        remarks.append(f"Angler returns are not added to the fishery's catch. {anglers['remark']}")
    return remarks
