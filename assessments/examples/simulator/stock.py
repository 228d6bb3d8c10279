"""The true stock: Schaefer production, a seasonal swing, and the life history of its fish.

The fish lives for years, where Kariba's sardine lives for months. A stock that turned over
several times a year would leave no trace of its dynamics in yearly catch and effort.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

SPECIES = "Limnothrissa miodon"
BYCATCH = "Hydrocynus vittatus"
SEASONAL_SWING = 0.3
PEAK_MONTH = 8
HISTORY_YEARS = 20
# Years before the first return, and F as a multiple of F_MSY. The boom, the collapse of effort
# and the recovery are the contrast that lets a dynamic fit tell growth rate from stock size.
HISTORY_OF_F = ((-21, 0.05), (-18, 0.2), (-12, 1.55), (-9, 1.55), (-7, 0.5), (-4, 0.45), (0, 0.9))


@dataclass(frozen=True)
class LifeHistory:
    """Ages are in years and rates are yearly. Weight in grams is a × length in mm ^ b."""

    linf_mm: float = 140.0
    k: float = 1.0
    t0: float = -0.05
    weight_a: float = 0.000012
    weight_b: float = 2.863
    natural_mortality: float = 1.0
    mature_at: float = 0.9
    selected_at: float = 0.55
    ogive_width: float = 0.06
    max_age: int = 6

    def length_mm(self, age: np.ndarray) -> np.ndarray:
        return self.linf_mm * (1 - np.exp(-self.k * (age - self.t0)))

    def selectivity(self, age: np.ndarray) -> np.ndarray:
        return 1 / (1 + np.exp(-(age - self.selected_at) / self.ogive_width))

    def as_stock(self, species: str, fishing_mortality: dict[tuple[str, ...], float]) -> dict:
        """A `[[stocks]]` table of fishery.toml, with a fleet for each group of gears."""
        selectivity = {"a50": self.selected_at, "width": self.ogive_width}
        fleets: list[dict[str, Any]] = [
            {"gears": list(gears), "fishing_mortality": round(f, 4), "selectivity": selectivity}
            for gears, f in fishing_mortality.items()
        ]
        return {
            "species": species,
            "time_unit": "year",
            "target_spr": 0.4,
            "limit_spr": 0.25,
            "natural_mortality": self.natural_mortality,
            "f_is_z_minus_m": True,
            "growth": {"linf_mm": self.linf_mm, "k": self.k, "t0": self.t0},
            "length_weight": {"a": self.weight_a, "b": self.weight_b},
            "maturity": {"a50": self.mature_at, "width": self.ogive_width},
            "max_age": self.max_age,
            "fleets": fleets,
        }


@dataclass(frozen=True)
class Production:
    """Schaefer's model, stepped monthly. `catchability` is for one standard night."""

    capacity_t: float
    catchability: float
    r: float = 0.8

    @property
    def msy_t(self) -> float:
        return self.r * self.capacity_t / 4

    @property
    def f_msy(self) -> float:
        return self.r / 2

    def next_month(self, stock_t: float, catch_t: float) -> float:
        return stock_t + self.r / 12 * stock_t * (1 - stock_t / self.capacity_t) - catch_t


def season(month: pd.Period) -> float:
    """Biomass in this month over the underlying stock; it averages one over a year."""
    return float(1 + SEASONAL_SWING * np.cos(2 * np.pi * (month.month - PEAK_MONTH) / 12))


def history(production: Production, first_month: pd.Period) -> tuple[pd.DataFrame, float]:
    """The months from an unfished January to the first return, and the stock that they leave."""
    months = pd.period_range(f"{first_month.year - HISTORY_YEARS}-01", first_month - 1, freq="M")
    years_before = np.arange(-len(months), 0) / 12
    knots, multiples = zip(*HISTORY_OF_F, strict=True)
    monthly_f = np.interp(years_before, knots, multiples) * production.f_msy / 12
    stock_t, rows = production.capacity_t, []
    for month, f in zip(months, monthly_f, strict=True):
        biomass_t = stock_t * season(month)
        catch_t = f * biomass_t
        rows.append((stock_t, biomass_t, catch_t, f / production.catchability))
        stock_t = production.next_month(stock_t, catch_t)
    columns = ["stock_t", "biomass_t", "catch_t", "effort"]
    return pd.DataFrame(rows, index=months, columns=columns), stock_t
