"""Reads a method's columns from a file."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from assessments.analyse.data import Data, gather
from assessments.analyse.description import Method
from assessments.analyse.errors import BadInput
from fishmon.core.wording import listed
from fishmon.files.columns import Column, Type
from fishmon.files.names import fold
from fishmon.files.options import MEGABYTE, Limits, ReadOptions
from fishmon.files.problems import FileRefused, quoted

LIMITS = Limits(file_bytes=100 * MEGABYTE, rows=2_000_000)
SPECIES = Column("species", required=False)


def read_data(
    path: Path, method: Method, options: ReadOptions | None = None, species: Sequence[str] = ()
) -> Data:
    """`species` are the names of the one species to take from a file that holds several."""
    # The reader brings in pandas, which a method with no file does without.
    from fishmon.files.reader import Reader

    columns = [replace(column, blank=True) for column in method.columns]
    try:
        reader = Reader(path, [*columns, SPECIES], options, wide=method.wide, limits=LIMITS)
        frame = reader.frame()
        if reader.problems:
            raise FileRefused(reader.problems)
    except FileRefused as refusal:
        raise BadInput(str(refusal)) from refusal
    if frame.empty:
        raise BadInput("The file has no rows of data.")
    notes = list(reader.notes)
    # Imports take a column headed "fish" as the species. Here it is a fish's number.
    if reader.has("species") and fold(reader.problem("", name="species").column) != "fish":
        frame = _one_species(frame, species, notes)
    values = {column.name: _values(frame, column) for column in columns}
    units = dict(reader.units) | {each.name: each.unit for each in columns if each.convert}
    return gather(values, method.columns, {k: v for k, v in units.items() if v}, notes)


def _one_species(frame: Any, wanted: Sequence[str], notes: list[str]) -> Any:
    found = {fold(name): name for name in frame["species"].unique() if name}
    names = listed(map(quoted, found.values()), most=8)
    if not wanted and len(found) > 1:
        raise BadInput(f"The file holds several species: {names}. Choose one with --species.")
    if not (wanted and found):
        return frame
    chosen = frame["species"].map(fold).isin([fold(name) for name in wanted if name])
    if not chosen.any():
        raise BadInput(
            f"The file holds {names}, but not {quoted(wanted[0])}. To use every row, leave the "
            "column out (--map species=)."
        )
    if not chosen.all():
        notes.append(f"Used only the {chosen.sum():,} rows of {wanted[0]}.")
    return frame[chosen]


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
