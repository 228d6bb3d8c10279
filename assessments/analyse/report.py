"""What a method found, as plain data that can be printed, drawn and stored."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from datetime import date
from typing import Any

import numpy as np

from assessments.methods.estimate import Estimate
from fishmon.core.charts import Chart, Contours, Reference, Region, Series


@dataclass(frozen=True)
class Figure:
    """One result. With no value, `reason` says why the data cannot give one."""

    key: str
    label: str
    value: float | str | None
    unit: str = ""
    low: float | None = None
    high: float | None = None
    reason: str = ""


def figure(
    key: str, label: str, value: Estimate | float | str | None, unit: str = "", reason: str = ""
) -> Figure:
    """A figure from an estimate, a number, a word, or None with the reason."""
    low = high = None
    if isinstance(value, Estimate):
        low, high = plain(value.low), plain(value.high)
        value = value.value
    if (shown := plain(value)) is None:
        return Figure(key, label, None, unit, reason=reason or "The data do not give this figure.")
    return Figure(key, label, shown, unit, low, high)


@dataclass(frozen=True)
class Table:
    """Results by row. `columns` are the keys in JSON and the headings elsewhere."""

    key: str
    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Any]]


def table(key: str, title: str, /, **columns: Iterable[Any]) -> Table:
    return Table(key, title, list(columns), plain(list(zip(*columns.values(), strict=True))))


@dataclass(frozen=True)
class Report:
    """`units` holds the known units of the results, under "length", "weight" and "time"."""

    figures: Sequence[Figure]
    tables: Sequence[Table] = ()
    charts: Sequence[Chart] = ()
    warnings: Sequence[str] = ()
    notes: Sequence[str] = ()
    units: Mapping[str, str] = field(default_factory=dict)

    def get(self, key: str) -> Figure | None:
        return next((found for found in self.figures if found.key == key), None)

    def with_notes(self, notes: Sequence[str]) -> "Report":
        return replace(self, notes=(*notes, *self.notes))

    def stored(self) -> dict[str, Any]:
        """Everything, as JSON that `restore` reads back."""
        stored: dict[str, Any] = plain(asdict(self))
        for chart, saved in zip(self.charts, stored["charts"], strict=True):
            firsts = (next(iter(series.x), None) for series in chart.series)
            saved["dated"] = any(isinstance(x, date | np.datetime64) for x in firsts)
        return stored

    @classmethod
    def restore(cls, stored: Mapping[str, Any]) -> "Report":
        return cls(
            [Figure(**found) for found in stored["figures"]],
            [Table(**found) for found in stored["tables"]],
            [_chart(**found) for found in stored["charts"]],
            stored["warnings"],
            stored["notes"],
            stored["units"],
        )


def _chart(
    *, dated: bool, series: Any, references: Any, regions: Any, contours: Any, **rest: Any
) -> Chart:
    def along(x: Any) -> Any:
        return date.fromisoformat(x[:10]) if dated else x

    return Chart(
        series=[Series(**each | {"x": [along(x) for x in each["x"]]}) for each in series],
        references=[
            Reference(**each | ({"value": along(each["value"])} if each["axis"] == "x" else {}))
            for each in references
        ],
        regions=[Region(**each) for each in regions],
        contours=contours and Contours(**contours | {"z": np.array(contours["z"], dtype=float)}),
        **rest,
    )


def plain(value: Any) -> Any:
    """The same value in JSON's types, with None for anything infinite or not a number."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | range):
        return [plain(item) for item in value]
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    return value if value is None or isinstance(value, int | str) else str(value)
