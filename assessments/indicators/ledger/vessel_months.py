"""Counted returns, summed for each vessel, month, area fished and gear.

The database does the adding. Only a return whose licence changes within the month is read night
by night.
"""

from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np
import pandas as pd
from django.db import connection
from django.db.models import Count, F, Q, QuerySet, Sum

from fishmon.core.weights import MG_PER_TONNE
from fishmon.registry.licence_table import first_days, match_licences, match_months
from fishmon.registry.models import Fishery
from fishmon.returns.models import Catch, MonthlyReturn, Night, ReturnVersion

ROWS_AT_ONCE = 50_000
VERSIONS_AT_ONCE = 900

Part = tuple[pd.DataFrame, pd.DataFrame]  # some rows, and their milligrams by species


@dataclass(frozen=True)
class VesselMonths:
    """`rows` has month (a `month_number`), vessel, operator, area, gear, nights, nominal, effort,
    and the licensed_area and licensed_gear that the return falls under, with whether it was owed.
    A nil return is a row of no nights. `tonnes` has the same rows, with a column per species id.
    """

    rows: pd.DataFrame
    tonnes: pd.DataFrame


def _frame(query: QuerySet[Any, Any], columns: list[str]) -> pd.DataFrame:
    """A query of numbers as floats, without building every row as a Python object at once."""
    parts = [np.zeros((0, len(columns)))]
    with connection.chunked_cursor() as cursor:
        cursor.execute(*query.query.sql_with_params())
        while rows := cursor.fetchmany(ROWS_AT_ONCE):
            parts.append(np.array(rows, dtype=float))
    return pd.DataFrame(np.concatenate(parts), columns=columns)


def _counted_returns(fishery: Fishery, last_month: date) -> pd.DataFrame:
    rows = MonthlyReturn.objects.filter(fishery=fishery, counted=True, month__lte=last_month)
    columns = rows.values_list("current", "vessel", "current__nights_fished", "month")
    parts = [pd.DataFrame(np.zeros((0, 4), "int64"))]
    with connection.chunked_cursor() as cursor:
        cursor.execute(*columns.query.sql_with_params())
        while chunk := cursor.fetchmany(ROWS_AT_ONCE):
            numbers = [(*row[:3], row[3].year * 12 + row[3].month - 1) for row in chunk]
            parts.append(pd.DataFrame(np.array(numbers, "int64")))
    returns = pd.concat(parts).set_axis(["version", "vessel", "nights", "month"], axis=1)
    return returns.sort_values(["month", "vessel"], ignore_index=True)


def read_vessel_months(fishery: Fishery, last_month: date, licences: pd.DataFrame) -> VesselMonths:
    returns = _counted_returns(fishery, last_month)
    owed_under = match_months(licences, returns.vessel, returns.month)
    returns = returns.assign(
        operator=owed_under.operator,
        licensed_area=owed_under.area,
        licensed_gear=owed_under.gear,
        owed=owed_under.licensed,
    )
    # All versions, not only current ones: they never change, so an amendment that arrives
    # between these queries cannot mix two states of a return.
    versions = ReturnVersion.objects.filter(
        monthly_return__fishery=fishery, monthly_return__month__lte=last_month
    ).values("pk")
    is_split = _changes_licence(returns, licences)
    parts = _whole_months(returns[~is_split], versions)
    split = returns[is_split]
    for start in range(0, len(split), VERSIONS_AT_ONCE):
        parts.append(_split_months(split.iloc[start : start + VERSIONS_AT_ONCE], licences))
    rows = pd.concat([part[0] for part in parts], ignore_index=True)
    milligrams = pd.concat([part[1] for part in parts], ignore_index=True).fillna(0)
    rows = _with_effort(rows, fishery).sort_values(["month", "vessel", "area", "gear"])
    tonnes = milligrams.loc[rows.index].reset_index(drop=True) / MG_PER_TONNE
    return VesselMonths(rows.reset_index(drop=True), tonnes.rename(columns=int))


def _night_details(versions: QuerySet[Any, Any]) -> pd.DataFrame:
    """Sums over the nights that state an area or an effort. Most nights state neither."""
    nights = Night.objects.filter(
        Q(area__isnull=False) | Q(effort__isnull=False), version__in=versions, not_fished=""
    )
    sums = nights.values_list("version", "area").annotate(
        count=Count("day"), with_effort=Count("effort"), stated_effort=Sum("effort")
    )
    return _frame(sums, ["version", "area", "count", "with_effort", "stated_effort"])


def _changes_licence(returns: pd.DataFrame, licences: pd.DataFrame) -> np.ndarray:
    first, last = first_days(returns.month), first_days(returns.month + 1) - 1
    opening = match_licences(licences, returns.vessel, first, first)
    closing = match_licences(licences, returns.vessel, last, last)
    return ((opening.licence != closing.licence) & (returns.nights > 0)).to_numpy()


