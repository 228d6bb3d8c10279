from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from django.utils.translation import gettext_lazy as _

from fishmon.files.columns import Type
from fishmon.files.kind import Export
from fishmon.files.record_kind import Row
from surveys.common.drafts import Draft
from surveys.common.kind import SurveyKind
from surveys.creel import survey_pages as declared
from surveys.creel.trip_rows import tidy_trips

if TYPE_CHECKING:
    from fishmon.files.intake import Intake


class CatchKind(SurveyKind):
    def combine(self, draft: Draft) -> None:
        """Rows of one species, such as its size grades or single fish, add up."""
        catches: dict[int, Any] = {}
        for catch in draft.parts.get("catches", ()):
            first = catches.setdefault(catch.species_id, catch)
            if first is not catch:
                first.catch_kg = round(first.catch_kg + catch.catch_kg, 6)
        if catches:
            draft.parts["catches"] = list(catches.values())

    def export(self, request: Export) -> Iterable[Sequence[Any]]:
        """An empty trip is written as a catch of 0, since a blank could mean not weighed."""
        names = [column.name for column in self.columns]
        for cells in super().export(request):
            row = dict(zip(names, cells, strict=True))
            if row["catch_kg"] is None and row.get("total_kg") is None and not row["excluded"]:
                row["catch_kg"] = 0
            yield list(row.values())


class InterviewsKind(CatchKind):
    def prepare(self, intake: "Intake", rows: list[Row]) -> Iterable[str]:
        if not (intake.reader.has("catch_kg") or intake.reader.has("total_kg")):
            intake.problem("The file needs a column for catch_kg or total_kg.")
            intake.refuse_problems()
        if not intake.reader.has("complete"):
            intake.report.notes.append("With no `complete` column, new trips count as finished.")
        else:
            answered = {(r["date"], r["interview"]) for r in rows if r["complete"] is not None}
            for row in rows:
                if (row["date"], row["interview"]) not in answered:
                    intake.problem("Say whether the trip was finished.", row["row"], "complete")
        return tidy_trips(intake, rows)


class GateCountsKind(SurveyKind):
    def prepare(self, intake: "Intake", rows: list[Row]) -> Iterable[str]:
        """Two days of one month then share a key, and are refused as the repeat that they are."""
        for row in rows:
            row["date"] = row["date_start"].replace(day=1)
        return ()


KINDS = [
    SurveyKind(
        declared.COUNTS,
        _("Creel counts"),
        _("A row for each count of one gear's fishers in an area."),
        fishers={"aliases": ("count", "anglers", "fishermen")},
    ),
    InterviewsKind(
        declared.INTERVIEWS,
        _("Creel interviews"),
        _("A row for each species of a trip. The trip's own columns repeat, and count once."),
        interview={"aliases": ("interview id", "trip", "trip id", "fishing trip")},
        site={"aliases": ("landing site",)},
        complete={"aliases": ("finished", "completed")},
        fishers={"aliases": ("party size", "crew")},
        total_kg={"aliases": ("whole catch", "trip total")},
        species={"required": False},
        catch_kg={"required": False},
    ),
    SurveyKind(
        declared.FRAMES, _("Frame counts"), _("The canoes and fishers of each gear in an area.")
    ),
    SurveyKind(
        declared.SITES, _("Landing sites"), _("The sites that the creel schedule draws from.")
    ),
    SurveyKind(
        declared.QUESTIONS, _("Questionnaire: questions"), _("Each question with its choices.")
    ),
    SurveyKind(
        declared.RESPONSES,
        _("Questionnaire: responses"),
        _("A row for each answer, with the question in full."),
        choice={"aliases": ("answer",)},
    ),
    CatchKind(
        declared.ANGLER_RETURNS,
        _("Angler returns"),
        _("A row for each species on a card. The card's own columns repeat, and count once."),
        card={"aliases": ("return", "card number")},
        angler_days={"aliases": ("anglers",)},
    ),
    GateCountsKind(
        declared.GATE_COUNTS,
        _("Gate counts"),
        _("Each gate's visitors in a month."),
        date={"type": Type.PERIOD, "spans": ("month", "day"), "aliases": ("month", "period")},
    ),
    SurveyKind(
        declared.ROD_COUNTS, _("Rod counts"), _("Rods at the gated sites and on the whole lake.")
    ),
    SurveyKind(
        declared.ANGLER_FACTORS,
        _("Angler raising factors"),
        _("The share of visitors who fish, their rods each, and any stated rod-count line."),
    ),
]
