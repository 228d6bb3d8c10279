"""A map of the areas and survey stations, drawn from the fishery's own GeoJSON."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from fishmon.registry.definition.names import fold

WIDTH = 640
TALLEST = 480
MARGIN = 24
MOST_POINTS_PER_RING = 1_000
# One hue from light to dark, which reads without colour vision and in greyscale.
SHADES = ("#dcebf4", "#b4d3e6", "#86b8d6", "#5a9cc4")
NO_SHADE = "#f3f6f8"


@dataclass(frozen=True)
class Shape:
    name: str  # blank for a shape that is no area of the fishery, such as the shore
    path: str
    x: str
    y: str
    shade: str
    value: float | None


@dataclass(frozen=True)
class Station:
    name: str
    x: str
    y: str


@dataclass(frozen=True)
class Map:
    view_box: str
    shapes: list[Shape]
    stations: list[Station]


def _positions(coordinates: Any) -> np.ndarray | None:
    """Longitude and latitude, or None for anything else. One bad shape must not cost the page."""
    try:
        points = np.array([point[:2] for point in coordinates], dtype=float)
    except (TypeError, ValueError, KeyError, OverflowError):
        return None
    usable = points.ndim == 2 and points.shape[1] == 2 and np.isfinite(points).all()
    return points[:: len(points) // MOST_POINTS_PER_RING + 1] if usable else None


def _as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else []


def _features(geojson: Mapping[str, Any]) -> Iterator[tuple[str, str, list[np.ndarray]]]:
    """Each feature's name, whether it is a "shape" or a "point", and its rings."""
    for feature in geojson["features"]:
        geometry, properties = feature.get("geometry"), feature.get("properties")
        if not isinstance(geometry, dict):
            continue
        name = str(properties.get("name") or "") if isinstance(properties, dict) else ""
        coordinates = _as_list(geometry.get("coordinates"))
        rings = {
            "Point": [[coordinates]],
            "Polygon": coordinates,
            "MultiPolygon": [ring for polygon in coordinates for ring in _as_list(polygon)],
        }.get(str(geometry.get("type")), [])
        if found := [points for ring in rings if (points := _positions(ring)) is not None]:
            yield name, "point" if geometry["type"] == "Point" else "shape", found


def draw_map(
    geojson: Mapping[str, Any],
    values: Mapping[str, float | None],
    stations: list[tuple[str, float, float]],
) -> Map | None:
    """`values` are by area, and stations (name, longitude, latitude). None with no area drawn."""
    features, areas = list(_features(geojson)), {fold(name): name for name in values}
    shapes = [
        (areas.get(fold(name), ""), rings) for name, kind, rings in features if kind == "shape"
    ]
    if not any(name for name, _ in shapes):
        return None
    corners = np.vstack([ring for _, rings in shapes for ring in rings])
    (west, south), (east, north) = corners.min(axis=0), corners.max(axis=0)
    in_degrees = max(abs(south), abs(north)) <= 90
    squeeze = math.cos(math.radians((south + north) / 2)) if in_degrees else 1
    across, down = max((east - west) * squeeze, 1e-9), max(north - south, 1e-9)
    scale = min((WIDTH - 2 * MARGIN) / across, (TALLEST - 2 * MARGIN) / down)
    left = (WIDTH - across * scale) / 2

    def project(points: np.ndarray) -> np.ndarray:
        return (points - [west, north]) * [scale * squeeze, -scale] + [left, MARGIN]

    known = [value for value in values.values() if value is not None]
    drawn = [
        _shape(name, list(map(project, rings)), values.get(name), known)
        for name, rings in sorted(shapes, key=lambda shape: bool(shape[0]))
    ]
    marked = [(name, *rings[0][0]) for name, kind, rings in features if kind == "point"]
    places = ((name, project(np.array(position))) for name, *position in [*marked, *stations])
    dots = [Station(name, f"{x:.1f}", f"{y:.1f}") for name, (x, y) in places]
    return Map(f"0 0 {WIDTH} {down * scale + 2 * MARGIN:.0f}", drawn, dots)


def _centre(ring: np.ndarray) -> np.ndarray:
    """Halfway along the ring, and halfway up it there, which stays inside a long bent shore."""
    middle = (ring.min(axis=0) + ring.max(axis=0)) / 2
    start, end = ring, np.roll(ring, -1, axis=0)
    crosses = (start[:, 0] < middle[0]) != (end[:, 0] < middle[0])
    if crosses.any():
        (x0, y0), (x1, y1) = start[crosses].T, end[crosses].T
        spans = np.sort(y0 + (middle[0] - x0) * (y1 - y0) / (x1 - x0)).reshape(-1, 2)
        middle[1] = spans[np.argmax(spans[:, 1] - spans[:, 0])].mean()
    return middle


def _shape(name: str, rings: list[np.ndarray], value: float | None, known: list[float]) -> Shape:
    path = "".join("M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in ring) + "Z" for ring in rings)
    largest = max(rings, key=lambda ring: np.ptp(ring, axis=0).prod())
    x, y = _centre(largest)
    shade = NO_SHADE
    if value is not None:
        share = (value - min(known)) / ((max(known) - min(known)) or 1)
        shade = SHADES[min(int(share * len(SHADES)), len(SHADES) - 1)]
    return Shape(name, path, f"{x:.1f}", f"{y:.1f}", shade, value)
