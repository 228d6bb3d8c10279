"""Means by month, and whether they repeat."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate, Floats
from assessments.methods.inputs import counted
from assessments.methods.regression import Z95, t_interval

MOST_MONTHS = 1200


@dataclass(frozen=True)
class MonthlyMean:
    month: np.datetime64
    n: float
    mean: Estimate


@dataclass(frozen=True)
class Periodicity:
    """Autocorrelation at lags of 0, 1, 2... months. `period` is None if no peak passes `bound`."""

    autocorrelation: Floats
    bound: float
    period: int | None


def month_numbers(dates: ArrayLike) -> NDArray[np.int64]:
    months = np.asarray(dates, dtype="datetime64[D]").astype("datetime64[M]")
    if np.isnat(months).any():
        raise NotEstimable("Some of the dates are missing.")
    if months.size and np.ptp(months.astype(np.int64)) > MOST_MONTHS:
        raise NotEstimable("The dates span more than 100 years. Check their years.")
    return months.astype(np.int64)


def mean_with_interval(values: Floats, counts: Floats) -> Estimate:
    n = float(counts.sum())
    mean = float(counts @ values / n)
    variance = float(counts @ (values - mean) ** 2) / (n - 1) if n > 1 else np.nan
    return t_interval(mean, np.sqrt(variance / n), n - 1)


def monthly_means(
    dates: ArrayLike, values: ArrayLike, counts: ArrayLike | None = None
) -> tuple[MonthlyMean, ...]:
    """The mean of each month that was sampled, with a t interval."""
    months, measured, numbers = counted(counts, dates=month_numbers(dates), values=values)
    return tuple(
        MonthlyMean(
            np.datetime64(int(month), "M"),
            float(numbers[months == month].sum()),
            mean_with_interval(measured[months == month], numbers[months == month]),
        )
        for month in np.unique(months)
    )


def periodicity(series: tuple[MonthlyMean, ...]) -> Periodicity:
    """Look for a cycle in monthly means (Kanyerere 2003, section 3.2.4).

    The period is the first lag at which the autocorrelation peaks above 1.96/√months, after
    having fallen below zero. A month with no sample adds nothing to any lag. A cycle must be
    seen twice to show, so one year of samples can reveal 6 months but not 12.
    """
    if len(series) < 10:
        raise NotEstimable(f"A cycle needs samples from 10 months, and there are {len(series)}.")
    places = np.array([each.month for each in series]).astype(np.int64)
    means = np.array([each.mean.value for each in series])
    if np.ptp(means) == 0:
        raise NotEstimable("Every month has the same mean, so there is no cycle to find.")
    centred = np.zeros(np.ptp(places) + 1)
    centred[places - places.min()] = means - means.mean()
    products = np.correlate(centred, centred, "full")[centred.size - 1 :]
    acf = products[: min(centred.size - 2, 26)] / products[0]
    bound = Z95 / float(np.sqrt(len(series)))
    peaks = (
        lag
        for lag in range(2, acf.size - 1)
        if acf[lag] > bound and acf[lag - 1] < acf[lag] >= acf[lag + 1] and acf[:lag].min() < 0
    )
    return Periodicity(acf, bound, next(peaks, None))
