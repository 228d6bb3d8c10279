"""How the advice was reached, and the parameters behind it."""

from collections.abc import Iterator

from assessments.bulletins.blocks import Block, Bullets, Cell, Charts, Paragraph, Section, Table
from assessments.bulletins.edition import Edition, Results
from fishmon.core.charts import Chart, Series
from fishmon.core.figures import NO_FIGURE, amount, percent, rate
from fishmon.core.wording import as_sentence, listed

ORDER = 60
TITLE = "Basis of the advice"
STOCKS_ABREAST = 3
RULE = (
    "The advice is to reduce effort when spawning potential is below its target, or effort is "
    "above the optimum of the preferred yield model. It is to hold effort when neither is so, but "
    "another model, definition of effort or age step says otherwise, catch is above an MSY, or the "
    "interval of spawning potential spans the target. The fishery is within targets only when all "
    "usable methods agree."
)


def build(edition: Edition) -> Section:
    blocks: list[Block] = [Paragraph(RULE)]
    stocks = edition.stocks
    if len(stocks) > 1:
        rows = [
            [s["name"], s["advice"]["label"], " ".join(map(as_sentence, s["advice"]["reasons"]))]
            for s in stocks
        ]
        blocks.append(Table(["Stock", "Advice", "Why"], rows))
    for start in range(0, len(stocks), STOCKS_ABREAST):
        blocks.append(_parameter_table(edition, stocks[start : start + STOCKS_ABREAST]))
    blocks.append(Bullets(list(_notes(edition))))
    if len(stocks) == 1 and (found := edition.stocks_with("per_recruit")):
        blocks.append(Charts(_life_charts(edition, *found[0]), height=190))
    return Section(TITLE, blocks)


def _fleet_name(edition: Edition, gears: list[str]) -> str:
    names = {gear["code"]: gear["name"] for gear in edition.fishery["gears"]}
    if len(names) > 1 and set(gears) == set(names):
        return "All gears"
    return listed(names.get(code, code) for code in gears)


def _life_charts(edition: Edition, stock: Results, result: Results) -> list[Chart]:
    """Whether fish can spawn before they are caught, at a glance."""
    by_age, parameters = result["by_age"], stock["parameters"]
    ages, x_label = by_age["age"], f"age in {parameters['time_unit']}s"
    shares = [("Mature", by_age["mature"])] + [
        (f"Selected: {_fleet_name(edition, fleet['gears'])}", selected)
        for fleet, selected in zip(parameters["fleets"], by_age["selected"], strict=True)
    ]
    curves = [Series(name, ages, [100 * s for s in share], "curve") for name, share in shares]
    return [
        Chart("Growth", x_label, "length in mm", [Series("", ages, by_age["length_mm"], "curve")]),
        Chart("Maturity and selection by the gear", x_label, "% of fish", curves),
    ]


def _parameter_table(edition: Edition, stocks: list[Results]) -> Table:
    described = [dict(_described(edition, stock["parameters"])) for stock in stocks]
    labels = dict.fromkeys(label for one in described for label in one)
    rows: list[list[str | Cell]] = [
        [label, *(one.get(label, Cell(NO_FIGURE)) for one in described)] for label in labels
    ]
    versions = [
        f"version {s['parameter_version']}" if s["parameter_version"] else "on trial"
        for s in stocks
    ]
    headings = [f"{s['name']} ({s['species']}), {v}" for s, v in zip(stocks, versions, strict=True)]
    return Table(["Parameters", *headings], rows)


def _described(edition: Edition, given: Results) -> Iterator[tuple[str, Cell]]:
    unit = given["time_unit"]

    def cell(text: str, *keys: str) -> Cell:
        return Cell(
            text.replace("-", "−"), "assumed" * any(key in given["assumed"] for key in keys)
        )

    if growth := given["growth"]:
        text = f"L∞ {growth['linf_mm']:.5g} mm, K {growth['k']:.4g} a {unit}, t₀ {growth['t0']:.3g}"
        yield "Growth", cell(text, "growth")
    if weight := given["length_weight"]:
        yield (
            "Weight in g from mm",
            cell(f"a {weight['a']:.8f}".rstrip("0") + f", b {weight['b']:.4g}", "length_weight"),
        )
    if m := given["natural_mortality"]:
        yield "Natural mortality", cell(f"{m:.3g} a {unit}", "natural_mortality")
    if maturity := given["maturity"]:
        yield "Half are mature at", cell(f"{maturity['a50']:.3g} {unit}s", "maturity")
    if age := given["max_age"]:
        step = f", in steps of {given['age_step']:g}" if given["age_step"] else ""
        yield "Maximum age", cell(f"{age:g} {unit}s{step}", "max_age")
    for fleet in given["fleets"]:
        if fleet["fishing_mortality"] is not None and fleet["selectivity"]:
            label = _fleet_name(edition, fleet["gears"])
            year = f" in {given['reference_year']}" if given["reference_year"] else ""
            text = (
                f"F {fleet['fishing_mortality']:.4g}{year}; half are selected at "
                f"{fleet['selectivity']['a50']:.3g} {unit}s"
            )
            yield label, cell(text, "fleets", "fishing_mortality", "selectivity")
    limit = f"; limit {percent(given['limit_spr'])}" if given["limit_spr"] else ""
    yield "SPR target", cell(percent(given["target_spr"]) + limit, "target_spr", "limit_spr")


def _notes(edition: Edition) -> Iterator[str]:
    several = len(edition.stocks) > 1
    gears = edition.fishery["gears"]
    if any(gear["power"] != 1 for gear in gears):
        powers = "; ".join(f"{gear['name']}, {gear['power']:g}" for gear in gears)
        yield f"The adopted power of each gear is: {powers}."
    scaled = [
        (stock, fleet)
        for stock, result in edition.stocks_with("per_recruit")
        for fleet in result["fleets"]
        if fleet["window"] and fleet["window"] != str(stock["parameters"]["reference_year"])
    ]
    lines = (
        f"Effort by {listed(fleet['gears'])} in {fleet['window']} was {rate(fleet['ratio'])} times "
        f"that of {stock['parameters']['reference_year']}"
        + (
            f" ({amount(fleet['effort'])} against {amount(fleet['reference_effort'])})"
            if fleet["effort"] and fleet["reference_effort"]
            else ""
        )
        + "."
        for stock, fleet in scaled
    )
    yield from dict.fromkeys(lines)
    if any(len(result["years"]) > 1 for _, result in edition.stocks_with("per_recruit")) or scaled:
        yield (
            "F was measured in one year. For any other it is scaled by effort, and spawning "
            "potential is the level at which that F would leave the stock in the long run."
        )
    for stock in edition.stocks:
        for note in stock["parameters"]["notes"]:
            yield f"{stock['name']}: {note}" if several else note
