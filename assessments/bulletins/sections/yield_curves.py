"""The equilibrium yield curves, with the years observed."""

from assessments.bulletins import studies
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
from assessments.bulletins.front.summary import efforts_disagree
from assessments.bulletins.phrases import estimate_cell, lower_first, rough
from fishmon.core.charts import Chart, Series
from fishmon.core.figures import amount, rate
from fishmon.core.wording import listed, units

ORDER = 30
TITLE = "Yield curves"
TERMS = {
    "MSY": "Maximum sustainable yield: the largest catch that could be taken year after year. "
    "The optimum is the effort that takes it.",
    "Schaefer and Fox models": "Two curves for how the catch rate falls as effort rises.",
}


def build(edition: Edition) -> Section:
    found = edition.stocks_with("surplus")
    if not found:
        reasons = map(lower_first, edition.reasons_against("surplus"))
        return Section(TITLE, absent="; ".join(reasons) or "no stock is set up")
    blocks: list[Block] = []
    for stock, result in found:
        if len(edition.stocks) > 1:
            blocks.append(Heading(stock["name"]))
        definitions = ["standard", "nominal"] if result["efforts_differ"] else ["standard"]
        charts = [_chart(result, definition) for definition in definitions]
        blocks += [
            Paragraph(_introduction(result)),
            Charts([chart for chart in charts if chart], height=225),
            _table(result),
            Bullets(_warnings(result["fits"]), small=True),
        ]
    return Section(TITLE, blocks, terms=TERMS, sources=[studies.MARSHALL])


def _introduction(result: Results) -> str:
    text = "Each curve shows the catch that an effort would sustain, and each point is a year."
    if result["is_equivalent"]:
        text += (
            " Gears in other units also take this stock, so effort is the whole catch over the "
            f"catch rate of those measured in {units(result['unit'])}."
        )
    if efforts_disagree(result):
        text += (
            " The two definitions of effort disagree on whether fishing is too heavy, so the "
            "answer depends on whether each gear's adopted power is right."
        )
    now = result["now"]
    if now and now["catch"] is not None:
        efforts = [f"{amount(now['standard'])} standard"]
        if result["efforts_differ"] and now["nominal"] is not None:
            efforts.append(f"{amount(now['nominal'])} nominal")
        text += (
            f" In {now['name']} the catch was {amount(now['catch'])} t, for "
            f"{' or '.join(efforts)} {units(result['unit'])}."
        )
    return text


def _name(fit: Results) -> str:
    return f"{fit['model'].capitalize()}, {fit['effort']} effort"


def _chart(result: Results, definition: str) -> Chart | None:
    fits = [fit for fit in result["fits"] if fit["effort"] == definition and "curve" in fit]
    if not fits:
        return None
    years = [p for p in result["years"] if p["catch"] is not None and p[definition] is not None]
    efforts = [point[definition] for point in years]
    reach = 1.25 * max([*efforts, *(fit["effort_msy"]["value"] for fit in fits)])
    series = [
        Series(fit["model"].capitalize(), fit["curve"]["effort"], fit["curve"]["catch"], "curve")
        for fit in fits
    ]
    named = {0, len(years) - 1} if len(years) > 8 else range(len(years))
    notes = [str(point["year"]) if n in named else "" for n, point in enumerate(years)]
    catches = [point["catch"] for point in years]
    series.append(Series("Observed", efforts, catches, "points", notes=notes, style=6))
    return Chart(
        f"On {definition} effort",
        f"{definition} {units(result['unit'])} a year",
        "tonnes a year",
        series,
        x_range=(0, reach),
    )


def _table(result: Results) -> Table:
    def side(fit: Results, key: str) -> Cell:
        if key not in fit:
            return Cell("Not known", tone="muted")
        return Cell("Above", tone="bad") if fit[key] else Cell("Below", tone="good")

    rows: list[list[str | Cell]] = [
        [
            _name(fit),
            estimate_cell(fit["msy"], amount, rough),
            estimate_cell(fit["effort_msy"], amount, rough),
            rate(fit["r_squared"]),
            side(fit, "catch_is_over"),
            side(fit, "effort_is_over"),
        ]
        for fit in result["fits"]
        if "msy" in fit
    ]
    first = next(fit for fit in result["fits"] if "msy" in fit)
    return Table(
        ["Model", "MSY (t)", f"Optimum ({units(result['unit'])})", "r²", "Catch", "Effort"],
        rows,
        numbers=(1, 2, 3),
        caption=f"Fitted to {first['first_year']}–{first['last_year']}, with 95% intervals",
    )


def _warnings(fits: list[Results]) -> list[str]:
    said: dict[str, list[str]] = {}
    for fit in fits:
        for text in fit.get("warnings", [fit.get("reason")]):
            said.setdefault(text, []).append(
                f"{fit['model'].capitalize()} on {fit['effort']} effort"
            )
    return [
        text if len(names) == len(fits) else f"{listed(names)}: {lower_first(text)}."
        for text, names in said.items()
    ]
