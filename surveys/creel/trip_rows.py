"""Landing files whose rows are not simply one weight for each species of a trip.

A row may be one measured fish, with the trip's whole catch repeated beside it. Adding those rows
would multiply the catch, so it is taken once. What cannot be read as a catch is stored excluded,
with the reason: it is never lost, and never counted as an empty trip.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from fishmon.files.names import fold
from fishmon.files.record_kind import Row

if TYPE_CHECKING:
    from fishmon.files.intake import Intake

# A weight column is the trip's total when nearly no trip has two different weights in it, and
# either some species repeats with the same weight or too many trips do for it to be chance.
MOST_TRIPS_DIFFERING = 0.05
FEWEST_TRIPS_REPEATING = 5


def tidy_trips(intake: "Intake", rows: Sequence[Row]) -> set[str]:
    """Rewrite the rows so that they can be added up, and name the columns so filled in."""
    grouped = defaultdict(list)
    for row in rows:
        grouped[row["date"], row["area_id"], row["gear_id"], fold(row["interview"])].append(row)
    trips, filled = list(grouped.values()), set()
    if len(trips) < len(rows):
        filled.add("species")  # even if the file names none, a trip may then have many rows
    if not intake.reader.has("total_kg") and _holds_totals(trips):
        intake.report.notes.append(
            "The catch repeats on each row of a trip, so it was taken once, as the trip's whole "
            "catch. It has a species only where the trip names just one."
        )
        for trip in trips:
            _move_to_total(trip)
        filled.add("total_kg")
    for trip in trips:
        if reason := _unreadable(trip):
            intake.warn(f"{reason} The interview is stored as excluded.", trip[0]["row"])
            for row in trip:
                row["excluded"], row["total_kg"] = row["excluded"] or reason[:300], None
            filled.add("excluded")
        filled |= _settle_weights(trip)
    blank = [trip for trip in trips if not any(map(_says_something, trip))]
    if blank:
        cause = (
            f"{len(blank):,} trips have no species and no weight, and count as catching nothing."
        )
        intake.warn(cause, blank[0][0]["row"], "catch_kg")
    return filled


def _values(trip: Iterable[Row], column: str) -> list[float]:
    return [row[column] for row in trip if row[column] is not None]


def _says_something(row: Row) -> bool:
    return bool(row["excluded"]) or row["catch_kg"] is not None or row["total_kg"] is not None


def _holds_totals(trips: Sequence[Sequence[Row]]) -> bool:
    several = [trip for trip in trips if len(_values(trip, "catch_kg")) > 1]
    several = [trip for trip in several if any(_values(trip, "catch_kg"))]
    same = [trip for trip in several if len(set(_values(trip, "catch_kg"))) == 1]
    if not same or len(same) < (1 - MOST_TRIPS_DIFFERING) * len(several):
        return False
    repeats_species = any(len({row["species_id"] for row in trip}) < len(trip) for trip in same)
    return repeats_species or len(same) >= FEWEST_TRIPS_REPEATING


def _move_to_total(trip: Sequence[Row]) -> None:
    totals = set(_values(trip, "catch_kg"))
    for row in trip:
        row["total_kg"], row["catch_kg"] = row["catch_kg"], None
    if len(totals) == 1 and len({row["species_id"] for row in trip}) == 1 and trip[0]["species"]:
        trip[0]["catch_kg"] = min(totals)


def _unreadable(trip: Sequence[Row]) -> str:
    totals = sorted(set(_values(trip, "total_kg")))
    if len(totals) > 1:
        return f"Its rows give different whole catches: {', '.join(f'{kg:g}' for kg in totals)} kg."
    if not totals and any(row["species"] and row["catch_kg"] is None for row in trip):
        return "A species has no weight, and the whole catch is not given."
    return ""


def _settle_weights(trip: Sequence[Row]) -> set[str]:
    """A weight with no species goes into the whole catch, and so does a species with no weight."""
    unnamed = sum(_values((row for row in trip if not row["species"]), "catch_kg"))
    needs_total = bool(unnamed) and not _values(trip, "total_kg")
    if needs_total:
        trip[0]["total_kg"] = round(sum(_values(trip, "catch_kg")), 6)
    for row in trip:
        if row["catch_kg"] is None:
            row["species"] = ""
        elif not row["species"]:
            row["catch_kg"] = 0
    return {"total_kg"} if needs_total else set()
