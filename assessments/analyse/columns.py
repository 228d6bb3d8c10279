"""Columns, options and units that several methods share."""

from dataclasses import replace

import numpy as np

from assessments.analyse.data import Data
from assessments.analyse.errors import BadInput
from assessments.analyse.options import Option
from assessments.methods.estimate import Floats
from fishmon.files.columns import Column, Type
from fishmon.files.units import convert

LENGTH = Column(
    "length",
    Type.NUMBER,
    ("tl", "fl", "sl", "total length", "fork length", "standard length", "midlength", "midpoint"),
    unit="mm",
    convert=False,
    positive=True,
    help="A fish's length or a class's midpoint, in any unit: length_mm, length_cm.",
)
AGE = Column(
    "age",
    Type.NUMBER,
    unit="year",
    convert=False,
    minimum=0,
    help="Age, in any unit: age_years, age_months, age_days.",
)
WEIGHT = Column(
    "weight",
    Type.NUMBER,
    ("mass", "body weight"),
    unit="g",
    convert=False,
    positive=True,
    help="One fish's weight, in any unit: weight_g, weight_kg.",
)
COUNT = Column(
    "count",
    Type.NUMBER,
    ("frequency", "number", "n"),
    required=False,
    minimum=0,
    help="How many fish the row stands for. Without it, each row is one fish.",
)
DATE = Column("date", Type.PERIOD, spans=("month", "day"), help="The sample's date or month.")

CLASS_WIDTH = Option(
    "class_width",
    "Width of a length class",
    help="In the unit of the lengths. By default a table's own classes, or about 20 to 40.",
    positive=True,
)
LINF = Option("linf", "L∞", help="In the unit of the lengths.", required=True, positive=True)
K = Option("k", "K", help="The growth rate, per unit of time.", required=True, positive=True)
T0 = Option("t0", "t0", help="The age at length zero.", default=0.0)
TIME_UNIT = Option(
    "time_unit",
    "Unit of time",
    "choice",
    "Of K and of the results.",
    default="year",
    choices=("year", "month", "day"),
)


def optional(column: Column) -> Column:
    """The same column, which may be absent or have blanks."""
    return replace(column, required=False, blank=True)


def counts(data: Data) -> Floats:
    given = data.get("count")
    return np.ones(len(data)) if given is None else given


def length_unit(data: Data) -> str:
    return data.unit("length") or "units of length"


def age_unit(data: Data) -> str:
    return f"{data.unit('age')}s" if data.unit("age") else "units of age"


def per_age(data: Data) -> str:
    return f"per {data.unit('age') or 'unit of age'}"


def known_units(data: Data) -> dict[str, str]:
    """The units that the columns name, for a report."""
    named = {"length": data.unit("length"), "weight": data.unit("weight"), "time": data.unit("age")}
    return {quantity: unit for quantity, unit in named.items() if unit}


def in_unit(data: Data, name: str, unit: str) -> Floats:
    """A column in the unit that an equation demands."""
    if not data.unit(name):
        raise BadInput(
            f"This method needs the unit of {name}. Put it in the header, as in {name}_{unit}, "
            f"or give --unit {name}={unit}."
        )
    return data[name] * convert(1, data.unit(name), unit)
