"""Samples as tables, for analysis. Excluded records are always left out."""

import datetime
from dataclasses import dataclass
from typing import Any

import pandas as pd

from fishmon.files.units import convert
from fishmon.registry.models import Area, Fishery, Gear, Species
from surveys.samples.models import AgeReading, Fish, LengthCount, StomachItem, ring_radii

_WHERE = {
    "date": "date",
    "area": "area__name",
    "gear": "gear__code",
    "source": "source",
    "length_type": "length_type",
}
_FISH = ("length_mm", "weight_g", "sex", "stage", "mature", "gonad_g", "eggs", "stomach_empty")
_NUMBERS = ("length_mm", "weight_g", "gonad_g", "eggs", "age", "radius", "prey_count", "prey_g")


@dataclass(frozen=True)
class Selection:
    """Which samples to read. Dates are inclusive, and giving one leaves out undated samples."""

    fishery: Fishery
    species: Species
    first: datetime.date | None = None
    last: datetime.date | None = None
    area: Area | None = None
    gear: Gear | None = None
    source: str | None = None
    length_type: str | None = None

    def lookups(self, path: str = "") -> dict[str, Any]:
        names = {"first": "date__gte", "last": "date__lte"}
        given = {names.get(k, k): value for k, value in vars(self).items() if value is not None}
        return {path + name: value for name, value in (given | {"excluded": ""}).items()}


def length_frequencies(selection: Selection) -> pd.DataFrame:
    """A row for each length in each sample. `length_mm` is the midpoint of a class `class_mm` wide.

    Also: sample_id, date, area, gear, source, length_type, count, catch_kg and sampled_kg.
    """
    of_sample = _WHERE | {name: name for name in ("class_mm", "catch_kg", "sampled_kg")}
    columns = {name: f"sample__{path}" for name, path in of_sample.items()}
    rows = LengthCount.objects.filter(**selection.lookups("sample__"))
    return _frame(rows, columns, "sample_id", "length_mm", "count")


def single_fish(selection: Selection, age_unit: str = "year") -> pd.DataFrame:
    """A row for each fish, by fish_id. `age` is the median of its readings, in `age_unit`.

    Also: date, area, gear, source, length_type, length_mm, weight_g, sex, stage, mature, gonad_g,
    eggs and stomach_empty.
    """
    fish = _frame(Fish.objects.filter(**selection.lookups()), {"fish_id": "id", **_WHERE}, *_FISH)
    ages = age_readings(selection, age_unit).groupby("fish_id")["age"].median()
    return fish.assign(age=fish["fish_id"].map(ages).astype(float))


def age_readings(selection: Selection, age_unit: str = "year") -> pd.DataFrame:
    """A row for each reading, with `age` in `age_unit` (year, month or day).

    Also: fish_id, date, length_mm, reader, margin, radius, and ring_radii as a list.
    """
    rows = AgeReading.objects.filter(**selection.lookups("fish__"))
    own = ("fish_id", "reader", "age", "age_unit", "margin", "radius", "ring_radii")
    frame = _frame(rows, {"date": "fish__date", "length_mm": "fish__length_mm"}, *own)
    units = frame.pop("age_unit")
    factors = units.map({unit: convert(1, unit, age_unit) for unit in set(units)})
    return frame.assign(
        age=frame["age"] * factors.astype(float), ring_radii=frame["ring_radii"].map(ring_radii)
    )


def stomach_contents(selection: Selection) -> pd.DataFrame:
    """A row for each prey in each stomach: fish_id, date, length_mm, prey, prey_count, prey_g."""
    rows = StomachItem.objects.filter(**selection.lookups("fish__"))
    columns = {"date": "fish__date", "length_mm": "fish__length_mm"}
    return _frame(rows, columns, "fish_id", "prey", "prey_count", "prey_g")


def _frame(rows: Any, related: dict[str, str], *own: str) -> pd.DataFrame:
    values = rows.order_by("pk").values_list(*related.values(), *own)
    frame = pd.DataFrame(list(values), columns=[*related, *own])
    frame["date"] = pd.to_datetime(frame["date"])
    return frame.astype({name: float for name in _NUMBERS if name in frame})
