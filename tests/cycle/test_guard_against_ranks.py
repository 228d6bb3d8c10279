"""The guard's bounds and batches, held to comparing the ranks of whole matrices."""

from itertools import combinations
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.linalg import orth

from assessments.indicators.ledger import disclosure
from assessments.indicators.ledger.disclosure import MonthGuard, Weighting
from assessments.indicators.ledger.raising import Piece

CELLS, OPERATORS = 14, 9


def exposes_two_operators(figures, pieces):
    """Whether some combination of the figures has next to no weight outside some pair's pieces."""
    span = orth(figures.T, rcond=1e-9).T
    for pair in combinations(range(OPERATORS), 2):
        others = [not piece.operators <= set(pair) for piece in pieces]
        if np.linalg.matrix_rank(span[:, others], tol=disclosure.TOLERANCE**0.5) < len(span):
            return True
    return False


@pytest.mark.parametrize("seed", range(8))
def test_a_figure_is_refused_exactly_when_it_would_expose_two_operators(seed, monkeypatch):
    monkeypatch.setattr(disclosure, "GROUPS_AT_ONCE", 3)
    rng = np.random.default_rng(seed)
    pieces = [
        Piece(cell, set(rng.choice(OPERATORS, rng.integers(1, 4)).tolist()), True, {cell: weight})
        for cell, weight in zip([*range(CELLS), *range(6)], rng.uniform(1, 2, 20), strict=True)
    ]
    guard = MonthGuard(SimpleNamespace(cells=range(CELLS), power=np.ones(CELLS)), pieces)
    published, verdicts = np.zeros((0, len(pieces))), []
    for _ in range(40):
        cells, is_raised = rng.random(CELLS) < 0.25, rng.random() < 0.5
        figure = [cells[p.cell] * (p.weights[p.cell] if is_raised else 1) for p in pieces]
        with_it = np.vstack([published, figure])
        verdicts.append(guard.offer(Weighting.RAISED if is_raised else Weighting.REPORTED, cells))
        assert verdicts[-1] == (not exposes_two_operators(with_it, pieces))
        published = with_it if verdicts[-1] else published
    assert set(verdicts) == {True, False}
