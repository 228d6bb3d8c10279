"""What moved since the last issue, and why."""

from assessments.bulletins.blocks import Block, Bullets, Paragraph, Section, Table
from assessments.bulletins.edition import Edition, Results
from assessments.bulletins.phrases import rough
from fishmon.core.figures import amount, percent, rate
from fishmon.core.months import period_in_words

ORDER = 75
TITLE = "What changed"
MOST_ROWS = 8
STATUS = {
    "spr": ("spawning potential", percent),
    "f": ("F", rate),
    "msy_fox": ("MSY by Fox (t)", rough),
    "msy_schaefer": ("MSY by Schaefer (t)", rough),
    "msy_dynamic": ("MSY by the dynamic model (t)", rough),
    "b_bmsy": ("B/B_MSY", rate),
    "f_fmsy": ("F/F_MSY", rate),
}


def summary(changes: Results) -> list[str]:
    """In sentences, for the bulletin and its e-mail."""
    if "since" not in changes:
        return []
    since, advice = changes["since"], changes["advice"]
    issue = f"the issue for {period_in_words(since['month'])}"
    issue += f", revision {since['revision']}" if since["revision"] else ""
    if advice["before"] == advice["after"]:
        opening = f"The advice is the same as in {issue}."
    else:
        opening = f"The advice has changed from “{advice['before']}” in {issue}."
    reason = [f"Reason given for this issue: {changes['reason']}"] if "reason" in changes else []
    return [opening, *reason, *(changes["causes"] or ["No earlier figure has been revised."])]


def build(edition: Edition) -> Section:
    changes = edition.run.changes
    sentences = summary(changes)
    if not sentences:
        return Section(TITLE, absent="this is the first issue")
    blocks: list[Block] = [Paragraph(sentences[0]), Bullets(sentences[1:])]
    if rows := [_status_row(edition, change) for change in changes["status"]]:
        blocks.append(Table(["Status", "Was", "Now"], rows, numbers=(1, 2)))
    shown = [one for one in changes["figures"] if one["species"] in ("", *edition.main_species)]
    if shown:
        more = f", the latest {MOST_ROWS} of {len(shown)}" * (len(shown) > MOST_ROWS)
        blocks.append(
            Table(
                ["Period", "Authority", "Figure", "Was", "Now", "Change"],
                [_figure_row(edition, change) for change in shown[:MOST_ROWS]],
                numbers=(3, 4),
                caption=f"Revised figures, for whole authorities and rounded{more}",
            )
        )
    return Section(TITLE, blocks)


def _status_row(edition: Edition, change: Results) -> list[str]:
    name, show = STATUS[change["indicator"]]
    values = ["Not known" if change[k] is None else show(change[k]) for k in ("before", "after")]
    return [f"{edition.species_name(change['species'])}: {name}", *values]


def _figure_row(edition: Edition, change: Results) -> list[str]:
    before, after = change["before"], change["after"]
    if before is None or after is None:
        word = "Now known" if before is None else "No longer known"
    else:
        word = ("Rose" if change["rose"] else "Fell") + " slightly" * (before == after)
    what = f"Effort ({edition.effort_name(change['unit'])})"
    if change["species"]:
        what = f"Catch of {edition.species_name(change['species'])} (t)"
    where = edition.authority_name(change["authority"])
    return [period_in_words(change["period"]), where, what, amount(before), amount(after), word]
