"""Tables with a column for each day or date, turned into one row for each filled cell."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fishmon.files.reading.cells import DASHES, Block, Cells, is_blank, text_of
from fishmon.files.reading.frames import (
    FrameBuilder,
    floats,
    frame_of,
    unbounded,
    wrong_total,
)
from fishmon.files.reading.headers import day_number
from fishmon.files.reading.sources import Source
from fishmon.files.reading.sums import agrees

DASH = "-"
"""What the column of words holds for a cell with a dash."""


ZERO_WORDS = {"nil", "none", "zero", "nothing", "nada", "inf"}


def long_frame(builder: FrameBuilder, block: Block, totals: Block) -> pd.DataFrame:
    layout, wide = builder.layout, builder.layout.wide
    assert wide
    skip = (wide.value,) if wide.headers == "days" else (wide.value, wide.key)
    shared, wrong = builder.columns(block, totals, skip)
    sums = np.zeros(len(block.rows))
    unreadable = np.zeros(len(block.rows), dtype=bool)
    is_used = wrong.copy()
    parts = []
    for source in layout.spread:
        cells = block.columns[source.positions[0]]
        said = np.array([_word(cell) if wide.words else "" for cell in cells.values], dtype=object)
        numbers = ["" if word else cell for cell, word in zip(cells.values, said, strict=True)]
        typed = builder.read(source, block, Cells(cells.codes, numbers))
        builder.check_totals(source, block, typed, totals)
        values, words = floats(typed.arrays[wide.value]), said[cells.codes]
        sums += np.nan_to_num(values)
        unreadable |= typed.wrong
        arrays = shared | typed.arrays
        if wide.words:
            arrays[wide.words] = words
        filled = ~wrong & (~np.isnan(values) | (words != ""))
        is_used |= filled | typed.wrong
        if wide.headers == "days":
            # Forms have 31 boxes, so a dash or a zero in a day that the month lacks is padding.
            padding = (words == DASH) | (values == 0)
            filled &= _set_days(builder, source, arrays, filled & ~padding)
        else:
            filled &= _set_date(builder, source, arrays)
        parts.append(frame_of({name: array[filled] for name, array in arrays.items()}))
    # A row with no day filled in can still speak for its whole month, as a nil return does.
    is_whole = ~is_used & (shared[wide.words] != "" if wide.words and wide.key in shared else False)
    if is_whole.any():
        arrays |= shared
        parts.append(frame_of({name: array[is_whole] for name, array in arrays.items()}))
    builder.empty_rows += int((~is_used & ~is_whole).sum())
    _check_total_column(builder, block, totals, np.where(unreadable, np.nan, sums))
    return pd.concat(parts).sort_values("row", kind="stable", ignore_index=True)


def _word(cell: Any) -> str:
    text = text_of(cell)
    if text in DASHES:
        return DASH
    # A letter or two may be a slip for a digit, and "nil" may be a night with no catch.
    is_word = len(text) > 2 and text.replace(" ", "").isalpha() and text.lower() not in ZERO_WORDS
    return text if is_word and not is_blank(cell) else ""


def _set_days(
    builder: FrameBuilder, source: Source, arrays: dict[str, Any], filled: NDArray[np.bool_]
) -> NDArray[np.bool_]:
    assert builder.layout.wide
    key, position = builder.layout.wide.key, source.positions[0]
    day = day_number(builder.layout.header.labels[position])
    months = arrays[key].astype("datetime64[M]")
    arrays[key] = arrays[key] + np.timedelta64(day - 1, "D")
    arrays[f"{key}_span"] = np.full(len(months), "day", dtype=object)
    exists = arrays[key].astype("datetime64[M]") == months
    for index in np.flatnonzero(filled & ~exists):
        builder.report(f"{months[index]} has no day {day}.", arrays["row"][index], position)
    return exists


def _set_date(builder: FrameBuilder, source: Source, arrays: dict[str, Any]) -> bool:
    layout, position = builder.layout, source.positions[0]
    assert layout.wide
    key = next(column for column in layout.columns if column.name == layout.wide.key)
    heading = Block(np.array([layout.header.index + 1]), [])
    typed = builder.read(
        Source(key, (position,)), heading, Cells.of([layout.header.cells[position]])
    )
    arrays |= {name: np.repeat(one, len(arrays["row"])) for name, one in typed.arrays.items()}
    return not typed.errors


def _check_total_column(
    builder: FrameBuilder, block: Block, totals: Block, sums: NDArray[np.float64]
) -> None:
    if not builder.layout.total:
        return
    source = unbounded(builder.layout.total)
    position = source.positions[0]
    typed = builder.read(source, block, block.columns[position])
    builder.check_totals(source, block, typed, totals)
    stated = floats(typed.arrays[source.column.name])
    for index in np.flatnonzero(np.abs(stated - sums) > 1e-6):
        if not agrees(stated[index], sums[index]):
            cause = wrong_total(source, stated[index], sums[index], "cells of its row")
            builder.report(cause, block.rows[index], position)
