"""Turning raw cells into typed columns. Each distinct cell is read once."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import tzinfo
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fishmon.files.columns import Column, Type
from fishmon.files.names import Names, fold, nearest, words
from fishmon.files.problems import quoted
from fishmon.files.reading.cells import Cells, is_blank, text_of
from fishmon.files.reading.conventions import Convention, SwapWatch, Undecided
from fishmon.files.reading.dates import Period, date_readings, time_of_day
from fishmon.files.reading.numbers import number_readings
from fishmon.files.reading.sources import Source
from fishmon.files.units import Units

YES = {"yes", "y", "true", "t", "1", "x", "sim", "oui", "si"}
NO = {"no", "n", "false", "f", "0", "nao", "non"}
SPREADSHEET_ERRORS = ("#DIV/0", "#VALUE", "#REF", "#NAME", "#NUM", "#NULL", "#ERROR", "#FORMULA")
LARGEST = 1e15
NEEDED = ValueError("A value is needed here.")


@dataclass
class Typed:
    """A column's arrays by name, and the errors of the distinct cells that could not be read."""

    arrays: dict[str, Any]
    codes: NDArray[Any]
    errors: dict[int, ValueError]

    @property
    def wrong(self) -> NDArray[np.bool_]:
        return np.isin(self.codes, list(self.errors))


@dataclass
class Converter:
    decimal: Convention
    order: Convention
    units: Units
    names: Mapping[str, Names]
    zone: tzinfo | None
    file_units: dict[str, str] = field(default_factory=dict)
    swaps: SwapWatch = field(default_factory=SwapWatch)

    def convert(self, source: Source, cells: Cells) -> Typed:
        column = source.column
        read, known = self._reader(source), self.names.get(column.name)
        values: list[Any] = [None] * len(cells.values)
        errors: dict[int, ValueError] = {}
        for code, cell in enumerate(cells.values):
            try:
                # NA is Namibia too.
                if not is_blank(cell) or (known and known.has(cell.strip())):
                    values[code] = read(_checked(cell))
                if values[code] is None and column.needs_value:
                    errors[code] = NEEDED
            except ValueError as error:
                errors[code] = error.with_traceback(None)
        arrays = {name: array[cells.codes] for name, array in self._arrays(column, values)}
        return Typed(arrays, cells.codes, errors)

    def _reader(self, source: Source) -> Callable[[Any], Any]:
        column = source.column
        if column.is_numeric:
            return lambda cell: self.amount(source, cell)
        if column.is_dated:
            return lambda cell: self.period(column, cell)
        if column.type == Type.TEXT:
            return lambda cell: self._text(column, cell)
        return time_of_day if column.type == Type.TIME else _yes_or_no

    def _arrays(self, column: Column, values: list[Any]) -> Iterator[tuple[str, Any]]:
        def part(index: int, blank: Any, dtype: Any) -> NDArray[Any]:
            return np.array([blank if v is None else v[index] for v in values], dtype=dtype)

        name = column.name
        if column.is_numeric:
            numbers = part(0, np.nan, float)
            yield name, pd.array(numbers, "Int64") if column.type == Type.INTEGER else numbers
            if column.keep_typed:
                yield f"{name}_typed", part(1, np.nan, float)
                yield f"{name}_unit", part(2, "", object)
        elif column.is_dated:
            yield name, part(0, "NaT", "datetime64[s]")
            if column.type == Type.PERIOD:
                yield f"{name}_span", part(1, "", object)
        elif column.type == Type.TEXT:
            yield name, part(0, "", object)
            if name in self.names:
                yield f"{name}_id", pd.array(part(1, None, object), "Int64")
        elif column.type == Type.BOOLEAN:
            yield name, pd.array(values, "boolean")
        else:
            yield name, np.array(values, dtype=object)

    def _text(self, column: Column, cell: Any) -> tuple[str, int | None] | None:
        if not (text := text_of(cell)):
            return None
        if len(text) > column.max_length:
            raise ValueError(f"{quoted(text)} is longer than {column.max_length} characters.")
        if column.choices:
            text = _choice(text, column.choices)
        return text, self.names[column.name].find(text) if column.name in self.names else None

    def period(self, column: Column, cell: Any) -> Period:
        readings = date_readings(cell, self.zone)
        period = self.order.choose(cell, readings)
        self.swaps.see(cell, period, is_typed_order="" not in readings)
        spans = column.spans if column.type == Type.PERIOD else ("day",)
        if period.span in spans:
            return period
        # Spreadsheets store a typed month as its first day.
        if period.span == "day" and period.start.day == 1 and "month" in spans:
            return Period(period.start, "month")
        needed = " or ".join("a full date" if span == "day" else f"a {span}" for span in spans)
        raise ValueError(f"{quoted(text_of(cell))} is a {period.span}, but {needed} is needed.")

    def amount(self, source: Source, cell: Any) -> tuple[float, float, str] | None:
        """The value in the column's unit, then the number and unit as typed."""
        column, unit = source.column, source.unit
        if isinstance(cell, tuple):
            cell, unit_cell = cell
            if is_blank(cell):
                return None
            unit = unit if is_blank(unit_cell) else self._unit(text_of(unit_cell))
        readings, suffix = number_readings(cell)
        if suffix:
            unit = self.units.named(suffix)
            if not unit or (column.convert and not column.unit):
                raise ValueError(f"{quoted(cell)} is not a number.")
            if source.unit.endswith(f" {unit}"):
                unit = source.unit  # "12 kg" in a column of dry weights.
        typed = self.decimal.choose(cell, readings)
        value = typed
        if (factor := self._factor(column, unit)) != 1:
            value = float(f"{typed * factor:.15g}")
        _check_range(column, value, cell)
        return value, typed, self.units.own_name(unit)

    def _unit(self, text: str) -> str:
        if unit := self.units.named(text):
            return unit
        raise ValueError(f"{quoted(text)} is not a known unit.")

    def _factor(self, column: Column, unit: str) -> float:
        if unit:
            first = self.file_units.setdefault(column.name, unit)
            try:
                return self.units.factor(unit, column.unit if column.convert else first)
            except ValueError as error:
                raise Undecided(str(error)) from None
        if column.unit and column.convert:
            raise Undecided(
                f"The unit is not named. Put it in the header, as in {column.name}, "
                f"or choose it (--unit {column.name}={column.unit})."
            )
        return 1.0


