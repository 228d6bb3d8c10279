"""Checks on the inputs of the production methods."""

import math

import numpy as np
from numpy.typing import ArrayLike

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Floats


def require_positive(**values: float | None) -> None:
    """Refuse any value that is given and not above zero."""
    for name, value in values.items():
        if value is not None and not 0 < value < math.inf:
            raise NotEstimable(f"{name} must be above zero, not {value:g}.")


def table_of(fewest: int, **columns: ArrayLike) -> list[Floats]:
    """Columns of one length, at least `fewest`, with no value missing or negative."""
    arrays = [np.asarray(column, dtype=float) for column in columns.values()]
    if any(array.ndim != 1 or array.size != arrays[0].size for array in arrays):
        raise NotEstimable(f"Give one value in every row for {' and '.join(columns)}.")
    if arrays[0].size < fewest:
        raise NotEstimable(f"The method needs {fewest} or more rows, and has {arrays[0].size}.")
    for name, array in zip(columns, arrays, strict=True):
        if not np.all(np.isfinite(array) & (array >= 0)):
            raise NotEstimable(f"Every value of {name} must be a number, zero or more.")
    return arrays


def by_age(fewest: int, age: ArrayLike, **columns: ArrayLike) -> list[Floats]:
    """The same, in order of age, with each age once."""
    arrays = table_of(fewest, age=age, **columns)
    if np.unique(arrays[0]).size < arrays[0].size:
        raise NotEstimable("An age appears more than once. Give one row for each age.")
    return [array[np.argsort(arrays[0])] for array in arrays]
