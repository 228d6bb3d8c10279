"""Columns of catch and effort that several methods share."""

import numpy as np
from assessments.analyse.data import Column, Data
from numpy.typing import NDArray

CATCH = Column(
    "catch",
    "The weight caught.",
    units=("t", "kg", "tonnes"),
    aliases={"yield": "", "landings": "", "yield_t": "t", "landings_t": "t", "landings_kg": "kg"},
)
EFFORT = Column(
    "effort",
    "The effort that took the catch, in any one unit.",
    required=False,
    units=("nights", "days", "hours", "hauls"),
    aliases={"nights": "nights", "days": "days", "hours": "hours", "hauls": "hauls"},
)
AREA = Column("area", "Where the catch was taken. Without it, all is one area.", "text", False)
VESSEL = Column("vessel", "The vessel's name or number.", "text", aliases={"boat": "", "rig": ""})


def catch_unit(data: Data) -> str:
    return data.unit("catch") or "unit of catch"


def effort_unit(data: Data) -> str:
    return data.unit("effort") or "unit of effort"


def or_ones(data: Data, name: str) -> NDArray[np.generic]:
    """An optional column, with 1 in every row if the file lacks it."""
    return data[name] if name in data else np.ones(len(data["catch"]))
