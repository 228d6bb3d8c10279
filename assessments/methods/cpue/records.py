"""Checking and coding the columns of catch records."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Floats

Codes = NDArray[np.intp]
MAX_TABLE_CELLS = 30_000_000


def amounts(catch: ArrayLike, effort: ArrayLike, *labels: ArrayLike) -> tuple[Floats, Floats]:
    """Catch and effort as arrays, having checked them and the length of every column."""
    catch, effort = np.asarray(catch, dtype=float), np.asarray(effort, dtype=float)
    if catch.ndim != 1 or any(np.shape(column) != catch.shape for column in (effort, *labels)):
        raise NotEstimable("Every column must have one value for each record.")
    for name, values in (("catch", catch), ("effort", effort)):
        if (bad := np.flatnonzero(~np.isfinite(values) | (values < 0))).size:
            raise NotEstimable(f"The {name} of record {bad[0] + 1} is missing or negative.")
    if (bad := np.flatnonzero((effort == 0) & (catch > 0))).size:
        raise NotEstimable(f"Record {bad[0] + 1} has a catch but no effort.")
    if not catch.any():
        raise NotEstimable("No catch is recorded.")
    return catch, effort


def coded(labels: ArrayLike) -> tuple[list[Any], Codes]:
    """The distinct labels in order, and each record's place among them."""
    array = np.asarray(labels)
    if array.dtype.kind in "OU":  # looking names up is ten times faster than sorting them all
        names = array.tolist()
        places = {name: place for place, name in enumerate(sorted(set(names)))}
        return list(places), np.fromiter(map(places.__getitem__, names), np.intp, len(names))
    levels, codes = np.unique(array, return_inverse=True)
    return levels.tolist(), codes


def cross_table(rows: Codes, columns: Codes, values: Floats, shape: tuple[int, int]) -> Floats:
    if shape[0] * shape[1] > MAX_TABLE_CELLS:
        raise NotEstimable(
            f"A table of {shape[0]:,} by {shape[1]:,} is past the limit of "
            f"{MAX_TABLE_CELLS:,} cells. Check the vessel and area columns, or use fewer years."
        )
    sums = np.bincount(rows * shape[1] + columns, values, shape[0] * shape[1])
    return sums.astype(float, copy=False).reshape(shape)
