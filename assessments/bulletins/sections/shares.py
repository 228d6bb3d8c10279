"""Each authority's effort against its agreed share, and its vessels against its limit."""

from assessments.bulletins.blocks import Block, Cell, Charts, Paragraph, Section, Table
from assessments.bulletins.edition import Edition, Results
from assessments.bulletins.front.graphs import time_axis
from assessments.indicators.shares import is_over_share
from fishmon.core.charts import Chart, Series
from fishmon.core.figures import NO_FIGURE, amount, percent

ORDER = 10
TITLE = "Effort against the agreed shares"


def build(edition: Edition) -> Section | None:
    shares = edition.result("shares")
    rows = shares.get("authorities", [])
    has_limits = any(row["vessel_limit"] is not None for row in rows)
    if len(rows) < 2 and not has_limits:
        return None
    if not shares["window"] and not has_limits:
        return Section(TITLE, absent="there are not yet twelve complete months of effort")
    headings = ["Authority", "Effort", "Share", "Agreed", "Standing"]
    body = [[row["name"], *_effort_cells(row)] for row in rows]
    if has_limits:
        headings += ["Vessels", "Limit", "Standing"]
        body = [cells + _vessel_cells(row) for cells, row in zip(body, rows, strict=True)]
    own = [n for n, row in enumerate(rows) if row["code"] == edition.authority_code]
    blocks: list[Block] = [
        Paragraph(_introduction(edition, shares, has_limits)),
        Table(headings, body, numbers=(1, 2, 3, 5, 6), emphasis=own[0] if own else None),
    ]
    if len(rows) > 1 and (charts := _charts(edition, shares)):
        blocks.append(Charts(charts, height=185))
    return Section(TITLE, blocks)


def _introduction(edition: Edition, shares: Results, has_limits: bool) -> str:
    vessels = f" Vessels are those licensed in {edition.month_name}." * has_limits
    if not shares["window"]:
        return "There are not yet twelve complete months of effort to share out." + vessels
    unit = edition.effort_name(shares["unit"])
    return f"Effort is for {shares['window']}, in {unit}, in each authority's waters.{vessels}"


def _effort_cells(row: Results) -> list[str | Cell]:
    if row["share"] is None:
        standing = Cell("Not known", tone="muted")
    elif row["agreed_share"] is None:
        standing = Cell("No share agreed", tone="muted")
    elif is_over_share(row):
        standing = Cell("Above its share", tone="bad")
    else:
        standing = Cell("Within its share", tone="good")
    effort = "Withheld" if row["withheld"] else amount(row["effort"])
    return [effort, percent(row["share"]), percent(row["agreed_share"]), standing]


def _vessel_cells(row: Results) -> list[str | Cell]:
    vessels, limit = row["vessels"], row["vessel_limit"]
    standing = Cell(NO_FIGURE)
    if vessels is not None and limit is not None:
        over = vessels - limit
        standing = Cell(f"{over:,} over", tone="bad") if over > 0 else Cell("Within", tone="good")
    return [amount(vessels), amount(limit), standing]


def _charts(edition: Edition, shares: Results) -> list[Chart]:
    rows, charts = shares["authorities"], []
    if axis := time_axis(edition):
        efforts = edition.rows("effort_raised", authority=None, unit=shares["unit"])
        series = [axis.series(r["name"], efforts[efforts.authority == r["code"]]) for r in rows]
        charts.append(
            axis.chart("Effort by authority", edition.effort_name(shares["unit"]), series)
        )
    if any(row["share"] is not None and row["agreed_share"] is not None for row in rows):
        names = [row["name"] for row in rows]
        taken, agreed = (
            [None if row[key] is None else 100 * row[key] for row in rows]
            for key in ("share", "agreed_share")
        )
        bars = [
            Series("Taken", names, taken, "bars"),
            Series("Agreed", names, agreed, "bars", tone="muted"),
        ]
        charts.append(Chart(f"Share of effort in {shares['window']}", "", "% of all effort", bars))
    return [chart for chart in charts if chart]
