"""What each return is measured against.

The first of these with enough vessels is used: the same area and gear that month; the same gear
anywhere that month; the same area and gear in the months before; the vessel's own months before.
The last two serve a month's first filers.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from fishmon.core.months import last_day, month_from_number, month_number
from fishmon.registry.licences import in_force
from fishmon.registry.models import Fishery, Licence
from fishmon.returns.checks.batch import MAD_TO_SD, Batch
from fishmon.returns.models import MonthlyReturn

FEWEST_PEERS = 5
# A median of this many is steady, and the cost of a check stays the same in any size of fleet.
MOST_STORED_PEERS = 80
MONTHS_BACK = 3
# Log scale. A few vessels can agree by chance, so their spread is blended with a usual one.
USUAL_SPREAD, USUAL_SPREAD_WEIGHT = 0.35, 5
NO_SKEW_WEIGHT = 15
CHANGE_BETWEEN_MONTHS = 0.25

_SAMPLE = np.dtype(
    [("vessel", "i8"), ("month", "i8"), ("level", "f8"), ("scatter", "f8"), ("skew", "f8")]
)


@dataclass(frozen=True)
class Peers:
    """For each return of a batch. The figures are NaN where there is nothing to compare with."""

    basis: np.ndarray  # "area", "fishery", "earlier", "own" or ""
    count: np.ndarray
    level: np.ndarray  # median log catch rate
    spread: np.ndarray  # between vessels
    scatter: np.ndarray  # between one vessel's nights
    skew: np.ndarray  # of those nights; 0 where it is not known

    @classmethod
    def unknown(cls, size: int) -> "Peers":
        level, spread, scatter = np.full((3, size), np.nan)
        return cls(
            np.full(size, "", dtype="U7"),
            np.zeros(size, int),
            level,
            spread,
            scatter,
            np.zeros(size),
        )

    def fill(self, rows: Any, basis: str, sample: np.ndarray) -> None:
        count, level = len(sample), _median(sample["level"])
        variance = (MAD_TO_SD * _median(np.abs(sample["level"] - level))) ** 2
        variance = (count * variance + USUAL_SPREAD_WEIGHT * USUAL_SPREAD**2) / (
            count + USUAL_SPREAD_WEIGHT
        )
        if basis in ("earlier", "own"):
            variance += CHANGE_BETWEEN_MONTHS**2
        self.basis[rows], self.count[rows], self.level[rows] = basis, count, level
        self.spread[rows], self.scatter[rows] = np.sqrt(variance), _median(sample["scatter"])
        if known := np.count_nonzero(~np.isnan(sample["skew"])):
            self.skew[rows] = _median(sample["skew"]) * known / (known + NO_SKEW_WEIGHT)


def find_peers(fishery: Fishery, batch: Batch, *, own_only: bool = False) -> Peers:
    peers = Peers.unknown(len(batch))
    fresh = np.empty(len(batch), _SAMPLE)
    fresh["vessel"], fresh["month"] = batch.vessel, batch.month
    fresh["level"], fresh["scatter"], fresh["skew"] = batch.level, batch.scatter, batch.skew
    rated = batch.rated_nights > 0
    groups = zip(*(c[rated].tolist() for c in (batch.month, batch.area, batch.gear)), strict=True)
    for month, area, gear in set() if own_only else set(groups):
        rows = (batch.month == month) & (batch.area == area) & (batch.gear == gear)
        for basis, sample in _candidates(fishery, batch, fresh, month, area, gear):
            if len(set(sample["vessel"][: FEWEST_PEERS * MONTHS_BACK].tolist())) >= FEWEST_PEERS:
                peers.fill(rows, basis, sample)
                break
    for row in np.flatnonzero(rated & (peers.basis == "")).tolist():
        sample = _own_past(batch, fresh, row)
        if len(sample):
            peers.fill(row, "own", sample)
    return peers


def _candidates(
    fishery: Fishery, batch: Batch, fresh: np.ndarray, month: int, area: int, gear: int
) -> Iterator[tuple[str, np.ndarray]]:
    same_gear = {"fishery": fishery.pk, "licence__gear": gear}
    similar = {**same_gear, "licence__area": area}
    in_area = (batch.gear == gear) & (batch.area == area)
    for basis, filters, rows, months in (
        ("area", similar, in_area, range(month, month + 1)),
        ("fishery", same_gear, batch.gear == gear, range(month, month + 1)),
        ("earlier", similar, in_area, range(month - MONTHS_BACK, month)),
    ):
        yield basis, _joined(fresh[rows], _stored(months, **filters), months)


def _own_past(batch: Batch, fresh: np.ndarray, row: int) -> np.ndarray:
    month, vessel, gear = (int(column[row]) for column in (batch.month, batch.vessel, batch.gear))
    months, first = range(month - MONTHS_BACK, month), month_from_number(month)
    # By the same operator: a buyer must learn nothing of the seller's catches.
    held = in_force(Licence.objects.filter(vessel=vessel), first, last_day(first))
    operator = held.order_by("-valid_from").values("operator")[:1]
    stored = _stored(months, vessel=vessel, licence__gear=gear, licence__operator=operator)
    return _joined(fresh[(batch.vessel == vessel) & (batch.gear == gear)], stored, months)


def _stored(months: range, **filters: Any) -> np.ndarray:
    rows = MonthlyReturn.objects.filter(
        month__in=[month_from_number(month) for month in months],
        current__median_rate__gt=0,
        status__in=[MonthlyReturn.Status.SUBMITTED, MonthlyReturn.Status.APPROVED],
        **filters,
    ).values_list("vessel", "month", "current__median_rate", "current__scatter", "current__skew")
    sample = np.array(
        [
            (vessel, month_number(month), *figures)  # numpy reads a None as NaN
            for vessel, month, *figures in rows.order_by("-month")[:MOST_STORED_PEERS]
        ],
        _SAMPLE,
    )
    sample["level"] = np.log(sample["level"])
    return sample


def _joined(fresh: np.ndarray, stored: np.ndarray, months: range) -> np.ndarray:
    """The batch's returns in these months, and the stored ones that they do not replace."""
    fresh = fresh[(fresh["month"] >= months.start) & (fresh["month"] < months.stop)]
    replaced = set(fresh[["vessel", "month"]].tolist())
    kept = [key not in replaced for key in stored[["vessel", "month"]].tolist()]
    return np.concatenate([fresh[~np.isnan(fresh["level"])], stored[np.array(kept, dtype=bool)]])


def _median(values: np.ndarray) -> float:
    known = np.sort(values[~np.isnan(values)])
    return (known[(len(known) - 1) // 2] + known[len(known) // 2]) / 2 if len(known) else np.nan
