from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

Values = Any  # a list, array or pandas series; None or NaN leaves a gap
Tone = Literal["", "good", "warning", "bad", "muted"]


@dataclass(frozen=True)
class Series:
    """Values against x, which holds numbers, dates or category names.

    `low` and `high` draw a band round a line, and whiskers on anything else. Points marked in
    `provisional` are hollow, and such bars are hatched. `notes` are written beside the points.
    A series with no label stays out of the legend.
    """

    label: str
    x: Values
    y: Values
    kind: Literal["line", "curve", "points", "bars"] = "line"  # a curve is a line with no markers
    low: Values | None = None
    high: Values | None = None
    provisional: Sequence[bool] | None = None
    notes: Sequence[str] | None = None
    tone: Tone = ""
    style: int | None = None  # series with the same number share a colour, marker and dash


@dataclass(frozen=True)
class Reference:
    """A labelled line across the chart, at a value of y or of x."""

    label: str
    value: Any
    axis: Literal["x", "y"] = "y"
    tone: Tone = ""


@dataclass(frozen=True)
class Region:
    """A shaded rectangle. A side left as None runs to the chart's edge."""

    label: str = ""
    x: tuple[float | None, float | None] = (None, None)
    y: tuple[float | None, float | None] = (None, None)
    tone: Tone = "muted"


@dataclass(frozen=True)
class Contours:
    """Labelled isolines of z[row, column], with rows along y and columns along x."""

    label: str
    x: Values
    y: Values
    z: Values
    levels: Sequence[float] | None = None
    emphasis: float | None = None  # a level to draw heavily, such as a target


@dataclass(frozen=True)
class Chart:
    """Axis labels carry the units. Sizes are in CSS pixels; the default fits a phone."""

    title: str
    x_label: str
    y_label: str
    series: Sequence[Series] = ()
    references: Sequence[Reference] = ()
    regions: Sequence[Region] = ()
    contours: Contours | None = None
    caption: str = ""
    x_range: tuple[float | None, float | None] = (None, None)
    y_range: tuple[float | None, float | None] = (0, None)
    x_is_year: bool = False
    log_y: bool = False
    stacked: bool = False
    horizontal: bool = False  # bars run across, with the categories down the side
    width: int = 380
    height: int = 250
