"""Columns of catch and effort that several methods share."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from assessments.analyse.data import Data
from fishmon.files.columns import Column, Type

CATCH = Column(
    "catch",
    Type.NUMBER,
    ("yield", "landings"),
    unit="t",
    convert=False,
    minimum=0,
    help="The weight caught, in any unit: catch_t, catch_kg.",
)
EFFORT = Column(
    "effort",
    Type.NUMBER,
    ("nights", "boat nights", "effort nights", "effort days", "effort hours", "hauls"),
    required=False,
    convert=False,
    minimum=0,
    help="The effort that took the catch, in any one unit.",
)
AREA = Column("area", required=False, help="Where it was taken. Without it, all is one area.")
VESSEL = Column("vessel", aliases=("boat", "rig"), help="The vessel's name or number.")
EFFORT_UNIT = "units of effort"


def catch_unit(data: Data) -> str:
    return data.unit("catch") or "units of catch"


def or_ones(data: Data, name: str) -> NDArray[Any]:
    """An optional column, with 1 in every row if the file lacks it."""
    return data[name] if name in data else np.ones(len(data))
