"""Earlier lengths from the rings on a scale or otolith."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate, Floats
from assessments.methods.inputs import finite, require_positive
from assessments.methods.monthly import mean_with_interval
from assessments.methods.regression import Line, fit_line


@dataclass(frozen=True)
class BackCalculation:
    """`lengths` is fish by ring. `means` is None for a ring that no fish has."""

    intercept: Estimate
    line: Line | None
    lengths: Floats
    means: tuple[Estimate | None, ...]
    warnings: tuple[str, ...]


def fraser_lee(
    lengths: ArrayLike, radii: ArrayLike, rings: ArrayLike, intercept: float | None = None
) -> BackCalculation:
    """Length at a ring = c + (length − c) × ring radius ÷ total radius (Cochrane 1985, 6.3.1).

    `rings` is fish by ring, in the unit of `radii`, with NaN where a fish has no such ring. c is
    in the unit of length, and defaults to the intercept of length on radius. It assumes that
    the structure grows in proportion to the fish beyond length c.
    """
    length, radius = finite(lengths=lengths, radii=radii)
    marks = np.array(rings, dtype=float, ndmin=2)
    if len(marks) != length.size or np.isnan(marks).all():
        raise NotEstimable("Each fish needs one row of ring radii.")
    require_positive("Every length and radius", length, radius, marks[~np.isnan(marks)])
    disordered = (marks < np.fmax.accumulate(marks, axis=1)) | (marks > radius[:, None])
    if disordered.any():
        raise NotEstimable(
            f"The rings of fish {disordered.any(axis=1).argmax() + 1} are out of order, or lie "
            "beyond its total radius."
        )
    line, warnings = None, []
    if intercept is None:
        line = fit_line(radius, length, of="radius")
        if line.slope <= 0:
            raise NotEstimable("Length does not rise with radius. Give the intercept instead.")
        if line.r_squared < 0.8:
            warnings.append(f"Radius predicts length poorly (r² = {line.r_squared:.2f}).")
    start = line.mean_at(0) if line else Estimate(float(intercept or 0))
    if start.value >= length.min():
        raise NotEstimable(f"The intercept, {start.value:.4g}, is not below the shortest fish.")
    earlier = start.value + ((length - start.value) / radius)[:, None] * marks
    if (earlier <= 0).any():
        raise NotEstimable(f"An intercept of {start.value:.4g} gives lengths below zero.")
    by_ring = (column[~np.isnan(column)] for column in earlier.T)
    means = tuple(mean_with_interval(at, np.ones_like(at)) if at.size else None for at in by_ring)
    return BackCalculation(start, line, earlier, means, tuple(warnings))
