"""Results as plain JSON, and whether two runs say the same."""

import dataclasses
import math
from collections.abc import Mapping
from datetime import date
from enum import Enum
from typing import Any

import numpy as np

from assessments.indicators.models import Run
from assessments.indicators.table import FIGURES

# The order of adding differs between databases and machines. That is not a revision.
NOISE = 1e-7


def plain(value: Any) -> Any:
    """Dataclasses, arrays and dates as JSON, with None for any number that is not finite."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if dataclasses.is_dataclass(value):
        value = {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, Enum):
        return value.value
    if isinstance(value, date):
        return value.isoformat()
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _alike(a: Any, b: Any) -> bool:
    if isinstance(a, dict) and isinstance(b, dict):
        return a.keys() == b.keys() and all(_alike(a[key], b[key]) for key in a)
    if isinstance(a, list) and isinstance(b, list):
        return len(a) == len(b) and all(map(_alike, a, b))
    if isinstance(a, int | float) and isinstance(b, int | float):
        return math.isclose(a, b, rel_tol=NOISE, abs_tol=1e-12)
    return bool(a == b)


def say_the_same(a: Run, b: Run) -> bool:
    if not _alike(a.results, b.results):
        return False
    if bytes(a.packed_table) == bytes(b.packed_table):
        return True
    ours, theirs = a.full_table, b.full_table
    return ours.drop(columns=FIGURES).equals(theirs.drop(columns=FIGURES)) and np.allclose(
        ours[FIGURES], theirs[FIGURES], rtol=NOISE, atol=1e-12, equal_nan=True
    )
