"""The graph of stock status: spawning potential against its target."""

from typing import Any

from assessments.bulletins.edition import Edition, Results
from assessments.bulletins.front.graphs import MOST_SPECIES
from fishmon.core.charts import Chart, Reference, Series
from fishmon.core.figures import percent, rate

TITLE = "Stock status: spawning potential"
Y_LABEL = "% of the unfished level"


def percent_series(
    label: str, x: list[Any], estimates: list[Results | None], **look: Any
) -> Series:
    def column(key: str) -> list[float | None]:
        return [100 * one[key] if one and one[key] is not None else None for one in estimates]

    return Series(label, x, column("value"), low=column("low"), high=column("high"), **look)


def spr_marks(parameters: Results) -> list[Reference]:
    target, limit = parameters["target_spr"], parameters["limit_spr"]
    marks = [Reference(f"Target {percent(target)}", 100 * target, tone="good")]
    return marks + [Reference(f"Limit {percent(limit)}", 100 * (limit or 0), tone="bad")] * bool(
        limit
    )


def status_graph(edition: Edition) -> Chart | None:
    assessed = edition.stocks_with("per_recruit")
    if not assessed:
        return None
    levels = {(s["parameters"]["target_spr"], s["parameters"]["limit_spr"]) for s, _ in assessed}
    marks = spr_marks(assessed[0][0]["parameters"]) if len(levels) == 1 else []
    frame: dict[str, Any] = {"references": marks, "y_range": (0, 105)}
    if marks and len(assessed) <= MOST_SPECIES and any(len(r["years"]) > 1 for _, r in assessed):
        series = [one for n, pair in enumerate(assessed) for one in _over_time(edition, *pair, n)]
        return Chart(TITLE, "", Y_LABEL, series, x_is_year=True, **frame)
    names = [stock["name"] for stock, _ in assessed]
    series = [
        percent_series("Estimate", names, [r["spr"] for _, r in assessed], kind="bars", style=4)
    ]
    if not marks:
        targets = [100 * stock["parameters"]["target_spr"] for stock, _ in assessed]
        series.append(Series("Target", names, targets, "points", tone="good", style=3))
    return Chart(TITLE, "", Y_LABEL, series, **frame)


def pressure_graph(edition: Edition) -> Chart | None:
    """Fishing mortality against its target, for one stock that has no record of effort."""
    assessed = edition.stocks_with("per_recruit")
    if len(assessed) != 1:
        return None
    [(stock, result)] = assessed
    f, target = result["f"], result["f_target"]["f"]
    bar = Series("", [stock["name"]], [f["value"]], "bars", [f["low"]], [f["high"]], style=4)
    marks = (
        [Reference(f"Target {rate(target['value'])}", target["value"], tone="good")]
        if target
        else []
    )
    unit = f"F, a {stock['parameters']['time_unit']}"
    return Chart(f"Fishing mortality in {result['window']}", "", unit, [bar], marks)


def _over_time(edition: Edition, stock: Results, result: Results, style: int) -> list[Series]:
    by_year = {state["year"]: state["spr"] for state in result["years"]}
    years = list(range(min(by_year, default=1), max(by_year, default=0) + 1))
    series = [percent_series(stock["name"], years, [by_year.get(y) for y in years], style=style)]
    window = result["window"]
    if window[-4:].isdigit() and not window.isdigit():
        label = "Last 12 months" if len(edition.stocks) == 1 else ""
        look = {"kind": "points", "style": style, "provisional": [True]}
        series.append(percent_series(label, [int(window[-4:])], [result["spr"]], **look))
    return series
