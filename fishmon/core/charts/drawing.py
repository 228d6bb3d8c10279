"""A chart as inline SVG, or as an image file."""

import hashlib
import io
import pickle
import re
import threading
import warnings
from collections import OrderedDict
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

import numpy as np

from fishmon.core.charts.palette import INK
from fishmon.core.charts.spec import Chart
from fishmon.core.charts.tabulating import describe_points
from fishmon.core.fonts import FAMILY, FONT_FILES

PIXELS_PER_INCH = 96
POINTS_PER_PIXEL = 72 / PIXELS_PER_INCH
MOST_HOVER_POINTS = 400
MOST_CACHED = 256

_STYLE = {
    "svg.fonttype": "none",  # keeps the text searchable
    "text.parse_math": False,  # a name with dollar signs is still a name
    "font.family": "sans-serif",
    "font.sans-serif": [FAMILY, "DejaVu Sans"],
    "font.size": 9.5,
    "text.color": INK,
    "axes.labelcolor": "#55646c",
    "axes.labelsize": 9,
    "axes.edgecolor": "#8a979e",
    "axes.linewidth": 0.7,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.spines.left": False,
    "axes.axisbelow": True,
    "xtick.color": "#8a979e",
    "xtick.labelcolor": INK,
    "ytick.labelcolor": INK,
    "ytick.left": False,
    "ytick.major.pad": 0,
    "legend.frameon": False,
    "legend.fontsize": 9,
    "legend.borderpad": 0.1,
    "legend.labelspacing": 0.25,
    "legend.columnspacing": 0.9,
    "legend.handlelength": 1.6,
    "legend.handletextpad": 0.4,
}
_one_at_a_time = threading.RLock()  # matplotlib's settings are global
_drawn: OrderedDict[str, str] = OrderedDict()


@cache
def _register_font() -> None:
    from matplotlib import font_manager

    font_manager.fontManager.addfont(FONT_FILES["regular"])


@contextmanager
def _figure(chart: Chart, salt: str = "") -> Iterator[tuple[Any, Any, list[Any]]]:
    import matplotlib
    from matplotlib.figure import Figure

    from fishmon.core.charts import axes as frame
    from fishmon.core.charts import marks
    from fishmon.core.charts.labels import Labeller

    style: Any = _STYLE | {"svg.hashsalt": salt}
    with _one_at_a_time, matplotlib.rc_context(style), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the viewer's own fonts supply it
        _register_font()
        figure = Figure((chart.width / PIXELS_PER_INCH, chart.height / PIXELS_PER_INCH), dpi=72)
        axes = figure.add_axes((0.1, 0.1, 0.85, 0.8))
        marks.draw_contours(axes, chart)
        drawn = marks.draw_series(axes, chart)
        frame.draw_references(axes, chart)
        frame.scale(axes, chart)
        frame.shade_regions(axes, chart)
        frame.arrange(figure, axes, chart)
        labeller = Labeller(axes, drawn)
        frame.label_references(labeller, chart)
        labeller.write_notes(drawn)
        yield figure, axes, drawn


def to_svg(chart: Chart, *, hover: bool = False) -> str:
    """The chart without its title, safe to put in a page as it is."""
    key = hashlib.sha256(pickle.dumps((chart, hover))).hexdigest()
    with _one_at_a_time:
        if key not in _drawn:
            _drawn[key] = _render(chart, hover, key)
            if len(_drawn) > MOST_CACHED:
                _drawn.popitem(last=False)
        _drawn.move_to_end(key)
        return _drawn[key]


def _render(chart: Chart, hover: bool, salt: str) -> str:
    with _figure(chart, salt) as (figure, axes, drawn):
        buffer = io.StringIO()
        figure.savefig(buffer, format="svg", transparent=True)
        targets = _hover_targets(chart, axes, drawn) if hover else ""
    text = buffer.getvalue()
    body = text[text.index("</metadata>") + len("</metadata>") : text.rindex("</svg>")]
    # Group ids repeat from chart to chart, and the style element would reach the whole page.
    body = re.sub(r'<g id="[^"]*"', "<g", re.sub(r"<style.*?</style>", "", body))
    body = re.sub(r"<[a-z]+ [^>]*>", _with_plain_attributes, re.sub(r"\s*\n\s*", " ", body))
    box = f"0 0 {chart.width * POINTS_PER_PIXEL:g} {chart.height * POINTS_PER_PIXEL:g}"
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'viewBox="{box}" role="img" aria-label="{escape(chart.title)}" stroke-linejoin="round">'
        f"{body}{targets}</svg>"
    )


def _with_plain_attributes(tag: re.Match[str]) -> str:
    """WeasyPrint would also read each style as CSS for the page, slowly and with a warning."""

    def attributes(style: re.Match[str]) -> str:
        pairs = (declaration.split(": ", 1) for declaration in style[1].split("; "))
        return " ".join(f'{name}="{value}"' for name, value in pairs)

    return re.sub(r'style="([^"]+)"', attributes, tag[0])


def _hover_targets(chart: Chart, axes: Any, drawn: list[Any]) -> str:
    height = chart.height * POINTS_PER_PIXEL
    circles = []
    for item in drawn:
        every = len(item.x) // MOST_HOVER_POINTS + 1
        places = axes.transData.transform(np.column_stack([item.x, item.y]))
        points = list(zip(places, describe_points(chart, item.series), strict=True))
        circles += [
            f'<circle class="value" cx="{x:.1f}" cy="{height - y:.1f}" r="5" fill="transparent">'
            f"<title>{escape(text)}</title></circle>"
            for (x, y), text in points[::every]
            if np.isfinite([x, y]).all()
        ]
    return "".join(circles)


def save(chart: Chart, path: Path) -> None:
    """Write the chart, with its title, as PNG, SVG or PDF by the path's suffix."""
    with _figure(chart) as (figure, _, _drawn_series):
        figure.text(0, 1.03, chart.title, size=11.5)
        figure.savefig(path, dpi=200, bbox_inches="tight", facecolor="white")
