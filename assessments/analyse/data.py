"""The columns that a method asked for, from a file or from stored samples."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from assessments.analyse.errors import BadInput
from assessments.analyse.report import plain
from fishmon.files.columns import Column, Type


@dataclass(frozen=True)
class Data:
    """Arrays of equal length, by column: `data["age"]`, `"count" in data`.

    Numbers and yes-or-no are floats, with NaN for a blank. Dates are datetime64[D], with a month
    on its 15th. `units` has the file's own unit for each column that names one.
    """

    arrays: Mapping[str, NDArray[Any]] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    notes: tuple[str, ...] = ()

    def __getitem__(self, name: str) -> NDArray[Any]:
        return self.arrays[name]

    def __contains__(self, name: str) -> bool:
        return name in self.arrays

    def __len__(self) -> int:
        return len(next(iter(self.arrays.values()), ()))

    def get(self, name: str) -> NDArray[Any] | None:
        return self.arrays.get(name)

    def unit(self, name: str) -> str:
        return self.units.get(name, "")

    def where(self, keep: NDArray[np.bool_], *notes: str) -> "Data":
        arrays = {name: values[keep] for name, values in self.arrays.items()}
        return Data(arrays, self.units, (*self.notes, *notes))

    def stored(self) -> dict[str, Any]:
        """Everything, as JSON that `restore` reads back."""
        return {"arrays": plain(self.arrays), "units": dict(self.units), "notes": list(self.notes)}

    @classmethod
    def restore(cls, stored: Mapping[str, Any], columns: Sequence[Column]) -> "Data":
        return gather(stored["arrays"], columns, stored["units"], stored["notes"])


def gather(
    values: Mapping[str, Any],
    columns: Sequence[Column],
    units: Mapping[str, str],
    notes: Sequence[str] = (),
) -> Data:
    """Take the wanted columns. One that is wholly blank counts as absent.

    Rows with a blank are left out and counted, unless the column is marked `blank`.
    """
    arrays, filled = {}, {}
    for column in columns:
        array = np.array(values.get(column.name, ()), dtype=_dtype(column))
        known = array != "" if column.type == Type.TEXT else ~np.isnan(array)
        if known.any():
            arrays[column.name] = array
            if not column.blank and not known.all():
                filled[column.name] = known
        elif column.required:
            raise BadInput(f"There are no values of {column.name}, which this method needs.")
    data = Data(arrays, {name: units[name] for name in arrays if name in units}, tuple(notes))
    if not filled:
        return data
    keep = np.logical_and.reduce(list(filled.values()))
    if not keep.any():
        raise BadInput(f"No row has all of {' and '.join(filled)}.")
    gaps = " or no ".join(filled)
    return data.where(keep, f"Left out {(~keep).sum():,} of {keep.size:,} rows with no {gaps}.")


def _dtype(column: Column) -> Any:
    if column.is_dated:
        return "datetime64[D]"
    return str if column.type == Type.TEXT else float
