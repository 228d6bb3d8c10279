"""Searches ELEFAN's rugged surface with a population of curves."""

from dataclasses import dataclass

import numpy as np

from assessments.methods.elefan.score import Scorer
from assessments.methods.estimate import Floats

Range = tuple[float, float]
_CELLS_AT_ONCE = 16_000


@dataclass(frozen=True)
class Effort:
    """Curves scattered at first, then `rounds` of `brood` curves around the best so far."""

    scattered: int
    rounds: int
    brood: int


THOROUGH = Effort(scattered=10_000, rounds=8, brood=2_000)
QUICK = Effort(scattered=4_000, rounds=6, brood=700)


def search(
    scorer: Scorer, linf: Range, k: Range, anchor: Range, effort: Effort, rng: np.random.Generator
) -> tuple[Floats, Floats]:
    """The best curves found, as rows of L∞, K and anchor, and their ESP, best first.

    The surface is flat in patches and has many summits, so gradients are useless. Each round
    keeps fewer parents and takes shorter steps. A step in L∞ is offset in K, because good curves
    lie along a ridge on which early growth stays about the same.
    """
    low = np.array([np.log(linf[0]), np.log(k[0]), anchor[0]])[:, None]
    size = np.array([np.log(linf[1]), np.log(k[1]), anchor[1]])[:, None] - low
    circular = size[2, 0] * scorer.recruitment.cohorts > 1 - 1e-9
    points = low + size * _even_scatter(effort.scattered, rng)
    esp = _score(scorer, points)
    cell = (effort.scattered ** (-1 / np.count_nonzero(size)) if size.any() else 0) * size
    for progress in np.linspace(0, 1, effort.rounds):
        keep = max(1, round(effort.brood / 8 * 0.08**progress))
        parents = np.argpartition(-esp, keep)[:keep]
        points, esp = points[:, parents], esp[parents]
        steps = rng.standard_normal((3, effort.brood)) * cell * 0.8 * 0.25**progress
        steps *= rng.choice((0.4, 1, 2), effort.brood)
        steps[1] -= 2 * steps[0] * rng.random(effort.brood)
        brood = points[:, np.arange(effort.brood) % keep] + steps
        if circular:
            brood[2] = low[2] + (brood[2] - low[2]) % size[2]
        brood = np.clip(brood, low, low + size)
        points, esp = np.hstack([points, brood]), np.append(esp, _score(scorer, brood))
    order = np.argsort(-esp, kind="stable")
    return np.column_stack([*np.exp(points[:2]), points[2]])[order], esp[order]


def _even_scatter(n: int, rng: np.random.Generator) -> Floats:
    """Points in the unit cube with no clumps or holes: multiples of three irrational steps."""
    steps = 1.2207440846057596 ** -np.arange(1.0, 4)
    points = rng.random((3, 1)) + np.outer(steps, np.arange(n))
    return points - np.floor(points)


def _score(scorer: Scorer, points: Floats) -> Floats:
    """In batches small enough to stay in the processor's cache."""
    batch = max(200, _CELLS_AT_ONCE // scorer.times.size)
    parts = (points[:, at : at + batch] for at in range(0, points.shape[1], batch))
    return np.concatenate([scorer.esp(np.exp(p[0]), np.exp(p[1]), p[2]) for p in parts])
