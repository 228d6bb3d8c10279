"""The invented lake that the rigs fish: its shores, closures, outline and water level."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any

import numpy as np
import pandas as pd

from assessments.examples.simulator.settings import Settings, days_of
from fishmon.core.moon import full_moons

TIMEZONE = "Africa/Harare"
KM_PER_DEGREE = 111.2
LARGEST_DRAWN_KM2 = 30_000  # a benchmark's fleet would otherwise need a map of an ocean
MEAN_LEVEL_M = 484.0
AREA_CHANGE_PER_M = 0.02

# Basins are of equal size, so these densities, relative to the lake's, average one.
BASIN_DENSITY = {"West": 0.85, "Central": 1.0, "East": 1.15}


@dataclass(frozen=True)
class Area:
    name: str
    authority: str
    basin: str


AREAS = (
    Area("Heron Point", "N", "West"),
    Area("Baobab Bay", "S", "West"),
    Area("Fig Tree Narrows", "N", "Central"),
    Area("Otter Islands", "S", "Central"),
    Area("Eagle Gorge", "N", "East"),
    Area("Reed Harbour", "S", "East"),
)
AREA_NAMES = np.array([area.name for area in AREAS])


def closures(settings: Settings) -> list[dict[str, Any]]:
    """Full-moon closures, as in fishery.toml. The south lengthens its own in the last January."""
    first = settings.months[0].start_time.date()
    change = first.replace(year=settings.months[-1].year, month=1)
    rule = {"reason": "Full moon"}
    found = [{"authority": "N", "from": first, "days_around_full_moon": 7, **rule}]
    if change > first:
        dates = {"from": first, "to": change - timedelta(days=1)}
        found.append({"authority": "S", **dates, "days_around_full_moon": 4, **rule})
    found.append({"authority": "S", "from": change, "days_around_full_moon": 6, **rule})
    return found


def days_after_full_moon(month: pd.Period) -> np.ndarray:
    """For each night of the month, whole days since the nearest full moon; negative before it."""
    days = days_of(month)
    margin = timedelta(days=16)
    moons = full_moons(days[0].date() - margin, days[-1].date() + margin, TIMEZONE)
    gaps = np.array([[(day - moon).days for moon in moons] for day in days.date])
    return gaps[np.arange(len(days)), np.abs(gaps).argmin(axis=1)]


def closed_nights(settings: Settings, month: pd.Period, after_full: np.ndarray) -> np.ndarray:
    """Whether each area (rows) is closed on each night (columns)."""
    days = days_of(month).date
    closed = np.zeros((len(AREAS), len(days)), dtype=bool)
    for rule in closures(settings):
        length = rule["days_around_full_moon"]
        in_force = (days >= rule["from"]) & (days <= rule.get("to", days[-1]))
        near = (after_full >= -((length - 1) // 2)) & (after_full <= length // 2)
        closed[[area.authority == rule["authority"] for area in AREAS]] |= in_force & near
    return closed


def water(settings: Settings, mean_area_km2: float) -> pd.DataFrame:
    """Each month's level and area: a yearly flood that peaks in June, on a slow drift."""
    months = settings.months
    drift = np.cumsum(settings.random("level").normal(0, 0.12, len(months)))
    rise = 1.4 * np.cos(2 * np.pi * (months.month.to_numpy() - 6) / 12) + drift - drift.mean()
    area = mean_area_km2 * (1 + AREA_CHANGE_PER_M * rise)
    return pd.DataFrame(
        {"level_m": (MEAN_LEVEL_M + rise).round(2), "area_km2": area.round(2)}, index=months
    )


def outline(area_km2: float) -> dict[str, Any]:
    """A long, bent reservoir with bays, cut into the six areas, as GeoJSON."""
    steps = 30  # points along each basin's shore
    along = np.linspace(0, 1, len(BASIN_DENSITY) * steps + 1)
    middle = 0.25 * along + 0.05 * np.sin(2 * np.pi * along)
    width = 0.085 * np.abs(np.sin(np.pi * along)) ** 0.45 * (0.8 + 0.4 * along)
    shores = {
        "N": middle + width * (1 + 0.2 * np.sin(19 * along) + 0.1 * np.sin(53 * along)),
        "S": middle - width * (1 + 0.25 * np.sin(15 * along + 2) + 0.12 * np.sin(61 * along)),
    }
    unit_area = np.trapezoid(shores["N"] - shores["S"], along)
    degrees = np.sqrt(min(area_km2, LARGEST_DRAWN_KM2) / unit_area) / KM_PER_DEGREE
    features = []
    for area in AREAS:
        start = list(BASIN_DENSITY).index(area.basin) * steps
        part = slice(start, start + steps + 1)
        shore = shores[area.authority]
        lower, upper = (middle, shore) if area.authority == "N" else (shore, middle)
        x = np.concatenate([along[part], along[part][::-1], along[part][:1]])
        y = np.concatenate([lower[part], upper[part][::-1], lower[part][:1]])
        ring = np.column_stack([25 + x * degrees / np.cos(np.radians(15)), -15 + y * degrees])
        features.append(
            {
                "type": "Feature",
                "properties": {"name": area.name},
                "geometry": {"type": "Polygon", "coordinates": [ring.round(5).tolist()]},
            }
        )
    return {"type": "FeatureCollection", "features": features}
