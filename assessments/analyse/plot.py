"""A report's charts in one image file."""

from collections.abc import Sequence
from html import escape
from pathlib import Path
from tempfile import TemporaryDirectory

from assessments.analyse.errors import BadInput
from fishmon.core.charts import Chart, drawing

GAP = 30


def save_charts(charts: Sequence[Chart], path: Path) -> None:
    """One below another, as PNG, SVG or PDF by the path's suffix."""
    suffix = path.suffix.lower()
    if suffix not in (".png", ".svg", ".pdf"):
        raise BadInput(f"The plot's name, {path.name}, must end in .png, .svg or .pdf.")
    if not charts:
        raise BadInput("This analysis has nothing to plot. Leave out --plot.")
    try:
        if len(charts) == 1:
            drawing.save(charts[0], path)
        elif suffix == ".svg":
            path.write_text(_stacked_svg(charts), "utf-8")
        else:
            _save_stacked_image(charts, path)
    except OSError as error:
        raise BadInput(f"The plot cannot be written to {path}: {error.strerror}.") from error


def _stacked_svg(charts: Sequence[Chart]) -> str:
    parts, top = [], 0
    for chart in charts:
        parts.append(f'<text x="2" y="{top + GAP - 6}" font-size="15">{escape(chart.title)}</text>')
        place = f'<svg y="{top + GAP}" width="{chart.width}" height="{chart.height}" '
        parts.append(drawing.to_svg(chart).replace("<svg ", place, 1))
        top += GAP + chart.height
    size = f'width="{max(chart.width for chart in charts)}" height="{top}"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif">'
        f'<rect {size} fill="white"/>{"".join(parts)}</svg>'
    )


def _save_stacked_image(charts: Sequence[Chart], path: Path) -> None:
    from PIL import Image

    images = []
    with TemporaryDirectory() as folder:
        for chart in charts:
            drawing.save(chart, part := Path(folder, "chart.png"))
            with Image.open(part) as image:
                images.append(image.convert("RGB"))
    size = (max(image.width for image in images), sum(image.height + GAP for image in images))
    sheet, top = Image.new("RGB", size, "white"), 0
    for drawn in images:
        sheet.paste(drawn, (0, top))
        top += drawn.height + GAP
    sheet.save(path, dpi=(200, 200))
