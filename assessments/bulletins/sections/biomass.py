"""The latest biomass survey, and biomass from the catch rate."""

from collections.abc import Iterator

from assessments.bulletins.blocks import Block, Cell, Charts, Paragraph, Section, Table
from assessments.bulletins.edition import Edition, Results
from assessments.indicators.biomass import showing
from fishmon.core.figures import amount
from fishmon.core.months import period_in_words

ORDER = 45
TITLE = "Biomass"
MOST_ROWS = 8
MOST_MONTHS = 60
METHODS = {"transects": "Lift-net transects", "trawls": "Trawl survey"}


def build(edition: Edition) -> Section:
    def assessed_first(one: Results) -> bool:
        return one["species"] not in edition.main_species

    surveys = sorted(edition.result("biomass_survey").get("species", ()), key=assessed_first)
    lines = sorted(edition.result("biomass_from_catch").get("lines", ()), key=assessed_first)
    if not surveys and not lines:
        return Section(TITLE, absent="there is no survey, and no line from the catch rate")
    species = (surveys or lines)[0]["species"]
    own = [one for one in lines if one["species"] == species]
    line = max(own, key=lambda one: (bool(one["line"]), len(one["pairs"])), default=None)
    table, name = edition.run.public_table, edition.species_name(species)
    charts = [showing.biomass_chart(table, species, "", f"{name}, whole lake", MOST_MONTHS)]
    blocks = list(_latest_survey(edition, surveys))
    if line:
        blocks.append(Paragraph(f"{showing.line_in_words(line)} {showing.skill_in_words(line)}"))
        title = f"{name}, {line['basin']}"
        charts.append(
            showing.scatter_chart(line)
            or showing.biomass_chart(table, species, line["basin"], title, MOST_MONTHS)
        )
    if drawn := [chart for chart in charts if chart]:
        blocks.append(Charts(drawn))
    return Section(TITLE, blocks)


def _latest_survey(edition: Edition, surveys: list[Results]) -> Iterator[Block]:
    if not surveys:
        return
    rows = [(survey, row) for survey in surveys for row in survey["latest"]]
    if len(rows) > MOST_ROWS:
        rows = [(survey, row) for survey, row in rows if not row["basin"]][:MOST_ROWS]
    yield Table(
        ["Latest survey", "Month", "Stations", "kg/ha", "Tonnes"],
        [
            [
                Cell(edition.species_name(survey["species"]), row["basin"] or _whole(survey)),
                period_in_words(survey["period"]),
                amount(row["stations"]),
                _cell(row["density"]),
                _cell(row["tonnes"]),
            ]
            for survey, row in rows
        ],
        numbers=(2, 3, 4),
    )
    methods = dict.fromkeys(f"{METHODS[survey['method']]}." for survey, _ in rows)
    notes = dict.fromkeys(note for _, row in rows for note in row["notes"])
    yield Paragraph(" ".join([*methods, "Ranges are 95% intervals.", *notes]), small=True)


def _whole(survey: Results) -> str:
    return "whole lake" if survey["method"] == "transects" else "all strata"


def _cell(figure: Results | None) -> Cell:
    if figure is None:
        return Cell("Not known", tone="muted")
    limits = "" if figure["low"] is None else f"{amount(figure['low'])} to {amount(figure['high'])}"
    return Cell(amount(figure["value"]), limits)
