"""Every trip of a month on the creel lake, and what a clerk on a random schedule sees of them."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from assessments.examples.simulator.settings import days_of, noise
from assessments.examples.simulator.stock import LifeHistory
from surveys.estimators.creel_schedule import Visit

DAY_STARTS = 6
DAY_HOURS = 12
LANDINGS_ASKED = 4  # at most, for each gear on a sampled day
ROVING_ASKED = 2  # at most, at each count
DAY_SPREAD = 0.2  # of the fishers out on a day
SKILL_SPREAD = 0.3
WEIGHT_SHAPE = 4  # of the gamma distribution of one fish's weight

AREAS = {"Palm Shore": 1.15, "Rocky Arm": 0.85}  # and their relative numbers of fishers
SITES = {"Palm Shore": ["Ferry Ramp", "Market Beach"], "Rocky Arm": ["Old Bridge", "Quarry Cove"]}


@dataclass(frozen=True)
class Fish:
    name: str
    asfis: str
    common_name: str
    mean_kg: float
    biomass_t: float
    life: LifeHistory


@dataclass(frozen=True)
class Gear:
    code: str
    name: str
    effort_unit: str
    fishers: float  # out on an average day, in each area
    effort_each: float
    kg_per_effort: tuple[float, ...]  # of each of FISH


FISH = (
    Fish("Micropterus salmoides", "MPS", "Largemouth bass", 0.45, 70,
         LifeHistory(460, 0.9, -0.02, 0.000013, 3.04, 0.7, 1.1, 0.7, 0.1, 8)),
    Fish("Oreochromis mossambicus", "TLM", "Mozambique tilapia", 0.2, 230,
         LifeHistory(270, 0.7, -0.2, 0.000021, 2.98, 0.45, 2.2, 1.9, 0.3, 12)),
    Fish("Coptodon rendalli", "TLR", "Redbreast tilapia", 0.15, 190,
         LifeHistory(240, 0.6, -0.3, 0.000012, 3.13, 0.35, 2.4, 1.5, 0.3, 14)),
)  # fmt: skip
GEARS = (
    Gear("gill", "Gill net", "100 m net-night", 55, 1.4, (0.25, 0.8, 0.1)),
    Gear("seine", "Beach seine", "haul", 16, 5.4, (0.08, 0.16, 0.2)),
    Gear("line", "Hook and line", "hour", 45, 3.0, (0.07, 0.05, 0.08)),
)


@dataclass(frozen=True)
class Trips:
    """One gear's trips in one area and month. `catch_kg` has a column for each of FISH."""

    area: str
    gear: Gear
    day: np.ndarray  # of the month
    starts: np.ndarray  # hour of the day, for a gear measured in hours
    effort: np.ndarray
    fish: np.ndarray
    catch_kg: np.ndarray


def make_trips(
    random: np.random.Generator, month: pd.Period, area: str, gear: Gear, busy: float, rich: float
) -> Trips:
    """`busy` scales the number of fishers, and `rich` their catch rate."""
    days = days_of(month)
    out = random.poisson(gear.fishers * AREAS[area] * busy * noise(random, DAY_SPREAD, len(days)))
    day = np.repeat(days.day.to_numpy(), out)
    effort = np.minimum(random.gamma(6, gear.effort_each / 6, len(day)), DAY_HOURS)
    effort = np.maximum(effort.round(), 1) if gear.effort_unit == "haul" else effort.round(1) + 0.1
    starts = DAY_STARTS + random.random(len(day)) * np.maximum(DAY_HOURS - effort, 0)
    mean_kg = np.array([fish.mean_kg for fish in FISH])
    success = effort * rich * noise(random, SKILL_SPREAD, len(day))
    fish = random.poisson(np.outer(success, np.array(gear.kg_per_effort) / mean_kg))
    catch_kg = random.gamma(fish * WEIGHT_SHAPE, mean_kg / WEIGHT_SHAPE).round(2)
    return Trips(area, gear, day, starts, effort, fish, catch_kg)


class Clerk:
    """Collects rows for the `creel-counts` and `creel-interviews` imports."""

    def __init__(self, random: np.random.Generator) -> None:
        self.random = random
        self.counts: list[dict[str, Any]] = []
        self.interviews: list[dict[str, Any]] = []
        self._asked = 0

    def visit(self, visit: Visit, trips: Trips) -> None:
        """Rove among anglers at each count time; meet the netters as they land."""
        today = np.flatnonzero(trips.day == visit.day.day)
        if trips.gear.effort_unit != "hour":
            self._count(visit, trips, f"{DAY_STARTS:02d}:00", len(today))
            for trip in self.random.permutation(today)[:LANDINGS_ASKED]:
                self._interview(visit, trips, trips.effort[trip], trips.catch_kg[trip], True)
            return
        for time in visit.count_times:
            so_far = time.hour + time.minute / 60 - trips.starts
            fishing = today[(so_far[today] > 0) & (so_far[today] < trips.effort[today])]
            self._count(visit, trips, f"{time:%H:%M}", len(fishing))
            for trip in self.random.permutation(fishing)[:ROVING_ASKED]:
                fish = self.random.binomial(trips.fish[trip], so_far[trip] / trips.effort[trip])
                catch_kg = trips.catch_kg[trip] * fish / np.maximum(trips.fish[trip], 1)
                self._interview(visit, trips, max(so_far[trip], 0.05), catch_kg, False)

    def _count(self, visit: Visit, trips: Trips, time: str, fishers: int) -> None:
        place = {"area": trips.area, "gear": trips.gear.code}
        self.counts.append({"date": visit.day, "time": time, **place, "fishers": fishers})

    def _interview(
        self, visit: Visit, trips: Trips, effort: float, catch_kg: np.ndarray, finished: bool
    ) -> None:
        self._asked += 1
        trip = {
            "interview": f"{visit.day:%Y%m}-{self._asked}",
            "date": visit.day,
            "area": trips.area,
            "site": visit.site if finished else "",
            "gear": trips.gear.code,
            "effort": round(float(effort), 2),
            "complete": "yes" if finished else "no",
        }
        caught = [(f.name, round(float(kg), 2)) for f, kg in zip(FISH, catch_kg, strict=True) if kg]
        for species, kg in caught or [("", 0.0)]:
            self.interviews.append(trip | {"species": species, "catch_kg": kg})
