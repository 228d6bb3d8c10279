"""A Chicamba-like subsistence fishery: three gears, three species, and no returns."""

from dataclasses import asdict
from datetime import time
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from assessments.examples.simulator import shore_fishing
from assessments.examples.simulator.folder import write_fishery, write_json, write_table
from assessments.examples.simulator.settings import Settings
from assessments.examples.simulator.shore_fishing import AREAS, FISH, GEARS, SITES, Clerk, Trips
from surveys.estimators.creel_schedule import draw_schedule

DAYS_SAMPLED = 5  # in each area and month
EFFORT_GROWTH = 0.08  # a year
LONGEST_GROWTH_YEARS = 5  # effort was steady before that
SEASONAL_SWING = 0.3  # of catch rates
PEAK_MONTH = 11


class CreelLake:
    """The simulated fishery, known only through a creel survey.

    Biomass is held constant, so a species' F is its catch over its biomass and follows effort.
    `truth` has the true effort and catch of each month, area, gear and species.
    """

    kinds: tuple[str, ...] = ("creel-counts", "creel-interviews")

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.months = settings.months
        self.trips = {month: self._fish(step, month) for step, month in enumerate(self.months)}
        self.truth = pd.DataFrame(
            [
                (str(month), trips.area, trips.gear.code, fish.name, trips.effort.sum(), kg / 1000)
                for month in self.months
                for trips in self.trips[month]
                for fish, kg in zip(FISH, trips.catch_kg.sum(axis=0), strict=True)
            ],
            columns=["period", "area", "gear", "species", "effort", "catch_t"],
        )

    def _fish(self, step: int, month: pd.Period) -> list[Trips]:
        random = self.settings.random("trips", step)
        years_ago = min((len(self.months) - 1 - step) / 12, LONGEST_GROWTH_YEARS)
        busy = (1 + EFFORT_GROWTH) ** -years_ago
        rich = 1 + SEASONAL_SWING * np.cos(2 * np.pi * (month.month - PEAK_MONTH) / 12)
        return [
            shore_fishing.make_trips(random, month, area, gear, busy, rich)
            for area in AREAS
            for gear in GEARS
        ]

    def survey(self, month: pd.Period, repeat: int = 0, days: int = DAYS_SAMPLED) -> Clerk:
        """Survey a month. Each `repeat` is an independent survey of the same fishing."""
        clerk = Clerk(self.settings.random(f"clerk {month}", repeat))
        visits = draw_schedule(
            month.start_time.date(),
            SITES,
            seed=int(clerk.random.integers(2**31)),
            days=days,
            day_starts=time(shore_fishing.DAY_STARTS),
            day_hours=shore_fishing.DAY_HOURS,
        )
        for visit in visits:
            for trips in self.trips[month]:
                if trips.area == visit.area:
                    clerk.visit(visit, trips)
        return clerk

    def fishery(self) -> dict[str, Any]:
        """The content of fishery.toml."""
        return {
            "slug": self.settings.slug,
            "name": "Palm Reservoir (simulated)",
            "simulated": True,
            "timezone": "Africa/Maputo",
            "source": self.settings.source("a creel survey"),
            "authorities": [{"code": "P", "name": "Reservoir board"}],
            "areas": [{"name": name, "authority": "P"} for name in AREAS],
            "gears": [
                {"code": g.code, "name": g.name, "effort_unit": g.effort_unit} for g in GEARS
            ],
            "species": [
                {"name": fish.name, "asfis": fish.asfis, "other_names": [fish.common_name]}
                for fish in FISH
            ],
            "creel": {"day_hours": shore_fishing.DAY_HOURS, "split_weekends": False},
            "stocks": [self._adopted_stock(fish) for fish in FISH],
        }

    def _adopted_stock(self, fish: shore_fishing.Fish) -> dict[str, Any]:
        """F is that of the first whole calendar year; with none, of all the months."""
        whole = [
            month.year for month in self.months if month.month == 1 and month + 11 in self.trips
        ]
        rows = self.truth[self.truth.species == fish.name]
        if whole:
            rows = rows[rows.period.str.startswith(str(whole[0]))]
        f = rows.groupby("gear", sort=False).catch_t.sum() / fish.biomass_t
        table = fish.life.as_stock(fish.name, {(gear,): float(value) for gear, value in f.items()})
        return table | {"reference_year": whole[0] if whole else self.months[-1].year}

    def parameters(self) -> dict[str, Any]:
        stocks = {fish.name: asdict(fish.life) | {"biomass_t": fish.biomass_t} for fish in FISH}
        return {"stocks": stocks, "settings": asdict(self.settings)}

    def write(self, folder: Path) -> None:
        """Write fishery.toml, a CSV for each of `kinds`, and the truth under truth/."""
        write_fishery(folder, self.fishery())
        clerks = [self.survey(month) for month in self.months]
        write_table(folder / "creel-counts.csv", (pd.DataFrame(c.counts) for c in clerks))
        write_table(folder / "creel-interviews.csv", (pd.DataFrame(c.interviews) for c in clerks))
        write_table(folder / "truth" / "months.csv", [self.truth])
        write_json(folder / "truth" / "parameters.json", self.parameters())
