"""Grouping lengths and ages into classes of equal width."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Floats
from assessments.methods.inputs import counted, finite, require_positive
from surveys.estimators.measurements import heaping

MOST_CLASSES = 500
MOST_CLASSES_KEPT = 120
MOST_CLASSES_BY_DEFAULT = 60
# Without it, 0.3 / 0.1 falls into the class below.
ROUNDING = 1e-9


@dataclass(frozen=True)
class Classes:
    """Adjoining classes, each of which includes its lower edge."""

    lowest: float
    width: float
    size: int

    @property
    def edges(self) -> Floats:
        return np.round(self.lowest + self.width * np.arange(self.size + 1.0), 12)

    @property
    def midpoints(self) -> Floats:
        return np.round(self.lowest + self.width * (np.arange(self.size) + 0.5), 12)

    def index(self, values: ArrayLike) -> NDArray[np.intp]:
        steps = (np.asarray(values, dtype=float) - self.lowest) / self.width
        return np.floor(steps + ROUNDING).astype(np.intp)

    def tally(self, values: ArrayLike, counts: Floats) -> Floats:
        return np.bincount(self.index(values), counts, minlength=self.size).astype(float)


def spacing(values: ArrayLike) -> float | None:
    """The step of the even lattice on which the values lie, or None if there is none."""
    distinct = np.unique(np.round(np.asarray(values, dtype=float), 10))
    if distinct.size < 2:
        return None
    step = float(f"{np.diff(distinct).min():.9g}")
    steps = (distinct - distinct[0]) / step
    return step if np.allclose(steps, np.round(steps), rtol=0, atol=1e-3) else None


def length_classes(
    lengths: ArrayLike, width: float | None = None, *, tabulated: bool = False
) -> Classes:
    """Classes that hold the lengths.

    Lengths on an even lattice are taken as midpoints, and classes are built from whole steps of
    it, so that none holds more recordable values than its neighbour. With no width, a table that
    is already `tabulated` keeps up to 120 classes, and single lengths up to 60 steps; anything
    else gets a round width that gives about 20 to 40 classes.
    """
    (values,) = finite(lengths=lengths)
    if values.size == 0 or np.ptp(values) == 0:
        raise NotEstimable("The sample needs fish of more than one length.")
    step, span = spacing(values), float(np.ptp(values))
    if width is None:
        most = MOST_CLASSES_KEPT if tabulated else MOST_CLASSES_BY_DEFAULT
        width = step if step and span / step < most else _round_width(span, step)
    require_positive("The class width", width)
    if span / width >= MOST_CLASSES:
        raise NotEstimable(f"A width of {width:g} gives over {MOST_CLASSES} classes. Widen it.")
    lowest = math.floor(values.min() / width + ROUNDING) * width
    if step and (width >= 10 * step or math.isclose(width / step, round(width / step))):
        lowest = values.min() - step / 2 - step * math.floor((values.min() - lowest) / step + 1e-6)
    elif step and span / step < MOST_CLASSES:
        raise NotEstimable(
            f"Lengths were recorded in steps of {step:g}, so classes of {width:g} would show "
            f"false peaks. Use a multiple of {step:g}."
        )
    return Classes(float(lowest), width, math.floor((values.max() - lowest) / width + ROUNDING) + 1)


def _round_width(span: float, step: float | None) -> float:
    """1, 2 or 5 times a power of ten, in steps if there are any, that gives at most 40 classes."""
    least = span / 40 / (step or 1)
    power = 10.0 ** math.floor(math.log10(least))
    return (step or 1) * next(power * n for n in (1, 2, 5, 10) if power * n >= least)


def length_frequency(
    lengths: ArrayLike, counts: ArrayLike | None = None, width: float | None = None
) -> tuple[Classes, Floats]:
    """Classes and the number of fish in each, from single fish or from a frequency table."""
    values, numbers = counted(counts, lengths=lengths)
    require_positive("Every length", values)
    tabulated = counts is not None and np.unique(values).size == values.size
    classes = length_classes(values, width, tabulated=tabulated)
    return classes, classes.tally(values, numbers)


def age_groups(ages: Floats, *, tabulated: bool = False) -> tuple[Classes, NDArray[np.intp]]:
    """Groups from the youngest age to the oldest, and the group of each age.

    Ages that differ by whole units, or a table of evenly spaced ages, keep their values as the
    groups' midpoints. Other ages are grouped by completed units.
    """
    step = spacing(ages)
    if not (step and tabulated and np.unique(ages).size > 0.6 * np.ptp(ages) / step):
        whole_apart = np.allclose(ages - ages[0], np.round(ages - ages[0]))
        ages = ages if whole_apart else np.floor(ages)
        step = step if step and step.is_integer() else 1.0
    size = round(float(np.ptp(ages)) / step) + 1
    if size > MOST_CLASSES:
        raise NotEstimable(f"There are over {MOST_CLASSES} age groups. Use a longer unit of age.")
    groups = Classes(float(ages.min()) - step / 2, step, size)
    return groups, groups.index(ages)


def age_frequency(ages: ArrayLike, counts: ArrayLike | None = None) -> tuple[Classes, Floats]:
    """Age groups and the number of fish in each, from single fish or from a frequency table."""
    values, numbers = counted(counts, ages=ages)
    tabulated = counts is not None and np.unique(values).size == values.size
    groups, member = age_groups(values, tabulated=tabulated)
    return groups, np.bincount(member, numbers).astype(float)


def heaping_warning(lengths_mm: ArrayLike, counts: ArrayLike | None = None) -> str | None:
    """Warn if lengths read to the millimetre favour multiples of 5 mm, which makes false modes."""
    lengths, numbers = counted(counts, lengths=lengths_mm)
    step = spacing(lengths)
    if step is None or not math.isclose(step, 1) or np.ptp(lengths) < 15:
        return None
    found = heaping(lengths.tolist(), np.round(numbers).tolist())
    if not found.is_heaped:
        return None
    return (
        f"{found.share:.0%} of lengths are multiples of 5 mm, where 20% would be expected. "
        "Rounding by the measurer makes false modes, so use classes of 5 or 10 mm."
    )
