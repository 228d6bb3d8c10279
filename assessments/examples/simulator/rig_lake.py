"""A Kariba-like night fishery: licensed rigs on two shores, filing monthly returns."""

from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from assessments.examples.simulator import geography, sampling, stock
from assessments.examples.simulator.fishing import AREA_DENSITY, FishingMonth, fish
from assessments.examples.simulator.fleet import (
    GEAR_CODES,
    GEAR_POWERS,
    GEARS,
    licences,
    make_fleet,
)
from assessments.examples.simulator.folder import write_fishery, write_json, write_table
from assessments.examples.simulator.geography import AREAS, BASIN_DENSITY
from assessments.examples.simulator.settings import Settings, noise

UNFISHED_KG_PER_NIGHT = 260.0
UNFISHED_KG_HA = 110.0
NIGHTS_A_YEAR = 262  # that a licensed vessel fishes, after closures, weather and repairs
RECRUITMENT_SPREAD = 0.08  # of a month's biomass around its seasonal mean
TOTALS_SPREAD = 0.04  # of the error in a year's recorded effort
SURVEYED_BASIN = "Central"


class RigLake:
    """The simulated fishery. Making one works out the truth; nights are drawn again on demand.

    `truth` has a row for each month, from the unfished lake on. `stock_t` follows Schaefer's
    model, `biomass_t` adds the season and is what catch rates follow, `abundance` is biomass
    over its mean in the months of returns, and `f` and `z` are yearly rates over 12 months.
    """

    kinds: tuple[str, ...] = ("vessels", "returns", "totals", "lake", "transects", "lengths")

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.months = settings.months
        self.fleet = make_fleet(settings)
        self.life = stock.LifeHistory()
        self.production = self._stock_to_suit_the_fleet()
        self.mean_area_km2 = self.production.capacity_t * 10 / UNFISHED_KG_HA
        self.water = geography.water(settings, self.mean_area_km2)
        self.truth = self._run()

    def _stock_to_suit_the_fleet(self) -> stock.Production:
        """Size the lake so that the founders carry on the F at which its history ends."""
        founders = self.fleet.licensed(0)
        power = self.fleet.skill * GEAR_POWERS[self.fleet.gear(0)] * AREA_DENSITY[self.fleet.area]
        f = stock.HISTORY_OF_F[-1][1] * stock.Production.r / 2
        catchability = f / float(NIGHTS_A_YEAR * power[founders].sum())
        return stock.Production(UNFISHED_KG_PER_NIGHT / 1000 / catchability, catchability)

    def _fish(self, month: pd.Period, biomass_t: float) -> FishingMonth:
        kg_per_night = 1000 * self.production.catchability * biomass_t
        return fish(self.settings, self.fleet, month, kg_per_night)

    def _run(self) -> pd.DataFrame:
        past, stock_t = stock.history(self.production, self.months[0])
        luck = noise(self.settings.random("recruitment"), RECRUITMENT_SPREAD, len(self.months))
        rows = []
        for month, recruitment in zip(self.months, luck, strict=True):
            biomass_t = stock_t * stock.season(month) * recruitment
            totals = self._fish(month, biomass_t).totals()
            rows.append({"stock_t": stock_t, "biomass_t": biomass_t, **totals})
            stock_t = self.production.next_month(stock_t, totals["catch_t"])
        truth = pd.concat([past, pd.DataFrame(rows, index=self.months)]).rename_axis("period")
        truth["abundance"] = truth.biomass_t / truth.biomass_t[self.months].mean()
        truth["density_kg_ha"] = truth.biomass_t * 10 / self.water.area_km2
        truth["f"] = (truth.catch_t / truth.biomass_t).rolling(12).sum()
        truth["z"] = truth.f + self.life.natural_mortality
        return truth

    def fishing(self, month: pd.Period | str) -> FishingMonth:
        """One month, whose `nights()`, `returns()` and `slips()` are frames."""
        month = pd.Period(month, "M")
        return self._fish(month, self.truth.biomass_t[self.months].loc[month])

    def each_month(self) -> Iterator[FishingMonth]:
        return map(self.fishing, self.months)

    def nights(self) -> pd.DataFrame:
        """Every night fished, all in memory. For a large fleet, use `each_month`."""
        return pd.concat([month.nights() for month in self.each_month()], ignore_index=True)

    def vessels(self) -> pd.DataFrame:
        return licences(self.fleet, self.months)

    def totals(self) -> pd.DataFrame:
        """Yearly totals by area before returns began, and monthly ones in the year they did."""
        past = self.truth[self.truth.index < self.months[0]]
        whole_year = past.index.year < self.months[0].year
        period = np.where(whole_year, past.index.strftime("%Y"), past.index.strftime("%Y-%m"))
        sums = past.groupby(period)[["catch_t", "effort"]].sum()
        effort = sums.effort * noise(self.settings.random("totals"), TOTALS_SPREAD, len(sums))
        # The fleet began with dip nets alone, and grew into its present mix of gears.
        present_power = GEAR_POWERS[self.fleet.gear(0)][self.fleet.licensed(0)].mean()
        grown = np.minimum(np.arange(len(sums)) / stock.HISTORY_YEARS, 1)
        nominal = effort / (1 + (present_power - 1) * grown)
        tables = [
            pd.DataFrame(
                {
                    "period": sums.index,
                    "area": area.name,
                    "species": stock.SPECIES,
                    "catch_t": (sums.catch_t * density / len(AREAS)).round(3),
                    "effort": (effort / len(AREAS)).round(1),
                    "nominal_effort": (nominal / len(AREAS)).round(1),
                }
            )
            for area, density in zip(AREAS, AREA_DENSITY, strict=True)
        ]
        return pd.concat(tables).sort_values("period", kind="stable", ignore_index=True)

    def lake(self) -> pd.DataFrame:
        whole = self.water.rename_axis("period").reset_index().astype({"period": str})
        basin = whole.assign(
            level_m=np.nan, area_km2=(whole.area_km2 / len(BASIN_DENSITY)).round(2)
        )
        rows = pd.concat([whole.assign(basin=""), *(basin.assign(basin=b) for b in BASIN_DENSITY)])
        columns = ["period", "basin", "level_m", "area_km2"]
        return rows[columns].sort_values("period", kind="stable", ignore_index=True)

    def transects(self) -> pd.DataFrame:
        return sampling.transects(self.settings, self.truth.density_kg_ha)

    def lengths(self) -> pd.DataFrame:
        return sampling.lengths(self.settings, self.life, self.truth.f)

    def parameters(self) -> dict[str, Any]:
        """The true constants, and the settings that made the fishery."""
        model = self.production
        optimum = {"msy_t": model.msy_t, "f_msy": model.f_msy, "b_msy_t": model.capacity_t / 2}
        return asdict(model) | optimum | asdict(self.life) | {"settings": asdict(self.settings)}

    def fishery(self) -> dict[str, Any]:
        """The content of fishery.toml."""
        limit = round(0.4 * self.settings.vessels)
        return {
            "slug": self.settings.slug,
            "name": "Lake Lantern (simulated)",
            "simulated": True,
            "timezone": geography.TIMEZONE,
            "source": self.settings.source(f"{self.settings.vessels} vessels"),
            "geojson": "areas.geojson",
            "authorities": [
                {
                    "code": "N",
                    "name": "North shore",
                    "effort_share": 0.55,
                    "vessel_limit": limit + 2,
                },
                {"code": "S", "name": "South shore", "effort_share": 0.45, "vessel_limit": limit},
            ],
            "areas": [asdict(area) for area in AREAS],
            "gears": [
                {"code": code, "name": name, "effort_unit": "night", "power": power}
                for code, name, power in GEARS
            ],
            "species": [
                {"name": stock.SPECIES, "asfis": "LTM", "other_names": ["Kapenta"]},
                {"name": stock.BYCATCH, "asfis": "HCV", "other_names": ["Tigerfish"]},
            ],
            "closures": geography.closures(self.settings),
            "transects": {
                "net_mouth_m2": sampling.NET_MOUTH_M2,
                "preserved_weight_factor": sampling.PRESERVED_WEIGHT_FACTOR,
            },
            "stocks": [self._adopted_stock()],
        }

    def _adopted_stock(self) -> dict[str, Any]:
        last = self.months[-1]
        year = last.year if last.month == 12 else last.year - 1
        f = float(self.truth.f[f"{year}-12"])
        slope = 1 / self.production.catchability / len(BASIN_DENSITY)
        line = {"basin": SURVEYED_BASIN, "intercept_t": 0.0, "slope": round(slope, 1)}
        table = self.life.as_stock(stock.SPECIES, {tuple(GEAR_CODES.tolist()): f})
        return table | {"reference_year": year, "biomass_from_catch": line}

    def write(self, folder: Path) -> None:
        """Write fishery.toml, a CSV for each of `kinds`, and the truth under truth/."""
        write_fishery(folder, self.fishery())
        write_json(folder / "areas.geojson", geography.outline(self.mean_area_km2))
        slips = []

        def returns() -> Iterator[pd.DataFrame]:
            for month in self.each_month():
                slips.append(month.slips())
                yield month.returns()

        write_table(folder / "returns.csv", returns())
        for table in (self.vessels, self.totals, self.lake, self.transects, self.lengths):
            write_table(folder / f"{table.__name__}.csv", [table()])
        skills = pd.DataFrame({"vessel": self.fleet.name, "skill": self.fleet.skill})
        write_table(folder / "truth" / "vessels.csv", [skills])
        write_table(folder / "truth" / "slips.csv", slips)
        write_table(folder / "truth" / "months.csv", [self.truth.reset_index()])
        write_json(folder / "truth" / "parameters.json", self.parameters())
