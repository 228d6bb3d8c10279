"""Which figures from returns may be published.

Within a month, every figure is a weighted sum of pieces: what one stratum's vessels reported in one
cell. Figures are offered in order of importance. One is withheld if, with those already accepted,
some combination of them would involve only the pieces of fewer than three operators. A figure for
a year is published only if each of its months could be.
"""

from enum import Enum
from itertools import combinations

import numpy as np

from assessments.indicators.ledger.layout import Layout
from assessments.indicators.ledger.raising import Piece
from assessments.indicators.ledger.scopes import Scope
from assessments.indicators.ledger.sheet import Sheet
from fishmon.accounts.access import FEWEST_OPERATORS

TOLERANCE = 1e-7
GROUPS_AT_ONCE = 100


class Weighting(Enum):
    """Raised less reported, or standard less nominal, is a subtraction like any other."""

    RAISED = (True, False)
    REPORTED = (False, False)
    NOMINAL_RAISED = (True, True)
    NOMINAL_REPORTED = (False, True)


class MonthGuard:
    def __init__(self, layout: Layout, pieces: list[Piece]) -> None:
        self.raised = np.zeros((len(layout.cells), len(pieces)))
        self.reported = np.zeros_like(self.raised)
        for number, piece in enumerate(pieces):
            self.reported[piece.cell, number] = 1
            self.raised[list(piece.weights), number] = list(piece.weights.values())
        self.power = layout.power[[piece.cell for piece in pieces]]
        self.groups = _small_groups(pieces)
        # Orthonormal rows that span what is published. The last column pads short groups.
        self.basis = np.zeros((0, len(pieces) + 1))
        self.exposure = np.zeros(len(self.groups))  # at least each group's largest eigenvalue

    def _unexplained(self, weighting: Weighting, masks: np.ndarray) -> np.ndarray:
        is_raised, is_nominal = weighting.value
        vectors = np.zeros((*masks.shape[:-1], self.basis.shape[1]))
        vectors[..., :-1] = masks @ (self.raised if is_raised else self.reported)
        if is_nominal:
            vectors[..., :-1] /= self.power
        return vectors - vectors @ self.basis.T @ self.basis

    def is_published(self, weighting: Weighting, masks: np.ndarray) -> np.ndarray:
        return np.abs(self._unexplained(weighting, masks)).max(axis=-1) < TOLERANCE

    def offer(self, weighting: Weighting, mask: np.ndarray) -> bool:
        news = self._unexplained(weighting, mask)
        if np.abs(news).max() < TOLERANCE:
            return True
        news -= news @ self.basis.T @ self.basis
        news /= np.sqrt(news @ news)
        # A group is exposed when the span holds a vector wholly within it, which is when the
        # projector restricted to the group has an eigenvalue of 1. A new row can raise that by
        # no more than its squared length within the group (Weyl), which rules most groups out.
        basis, rise = np.vstack([self.basis, news]), np.einsum("gp->g", (news**2)[self.groups])
        exposure = self.exposure + rise
        suspects = np.flatnonzero(exposure > 1 - TOLERANCE)
        suspects = suspects[np.argsort(-rise[suspects])]  # the likeliest first
        for start in range(0, len(suspects), GROUPS_AT_ONCE):
            some = suspects[start : start + GROUPS_AT_ONCE]
            columns = basis.T[self.groups[some]]
            exposure[some] = np.linalg.eigvalsh(columns @ columns.transpose(0, 2, 1))[:, -1]
            if exposure[some].max() > 1 - TOLERANCE:
                return False
        self.basis, self.exposure = basis, exposure
        return True


def _small_groups(pieces: list[Piece]) -> np.ndarray:
    """For each pair of operators, the pieces that involve nobody else, padded with -1."""
    owned: dict[frozenset[int], list[int]] = {}
    for number, piece in enumerate(pieces):
        owners = frozenset(piece.operators if piece.fished else ())
        if len(piece.operators) < FEWEST_OPERATORS:
            owned.setdefault(owners, []).append(number)
    alone = sorted(min(owners) for owners in owned if len(owners) == 1)
    pairs = {*owned, *map(frozenset, combinations(alone, 2))}
    groups = [
        [
            number
            for owners in {frozenset(), pair, *(frozenset([one]) for one in pair)}
            for number in owned.get(owners, ())
        ]
        for pair in pairs
    ]
    width = max(map(len, groups), default=0)
    padded = [group + [-1] * (width - len(group)) for group in groups]
    return np.array(padded, int).reshape(len(groups), width)


class Disclosure:
    def __init__(
        self, layout: Layout, months: Sheet, pieces: list[list[Piece]], scopes: list[Scope]
    ) -> None:
        self.months = months
        self.guards: dict[int, MonthGuard] = {}
        offers = _in_order_of_importance(scopes)
        for month, own in enumerate(pieces):
            # Nil returns from enough operators are a zero that anyone may know.
            own = [p for p in own if p.fished or len(p.operators) < FEWEST_OPERATORS]
            if all(len(piece.operators) >= FEWEST_OPERATORS for piece in own):
                continue
            guard = self.guards[month] = MonthGuard(layout, own)
            patterns = np.unique(months.from_returns[month].T, axis=0)
            gaps = np.isnan(months.raised[month]).all(axis=1)
            for weighting, cells in offers:
                if not (weighting.value[0] and gaps[cells].any()):
                    for pattern in patterns:
                        guard.offer(weighting, cells & pattern)

    def published(self, sheet: Sheet, masks: np.ndarray, weighting: Weighting) -> np.ndarray:
        """By [period, row of `masks`, measure]: whether that sum may be published."""
        masks = np.atleast_2d(masks)
        result = np.ones((len(sheet.months), len(masks), sheet.raised.shape[2]), bool)
        for period, months in enumerate(sheet.months):
            for month in self.guards.keys() & set(months):
                filed = (sheet.from_returns[period] & self.months.from_returns[month]).T
                patterns, which = np.unique(filed, axis=0, return_inverse=True)
                verdicts = self.guards[month].is_published(weighting, masks[:, None] & patterns)
                result[period] &= verdicts[:, which.ravel()]
        return result

    def offer(self, months: range, cells: np.ndarray, weighting: Weighting) -> bool:
        """Ask to publish one more sum of returns."""
        return all(self.guards[m].offer(weighting, cells) for m in months if m in self.guards)


def _in_order_of_importance(scopes: list[Scope]) -> list[tuple[Weighting, np.ndarray]]:
    def importance(offer: tuple[Weighting, Scope]) -> tuple[bool, bool, bool, int]:
        (is_raised, is_nominal), rank = offer[0].value, offer[1].rank
        return is_nominal, rank > 2, not is_raised, rank

    offers = [
        (weighting, scope)
        for weighting in Weighting
        for scope in scopes
        if weighting != Weighting.NOMINAL_RAISED or (scope.rank == 0 and not scope.authority)
    ]
    distinct = {(w, s.cells.tobytes()): (w, s.cells) for w, s in sorted(offers, key=importance)}
    return list(distinct.values())
