"""Weight and fecundity against length, and condition."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate, Floats
from assessments.methods.inputs import counted, finite, require_positive
from assessments.methods.regression import Line, exponentiated, fit_line


@dataclass(frozen=True)
class PowerLaw:
    """y = a × length^b, in the units of the data.

    That is the median at a length, and `bias_correction` times it is the mean. `p_isometric`
    tests b = 3.
    """

    a: Estimate
    b: Estimate
    line: Line
    bias_correction: float
    p_isometric: float
    warnings: tuple[str, ...]

    def at(self, lengths: ArrayLike) -> Floats:
        return np.exp(self.line.at(np.log(np.asarray(lengths, dtype=float))))


def length_weight(
    lengths: ArrayLike, weights: ArrayLike, counts: ArrayLike | None = None
) -> PowerLaw:
    """Regress ln weight on ln length, assuming lognormal scatter (Weyl 1998, ch. 3)."""
    return _power_law(lengths, weights, counts, "weight", usual_b=(2.5, 3.5))


def fecundity_at_length(
    lengths: ArrayLike, eggs: ArrayLike, counts: ArrayLike | None = None
) -> PowerLaw:
    """Regress ln eggs on ln length, for ripe females (Kanyerere 2003, ch. 4)."""
    return _power_law(lengths, eggs, counts, "fecundity", usual_b=(1, 5))


def fulton_condition(lengths_mm: ArrayLike, weights_g: ArrayLike) -> Floats:
    """Fulton's K = 10⁵ × g/mm³, which compares fish of different lengths only if b is near 3."""
    length, weight = finite(lengths=lengths_mm, weights=weights_g)
    require_positive("Every length and weight", length, weight)
    return 1e5 * weight / length**3


def _power_law(
    lengths: ArrayLike,
    values: ArrayLike,
    counts: ArrayLike | None,
    name: str,
    usual_b: tuple[float, float],
) -> PowerLaw:
    length, value, count = counted(counts, lengths=lengths, values=values)
    require_positive(f"Every length and {name}", length, value)
    line = fit_line(np.log(length), np.log(value), count, of="length")
    if line.slope <= 0 or line.slope_interval.spans(0):
        raise NotEstimable(f"These {line.n:g} fish do not show that {name} rises with length.")
    warnings = []
    if not usual_b[0] <= line.slope <= usual_b[1]:
        warnings.append(f"b is outside the usual {usual_b[0]} to {usual_b[1]}. Check the data.")
    if length.max() < 1.5 * length.min():
        warnings.append("The lengths span a narrow range, so do not use the curve beyond it.")
    misses = np.abs(np.log(value) - line.at(np.log(length)))
    # The median is not inflated by the very errors that are being looked for.
    if (odd := np.flatnonzero(misses > max(7.5 * np.median(misses), 0.4))).size:
        examples = "; ".join(f"length {length[at]:g}, {name} {value[at]:g}" for at in odd[:5])
        warnings.append(f"{odd.size} far from the curve, and kept in the fit: {examples}.")
    correction = float(np.exp(line.residual_sd**2 / 2))
    a = exponentiated(line.mean_at(0))
    return PowerLaw(a, line.slope_interval, line, correction, line.p_slope_is(3), tuple(warnings))
