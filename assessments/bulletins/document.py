"""A whole bulletin, ready to be drawn as a PDF, a web page or plain text."""

import logging
from dataclasses import dataclass

from assessments.bulletins.blocks import Block, Bullets, Charts, Heading, Section, Table, Terms
from assessments.bulletins.edition import Edition
from assessments.bulletins.front.graphs import fishery_graphs
from assessments.bulletins.front.status import status_table
from assessments.bulletins.front.status_graph import pressure_graph, status_graph
from assessments.bulletins.front.summary import cautions, reasons, trends
from assessments.bulletins.sections import what_changed
from fishmon.core.discovery import package_modules

log = logging.getLogger(__name__)
# In CSS pixels, as print.css sets them.
FRONT_PAGE_ROOM, LINE_HEIGHT, ROW_HEIGHT = 735, 17, 23
LOWEST_GRAPH, TALLEST_GRAPH = 150, 240
LETTERS_PER_LINE = 112
BASIC_TERMS = {
    "Effort": "How much fishing was done. Nominal effort is a plain count, such as nights fished. "
    "Standard effort weights it by the power of each gear.",
    "Catch rate (CPUE)": "Catch per unit of standard effort. It is a sign of how many fish there "
    "are.",
    "95% interval": "The range in which a figure very probably lies, given the doubts that the "
    "method allows for. Graphs show it as a band or a whisker.",
}


@dataclass(frozen=True)
class Summary:
    """The words and the table of page one."""

    reasons: list[str]
    trends: list[str]
    cautions: list[str]
    status: Table | None


@dataclass(frozen=True)
class Document:
    edition: Edition
    summary: Summary
    graphs: Charts
    sections: list[Section]
    back_matter: list[Section]


def summarise(edition: Edition) -> Summary:
    return Summary(reasons(edition), trends(edition), cautions(edition), status_table(edition))


def compose(edition: Edition) -> Document:
    graphs = fishery_graphs(edition)
    pressure = pressure_graph(edition) if len(graphs) < 2 else None
    graphs += filter(None, [pressure, status_graph(edition)])
    summary, sections = summarise(edition), _sections(edition)
    present = [section for section in sections if section.blocks]
    return Document(
        edition,
        summary,
        Charts(graphs, _graph_height(edition, summary)),
        present,
        [_terms(present), _sources(edition, sections)],
    )


def _graph_height(edition: Edition, summary: Summary) -> int:
    """The graphs take the room on page one that the words and the table leave."""
    paragraphs = [*summary.reasons, " ".join(summary.trends), " ".join(summary.cautions)]
    letters = [len(edition.results["advice"]["sentence"]) * 4 // 3, *map(len, paragraphs)]
    lines = sum(count // LETTERS_PER_LINE + 1 for count in letters)
    lines += 2 * edition.fishery["simulated"]
    rows = len(summary.status.rows) if summary.status else 0
    room = FRONT_PAGE_ROOM - LINE_HEIGHT * lines - ROW_HEIGHT * rows
    return min(max(room // 2, LOWEST_GRAPH), TALLEST_GRAPH)


def _sections(edition: Edition) -> list[Section]:
    sections = []
    for module in sorted(package_modules("assessments.bulletins.sections"), key=lambda m: m.ORDER):
        try:
            sections.append(module.build(edition))
        except Exception:  # the advice must reach managers even so
            log.exception("The section %s failed for %s", module.__name__, edition.title)
            title = getattr(module, "TITLE", "One section")
            sections.append(Section(title, absent="a fault kept it out, and has been logged"))
    return [section for section in sections if section]


def _terms(sections: list[Section]) -> Section:
    terms = BASIC_TERMS | {term: text for one in sections for term, text in one.terms.items()}
    return Section("Terms", [Terms(list(terms.items()))])


def _sources(edition: Edition, sections: list[Section]) -> Section:
    run, source = edition.run, edition.fishery["source"].removesuffix(".")
    lines = [f"Data: {source}."] if source else []
    lines += dict.fromkeys(f"Method: {line}" for one in sections for line in one.sources)
    lines.append(f"Computed by Fishmon {run.software_version}, with random seed {run.seed}.")
    blocks: list[Block] = [Bullets(lines, small=True)]
    if absent := [f"{one.title}: {one.absent}." for one in sections if not one.blocks]:
        blocks += [Heading("Left out of this issue"), Bullets(absent, small=True)]
    return Section("Sources", blocks)


def advice_text(document: Document) -> str:
    """Page one as plain text, for an e-mail."""
    edition, advice = document.edition, document.edition.results["advice"]

    def listing(heading: str, items: list[str]) -> str:
        return "\n".join([heading, *(f"- {item}" for item in items)]) if items else ""

    parts = [
        edition.title,
        "SIMULATED DATA. This is not a real fishery." * edition.fishery["simulated"],
        f"Advice: {advice['label']}\n{advice['sentence']}",
        listing("Why", document.summary.reasons),
        listing("Trends", document.summary.trends),
        listing("Alerts", [alert["text"] for alert in edition.result("alerts").get("raised", [])]),
        listing("Keep in mind", document.summary.cautions),
        listing("What changed", what_changed.summary(edition.run.changes)),
    ]
    return "\n\n".join(filter(None, parts)) + "\n"
