"""Okabe and Ito's colours, paired with markers and dashes so that greyscale still reads."""

from dataclasses import dataclass
from typing import Any

from fishmon.core.charts.spec import Series

INK = "#1c2b33"
PALE_BAR = "#b9c4ca"
GRID = "#dfe5e8"
TONES = {"": INK, "good": "#00694e", "warning": "#8a5a00", "bad": "#b03a00", "muted": "#66757d"}
SHADES = {"": "#eef2f4", "good": "#dcf0e9", "warning": "#fdf3d7", "bad": "#f8dfd0"}
SHADES["muted"] = SHADES[""]

_COLOURS = ("#0b5d8f", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#4d4d4d", "#c9bb2a")
_MARKERS = "os^Dvph*"
_DASHES = ("-", (0, (4, 1.6)), (0, (1, 1.3)), (0, (5, 1.4, 1, 1.4)))


@dataclass(frozen=True)
class Look:
    colour: str
    marker: str
    dash: Any


def look_of(series: Series, position: int) -> Look:
    number = position if series.style is None else series.style
    return Look(
        TONES[series.tone] if series.tone else _COLOURS[number % len(_COLOURS)],
        _MARKERS[number % len(_MARKERS)],
        _DASHES[number % len(_DASHES)],
    )