def _whole_months(returns: pd.DataFrame, versions: QuerySet[Any, Any]) -> list[Part]:
    """The nights fished away from the licensed area, and what they leave of each return."""
    returns = returns.assign(area=returns.licensed_area, gear=returns.licensed_gear)
    details = _night_details(versions)
    details = details[details.version.isin(returns.version)].fillna({"stated_effort": 0})
    owner = pd.Index(returns.version).get_indexer(details.version)
    is_away = details.area.notna() & (details.area != returns.area.to_numpy()[owner])
    stated = ["with_effort", "stated_effort"]

    def by_return(rows: pd.DataFrame) -> pd.DataFrame:
        return rows.groupby("version").sum().reindex(returns.version, fill_value=0)

    trips = details[is_away].astype({"version": "int64", "area": "int64", "count": "int64"})
    away = returns.iloc[owner[is_away]].assign(
        nights=trips["count"].to_numpy(),
        **{name: trips[name].to_numpy() for name in ("area", *stated)},
    )
    at_home = by_return(details.loc[~is_away, ["version", *stated]])
    home = returns.assign(
        nights=returns.nights - by_return(away[["version", "nights"]]).nights.to_numpy(),
        **{name: at_home[name].to_numpy() for name in stated},
    )

    caught = _by_species(Catch.objects.filter(version__in=versions), "", ["version"], returns)
    # Without the `+ 0`, SQLite starts from every catch and not from these few nights.
    with_area = Night.objects.filter(
        version__in=versions, area__isnull=False, version__catches__day=F("day") + 0
    )
    caught_away = _by_species(with_area, "version__catches__", ["version", "area"], away)
    caught_away = caught_away.reindex(columns=caught.columns, fill_value=0)
    caught -= by_return(caught_away).to_numpy()
    is_kept = ((home.nights > 0) | (returns.nights == 0)).to_numpy()
    return [(home[is_kept], caught[is_kept]), (away, caught_away)]


def _by_species(
    query: QuerySet[Any, Any], to_catch: str, keys: list[str], rows: pd.DataFrame
) -> pd.DataFrame:
    """The milligrams of each of `rows`, with a column for each species that any of them caught."""
    sums = query.values_list(*keys, f"{to_catch}species").annotate(mg=Sum(f"{to_catch}wet_mg"))
    catches = _frame(sums, [*keys, "species", "mg"])
    index = pd.MultiIndex.from_frame(rows[keys])
    row = index.get_indexer(pd.MultiIndex.from_frame(catches[keys].astype("int64")))
    species, column = np.unique(catches.species[row >= 0], return_inverse=True)
    milligrams = np.zeros((len(rows), len(species)))
    milligrams[row[row >= 0], column] = catches.mg[row >= 0]
    return pd.DataFrame(milligrams, index, species)


def _split_months(returns: pd.DataFrame, licences: pd.DataFrame) -> Part:
    ids = returns.version.tolist()
    night_columns = ["version", "day", "area", "effort"]
    fished = Night.objects.filter(version__in=ids, not_fished="").values_list(*night_columns)
    nights = _frame(fished, night_columns).merge(returns, on="version")
    dates = first_days(nights.month) + nights.day.to_numpy("int64") - 1
    licence = match_licences(licences, nights.vessel, dates, dates)
    nights["area"] = nights.area.fillna(licence.area).astype("int64")
    nights[["gear", "operator"]] = licence[["gear", "operator"]]

    groups = nights.groupby([*returns.columns.drop("nights"), "area", "gear"])
    rows = groups.effort.agg(nights="size", with_effort="count", stated_effort="sum").reset_index()
    columns = ["version", "day", "species", "wet_mg"]
    catches = _frame(Catch.objects.filter(version__in=ids).values_list(*columns), columns)
    catches = catches.merge(nights[["version", "day"]].assign(row=groups.ngroup()))
    by_species = catches.groupby(["row", "species"]).wet_mg.sum().unstack()
    return rows, by_species.reindex(rows.index)


def _with_effort(rows: pd.DataFrame, fishery: Fishery) -> pd.DataFrame:
    gears = list(fishery.gears.all())
    power = rows.gear.map({gear.pk: gear.power for gear in gears}).astype(float)
    needs_effort = rows.gear.isin([gear.pk for gear in gears if gear.needs_effort])
    unstated = rows.nights - rows.with_effort
    nominal = (rows.stated_effort + unstated).mask(needs_effort & (unstated > 0))
    rows = rows.assign(nominal=nominal, effort=nominal * power)
    return rows.drop(columns=["version", "with_effort", "stated_effort"])
