import hashlib
from collections import Counter
from collections.abc import Iterable
from typing import TYPE_CHECKING

from django.utils.translation import gettext_lazy as _

from fishmon.files.columns import Wide
from fishmon.files.record_kind import Row
from surveys.common.drafts import Draft
from surveys.common.kind import SurveyKind
from surveys.samples.models import AgeUnit, LengthCount
from surveys.samples.survey_pages import FISH, LENGTHS

if TYPE_CHECKING:
    from fishmon.files.intake import Intake

PLACE = {"aliases": ("fishing ground", "station")}
LENGTH_TYPES = {"tl": "total", "fl": "fork", "sl": "standard"}
LENGTH_TYPES |= {f"{name} length": name for name in LENGTH_TYPES.values()}
LENGTH = {"aliases": ("midlength", "midpoint", *LENGTH_TYPES)}


class LengthsKind(SurveyKind):
    wide = Wide("date", "count", "dates")

    def prepare(self, intake: "Intake", rows: list[Row]) -> Iterable[str]:
        for row in rows:
            if row["length_mm"] is None and row["count"]:
                intake.problem("This count has no length.", row["row"], "length_mm")
            elif row["length_mm"] and row["count"] is None and intake.reader.has("count"):
                intake.problem("This is blank. For no fish, write 0.", row["row"], "count")
        if blank := [row["row"] for row in rows if row["length_mm"] is None]:
            cause = f"Rows with no length are left out: {len(blank):,}, of which this is the first."
            intake.warn(cause, blank[0], "length_mm")
        rows[:] = [row for row in rows if row["length_mm"] is not None]
        return _length_type_from_header(intake, rows)

    def combine(self, draft: Draft) -> None:
        counts: Counter[float] = Counter()
        for row in draft.parts.get("lengths", ()):
            counts[round(row.length_mm, 6)] += row.count
        draft.parts["lengths"] = [LengthCount(length_mm=mm, count=n) for mm, n in counts.items()]


class FishKind(SurveyKind):
    def prepare(self, intake: "Intake", rows: list[Row]) -> Iterable[str]:
        # Numbered by the file's content, so that the same file again adds nothing.
        digest = hashlib.sha256(intake.path.read_bytes() + intake.reader.grid.sheet.encode())
        prefix = digest.hexdigest()[:6]
        unit = intake.reader.units.get("age")
        if unit and unit not in AgeUnit.values:
            intake.problem("Ages must be in years, months or days.", column="age")
            intake.refuse_problems()
        if intake.reader.has("age") and not (unit or intake.reader.has("age_unit")):
            intake.report.notes.append("Ages were taken as years. If not, give age_unit.")
        for row in rows:
            row["specimen"] = row["specimen"] or f"{prefix}-{row['row']}"
            row["age_unit"] = row["age_unit"] or unit
        return _length_type_from_header(intake, rows)


def _length_type_from_header(intake: "Intake", rows: list[Row]) -> Iterable[str]:
    """A header such as "TL (mm)" says how the fish were measured."""
    header = intake.reader.problem("", name="length_mm").column
    stem = intake.reader.layout.matcher.units.split(header)[0]
    named = [kind for name, kind in LENGTH_TYPES.items() if name.replace(" ", "") == stem]
    if not named or intake.reader.has("length_type"):
        return ()
    for row in rows:
        row["length_type"] = named[0]
    return ("length_type",)


KINDS = [
    LengthsKind(
        LENGTHS,
        _("Length samples"),
        _("A row for each fish, or for each length with its count."),
        sample={"aliases": ("trip", "trip id", "haul", "sample id")},
        place=PLACE,
        length_mm=LENGTH,
        count={"aliases": ("frequency", "number", "n")},
    ),
    FishKind(
        FISH,
        _("Single fish"),
        _("A row for each fish. Repeat its number on further rows for more readings or prey."),
        specimen={"aliases": ("fish id", "fish no", "fish number", "id"), "required": False},
        place=PLACE,
        length_mm=LENGTH,
        age={"unit": "year", "convert": False},
        prey={"required": False},
    ),
]
