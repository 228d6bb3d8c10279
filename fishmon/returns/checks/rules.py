"""The warnings. Each rule reads a whole batch, and none touches the database.

A finding's `context["value"]` stands for the figures that it is about. An acceptance carries over
to an amended return only while that stays the same.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

import numpy as np

from fishmon.core.months import month_number
from fishmon.core.weights import MG_PER_KG
from fishmon.returns.checks.batch import Batch
from fishmon.returns.checks.peers import Peers

# A figure is odd when it is this many robust standard deviations out, and this many times over.
MONTH_DEVIATIONS, MONTH_FACTOR = 3.5, 3
NIGHT_DEVIATIONS, NIGHT_FACTOR = 3.3, 4
USUAL_SCATTER = 0.5
# Poor nights often reach further down, on logs, than good ones reach up. Each limit moves with the
# peers' skew, by amounts chosen on gamma-distributed catches.
TILT_BELOW, TILT_ABOVE, SKEW_RANGE = 1.8, -1.1, (-0.15, 0.5)
NEAR_A_SLIP = math.log(2)
FEWEST_NIGHTS = 3
# Whole crates repeat by chance more often than kilograms do.
LONGEST_RUN, LONGEST_COARSE_RUN, STEPS_IN_A_FINE_FIGURE = 4, 7, 10
_MEDIAN_VARIANCE = math.pi / 2  # of a median, relative to a mean


@dataclass(frozen=True)
class Finding:
    """A warning on the batch's return at `row`. Severity 1 is only just odd; 3 is far out."""

    row: int
    code: str
    day: int | None
    severity: float
    context: dict[str, Any]


def _night_scatter(batch: Batch, peers: Peers) -> np.ndarray:
    own = np.where(np.isnan(batch.scatter), USUAL_SCATTER, (batch.scatter + USUAL_SCATTER) / 2)
    return np.where(np.isnan(peers.scatter), own, peers.scatter)


def unlike_similar_vessels(
    batch: Batch, peers: Peers, unit_factors: Iterable[float]
) -> Iterator[Finding]:
    """`catch_high` or `catch_low`; `unit_slip` if a power of ten or a unit would explain it."""
    gap = batch.level - peers.level
    noise = _MEDIAN_VARIANCE * _night_scatter(batch, peers) ** 2 / batch.rated_nights.clip(1)
    limit = np.maximum(MONTH_DEVIATIONS * np.sqrt(peers.spread**2 + noise), math.log(MONTH_FACTOR))
    odd = np.flatnonzero(np.abs(gap) > limit).tolist()
    slips = np.abs(np.log([10, 100, 1000, *unit_factors])) if odd else np.empty(0)
    for row in odd:
        size = abs(float(gap[row]))
        code = "catch_high" if gap[row] > 0 else "catch_low"
        context = {
            "value": [int(batch.wet_mg[row].sum()), round(float(batch.level[row]), 9)],
            "rate": math.exp(batch.level[row]),
            "expected": math.exp(peers.level[row]),
            "factor": math.exp(size),
            "peers": str(peers.basis[row]),
            "peer_count": int(peers.count[row]),
        }
        is_slip = np.abs(slips - size).min() < NEAR_A_SLIP
        yield Finding(row, "unit_slip" if is_slip else code, None, 2 * size / limit[row], context)


def decimal_slip(batch: Batch, peers: Peers) -> Iterator[Finding]:
    """One night far from the vessel's other nights."""
    gap = batch.log_rates - batch.level[:, None]
    scatter = _night_scatter(batch, peers)
    scatter = scatter * np.sqrt(1 + _MEDIAN_VARIANCE / batch.rated_nights.clip(1))
    tilt = peers.skew.clip(*SKEW_RANGE)[:, None] * np.where(gap < 0, TILT_BELOW, TILT_ABOVE)
    limit = NIGHT_DEVIATIONS * scatter[:, None] * np.exp(tilt)
    limit = np.maximum(limit, math.log(NIGHT_FACTOR))
    odd = (np.abs(gap) > limit) & (batch.rated_nights >= FEWEST_NIGHTS)[:, None]
    for row, column in np.argwhere(odd).tolist():
        wet_mg, effort = int(batch.wet_mg[row, column]), float(batch.effort[row, column])
        context = {
            "value": [wet_mg, effort],
            "kg": wet_mg / MG_PER_KG,
            "expected": math.exp(batch.level[row]) * effort,
        }
        # Too much moves the totals further than too little.
        severity = abs(gap[row, column]) / limit[row, column] * (1.5 if gap[row, column] > 0 else 1)
        yield Finding(row, "decimal_slip", column + 1, float(severity), context)


