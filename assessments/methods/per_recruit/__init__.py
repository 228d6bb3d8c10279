"""Yield and spawner biomass per recruit, for a stock fished by any number of fleets."""

from assessments.methods.per_recruit.analysis import (
    PerRecruit,
    PerRecruitCurve,
    ReferencePoint,
    analyse_per_recruit,
)
from assessments.methods.per_recruit.stock import Fleet, Ogive, Stock

__all__ = [
    "Fleet",
    "Ogive",
    "PerRecruit",
    "PerRecruitCurve",
    "ReferencePoint",
    "Stock",
    "analyse_per_recruit",
]
