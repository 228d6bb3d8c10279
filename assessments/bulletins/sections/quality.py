"""How far the records can be trusted."""

from collections.abc import Iterator

from assessments.bulletins.blocks import Block, Bullets, Section, Table
from assessments.bulletins.edition import Edition, Results
from assessments.bulletins.phrases import signed_percent
from assessments.indicators.table import WITHHELD
from fishmon.core.figures import NO_FIGURE, amount, percent
from fishmon.core.months import period_in_words
from fishmon.core.wording import counted, listed

ORDER = 70
TITLE = "Quality of the data"
MOST_LISTED = 8


def build(edition: Edition) -> Section:
    quality = edition.result("quality")
    if not quality:
        return Section(TITLE, absent="it could not be worked out")
    notes = [*_sources(edition, quality), *_gaps(quality)]
    if (edition.run.public_table.note == WITHHELD).any():
        notes.append(
            "A figure is withheld where it covers fewer than three operators, or where it would "
            "reveal such a figure by subtraction."
        )
    blocks: list[Block] = [Bullets(notes or ["No catch or effort has been recorded."])]
    if quality["differences"]:
        blocks.append(_differences(edition, quality["differences"]))
    raised = "Scaled up from the returns counted to all the vessels that owed one."
    return Section(TITLE, blocks, terms={"Raised": raised} if quality["has_returns"] else {})


def _sources(edition: Edition, quality: Results) -> Iterator[str]:
    due, received = (
        edition.rows(name, period=edition.run.period).value.sum()
        for name in ("returns_due", "returns_received")
    )
    if due:
        yield (
            f"For {edition.month_name}, {amount(received)} of {counted(due, 'return')} due were "
            f"counted ({percent(received / due)})."
        )
    if 0 < received < due:
        yield (
            "Catch and effort are raised for the rest, on the assumption that they fished like "
            "those that reported. Hollow points and hatched bars are provisional."
        )
    if borrowed := quality["borrowed_vessels"]:
        yield (
            f"For {counted(borrowed, 'vessel')}, no return was counted from the same area and "
            "gear, so the mean of that gear in the authority or the fishery is used."
        )
    if unlicensed := quality["unlicensed_returns"]:
        yield (
            f"The last 12 months hold {counted(unlicensed, 'return')} for fishing with no licence. "
            "That catch is included, but not raised."
        )
    kinds = [kind for kind in ("yearly", "monthly") if quality[f"has_{kind}_totals"]]
    if kinds:
        share = "Some figures" if quality["has_returns"] else "The figures"
        yield (
            f"{share} are agreed {listed(kinds)} totals. They are taken as given, and carry no "
            "interval."
        )


def _gaps(quality: Results) -> Iterator[str]:
    gaps = quality["gaps"]
    if gaps:
        periods = [period for gap in reversed(gaps) for period in reversed(gap["periods"])]
        areas = dict.fromkeys(area for gap in reversed(gaps) for area in gap["areas"])
        yield (
            f"The catch is not fully known for {listed(map(period_in_words, periods), most=4)}, "
            f"because of gaps in {listed(areas, most=4)}. A gap is never taken as zero, so the "
            "models leave those years out."
        )


def _differences(edition: Edition, differences: list[Results]) -> Table:
    latest = sorted(differences, key=lambda one: one["period"], reverse=True)[:MOST_LISTED]
    rows = [
        [
            period_in_words(one["period"]),
            ", ".join(filter(None, [one["area"], one["gear"]])),
            f"{edition.species_name(one['species'])} (t)"
            if one["species"]
            else f"Effort ({edition.effort_name(one['unit'])})",
            amount(one["agreed"]),
            "Withheld"
            if one["returns"] is None
            else amount(one["returns"]) + " (part)" * (not one["is_raised"]),
            signed_percent(one["agreed"] / one["returns"] - 1) if one["returns"] else NO_FIGURE,
        ]
        for one in latest
    ]
    more = f", the latest {len(latest)} of {len(differences)}" * (len(differences) > len(latest))
    return Table(
        ["Period", "Area", "Figure", "Agreed", "From returns", "Difference"],
        rows,
        numbers=(3, 4, 5),
        caption=f"Where an agreed total stands in place of returns{more}",
    )