def repeated_figure(batch: Batch) -> Iterator[Finding]:
    """The same catch night after night. A run of empty nights is not suspect."""
    catches, places = batch.sequence, np.arange(1, batch.sequence.shape[1])
    same = (catches[:, 1:] == catches[:, :-1]) & (catches[:, 1:] > 0)
    runs = places - np.maximum.accumulate(np.where(same, 0, places), axis=1) + 1
    for row in np.flatnonzero(runs.max(axis=1) > LONGEST_RUN).tolist():
        run, wet_mg = int(runs[row].max()), int(catches[row, runs[row].argmax() + 1])
        is_fine = wet_mg >= STEPS_IN_A_FINE_FIGURE * batch.step_mg[row]
        if is_fine or run > LONGEST_COARSE_RUN or run == batch.fished[row].sum():
            context = {"value": [wet_mg, run], "kg": wet_mg / MG_PER_KG, "nights": run}
            yield Finding(row, "repeated_figure", None, 1 + run / 20, context)


def copied_return(batch: Batch, stored: list[tuple[int, int, int]]) -> Iterator[Finding]:
    """The same catches in the same order as a return of that month or an earlier one.

    `stored` holds the fingerprint, vessel and month number of other returns that may match.
    """
    fingerprints = batch.fingerprint.tolist()
    fresh = list(zip(fingerprints, batch.vessel.tolist(), batch.month.tolist(), strict=True))
    holders = defaultdict(set)
    for fingerprint, vessel, month in (*stored, *fresh):
        holders[fingerprint].add((vessel, month))
    on_file = {fingerprint for fingerprint, _, _ in stored}
    for row, (fingerprint, vessel, month) in enumerate(fresh):
        if not fingerprint or len(holders[fingerprint]) == 1:
            continue
        others = (one for one in holders[fingerprint] if one != (vessel, month))
        other_vessel, other_month = min(others, key=lambda one: one[::-1])
        if other_month <= month or fingerprint in on_file:
            context = {"value": str(fingerprint), "vessel": other_vessel, "month": other_month}
            yield Finding(row, "copied_return", None, 2.5, context)


def closed_night(batch: Batch, closed: dict[int, dict[int, set[int]]]) -> Iterator[Finding]:
    """`closed` gives the closed days for each month number and area."""
    unlawful = np.zeros_like(batch.fished)
    for month, areas in closed.items():
        rows = np.flatnonzero(batch.month == month)
        fished_in = batch.area_fished[rows]
        for area in set(np.unique(fished_in).tolist()) & set(areas):
            shut = np.zeros(unlawful.shape[1], dtype=bool)
            shut[[day - 1 for day in areas[area]]] = True
            unlawful[rows] |= (fished_in == area) & shut
    return _on_nights(batch, "closed_night", unlawful)


def unlicensed(batch: Batch) -> Iterator[Finding]:
    return _on_nights(batch, "unlicensed", batch.fished & ~batch.licensed)


def _on_nights(batch: Batch, code: str, marked: np.ndarray) -> Iterator[Finding]:
    for row in np.flatnonzero(marked.any(axis=1)).tolist():
        days = (np.flatnonzero(marked[row]) + 1).tolist()
        context = {"value": [days, batch.wet_mg[row, marked[row]].tolist()], "days": days}
        yield Finding(row, code, None, 2 + len(days) / 31, context)


def sent_early(batch: Batch, today: date) -> Iterator[Finding]:
    """Part of a month, counted as the whole, would pull the raised catch down."""
    for row in np.flatnonzero(batch.month >= month_number(today + timedelta(days=1))).tolist():
        yield Finding(row, "sent_early", None, 1, {"value": int(batch.wet_mg[row].sum())})
