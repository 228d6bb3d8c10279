"""Returns as flat lines of numbers, whether they come from a file or the database.

A line is one species on a night fished, or a night not fished, or with day 0 a nil return.
Zero stands for no species, area or word. Words are numbered by a `Vocabulary`.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd
from django.db import connection

from fishmon.files.journal import batches
from fishmon.returns.models import Catch, Night

COLUMNS = {
    "row": "int32",
    "vessel": "int64",
    "day": "int8",
    "species": "int64",
    "wet_mg": "int64",
    "area": "int64",
    "effort": "float64",
    "reason": "int32",
    "typed_amount": "float64",
    "typed_unit": "int32",
}
NO_REASON_GIVEN = "other"


class Vocabulary:
    def __init__(self) -> None:
        self._numbers = {"": 0}

    def number(self, word: str) -> int:
        return self._numbers.setdefault(" ".join(word.split()), len(self._numbers))

    def numbers(self, words: Iterable[str]) -> np.ndarray:
        codes, distinct = pd.factorize(np.asarray(words, dtype=object))
        return np.array([self.number(word) for word in distinct], dtype="int32")[codes]

    def words(self, numbers: Any) -> list[str]:
        return np.array(list(self._numbers), dtype=object)[np.asarray(numbers)].tolist()


def as_lines(frame: pd.DataFrame) -> pd.DataFrame:
    return frame[list(COLUMNS)].astype(COLUMNS)


def in_order(lines: pd.DataFrame) -> pd.DataFrame:
    order = np.lexsort((lines["species"], night_keys(lines)))
    return lines.take(order).reset_index(drop=True)


def night_keys(lines: pd.DataFrame) -> np.ndarray:
    return lines["vessel"].to_numpy() * 32 + lines["day"].to_numpy()


def starts(keys: np.ndarray) -> np.ndarray:
    """Which of the sorted keys differ from the one before."""
    return np.diff(keys, prepend=-1) != 0


def stored_lines(returns: pd.DataFrame, vocabulary: Vocabulary, main_species: int) -> pd.DataFrame:
    """The lines of one month's returns, given each one's vessel, version and nil_reason."""
    rows = []
    with connection.cursor() as cursor:
        for batch in batches(returns["version"].tolist()):
            cursor.execute(
                "SELECT n.version_id, n.day, c.species_id, coalesce(c.wet_mg, 0), "
                "coalesce(n.area_id, 0), n.effort, n.not_fished, "
                "coalesce(c.typed_amount, ''), coalesce(c.typed_unit, '') "
                f"FROM {Night._meta.db_table} n LEFT JOIN {Catch._meta.db_table} c "
                "ON c.version_id = n.version_id AND c.day = n.day "
                f"WHERE n.version_id IN ({', '.join(['%s'] * len(batch))})",
                batch,
            )
            rows += cursor.fetchall()
    with_nights = {row[0] for row in rows}
    for version, reason in zip(returns["version"].tolist(), returns["nil_reason"], strict=True):
        if reason or version not in with_nights:
            rows.append((version, 0, None, 0, 0, None, reason or NO_REASON_GIVEN, "", ""))
    frame = pd.DataFrame(rows, columns=list(COLUMNS)[1:], dtype=object)
    vessels = dict(zip(returns["version"], returns["vessel"], strict=True))
    reasons = vocabulary.numbers(frame["reason"])
    codes, amounts = pd.factorize(frame["typed_amount"])
    amounts = pd.to_numeric(pd.Series([a.replace(",", ".") for a in amounts]), errors="coerce")
    frame = frame.assign(
        row=0,
        vessel=frame["vessel"].map(vessels),
        species=frame["species"].where(frame["species"].notna(), (reasons == 0) * main_species),
        reason=reasons,
        typed_amount=amounts.to_numpy(dtype=float)[codes],
        typed_unit=vocabulary.numbers(frame["typed_unit"]),
    )
    return in_order(as_lines(frame))


def digests(lines: pd.DataFrame) -> pd.Series:
    """A 64-bit number for each vessel, which differs when any figure of its return does."""
    figures = lines[["day", "species", "wet_mg", "area", "effort", "reason"]].fillna(-1)
    hashes = pd.util.hash_pandas_object(figures, index=False)
    return hashes.groupby(lines["vessel"].to_numpy()).sum()
