"""The per-recruit curves and reference points."""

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
from assessments.bulletins.front.status_graph import Y_LABEL, percent_series, spr_marks
from assessments.bulletins.phrases import estimate_cell, lower_first
from fishmon.core.charts import Chart, Reference, Series
from fishmon.core.figures import percent, percent_beside, rate

ORDER = 40
TITLE = "Spawning potential and yield per recruit"
POINTS = {
    "f_sb50": "F_SB50",
    "f_sb40": "F_SB40",
    "f_sb25": "F_SB25",
    "f_01": "F_0.1",
    "f_max": "F_max",
}
TERMS = {
    "Fishing mortality (F)": "The rate at which fishing kills fish that are big enough to be "
    "caught. Natural mortality (M) is the rate from all other causes, and Z is their sum.",
    "Spawning potential (SPR)": "The weight of spawners that a young fish, or recruit, gives "
    "over its life, as a share of what it would give with no fishing.",
    "F_SB25, F_SB40, F_SB50": "The F that leaves a spawning potential of 25%, 40% or 50%.",
    "F_max, F_0.1": "The F that gives the most yield per recruit, and the lower F at which more "
    "fishing adds only a tenth of what it did at first.",
}


def build(edition: Edition) -> Section:
    found = edition.stocks_with("per_recruit")
    if not found:
        reasons = map(lower_first, edition.reasons_against("per_recruit"))
        return Section(TITLE, absent="; ".join(reasons) or "no stock is set up")
    blocks: list[Block] = []
    for stock, result in found:
        if len(edition.stocks) > 1:
            blocks.append(Heading(stock["name"]))
        missing = [
            f"No {name}: {lower_first(result[key]['reason'])}."
            for key, name in POINTS.items()
            if result[key]["reason"]
        ]
        blocks += [
            Paragraph(_introduction(stock, result)),
            Charts(_charts(stock, result), height=190),
            _table(stock, result),
            Bullets([*result["warnings"], *missing], small=True),
        ]
    return Section(TITLE, blocks, terms=TERMS, sources=[studies.WEYL])


def _introduction(stock: Results, result: Results) -> str:
    parameters, spr = stock["parameters"], result["spr"]
    low, high = result["mortality_range"]
    unit = parameters["time_unit"]
    return (
        f"At the fishing of {result['window']}, F is {rate(result['f']['value'])} a {unit} and "
        f"spawning potential is {percent_beside(spr['value'], parameters['target_spr'])} "
        f"({percent(spr['low'])} to {percent(spr['high'])}). The intervals allow M to lie anywhere "
        f"from {rate(low)} to {rate(high)} a {unit}."
    )


def _charts(stock: Results, result: Results) -> list[Chart]:
    curve, f = result["curve"], result["f"]["value"]
    x_label = f"fishing mortality, F, a {stock['parameters']['time_unit']}"
    band = [
        {"value": value, "low": low, "high": high}
        for value, low, high in zip(curve["spr"], curve["spr_low"], curve["spr_high"], strict=True)
    ]
    now = {"kind": "points", "style": 6, "notes": ["now"]}
    marks = [
        Reference(POINTS[key], point["value"], "x", "muted")
        for key in ("f_01", "f_max")
        if (point := result[key]["f"]) and point["value"] <= curve["f"][-1]
    ]
    spr = [
        percent_series("", curve["f"], list(band), kind="curve"),
        percent_series("", [f], [result["spr"]], **now),
    ]
    ypr = [
        Series("", curve["f"], curve["ypr"], "curve"),
        Series("", [f], [result["ypr"]["value"]], "points", style=6, notes=["now"]),
    ]
    reach = (0, curve["f"][-1])
    return [
        Chart(
            "Spawning potential",
            x_label,
            Y_LABEL,
            spr,
            spr_marks(stock["parameters"]),
            x_range=reach,
            y_range=(0, 105),
        ),
        Chart("Yield per recruit", x_label, "grams", ypr, marks, x_range=reach),
    ]


def _table(stock: Results, result: Results) -> Table:
    estimates = [result["f"], *(result[key]["f"] for key in POINTS)]
    cells = [estimate_cell(one, rate) if one else Cell("None") for one in estimates]
    return Table(
        [f"F, a {stock['parameters']['time_unit']}", "Now", *POINTS.values()],
        [["Estimate", *(c.text for c in cells)], ["95% interval", *(c.detail for c in cells)]],
        numbers=range(1, 7),
    )
