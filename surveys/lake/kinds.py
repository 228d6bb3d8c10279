from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from fishmon.accounts.access import Permission
from fishmon.files.columns import Column, Type
from fishmon.files.record_kind import BadRow, RecordKind, Row
from fishmon.files.syncing import Entry
from surveys.common.drafts import bad_row
from surveys.common.kind import SurveyKind, log_import
from surveys.common.models import check_row
from surveys.lake.models import LakeReading
from surveys.lake.survey_pages import LEVEL_AREAS
from surveys.lake.survey_pages import READINGS as LAKE_READINGS

if TYPE_CHECKING:
    from fishmon.files.intake import Intake

READINGS = (
    Column("level_m", Type.NUMBER, ("lake level", "water level"), "m", False, example="480.2"),
    Column("area_km2", Type.NUMBER, ("surface area", "lake area"), "km2", False, positive=True),
    Column("inflow_m3_s", Type.NUMBER, (), "m3/s", False, minimum=0),
    Column("rain_mm", Type.NUMBER, ("rainfall",), "mm", False, minimum=0),
    Column("temperature_c", Type.NUMBER, ("temp",), "c", False, minimum=-5, maximum=50),
)


class LakeKind(RecordKind):
    name = "lake"
    title = _("Lake readings")
    description = _("Level, area, inflow, rain and temperature, by year or month.")
    permission = Permission.ENTER_SURVEYS
    export_permission = Permission.VIEW_SURVEYS
    model = LakeReading
    key = ("period", "basin")
    columns = (
        Column("period", Type.PERIOD, ("date",), spans=("year", "month"), example="2025-03"),
        Column("basin", required=False, help="Blank for the whole lake."),
        *READINGS,
    )

    def values(self, intake: "Intake", row: Row) -> dict[str, Any]:
        if all(row[column.name] is None for column in READINGS):
            raise BadRow("The row has no reading, such as level_m or area_km2.")
        values = super().values(intake, row)
        reading = LakeReading(**values)
        reading.fishery = intake.fishery
        try:
            check_row(reading)
        except ValidationError as error:
            raise bad_row(error) from None
        return values

    def check(self, intake: "Intake", entries: Sequence[Entry]) -> None:
        for entry in entries:
            if entry.outcome == "changed":
                log_import(intake.actor, "survey.imported", entry.record, intake.record)
            for warning in LAKE_READINGS.warnings(entry.record):
                intake.warn(warning, entry.row)


KINDS = [
    LakeKind(),
    SurveyKind(LEVEL_AREAS, _("Level-area table"), _("The area of water at each lake level.")),
]
