"""Writing labels where they cover the least. Everything here is in points on the figure."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from fishmon.core.charts.marks import Drawn
from fishmon.core.charts.palette import INK

SIZE = 8.5
LETTER_WIDTH = 0.5 * SIZE
GAP = 3
Place = tuple[float, float, int, int]  # x, y, and the sides: +1 is right or above, -1 the other


class Labeller:
    def __init__(self, axes: Axes, drawn: list[Drawn]) -> None:
        self.axes = axes
        self.obstacles = np.vstack([np.zeros((0, 2)), *map(self._outline, drawn)])

    def _outline(self, item: Drawn) -> np.ndarray:
        points = self.axes.transData.transform(np.column_stack([item.x, item.y]))
        if item.series.kind == "bars":
            feet = points * [1, 0] + [0, self.axes.bbox.y0]
            return np.linspace(feet, points, 30).reshape(-1, 2)
        if item.series.kind == "points" or len(points) < 2:
            return np.repeat(points, 4, axis=0)  # hiding a point is worse than crossing a line
        return np.linspace(points[:-1], points[1:], max(2, 200 // len(points))).reshape(-1, 2)

    def avoid_line(self, start: Sequence[float], end: Sequence[float]) -> None:
        self.obstacles = np.vstack([self.obstacles, np.linspace(start, end, 60)])

    def write(self, text: str, places: list[Place], colour: str = INK) -> None:
        """Put the text at the first of the places that are equally clear."""
        boxes = [_box(text, place) for place in places]
        best = int(np.argmin([self._crowding(box) for box in boxes]))
        left, bottom, right, top = boxes[best]
        for height in (bottom, (bottom + top) / 2, top):
            self.avoid_line((left, height), (right, height))
        to_right = places[best][2] > 0
        anchor = (left if to_right else right, bottom + 1.5)
        x, y = self.axes.transAxes.inverted().transform(anchor)
        self.axes.annotate(
            text,
            (x, y),
            xycoords="axes fraction",
            horizontalalignment="left" if to_right else "right",
            color=colour,
            size=SIZE,
        )

    def _crowding(self, box: tuple[float, float, float, float]) -> float:
        left, bottom, right, top = box
        x, y = self.obstacles.T
        covered = ((x > left - 1) & (x < right + 1) & (y > bottom - 1) & (y < top + 1)).sum()
        frame = self.axes.bbox
        outside = (
            left < frame.x0 or right > frame.x1 + 10 or bottom < frame.y0 or top > frame.y1 + 6
        )
        return float(covered + 1000 * outside)

    def write_notes(self, drawn: list[Drawn]) -> None:
        for item in drawn:
            points = self.axes.transData.transform(np.column_stack([item.x, item.y]))
            notes = () if item.series.notes is None else item.series.notes
            for note, (x, y) in zip(notes, points, strict=False):
                if note and np.isfinite([x, y]).all():
                    corners = ((1, 1), (1, -1), (-1, 1), (-1, -1))
                    self.write(note, [(x, y, *sides) for sides in corners])


def _box(text: str, place: Place) -> tuple[float, float, float, float]:
    x, y, across, up = place
    width = len(text) * LETTER_WIDTH
    left = x + GAP if across > 0 else x - GAP - width
    bottom = y + GAP / 2 if up > 0 else y - GAP / 2 - SIZE
    return left, bottom, left + width, bottom + SIZE
