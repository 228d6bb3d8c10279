"""One month of fishing, and what the returns say about it."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from assessments.examples.simulator import geography
from assessments.examples.simulator.fleet import GEAR_CODES, GEAR_POWERS, Fleet
from assessments.examples.simulator.geography import AREA_NAMES, AREAS, BASIN_DENSITY
from assessments.examples.simulator.settings import Settings, days_of, noise
from assessments.examples.simulator.stock import BYCATCH, SPECIES

IDLE_SHARE = 0.08  # of open nights
EMPTY_SHARE = 0.01  # of nights fished
AWAY_SHARE = 0.04  # of nights fished, in another area of the same authority
BYCATCH_SHARE = 0.02  # of nights with a catch
SLIPS_UPWARD = 0.75  # the rest lose a digit
NIGHT_SPREAD = 0.35
WEATHER_SPREAD = 0.15  # shared by an area's vessels on a night
LUCK_SPREAD = 0.08  # shared by a vessel's nights in a month
MOONLIGHT_LOSS = 0.3
AREA_DENSITY = np.array([BASIN_DENSITY[area.basin] for area in AREAS])


@dataclass(frozen=True)
class FishingMonth:
    """Arrays have a row for each vessel and, where they are tables, a column for each night."""

    month: pd.Period
    fleet: Fleet
    gear: np.ndarray
    licensed: np.ndarray
    filed: np.ndarray
    nil: np.ndarray
    fished: np.ndarray
    idle: np.ndarray
    area: np.ndarray
    true_kg: np.ndarray
    bycatch_kg: np.ndarray
    slip: np.ndarray  # what the true weight was multiplied by in typing

    def totals(self) -> dict[str, float]:
        nights = self.fished.sum(axis=1)
        return {
            "catch_t": self.true_kg.sum() / 1000,
            "effort": nights @ GEAR_POWERS[self.gear],
            "nominal_effort": nights.sum(),
            "bycatch_t": self.bycatch_kg.sum() / 1000,
            "returns_due": self.licensed.sum(),
            "returns_filed": self.filed.sum(),
        }

    def nights(self) -> pd.DataFrame:
        """Every night fished, reported or not, with the true weight beside the typed one."""
        vessel, day = at = np.nonzero(self.fished)
        return pd.DataFrame(
            {
                "vessel": self.fleet.name[vessel],
                "date": days_of(self.month)[day],
                "area": AREA_NAMES[self.area[at]],
                "gear": GEAR_CODES[self.gear[vessel]],
                "power": GEAR_POWERS[self.gear[vessel]],
                "catch_kg": (self.true_kg[at] * self.slip[at]).round(2),
                "true_kg": self.true_kg[at],
                "bycatch_kg": self.bycatch_kg[at],
                "filed": self.filed[vessel],
                "slip": self.slip[at] != 1,
            }
        )

    def slips(self) -> pd.DataFrame:
        vessel, day = at = np.nonzero(self.slip != 1)
        return pd.DataFrame(
            {
                "vessel": self.fleet.name[vessel],
                "date": days_of(self.month)[day].strftime("%Y-%m-%d"),
                "true_kg": self.true_kg[at],
                "catch_kg": (self.true_kg[at] * self.slip[at]).round(2),
            }
        )

    def returns(self) -> pd.DataFrame:
        """The `returns` import, in order of vessel and night."""
        filed = self.filed[:, None]
        nil = np.zeros_like(self.fished)
        nil[:, 0] = self.nil
        kinds = [self.fished, self.bycatch_kg > 0, self.idle, nil]
        vessel, day, kind = np.nonzero(np.stack([rows & filed for rows in kinds], axis=2))
        at = vessel, day
        dates = np.array([*days_of(self.month).strftime("%Y-%m-%d"), str(self.month)], object)
        typed = (self.true_kg[at] * self.slip[at]).round(2)
        away = (kind < 2) & (self.area[at] != self.fleet.area[vessel])
        return pd.DataFrame(
            {
                "vessel": self.fleet.name.astype(object)[vessel],
                "date": dates[np.where(kind == 3, -1, day)],
                "species": np.array([SPECIES, BYCATCH, "", ""], object)[kind],
                "catch_kg": np.select([kind == 0, kind == 1], [typed, self.bycatch_kg[at]], np.nan),
                "not_fished": np.array(["", "", "weather", "repairs"], object)[kind],
                "area": np.array([*AREA_NAMES, ""], object)[np.where(away, self.area[at], -1)],
            }
        )


def fish(settings: Settings, fleet: Fleet, month: pd.Period, kg_per_night: float) -> FishingMonth:
    """Fish a month in which an average founder with gear A expects `kg_per_night`."""
    step = (month - settings.months[0]).n
    random = settings.random("fishing", step)
    after_full = geography.days_after_full_moon(month)
    closed = geography.closed_nights(settings, month, after_full)
    size = len(fleet.name)
    shape = (size, month.days_in_month)

    licensed = fleet.licensed(step)
    nil = licensed & (random.random(size) < settings.nil_share)
    available = (licensed & ~nil)[:, None] & ~closed[fleet.area]
    idle = available & (random.random(shape) < IDLE_SHARE)
    fished = available & ~idle
    # The areas alternate between the two shores, so an even step keeps a vessel on its own.
    away = (random.random(shape) < AWAY_SHARE) * random.choice([2, 4], shape)
    area = (fleet.area[:, None] + away) % len(AREAS)

    moonlight = (1 + np.cos(2 * np.pi * after_full / 29.53)) / 2
    conditions = noise(random, WEATHER_SPREAD, closed.shape) * (1 - MOONLIGHT_LOSS * moonlight)
    # Moon and weather move catch between a month's nights, and leave its mean to the stock.
    conditions /= conditions.mean(axis=1, where=~closed, keepdims=True)
    gear = fleet.gear(step)
    ability = fleet.skill * GEAR_POWERS[gear] * noise(random, LUCK_SPREAD, size)
    grounds = (AREA_DENSITY[:, None] * conditions)[area, np.arange(shape[1])]
    caught = fished & (random.random(shape) >= EMPTY_SHARE)
    expected = kg_per_night * ability[:, None] * grounds / (1 - EMPTY_SHARE)
    true_kg = (caught * expected * noise(random, NIGHT_SPREAD, shape)).round(1)
    with_bycatch = caught & (random.random(shape) < BYCATCH_SHARE)
    bycatch_kg = (with_bycatch * 4 * noise(random, 0.5, shape)).round(1)

    filed = licensed & (random.random(size) >= settings.missing_share)
    slipping = np.flatnonzero(
        filed & caught.any(axis=1) & (random.random(size) < settings.slip_share)
    )
    night = (random.random((len(slipping), shape[1])) * caught[slipping]).argmax(axis=1)
    slip = np.ones(shape)
    slip[slipping, night] = np.where(random.random(len(slipping)) < SLIPS_UPWARD, 10, 0.1)
    return FishingMonth(
        month, fleet, gear, licensed, filed, nil, fished, idle, area, true_kg, bycatch_kg, slip
    )
