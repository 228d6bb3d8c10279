"""What is impossible among one month's lines, which are in order of vessel, day and species."""

from datetime import date
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from fishmon.registry.licence_table import match_licences
from fishmon.returns.kinds.lines import night_keys, starts
from fishmon.returns.kinds.reading import report_rows

if TYPE_CHECKING:
    from fishmon.files.intake import Intake


def check_repeats(intake: "Intake", lines: pd.DataFrame) -> None:
    rows, species = lines["row"].to_numpy(), lines["species"].to_numpy()
    later = np.flatnonzero(~starts(night_keys(lines)))

    def report(positions: np.ndarray, cause: str) -> None:
        others = rows[positions - 1]
        report_rows(intake, rows[positions], "date", lambda i: cause.format(others[i]))

    is_twin = species[later] == species[later - 1]
    # Two species' rows may both say that the vessel stayed in.
    report(
        later[is_twin & (species[later] != 0)],
        "Row {} already has this vessel, night and species. Keep one, or add them together.",
    )
    report(
        later[~is_twin & (species[later - 1] == 0)], "Row {} says that this night was not fished."
    )
    nil = (lines["day"] == 0) & lines["vessel"].isin(lines["vessel"][species != 0])
    report_rows(intake, rows[nil], "date", "This nil return has nights fished in the same month.")


def agree(
    intake: "Intake", lines: pd.DataFrame, keys: np.ndarray, name: str, column: str
) -> pd.Series:
    """The one value that lines with the same key give, where some may leave it blank."""
    values = lines[name]
    is_given = values.notna() & (values != 0)
    if not is_given.any():
        return values
    shared = values.where(is_given).groupby(keys).transform("first")
    scope = "night" if name in ("area", "effort") else "return"
    cause = f"Another row of the same {scope} gives a different {column}."
    report_rows(intake, lines["row"][is_given & (values != shared)], column, cause)
    return shared.fillna(values).astype(values.dtype)


def by_licence(
    lines: pd.DataFrame, month: date, licences: pd.DataFrame, measured_gears: list[int]
) -> tuple[pd.DataFrame, np.ndarray]:
    """The lines without what their licences imply, and which have a gear that states its effort."""
    if not measured_gears and not lines["area"].any() and lines["effort"].isna().all():
        return lines, np.zeros(len(lines), dtype=bool)
    days = np.datetime64(month, "D").astype("int64") + lines["day"].to_numpy("int64") - 1
    held = match_licences(licences, lines["vessel"], days, days)
    is_measured = held["gear"].isin(measured_gears).to_numpy()
    plain = lines.assign(
        area=lines["area"].where(lines["area"] != held["area"].to_numpy(), 0),
        effort=lines["effort"].where(is_measured | (lines["effort"] != 1)),
    )
    return plain, is_measured
