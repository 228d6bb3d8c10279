"""A chart's frame: scales, reference lines, shading and the legend."""

import textwrap
from typing import Any

from matplotlib import dates, ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from fishmon.core.charts.labels import Labeller, Place
from fishmon.core.charts.marks import categories_of, has_dates, positions
from fishmon.core.charts.palette import GRID, SHADES, TONES
from fishmon.core.charts.spec import Chart, Reference

LETTER_WIDTH = 6.2  # pixels, on average, at the size of tick labels
LEGEND_LETTER_WIDTH = 5.8
LINE_HEIGHT = 16
_GROUPED = ticker.FuncFormatter(lambda value, _: f"{value:,.10g}".replace("-", "−"))


def _is_upright(chart: Chart, reference: Reference) -> bool:
    return (reference.axis == "x") != chart.horizontal


def _position(chart: Chart, reference: Reference) -> float:
    return positions(chart, [reference.value])[0] if reference.axis == "x" else reference.value


def draw_references(axes: Axes, chart: Chart) -> None:
    for reference in chart.references:
        line = axes.axvline if _is_upright(chart, reference) else axes.axhline
        look: dict[str, Any] = {"linewidth": 0.9, "linestyle": (0, (5, 3)), "zorder": 1.5}
        line(_position(chart, reference), color=TONES[reference.tone], **look)


def label_references(labeller: Labeller, chart: Chart) -> None:
    frame = labeller.axes.bbox
    choices: list[list[Place]] = []
    for reference in chart.references:
        x, y = labeller.axes.transData.transform([_position(chart, reference)] * 2)
        if _is_upright(chart, reference):
            labeller.avoid_line((x, frame.y0), (x, frame.y1))
            heights = ((frame.y1, -1), (frame.y0, 1), (frame.y0 + 11, 1))
            choices.append([(x, at, side, up) for at, up in heights for side in (1, -1)])
        else:
            labeller.avoid_line((frame.x0, y), (frame.x1, y))
            ends = ((frame.x0, 1), (frame.x1, -1), (frame.x0 + frame.width / 3, 1))
            # Always on the same side of its line, or it could be read as a neighbour's.
            up = 1 if y < frame.y1 - 5 else -1
            choices.append([(at, y, side, up) for at, side in ends])
    for reference, places in zip(chart.references, choices, strict=True):
        labeller.write(reference.label, places, TONES[reference.tone])


def scale(axes: Axes, chart: Chart) -> None:
    along, values = (axes.yaxis, axes.xaxis) if chart.horizontal else (axes.xaxis, axes.yaxis)
    if chart.log_y:
        axes.set_yscale("log")
        values.set_minor_formatter(ticker.NullFormatter())
    else:
        values.set_major_locator(ticker.MaxNLocator(5, steps=[1, 2, 2.5, 5, 10]))
    values.set_major_formatter(_GROUPED)
    values.grid(color=GRID, linewidth=0.6)
    if names := categories_of(chart):
        _label_categories(axes, chart, names)
    elif has_dates(chart):
        locator = dates.AutoDateLocator(minticks=3, maxticks=7)
        along.set_major_locator(locator)
        along.set_major_formatter(dates.ConciseDateFormatter(locator, show_offset=False))
    elif chart.x_is_year:
        along.set_major_locator(ticker.MaxNLocator(6, integer=True, min_n_ticks=1))
        along.set_major_formatter(ticker.StrMethodFormatter("{x:.0f}"))
    else:
        along.set_major_locator(ticker.MaxNLocator(5, steps=[1, 2, 2.5, 5, 10]))
        along.set_major_formatter(_GROUPED)
    axes.margins(x=0.04, y=0.04 if chart.horizontal else 0.1)
    _limit(axes, chart)


