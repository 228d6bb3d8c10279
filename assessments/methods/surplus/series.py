"""The yearly series that every surplus model starts from."""

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Floats

Model = Literal["schaefer", "fox"]
MODELS: tuple[Model, ...] = ("schaefer", "fox")
MAX_YEARS = 300


def check_model(model: str) -> None:
    if model not in MODELS:
        raise ValueError(f"The model must be schaefer or fox, not {model!r}.")


def yearly_series(years: ArrayLike, **columns: ArrayLike) -> list[Floats]:
    """The years and each named column, checked and in order of year. NaN means not known."""
    when = np.asarray(years, dtype=float)
    if when.ndim != 1 or not np.all(np.isfinite(when) & (when == np.round(when))):
        raise NotEstimable("Every row needs a year, as a whole number.")
    if when.size > MAX_YEARS:
        raise NotEstimable(f"The series has {when.size:,} rows; the limit is {MAX_YEARS} years.")
    order = np.argsort(when)
    when = when[order]
    if (repeated := when[1:][np.diff(when) == 0]).size:
        raise NotEstimable(f"{repeated[0]:.0f} appears more than once. Give one row a year.")
    series = [when]
    for name, column in columns.items():
        values = np.asarray(column, dtype=float)
        if values.shape != when.shape:
            raise NotEstimable(f"There are {when.size} years but {values.size} values of {name}.")
        values = values[order]
        if (bad := when[(values < 0) | np.isinf(values)]).size:
            raise NotEstimable(f"The {name} of {bad[0]:.0f} is negative or infinite.")
        series.append(values)
    return series


def list_years(years: Floats) -> str:
    return ", ".join(f"{year:.0f}" for year in years)
