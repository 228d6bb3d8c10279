"""Fishing pressure and stock size against their reference points, for three years."""

from collections.abc import Iterator
from dataclasses import dataclass

from assessments.bulletins.blocks import Cell, Table
from assessments.bulletins.edition import Edition, Results
from assessments.bulletins.phrases import rough
from fishmon.core.discovery import package_modules
from fishmon.core.figures import amount, percent, percent_beside, rate

NOT_KNOWN = Cell("Not known", tone="muted")


@dataclass(frozen=True)
class Column:
    """A calendar year, or with no `year` the twelve months that `name` describes."""

    name: str
    year: int | None

    @property
    def heading(self) -> str:
        return self.name.removeprefix("the ")


def status_table(edition: Edition) -> Table | None:
    columns = _columns(edition)
    several = len(edition.stocks) > 1
    extras = [
        m for m in package_modules("assessments.bulletins.sections") if hasattr(m, "status_rows")
    ]
    rows = []
    for stock in edition.stocks:
        own = [*_per_recruit_rows(stock, columns), *_surplus_rows(edition, stock, columns)]
        own += [row for module in extras for row in module.status_rows(stock, columns)]
        for label, *cells in own or [[Cell("Stock size and fishing pressure"), *[NOT_KNOWN] * 3]]:
            text = (
                f"{stock['name']}: {label.text[0].lower()}{label.text[1:]}"
                if several
                else label.text
            )
            rows.append([Cell(text, label.detail), *cells])
    return Table(["Status", *(column.heading for column in columns)], rows) if rows else None


def _columns(edition: Edition) -> list[Column]:
    names = [result["window"] for _, result in edition.stocks_with("per_recruit")]
    names += [r["now"]["name"] for _, r in edition.stocks_with("surplus") if r["now"]]
    dated = [name for name in names if name[-4:].isdigit()]
    # A calendar year ends later than any other twelve months that end within it.
    name = max(dated, key=lambda n: (n[-4:], n.isdigit()), default=str(edition.run.month.year))
    year = int(name[-4:])
    earlier = [Column(str(y), y) for y in (year - 2, year - 1)]
    return [*earlier, Column(name, year if name.isdigit() else None)]


def _per_recruit_rows(stock: Results, columns: list[Column]) -> Iterator[list[Cell]]:
    result, parameters = stock.get("per_recruit", {}), stock["parameters"]
    if "spr" not in result:
        return
    states = {str(state["year"]): state for state in result["years"]}
    states[result["window"]] = {
        "f": result["f"]["value"],
        "spr": result["spr"],
        "is_disputed": result["step_changes_verdict"],
    }
    if not result["window"][-4:].isdigit():  # measured at an unstated time, and the best we have
        states[columns[-1].name] = states[result["window"]]
    found = [states.get(column.name) for column in columns]
    target, limit = parameters["target_spr"], parameters["limit_spr"]
    marks = f"target {percent(target)}" + (f", limit {percent(limit)}" if limit else "")
    yield [
        Cell("Spawning potential", marks),
        *(_spr_cell(state, target, limit) if state else NOT_KNOWN for state in found),
    ]
    if f_target := result["f_target"]["f"]:
        mark = f_target["value"]
        yield [
            Cell("Fishing mortality", f"target {rate(mark)} a {parameters['time_unit']}"),
            *(_f_cell(state, mark, target) if state else NOT_KNOWN for state in found),
        ]


def _is_uncertain(spr: Results, target: float) -> bool:
    return spr["low"] is not None and spr["low"] < target <= spr["value"]


def _f_cell(state: Results, mark: float, target: float) -> Cell:
    if state["f"] <= mark and state.get("is_disputed"):
        return Cell("Models disagree", rate(state["f"]), "warning")
    if state["f"] <= mark and _is_uncertain(state["spr"], target):
        return Cell("Probably below", rate(state["f"]), "warning")
    return _side(state["f"] > mark, "target", rate(state["f"]))


def _spr_cell(state: Results, target: float, limit: float | None) -> Cell:
    spr = state["spr"]
    figure = percent_beside(spr["value"], target)
    if limit and spr["value"] < limit:
        return Cell("Below limit", percent_beside(spr["value"], limit), "bad")
    if spr["value"] < target:
        return Cell("Below target", figure, "bad")
    if state.get("is_disputed"):
        return Cell("Models disagree", figure, "warning")
    if _is_uncertain(spr, target):
        return Cell("Probably above", figure, "warning")
    return Cell("Above target", figure, "good")


def _side(is_over: bool, mark: str, figure: str) -> Cell:
    return (
        Cell(f"Above {mark}", figure, "bad") if is_over else Cell(f"Below {mark}", figure, "good")
    )


def _surplus_rows(edition: Edition, stock: Results, columns: list[Column]) -> Iterator[list[Cell]]:
    result = stock.get("surplus", {})
    fits = [fit for fit in result.get("fits", []) if "msy" in fit]
    if not fits:
        return
    if "msy" in (dynamic := stock.get("dynamic_surplus", {})):
        fits += [fit | {"effort": "standard"} for fit in (dynamic, *dynamic["others"])]
    points = {point["name"]: point for point in [*result["years"], result["now"]] if point}
    found = [points.get(column.name, {}) for column in columns]
    msys = sorted(fit["msy"]["value"] for fit in fits)
    span = " to ".join(dict.fromkeys([rough(msys[0]), rough(msys[-1])]))

    def against(point: Results, shown: str, mark: str, overs: list[bool], unit: str = "") -> Cell:
        figure = f"{amount(point[shown])}{unit}"
        if len(set(overs)) > 1:
            return Cell("Models disagree", figure, "warning")
        return _side(overs[0], mark, figure)

    def effort(point: Results) -> Cell:
        usable = [fit for fit in fits if point.get(fit["effort"]) is not None]
        overs = [point[fit["effort"]] > fit["effort_msy"]["value"] for fit in usable]
        return against(point, "standard", "optimum", overs) if overs else NOT_KNOWN

    def catch(point: Results) -> Cell:
        if point.get("catch") is None:
            return NOT_KNOWN
        return against(point, "catch", "MSY", [point["catch"] > msy for msy in msys], " t")

    yield [Cell("Effort", edition.effort_name(result["unit"])), *map(effort, found)]
    yield [Cell("Catch", f"MSY {span} t"), *map(catch, found)]
