"""Total mortality from the fall in numbers with age or length."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate, Floats
from assessments.methods.frequencies import age_frequency, length_frequency
from assessments.methods.growth.curve import GrowthCurve
from assessments.methods.regression import Z95, Line, fit_line

Mask = NDArray[np.bool_]
FEWEST_IN_CLASS = 5
NEAR_LINF = 0.95
TAIL = 0.1


@dataclass(frozen=True)
class CatchCurve:
    """Z is per unit of age. The arrays have one entry for each age group or length class.

    `classes` are ages or length midpoints. `log_numbers` is NaN where a class is empty or
    reaches L∞. `in_range` marks the fitted range, and `rule` says how it was chosen.
    """

    z: Estimate
    line: Line
    classes: Floats
    ages: Floats
    counts: Floats
    log_numbers: Floats
    in_range: Mask
    rule: str
    warnings: tuple[str, ...]

    @property
    def fitted(self) -> Mask:
        return self.in_range & np.isfinite(self.log_numbers)

    @property
    def range(self) -> tuple[float, float]:
        return float(self.classes[self.in_range][0]), float(self.classes[self.in_range][-1])


def catch_curve(
    ages: ArrayLike,
    counts: ArrayLike | None = None,
    *,
    fitted_range: tuple[float, float] | None = None,
) -> CatchCurve:
    """Regress ln(number) on age, over the fully recruited ages (Ricker 1975).

    It assumes steady recruitment and mortality, and a gear that takes those ages alike. Unless
    given, the range runs from the age after the most numerous, and stops before the first age
    with under 5 fish in the tail, which is the last tenth of the fish. If that leaves under 3
    ages, it starts at the peak and then runs further.
    """
    groups, numbers = age_frequency(ages, counts)
    log_numbers = np.log(np.where(numbers > 0, numbers, np.nan))
    age = groups.midpoints
    return _fit(age, age, numbers, log_numbers, np.ones(age.size, bool), fitted_range, "age")


def length_converted_catch_curve(
    lengths: ArrayLike,
    counts: ArrayLike | None,
    growth: GrowthCurve,
    *,
    width: float | None = None,
    fitted_range: tuple[float, float] | None = None,
) -> CatchCurve:
    """Regress ln(N/Δt) on the age at each class's midpoint (Pauly 1983; Marshall 1985, ch. 6).

    Δt is the time taken to grow through the class. Lengths are in the unit of L∞, and Z is in
    the unit of K. The assumptions and the default range are those of `catch_curve`, and classes
    beyond 95% of L∞ are left out unless asked for. Samples should be pooled over whole years.
    The interval takes the growth curve as exact.
    """
    classes, numbers = length_frequency(lengths, counts, width)
    beyond = float(numbers[classes.midpoints >= growth.linf].sum() / numbers.sum())
    if beyond > 0.5 or classes.edges[-1] < 0.2 * growth.linf:
        raise NotEstimable(
            f"Lengths of {classes.midpoints[0]:g} to {classes.midpoints[-1]:g} do not suit an L∞ "
            f"of {growth.linf:g}. Check that they are in the same unit."
        )
    log_numbers = np.log(
        np.where(numbers > 0, numbers, np.nan) / np.diff(growth.age_at(classes.edges))
    )
    reliable = classes.edges[1:] <= NEAR_LINF * growth.linf
    ages = growth.age_at(classes.midpoints)
    warnings = [f"{beyond:.0%} of the fish are longer than L∞, which may be too low."] * (
        beyond > 0.05
    )
    return _fit(
        classes.midpoints, ages, numbers, log_numbers, reliable, fitted_range, "length", warnings
    )


def _fit(
    classes: Floats,
    ages: Floats,
    counts: Floats,
    log_numbers: Floats,
    reliable: Mask,
    given: tuple[float, float] | None,
    by: str,
    earlier_warnings: list[str] | None = None,
) -> CatchCurve:
    if given is None:
        in_range, rule = _descending_limb(counts, np.where(reliable, log_numbers, np.nan))
    else:
        slack = 1e-9 * abs(given[1])
        in_range = (classes >= given[0] - slack) & (classes <= given[1] + slack)
        rule = "The fitted range was given."
    fitted = in_range & np.isfinite(log_numbers)
    if fitted.sum() < 3:
        raise NotEstimable(
            f"A catch curve needs 3 {by} classes with fish on its descending limb, and there "
            f"are {fitted.sum()}."
        )
    line = fit_line(ages[fitted], log_numbers[fitted], of="age")
    if line.slope >= 0:
        raise NotEstimable(
            f"Numbers do not fall with {by} in the fitted range, so Z is not positive."
        )
    z = _interval(line, ages[fitted], log_numbers[fitted], counts[fitted])
    warnings = list(earlier_warnings or ())
    if skipped := ", ".join(f"{each:g}" for each in classes[in_range & ~fitted]):
        cause = "Empty" if by == "age" else "Empty or reaching L∞"
        warnings.append(f"{cause}, and so left out of the line: {by} {skipped}.")
    if fitted.argmax() < np.nanargmax(np.where(reliable | fitted, log_numbers, np.nan)):
        warnings.append("The range starts before the peak, among fish not fully recruited.")
    if (fitted & ~reliable).any():
        warnings.append("The range includes classes near L∞, whose ages are very uncertain.")
    if not z.low:
        warnings.append("The interval reaches zero, so these data say little about Z.")
    elif line.r_squared < 0.8:
        warnings.append(f"The points are far from a straight line (r² = {line.r_squared:.2f}).")
    if counts[fitted].sum() < 100:
        warnings.append(f"Only {counts[fitted].sum():g} fish are in the fitted range.")
    return CatchCurve(z, line, classes, ages, counts, log_numbers, in_range, rule, tuple(warnings))


def _interval(line: Line, ages: Floats, log_numbers: Floats, counts: Floats) -> Estimate:
    """The wider of the line's usual interval and one that allows for the error of each count.

    The usual one takes every point as equally sure. But the oldest classes hold the fewest fish
    and pull hardest on the slope, so alone it is too narrow.
    """
    sampling = 1 / np.maximum(counts * np.exp(line.at(ages) - log_numbers), 1)
    offsets = ages - line.mean_x
    pull = offsets / (offsets @ offsets)
    freedom = 1 - 1 / line.n - pull * offsets
    beyond_sampling = max(line.residual_sd**2 - float(freedom @ sampling) / (line.n - 2), 0)
    se = float(np.sqrt(pull**2 @ (sampling + beyond_sampling)))
    margin = max(Z95 * se, (line.slope_interval.high or 0) - line.slope)
    return Estimate(-line.slope, max(0.0, -line.slope - margin), margin - line.slope)


def _descending_limb(counts: Floats, log_numbers: Floats) -> tuple[Mask, str]:
    usable = np.isfinite(log_numbers)
    places = np.arange(counts.size)
    if not usable.any():
        return usable, ""
    peak, last = int(np.nanargmax(log_numbers)), int(places[usable][-1])
    # A gap between two cohorts does not end the limb.
    in_tail = np.cumsum(counts[::-1])[::-1] <= max(TAIL * counts[peak:].sum(), 3 * FEWEST_IN_CLASS)
    sparse = places[(places > peak) & (counts < FEWEST_IN_CLASS) & in_tail]
    well_sampled = min(last, sparse.min(initial=last + 1) - 1)
    until_sparse = f"until a class in the tail has under {FEWEST_IN_CLASS} fish"
    for start, end, words in (
        (peak + 1, well_sampled, f"the class after the peak {until_sparse}"),
        (peak, well_sampled, f"the peak {until_sparse}"),
        (peak, last, "the peak to the last usable class, since few classes are well sampled"),
    ):
        in_range, rule = (places >= start) & (places <= end), f"The fitted range runs from {words}."
        if (in_range & usable).sum() >= 3:
            break
    return in_range, rule
