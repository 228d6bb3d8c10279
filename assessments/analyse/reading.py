"""Reads a method's columns from a file."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from assessments.analyse.data import Data, gather
from assessments.analyse.description import Method
from assessments.analyse.errors import BadInput
from fishmon.files.columns import Column, Type
from fishmon.files.options import MEGABYTE, Limits, ReadOptions
from fishmon.files.problems import FileRefused

LIMITS = Limits(file_bytes=100 * MEGABYTE, rows=2_000_000)


def read_data(path: Path, method: Method, options: ReadOptions | None = None) -> Data:
    # The reader brings in pandas, which a method with no file does without.
    from fishmon.files.reader import Reader

    columns = [replace(column, blank=True) for column in method.columns]
    try:
        reader = Reader(path, columns, options, wide=method.wide, limits=LIMITS)
        frame = reader.frame()
        if reader.problems:
            raise FileRefused(reader.problems)
    except FileRefused as refusal:
        raise BadInput(str(refusal)) from refusal
    if frame.empty:
        raise BadInput("The file has no rows of data.")
    values = {column.name: _values(frame, column) for column in columns}
    units = dict(reader.units) | {each.name: each.unit for each in columns if each.convert}
    return gather(values, method.columns, {k: v for k, v in units.items() if v}, reader.notes)


def _values(frame: Any, column: Column) -> Any:
    series = frame[column.name]
    if column.type == Type.TEXT:
        return series.to_numpy()
    if not column.is_dated:
        return series.to_numpy(dtype=float, na_value=np.nan)
    days = series.to_numpy().astype("datetime64[D]")
    if column.type == Type.PERIOD:
        days = days + 14 * (frame[f"{column.name}_span"] == "month").to_numpy()
    return days
