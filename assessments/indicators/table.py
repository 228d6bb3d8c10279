"""A run's indicators, as one tidy table."""

import gzip
import io
from typing import Any

import numpy as np
import pandas as pd

from assessments.methods.estimate import Estimate

KEYS = ["period", "authority", "basin", "area", "gear", "species", "indicator"]
FIGURES = ["value", "low", "high"]
EXPORTED = [*KEYS, *FIGURES, "unit"]
WITHHELD = "Withheld, so that no figure reveals the fishing of fewer than three operators."

# `note` qualifies a value, or says why there is none. `partial` marks effort and CPUE in one unit
# where the place has gears in several, so that the keys alone do not identify the row.
DEFAULTS: dict[str, Any] = {
    **dict.fromkeys([*KEYS, "unit", "note"], ""),
    **dict.fromkeys(FIGURES, np.nan),
    "provisional": False,
    "partial": False,
    "public": True,
}
COLUMNS = [*EXPORTED, "note", "provisional", "partial", "public"]
_TYPES = {name: type(default) for name, default in DEFAULTS.items()}


class TableBuilder:
    def __init__(self) -> None:
        self._frames: list[pd.DataFrame] = []
        self._rows: list[dict[str, Any]] = []

    def add(
        self, indicator: str, period: str, value: Estimate | float | None, unit: str, **more: Any
    ) -> None:
        """Add one row. `more` may hold any other column; a value of None needs a `note`."""
        if unknown := more.keys() - DEFAULTS.keys():
            raise TypeError(f"The indicator table has no column {min(unknown)!r}.")
        figures = vars(value) if isinstance(value, Estimate) else {"value": value}
        row = {"indicator": indicator, "period": period, "unit": unit}
        self._rows.append(DEFAULTS | row | figures | more)

    def add_columns(self, **columns: Any) -> None:
        """Add many rows at once, from arrays and single values."""
        self._frames.append(pd.DataFrame(DEFAULTS | columns))

    def frame(self) -> pd.DataFrame:
        """Everything added so far, including rows that may not be published."""
        if self._rows or len(self._frames) != 1:
            parts = [*self._frames, pd.DataFrame(self._rows, columns=COLUMNS)]
            parts = [part[COLUMNS].astype(_TYPES) for part in parts]
            self._frames, self._rows = [pd.concat(parts, ignore_index=True)], []
        return self._frames[0][COLUMNS]

    def restore(self, frame: pd.DataFrame) -> None:
        """Go back to an earlier `frame()`, dropping what a failed step had added."""
        self._frames, self._rows = [frame], []


def select(table: pd.DataFrame, indicator: str, **keys: str | None) -> pd.DataFrame:
    """One indicator's rows. A key that is not given must be blank; None, or `period`, is any."""
    wanted: dict[str, str | None] = dict.fromkeys(KEYS[1:-1], "")
    rows = table[table.indicator == indicator]
    for key, value in (wanted | keys).items():
        if value is not None:
            rows = rows[rows[key] == value]
    return rows


def yearly(rows: pd.DataFrame) -> pd.DataFrame:
    return rows[rows.period.str.len() == 4]


def monthly(rows: pd.DataFrame) -> pd.DataFrame:
    return rows[rows.period.str.len() == 7]


def for_publication(table: pd.DataFrame) -> pd.DataFrame:
    """The table with each withheld figure replaced by the reason."""
    table = table.copy()
    withheld = ~table.public & table.value.notna()
    table.loc[withheld, FIGURES] = np.nan
    table.loc[withheld, "note"] = WITHHELD
    return table


def for_export(table: pd.DataFrame) -> pd.DataFrame:
    """The rows that have a figure and that their keys identify."""
    return table.loc[table.value.notna() & ~table.partial, EXPORTED]


def pack(table: pd.DataFrame) -> bytes:
    # Fifteen digits are all that a float holds; the rest is the noise of adding in binary.
    text = table.to_csv(index=False, float_format="%.15g", lineterminator="\n")
    return gzip.compress(text.encode(), compresslevel=3, mtime=0)


def unpack(content: bytes) -> pd.DataFrame:
    blank_is_nan = dict.fromkeys(FIGURES, ("",))
    file = io.BytesIO(gzip.decompress(content))
    return pd.read_csv(file, dtype=_TYPES, keep_default_na=False, na_values=blank_is_nan)
