"""The rigs: who owns them, how good they are, and when they join, refit and retire."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from assessments.examples.simulator.geography import AREA_NAMES, AREAS
from assessments.examples.simulator.settings import Settings, noise

GEARS = (("A", "Dip net", 1.0), ("B", "Lift net", 1.5), ("C", "Purse seine", 2.0))
GEAR_CODES = np.array([code for code, _, _ in GEARS])
GEAR_POWERS = np.array([power for _, _, power in GEARS])
GEAR_SHARES = (0.5, 0.35, 0.15)
SKILL_SPREAD = 0.25
REFITTING_SHARE = 0.05
RETIRING_SHARE = 0.03
VESSELS_PER_OPERATOR = 3
OPERATORS_PER_AREA = 5  # at least, so that an area's totals can be published


@dataclass(frozen=True)
class Fleet:
    """One element for each vessel. Times count months from the first month of returns."""

    name: np.ndarray
    operator: np.ndarray
    area: np.ndarray
    first_gear: np.ndarray
    skill: np.ndarray
    joins: np.ndarray
    refits: np.ndarray  # to the next gear up
    leaves: np.ndarray  # the first month with no licence

    def licensed(self, step: int) -> np.ndarray:
        return (self.joins <= step) & (step < self.leaves)

    def gear(self, step: int) -> np.ndarray:
        return self.first_gear + (step >= self.refits)


def make_fleet(settings: Settings) -> Fleet:
    random = settings.random("fleet")
    size, never = settings.vessels, len(settings.months)
    number = np.arange(size)
    area, place_in_area = number % len(AREAS), number // len(AREAS)
    operators = max(OPERATORS_PER_AREA, size // len(AREAS) // VESSELS_PER_OPERATOR)
    operator = place_in_area % operators * len(AREAS) + area + 1

    founders = size - round(size * settings.joining_share)
    joiner = number >= founders
    skill = noise(random, SKILL_SPREAD, size)
    skill[~joiner] /= skill[~joiner].mean()
    if joiner.any():
        skill[joiner] *= settings.joiner_skill / skill[joiner].mean()
    joins = np.zeros(size, dtype=int)
    joins[joiner] = np.linspace(0.15 * never, 0.8 * never, joiner.sum()).astype(int)

    gear = random.choice(len(GEARS), size, p=GEAR_SHARES)
    # Each area's first vessel never changes, so that demo accounts always have a return to file.
    may_change = ~joiner & (place_in_area > 0)
    fate, when = random.random(size), random.integers(2, never - 1, size)
    refitting = may_change & (fate < REFITTING_SHARE) & (gear < len(GEARS) - 1)
    retiring = may_change & (fate > 1 - RETIRING_SHARE)

    digits = max(3, len(str(size)))
    serial = place_in_area * (len(AREAS) // 2) + area // 2 + 1
    names = [f"{AREAS[a].authority}-{n:0{digits}d}" for a, n in zip(area, serial, strict=True)]
    return Fleet(
        name=np.array(names),
        operator=np.array([f"Operator {n}" for n in operator]),
        area=area,
        first_gear=gear,
        skill=skill,
        joins=joins,
        refits=np.where(refitting, when, never),
        leaves=np.where(retiring, when, never),
    )


def licences(fleet: Fleet, months: pd.PeriodIndex) -> pd.DataFrame:
    """The `vessels` import: a row for each licence, so two for a vessel that refits."""
    starts = np.append(months.strftime("%Y-%m-01"), "")
    ends = np.array(["", *months[:-1].strftime("%Y-%m-%d"), ""])

    def rows(gear: np.ndarray, start: np.ndarray, stop: np.ndarray) -> pd.DataFrame:
        table = {"vessel": fleet.name, "operator": fleet.operator, "area": AREA_NAMES[fleet.area]}
        dates = {"from": starts[start], "to": ends[stop]}
        return pd.DataFrame(table | {"gear": GEAR_CODES[gear]} | dates)[start < stop]

    first = rows(fleet.first_gear, fleet.joins, np.minimum(fleet.refits, fleet.leaves))
    second = rows(fleet.gear(len(months) - 1), fleet.refits, fleet.leaves)
    return pd.concat([first, second]).sort_values(["vessel", "from"], ignore_index=True)
