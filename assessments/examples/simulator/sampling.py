"""What scientists would measure: lift-net transects, and the lengths of landed fish."""

import numpy as np
import pandas as pd

from assessments.examples.simulator import geography
from assessments.examples.simulator.settings import Settings, days_of
from assessments.examples.simulator.stock import SPECIES, LifeHistory

NET_MOUTH_M2 = 7.1
PRESERVED_WEIGHT_FACTOR = 0.92
STATIONS = 10  # in each basin
HAULS = 5
STATION_CV = 0.45
EMPTY_STATIONS = 0.03
FISH_MEASURED = 400  # each month
LENGTH_CV = 0.05
SPAWNING_PEAK = 0.1  # as a fraction of the year
SPAWNING_CONCENTRATION = 2.5  # of a von Mises distribution


def transects(settings: Settings, density_kg_ha: pd.Series) -> pd.DataFrame:
    """The `transects` import: every basin at new moon, in two months of three."""
    basins = np.repeat(list(geography.BASIN_DENSITY), STATIONS)
    relative = np.repeat(list(geography.BASIN_DENSITY.values()), STATIONS)
    surveys = []
    for step, month in enumerate(settings.months):
        if month.month % 3 == 0:
            continue
        random = settings.random("transects", step)
        darkest = np.abs(geography.days_after_full_moon(month)).argmax()
        patchiness = random.gamma(STATION_CV**-2, STATION_CV**2, len(basins))
        occupied = (random.random(len(basins)) >= EMPTY_STATIONS) / (1 - EMPTY_STATIONS)
        g_m2 = density_kg_ha[month] / 10 * relative * patchiness * occupied
        survey = {
            "date": days_of(month)[darkest].strftime("%Y-%m-%d"),
            "basin": basins,
            "station": np.arange(1, len(basins) + 1),
            "species": SPECIES,
            "hauls": HAULS,
            "weight_g": (g_m2 * HAULS * NET_MOUTH_M2 / PRESERVED_WEIGHT_FACTOR).round(1),
            "preserved": "yes",
        }
        surveys.append(pd.DataFrame(survey))
    return pd.concat(surveys, ignore_index=True)


def landed_lengths(
    random: np.random.Generator, life: LifeHistory, f: float, year_fraction: float
) -> np.ndarray:
    """Lengths in mm from a stock in balance with a yearly F, with one spawning peak a year."""
    step = 0.005
    ages = np.arange(step / 2, life.max_age, step)
    selected = life.selectivity(ages)
    alive = np.exp(-np.cumsum(life.natural_mortality + f * selected) * step)
    born = 2 * np.pi * (year_fraction - ages - SPAWNING_PEAK)
    landed = np.exp(SPAWNING_CONCENTRATION * np.cos(born)) * alive * selected
    sample = random.choice(ages, FISH_MEASURED, p=landed / landed.sum())
    return (life.length_mm(sample) * random.normal(1, LENGTH_CV, FISH_MEASURED)).round()


def lengths(settings: Settings, life: LifeHistory, yearly_f: pd.Series) -> pd.DataFrame:
    """The `lengths` import: one sample of landings in the middle of each month."""
    samples = []
    for step, month in enumerate(settings.months):
        random = settings.random("lengths", step)
        measured = landed_lengths(random, life, yearly_f[month], (month.month - 0.5) / 12)
        length_mm, count = np.unique(measured.astype(int), return_counts=True)
        sample = {
            "date": f"{month}-15",
            "area": geography.AREA_NAMES[step % len(geography.AREAS)],
            "gear": "A",
            "species": SPECIES,
            "length_mm": length_mm,
            "count": count,
        }
        samples.append(pd.DataFrame(sample))
    return pd.concat(samples, ignore_index=True)
