"""The axes of the ledger's arrays: months, cells and measures."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from fishmon.registry.models import Area, Gear, Species

# The first two measures are standard and nominal effort. Each species' tonnes follow.
EFFORT, NOMINAL, FIRST_SPECIES = 0, 1, 2
NO_GEAR = 0  # in place of a gear's id, for an agreed total that names none


@dataclass(frozen=True)
class Cell:
    area: Area
    gear: Gear | None
    unit: str


@dataclass(frozen=True)
class Layout:
    """Months run from a January to the run's month, as `month_number`s."""

    first_month: int
    last_month: int
    cells: list[Cell]
    species: list[Species]

    @property
    def shape(self) -> tuple[int, int, int]:
        months = self.last_month - self.first_month + 1
        return months, len(self.cells), FIRST_SPECIES + len(self.species)

    @cached_property
    def units(self) -> list[str]:
        """The units of effort in use, in the order of the fishery's gears."""
        ordered = sorted(self.cells, key=lambda cell: cell.gear.position if cell.gear else -1)
        return list(dict.fromkeys(cell.unit for cell in ordered))

    @cached_property
    def power(self) -> np.ndarray:
        return np.array([cell.gear.power if cell.gear else 1.0 for cell in self.cells])

    def measure_of(self, species: Species) -> int | None:
        return FIRST_SPECIES + self.species.index(species) if species in self.species else None

    def measures_of(self, species_ids: ArrayLike) -> np.ndarray:
        return FIRST_SPECIES + _positions([one.pk for one in self.species], species_ids)

    def cells_of(self, area_ids: ArrayLike, gear_ids: ArrayLike) -> np.ndarray:
        keys = [_key(cell.area.pk, cell.gear.pk if cell.gear else NO_GEAR) for cell in self.cells]
        return _positions(keys, _key(area_ids, gear_ids))

    def mask(self, chosen: Iterable[object]) -> np.ndarray:
        """A choice of cells, from one truth value for each."""
        return np.array([bool(one) for one in chosen], dtype=bool)

    def in_unit(self, unit: str) -> np.ndarray:
        return self.mask(cell.unit == unit for cell in self.cells)

    @cached_property
    def gearless(self) -> np.ndarray:
        return self.mask(cell.gear is None for cell in self.cells)

    @cached_property
    def everything(self) -> np.ndarray:
        return np.ones(len(self.cells), dtype=bool)


def _key(area_ids: ArrayLike, gear_ids: ArrayLike) -> np.ndarray:
    return (np.asarray(area_ids, dtype="int64") << 32) + np.asarray(gear_ids, dtype="int64")


def _positions(keys: ArrayLike, wanted: ArrayLike) -> np.ndarray:
    keys = np.asarray(keys, dtype="int64")
    order = np.argsort(keys)
    return order[np.searchsorted(keys[order], np.asarray(wanted, dtype="int64"))]
