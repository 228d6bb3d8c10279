"""The warnings for a whole month of flat rows, as an import holds them."""

from datetime import date

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishmon.core.months import month_number
from fishmon.registry.licence_table import first_days, match_licences, match_months
from fishmon.registry.models import Fishery
from fishmon.returns.checks.batch import Batch
from fishmon.returns.checks.screening import screen

_WARNING_COLUMNS = ["vessel", "code", "day", "severity", "context"]


def screen_month(
    fishery: Fishery, month: date, vessels: ArrayLike, catches: pd.DataFrame, licences: pd.DataFrame
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The warnings, and each vessel's summary to store on its version. It writes nothing.

    `vessels` names every return, nil ones too. `catches` has a row for each species and night
    fished: vessel, day, wet_mg, area (the id, or NaN for the licensed area) and effort (or NaN).
    `licences` is the fishery's `licence_table`.
    """
    vessels, number = np.asarray(vessels, dtype="int64"), month_number(month)
    months = np.full(len(vessels), number)
    rows = pd.Index(vessels).get_indexer(catches["vessel"])
    cells = rows * 32 + catches["day"].to_numpy(dtype="int64")
    nights, night_of = np.unique(cells, return_inverse=True)
    row, day = np.divmod(nights, 32)
    wet_mg = np.zeros(len(nights), dtype="int64")
    np.add.at(wet_mg, night_of, catches["wet_mg"].to_numpy(dtype="int64"))

    def stated(column: str, otherwise: ArrayLike) -> np.ndarray:
        values = np.full(len(nights), np.nan)
        np.fmax.at(values, night_of, catches[column].to_numpy(dtype=float, na_value=np.nan))
        return np.where(np.isnan(values), otherwise, values)

    dates = first_days(number) + day - 1
    that_night = match_licences(licences, vessels[row], dates, dates)
    that_month = match_months(licences, vessels, months)
    needs_effort = [gear.pk for gear in fishery.gears.all() if gear.needs_effort]
    batch = Batch(
        vessel=vessels,
        month=months,
        area=that_month["area"],
        gear=that_month["gear"],
        row=row,
        day=day,
        wet_mg=wet_mg,
        effort=stated("effort", np.where(that_night["gear"].isin(needs_effort), np.nan, 1)),
        area_fished=stated("area", that_night["area"]),
        licensed=that_night["licensed"],
    )
    screening = screen(fishery, batch)
    warnings = [(vessels[f.row], f.code, f.day, f.severity, f.context) for f in screening.findings]
    # As objects, so that a fingerprint beside a None is not rounded to a float.
    summaries = pd.DataFrame(vars(screening.summary), index=vessels, dtype=object)
    return pd.DataFrame(warnings, columns=_WARNING_COLUMNS).astype({"day": "Int64"}), summaries