def _limit(axes: Axes, chart: Chart) -> None:
    set_x, set_y = (axes.set_ylim, axes.set_xlim)[:: 1 if chart.horizontal else -1]
    bottom, top = chart.y_range
    lowest = axes.dataLim.x0 if chart.horizontal else axes.dataLim.y0
    if bottom == 0 and (chart.log_y or lowest < 0):
        bottom = None  # starting at zero must not hide values below it
    if bottom == 0 and not chart.horizontal and top is None and axes.dataLim.y1 > 0:
        top = axes.dataLim.y1 * 1.12
    set_y(bottom, top)
    set_x(*chart.x_range)
    if (count := len(categories_of(chart))) and chart.x_range == (None, None):
        margin = max(0.6, (4 - count) / 2)  # so that one or two bars do not fill the chart
        set_x(-margin, count - 1 + margin)
    if chart.horizontal:
        axes.invert_yaxis()


def _label_categories(axes: Axes, chart: Chart, names: list[str]) -> None:
    if chart.horizontal:
        axes.set_yticks(range(len(names)), [_shorten(name, 24) for name in names])
        return
    room = (chart.width - 70) / LETTER_WIDTH
    longest_word = min(max(len(word) for name in names for word in name.split() or [""]), 14)
    every = max(1, -int(-len(names) * (longest_word + 1) // room))
    letters = max(int(room * every / len(names)) - 1, 3)
    labels = [
        name if "\n" in name else textwrap.fill(name, letters, max_lines=2, placeholder="…")
        for name in names
    ]
    axes.set_xticks(range(0, len(names), every), labels[::every])


def _shorten(text: str, letters: int) -> str:
    return text if len(text) <= letters else text[: letters - 1] + "…"


def shade_regions(axes: Axes, chart: Chart) -> None:
    limits = (axes.get_xlim(), axes.get_ylim())
    for region in chart.regions:
        (left, right), (bottom, top) = (
            [edge if side is None else side for side, edge in zip(sides, edges, strict=True)]
            for sides, edges in zip((region.x, region.y), limits, strict=True)
        )
        size = (right - left, top - bottom)
        axes.add_artist(Rectangle((left, bottom), *size, color=SHADES[region.tone], lw=0, zorder=0))
        place = (left + size[0] / 2, top)
        look: dict[str, Any] = {
            "size": 8,
            "color": TONES[region.tone],
            "horizontalalignment": "center",
        }
        axes.annotate(region.label, place, (0, -10), textcoords="offset points", **look)


def arrange(figure: Figure, axes: Axes, chart: Chart) -> None:
    """Fixed margins: measuring the text instead would double the time."""
    side, foot = (chart.x_label, chart.y_label)[:: 1 if chart.horizontal else -1]
    axes.set_xlabel(foot, labelpad=3)
    handles, labels = axes.get_legend_handles_labels()
    legend_rows = 0
    if len(chart.series) > 1 and labels:
        widths = [len(label) * LEGEND_LETTER_WIDTH + 34 for label in labels]
        fitting = len(labels) if sum(widths) < chart.width else chart.width // max(widths)
        columns = max(1, int(fitting))
        legend_rows = -(-len(labels) // columns)
        figure.legend(handles, labels, loc="lower left", ncols=columns, borderaxespad=0)
    figure.text(2 / chart.width, 1 - 12 / chart.height, side, color=TONES["muted"], size=9)
    tick_labels = axes.yaxis.get_major_formatter().format_ticks(list(axes.get_yticks()))
    left = 12 + LETTER_WIDTH * (1.15 if chart.horizontal else 1) * max(
        map(len, tick_labels), default=1
    )
    two_lines = any("\n" in label.get_text() for label in axes.get_xticklabels())
    bottom = 24 + LINE_HEIGHT * (bool(foot) + two_lines + legend_rows) + 3 * bool(legend_rows)
    top = 22 if side else 8
    width, height = chart.width - left - 16, max(chart.height - bottom - top, 40)
    axes.set_position(
        (left / chart.width, bottom / chart.height, width / chart.width, height / chart.height)
    )
