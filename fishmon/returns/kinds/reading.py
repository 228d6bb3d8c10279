"""A returns file as lines, sorted into months. Checks that need only one row are made here."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from fishmon.core.weights import MG_PER_KG
from fishmon.files.reading.wide import DASH
from fishmon.registry.licence_table import month_numbers
from fishmon.returns.entries import REASONS_NOT_FISHED
from fishmon.returns.kinds.lines import NO_REASON_GIVEN, Vocabulary, as_lines

if TYPE_CHECKING:
    from fishmon.files.intake import Intake

# A not_fished column is sometimes a tick box rather than a reason.
FISHED = {"no", "n", "false", "0"}
NOT_FISHED = {"yes", "y", "true", "1", "x", DASH}


def report_rows(
    intake: "Intake", rows: Any, column: str, cause: str | Callable[[int], str]
) -> None:
    """A problem for each row number. A cause that is a function gets the row's position."""
    problems = (
        intake.reader.problem(cause(i) if callable(cause) else cause, row, column)
        for i, row in enumerate(np.asarray(rows))
    )
    intake.report.problems.add_many(problems, len(rows))


def month_parts(
    intake: "Intake", frame: pd.DataFrame, vocabulary: Vocabulary, main_species: int
) -> Iterator[tuple[int, pd.DataFrame]]:
    """Each month number in a frame, with its sound lines and their `status` and `received`."""
    dates = frame["date"].to_numpy().astype("M8[D]")
    is_month = frame["date_span"].to_numpy() == "month"
    reasons = _mapped(frame["not_fished"], lambda text: vocabulary.number(_reason(text)))
    species = frame["species_id"].to_numpy("int64", na_value=0)
    sound = _check(intake, frame, dates, is_month, reasons != 0, species)
    fished = (reasons == 0) & ~is_month
    amounts, units = _as_typed(intake, frame, vocabulary)
    lines = pd.DataFrame(
        {
            "row": frame["row"],
            "vessel": frame["vessel_id"].to_numpy("int64"),
            "day": np.where(is_month, 0, (dates - dates.astype("M8[M]")).astype(int) + 1),
            # A night with no catch needs no species, but is stored as a zero of one.
            "species": np.where(species, species, main_species) * fished,
            "wet_mg": np.rint(frame["catch_kg"].fillna(0) * MG_PER_KG),
            "area": frame["area_id"].to_numpy("int64", na_value=0) * fished,
            "effort": frame["effort"].where(fished),
            "reason": np.where(
                is_month & (reasons == 0), vocabulary.number(NO_REASON_GIVEN), reasons
            ),
            "typed_amount": np.where(fished, amounts, np.nan),
            "typed_unit": units * fished,
        }
    )
    lines = as_lines(lines).assign(
        status=_mapped(frame["review_status"], vocabulary.number), received=frame["received_on"]
    )
    for month, part in lines[sound].groupby(month_numbers(dates)[sound]):
        yield int(month), part


def _mapped(texts: pd.Series, number: Callable[[str], int]) -> np.ndarray:
    codes, distinct = pd.factorize(texts.to_numpy())
    return np.array([number(text) for text in distinct], dtype="int32")[codes]


def _reason(text: str) -> str:
    word = text.casefold()
    if word in FISHED:
        return ""
    if word in NOT_FISHED:
        return NO_REASON_GIVEN
    return word if word in REASONS_NOT_FISHED else text


def _as_typed(
    intake: "Intake", frame: pd.DataFrame, vocabulary: Vocabulary
) -> tuple[np.ndarray, np.ndarray]:
    """Amounts in the fishery's own units are kept as typed, under the unit's code."""
    codes = {name: u.code for u in intake.fishery.weight_units.all() for name in (u.name, u.code)}
    own = _mapped(frame["catch_kg_unit"], lambda unit: vocabulary.number(codes.get(unit, "")))
    stated = (
        _mapped(frame["typed_unit"], vocabulary.number) * frame["typed_amount"].notna().to_numpy()
    )
    amounts = np.where(own, frame["catch_kg_typed"], frame["typed_amount"].where(stated != 0))
    return amounts, np.where(own, own, stated)


def _check(
    intake: "Intake",
    frame: pd.DataFrame,
    dates: np.ndarray,
    is_month: np.ndarray,
    stayed_in: np.ndarray,
    species: np.ndarray,
) -> np.ndarray:
    catch, effort = frame["catch_kg"].to_numpy(), frame["effort"].to_numpy()
    today, rows = np.datetime64(intake.fishery.today()), frame["row"].to_numpy()
    received = frame["received_on"].to_numpy()
    no_species = (species == 0) & (catch > 0)
    if no_species.any() and not intake.reader.has("species"):
        intake.problem("The file has no column for species. Name the species (--species NAME).")
        intake.refuse_problems()
    if intake.reader.layout.spread and intake.reader.has("effort"):
        cause = "One effort cannot serve a row of days. Leave the column out (--map effort=)."
        intake.problem(cause, column="effort")
        intake.refuse_problems()
    month_ends = (dates.astype("M8[M]") + 1).astype("M8[D]") - 1
    faults = (
        (dates > today, "date", "This date is in the future."),
        (is_month & (catch > 0), "date", "A catch needs the date of its night, not only a month."),
        (is_month & (month_ends > today), "date", "A nil return must wait for the month's end."),
        (
            stayed_in & (catch > 0),
            "not_fished",
            "Give a catch or a reason for not fishing, not both.",
        ),
        (stayed_in & (effort > 0), "effort", "A night not fished cannot have effort."),
        (
            ~stayed_in & np.isnan(catch),
            "catch_kg",
            "Give the catch, or 0 for a night with no catch, or a reason under not_fished.",
        ),
        (no_species, "species", "A catch needs its species."),
        (~stayed_in & ~is_month & (effort == 0), "effort", "A night fished needs effort above 0."),
        (
            (received > today) | (received < dates.astype("M8[M]")),
            "received_on",
            "The date received must be between the return's month and today.",
        ),
    )
    sound = np.ones(len(frame), dtype=bool)
    for wrong, column, cause in faults:
        report_rows(intake, rows[wrong & sound], column, cause)
        sound &= ~wrong
    return sound