def _checked(cell: Any) -> Any:
    if isinstance(cell, str) and cell.startswith(SPREADSHEET_ERRORS):
        raise ValueError(f"The cell holds the spreadsheet error {quoted(cell)}.")
    return cell


def _check_range(column: Column, value: float, cell: Any) -> None:
    unit = f" {column.unit}" if column.unit and column.convert else ""
    if column.positive and value <= 0:
        fault = "must be more than zero"
    elif column.minimum is not None and value < column.minimum:
        fault = f"is below {column.minimum:g}{unit}" if column.minimum else "is negative"
    elif column.maximum is not None and value > column.maximum:
        fault = f"is above {column.maximum:,.15g}{unit}"
    elif not abs(value) < LARGEST:
        fault = "is too large"
    elif column.type == Type.INTEGER and not value.is_integer():
        fault = "is not a whole number"
    else:
        return
    raise ValueError(f"{quoted(text_of(cell))} {fault}.")


def _choice(text: str, choices: tuple[str, ...]) -> str:
    for choice in choices:
        if fold(choice) == fold(text) or words(choice) == words(text) != []:
            return choice
    hint = f" Did you mean {quoted(near)}?" if (near := nearest(text, choices)) else ""
    raise ValueError(f"{quoted(text)} is not one of: {', '.join(choices)}.{hint}")


def _yes_or_no(cell: Any) -> bool:
    answer = "".join(words(text_of(cell)))
    if answer not in YES | NO:
        raise ValueError(f"{quoted(text_of(cell))} is neither yes nor no.")
    return answer in YES
