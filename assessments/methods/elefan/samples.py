"""Length frequencies on several dates, and their restructuring into peaks and troughs."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Floats
from assessments.methods.frequencies import Classes, length_classes
from assessments.methods.inputs import counted, require_positive

MOST_SAMPLES = 240


@dataclass(frozen=True)
class LengthSamples:
    """`counts` is sample by length class, and each sample holds fish."""

    dates: NDArray[np.datetime64]
    classes: Classes
    counts: Floats

    @property
    def times(self) -> Floats:
        """Each date as a decimal year, with 1 January at .0."""
        years = self.dates.astype("datetime64[Y]")
        first_days = years.astype("datetime64[D]")
        days_in_year = (years + 1).astype("datetime64[D]") - first_days
        return 1970 + years.astype(float) + (self.dates - first_days) / days_in_year


def length_samples(
    dates: ArrayLike,
    lengths: ArrayLike,
    counts: ArrayLike | None = None,
    *,
    width: float | None = None,
    by_month: bool = False,
) -> LengthSamples:
    """Tabulate one row for each fish, or for each date and class. Empty dates are left out.

    `by_month` pools each month's fish, on their mean date.
    """
    days = np.asarray(dates, dtype="datetime64[D]")
    if np.isnat(days).any():
        raise NotEstimable("Some of the dates are missing.")
    day, length, count = counted(counts, dates=days.astype(float), lengths=lengths)
    require_positive("Every length", length)
    tabulated = counts is not None and np.unique(day + 1j * length).size == day.size
    classes = length_classes(length, width, tabulated=tabulated)
    periods = day.astype("datetime64[D]").astype("datetime64[M]") if by_month else day
    distinct, sample = np.unique(periods, return_inverse=True)
    if distinct.size > MOST_SAMPLES:
        raise NotEstimable(
            f"There are {distinct.size} samples, and the limit is {MOST_SAMPLES}. "
            "Pool them by month, or take fewer years."
        )
    table = np.zeros((distinct.size, classes.size))
    np.add.at(table, (sample, classes.index(length)), count)
    mean_days = np.round(np.bincount(sample, count * day) / table.sum(axis=1))
    return LengthSamples(mean_days.astype("datetime64[D]"), classes, table)


def restructure(counts: ArrayLike, window: int = 5) -> Floats:
    """Score each class against its moving average, by the conventions of TropFishR.

    `counts` is sample by class. Peaks come out positive and troughs negative (Pauly and David
    1981; Mildenberger, Taylor and Wolff 2017).
    """
    if window < 3 or window % 2 == 0:
        raise NotEstimable("The moving average's window must be an odd number, 3 or more.")
    table = np.array(counts, dtype=float, ndmin=2)
    scores = np.zeros_like(table)
    for sample, row in zip(table, scores, strict=True):
        if (filled := np.flatnonzero(sample)).size:
            held = slice(filled[0], filled[-1] + 1)
            row[held] = _restructure_one(sample[held], window)
    return scores


def _restructure_one(counts: Floats, window: int) -> Floats:
    def around(values: Floats) -> Floats:
        return np.convolve(values, np.ones(window))[window // 2 : window // 2 + counts.size]

    quotients = np.divide(counts, around(counts), out=np.zeros_like(counts), where=counts > 0)
    scores = quotients / quotients.mean() - 1
    # Rounding must not turn a flat sample into peaks.
    scores[np.abs(scores) < 1e-12] = 0
    empty_neighbours = window - around((counts > 0).astype(float))
    scores = np.where(scores > 0, scores * 0.5**empty_neighbours, scores)
    scores[-1] = max(scores[-1], 0)
    if scores.size > 1 and scores[-2] < 0:
        scores[-2] /= 2
    positive, negative = scores[scores > 0].sum(), -scores[scores < 0].sum()
    scores[scores == -1] = 0
    if negative:
        scores[scores < 0] *= positive / negative
    return scores
