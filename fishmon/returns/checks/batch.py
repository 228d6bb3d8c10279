"""Returns as grids, one row a return and one column a night. A single return is a batch of one."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from fishmon.core.weights import MG_PER_KG

MAD_TO_SD = 1.4826
NIGHTS_FOR_SCATTER, NIGHTS_FOR_SKEW = 5, 12
# A sequence of catches must be this hard to hit by chance before its twin is called a copy.
BITS_FOR_FINGERPRINT = 36
_DAYS = 31


def row_quantiles(grid: np.ndarray, *shares: float) -> np.ndarray:
    """Like `np.nanquantile` along rows, but far quicker, and silent on an empty row."""
    ordered, counts = np.sort(grid, axis=1), (~np.isnan(grid)).sum(axis=1)
    places, rows = np.multiply.outer(shares, np.maximum(counts - 1, 0)), np.arange(len(grid))
    below, above = ordered[rows, places.astype(int)], ordered[rows, np.ceil(places).astype(int)]
    return below + (above - below) * (places % 1)


@dataclass(frozen=True)
class Summary:
    """One list for each of the `ReturnVersion` fields of these names, with None for unknown."""

    median_rate: list[float | None]  # wet kg for a unit of effort, over nights with a catch
    scatter: list[float | None]  # robust standard deviation of those nights' log rates
    skew: list[float | None]  # log of how much further they reach below the median than above
    fingerprint: list[int | None]  # equal for returns with the same catches in the same order


class Batch:
    """Columns in, in any order of nights.

    For each return: `vessel`, `month` (a month number), and its licence's `area` and `gear`.
    For each night fished: `row` (the position of its return), `day`, `wet_mg` of all species,
    `effort` (1 for a gear counted by nights, NaN if unknown), `area_fished` (never null), and
    whether the vessel was `licensed` that night.
    """

    def __init__(
        self,
        *,
        vessel: ArrayLike,
        month: ArrayLike,
        area: ArrayLike,
        gear: ArrayLike,
        row: ArrayLike,
        day: ArrayLike,
        wet_mg: ArrayLike,
        effort: ArrayLike,
        area_fished: ArrayLike,
        licensed: ArrayLike,
    ) -> None:
        self.vessel, self.month, self.area, self.gear = (
            np.asarray(column, dtype="int64") for column in (vessel, month, area, gear)
        )
        self._cells = np.asarray(row, dtype="int64"), np.asarray(day, dtype="int64") - 1
        self.fished = self._grid(True, bool)
        self.wet_mg = self._grid(wet_mg, np.int64)
        self.effort = self._grid(effort, float)
        self.area_fished = self._grid(area_fished, np.int64)
        self.licensed = self._grid(licensed, bool)

    def __len__(self) -> int:
        return len(self.vessel)

    def _grid(self, values: ArrayLike, kind: type) -> np.ndarray:
        grid: np.ndarray = np.zeros((len(self), _DAYS), dtype=kind)
        grid[self._cells] = values
        return grid

    @cached_property
    def log_rates(self) -> np.ndarray:
        """NaN for a night with no catch: zero is a fair result, and has no logarithm."""
        known = (self.wet_mg > 0) & (self.effort > 0)
        rates = np.full(known.shape, np.nan)
        return np.log(np.divide(self.wet_mg / MG_PER_KG, self.effort, out=rates, where=known))

    @cached_property
    def rated_nights(self) -> np.ndarray:
        return (~np.isnan(self.log_rates)).sum(axis=1)

    @cached_property
    def _deciles(self) -> np.ndarray:
        return row_quantiles(self.log_rates, 0.1, 0.5, 0.9)

    @property
    def level(self) -> np.ndarray:
        return self._deciles[1]

    @cached_property
    def skew(self) -> np.ndarray:
        below, above = np.diff(self._deciles, axis=0)
        known = (self.rated_nights >= NIGHTS_FOR_SKEW) & (below > 0) & (above > 0)
        return np.log(np.divide(below, above, out=np.full(len(self), np.nan), where=known))

    @cached_property
    def scatter(self) -> np.ndarray:
        deviation = MAD_TO_SD * row_quantiles(np.abs(self.log_rates - self.level[:, None]), 0.5)[0]
        return np.where(self.rated_nights >= NIGHTS_FOR_SCATTER, deviation, np.nan)

    @cached_property
    def sequence(self) -> np.ndarray:
        """The nights fished with the gaps closed up, so that dates do not matter."""
        order = np.argsort(~self.fished, axis=1, kind="stable")
        return np.take_along_axis(self.wet_mg, order, axis=1)

    @cached_property
    def step_mg(self) -> np.ndarray:
        """What each return is rounded to: a kilogram, or a crate."""
        return np.maximum(np.gcd.reduce(self.wet_mg, axis=1), 1)

    @cached_property
    def fingerprint(self) -> np.ndarray:
        """Zero for a return so short or so coarse that another could match it by chance."""
        bits = np.log2(np.maximum(self.sequence // self.step_mg[:, None], 1)).sum(axis=1)
        # SplitMix64's mixing, so that sums of different sequences do not meet.
        mixed = self.sequence.astype("uint64") + np.arange(1, 32, dtype="uint64") * np.uint64(
            0x9E3779B97F4A7C15
        )
        for shift, multiplier in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
            mixed = (mixed ^ (mixed >> np.uint64(shift))) * np.uint64(multiplier)
        hashed = (mixed ^ (mixed >> np.uint64(31))).sum(axis=1).view("int64")
        telling = (bits >= BITS_FOR_FINGERPRINT) & (self.rated_nights >= NIGHTS_FOR_SCATTER)
        return np.where(telling, hashed, 0)

    def summary(self) -> Summary:
        def known(values: np.ndarray) -> list[float | None]:
            return [value if value == value else None for value in values.tolist()]

        fingerprints = [value or None for value in self.fingerprint.tolist()]
        return Summary(
            known(np.exp(self.level)), known(self.scatter), known(self.skew), fingerprints
        )
