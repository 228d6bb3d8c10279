"""The rule of `licences.licence_for`, for whole columns at once."""

from datetime import date

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishmon.core.months import LATEST_YEAR
from fishmon.registry.models import Fishery, Licence

_OPEN_END = date(LATEST_YEAR, 12, 31)
_MONTHS_BEFORE_1970 = 1970 * 12
_DAYS_PER_VESSEL = 10_000_000  # more than any span of dates, so that one key sorts by both


def first_days(month_numbers: ArrayLike) -> np.ndarray:
    """Each month's first day, in days since 1970."""
    months = (np.asarray(month_numbers, dtype="int64") - _MONTHS_BEFORE_1970).astype("M8[M]")
    return months.astype("M8[D]").astype("int64")


def month_numbers(days: ArrayLike) -> np.ndarray:
    return np.asarray(days).astype("M8[D]").astype("M8[M]").astype("int64") + _MONTHS_BEFORE_1970


def licence_table(fishery: Fishery) -> pd.DataFrame:
    """Every licence, by vessel and date. `first` and `last` are days since 1970."""
    ids = ["licence", "vessel", "operator", "area", "gear"]
    rows = Licence.objects.filter(vessel__fishery=fishery).values_list(
        "pk", "vessel_id", "operator_id", "area_id", "gear_id", "valid_from", "valid_to"
    )
    table = pd.DataFrame(list(rows), columns=[*ids, "first", "last"])
    for end in ("first", "last"):
        days = [day or _OPEN_END for day in table[end]]
        table[end] = np.array(days, dtype="M8[D]").astype("int64")
    return table.astype("int64").sort_values(["vessel", "first"], ignore_index=True)


def match_licences(
    table: pd.DataFrame, vessels: ArrayLike, first: ArrayLike, last: ArrayLike
) -> pd.DataFrame:
    """For each vessel and span of days, its row of the table, and whether it was `licensed`.

    Every vessel asked about must have a licence at some time.
    """
    vessels, first, last = (np.asarray(a, dtype="int64") for a in (vessels, first, last))
    owners, starts, ends = (table[name].to_numpy() for name in ("vessel", "first", "last"))
    if not np.isin(vessels, owners).all():
        raise ValueError("A vessel has no licence at any time.")
    keys = owners * _DAYS_PER_VESSEL + starts
    following = np.searchsorted(keys, vessels * _DAYS_PER_VESSEL + last, side="right")
    before, after = np.maximum(following - 1, 0), np.minimum(following, len(table) - 1)
    has_before = (following > 0) & (owners[before] == vessels)
    has_after = (following < len(table)) & (owners[after] == vessels)
    gap_before = np.where(has_before, first - ends[before], np.inf)
    gap_after = np.where(has_after, starts[after] - last, np.inf)
    chosen = table.iloc[np.where(gap_before <= gap_after, before, after)]
    return chosen.reset_index(drop=True).assign(licensed=gap_before <= 0)


def match_months(table: pd.DataFrame, vessels: ArrayLike, months: ArrayLike) -> pd.DataFrame:
    """The licence that each vessel's return falls under. Months are `month_number`s."""
    following = np.asarray(months, dtype="int64") + 1
    return match_licences(table, vessels, first_days(months), first_days(following) - 1)
