"""Checks on the arrays and numbers that a caller passes to a method."""

import math

import numpy as np
from numpy.typing import ArrayLike

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Floats

MOST_FISH = 1e12


def finite(**named: ArrayLike) -> list[Floats]:
    """Arrays of one length that hold only finite numbers."""
    arrays = [np.array(values, dtype=float, ndmin=1) for values in named.values()]
    if any(array.shape != (len(arrays[0]),) for array in arrays):
        raise NotEstimable(f"The {' and '.join(named)} must be lists of the same length.")
    for name, array in zip(named, arrays, strict=True):
        if not np.isfinite(array).all():
            raise NotEstimable(f"Some of the {name} are missing or infinite.")
    return arrays


def counted(counts: ArrayLike | None, **named: ArrayLike) -> list[Floats]:
    """The named arrays and then their counts, which default to 1, without rows that count none."""
    if counts is None:
        counts = np.ones(np.size(next(iter(named.values()))))
    arrays = finite(**named, counts=counts)
    numbers = arrays[-1]
    if (numbers < 0).any():
        raise NotEstimable("A count of fish cannot be negative.")
    if not numbers.any():
        raise NotEstimable("The sample holds no fish.")
    if numbers.sum() > MOST_FISH:
        raise NotEstimable(f"The counts add up to more than {MOST_FISH:.0e} fish.")
    return [array[numbers > 0] for array in arrays]


def require_positive(name: str, *values: ArrayLike) -> None:
    for value in values:
        array = np.asarray(value, dtype=float)
        if not ((array > 0) & (array < math.inf)).all():
            raise NotEstimable(f"{name} must be above 0.")
