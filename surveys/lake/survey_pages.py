from django.utils.translation import gettext_lazy as _

from fishmon.core.figures import amount
from surveys.common.declarations import Section, Survey
from surveys.common.forms import SurveyForm
from surveys.lake.models import QUANTITIES, LakeReading, LevelArea


class LakeReadingForm(SurveyForm):
    class Meta:
        model = LakeReading
        fields = ["period", "basin", *QUANTITIES]


class LevelAreaForm(SurveyForm):
    class Meta:
        model = LevelArea
        fields = ["basin", "level_m", "area_km2"]


def _reading_warnings(reading: LakeReading) -> list[str]:
    if reading.basin_id is None or reading.area_km2 is None:
        return []
    lake = reading.fishery.lake_readings.filter(period=reading.period, basin=None).first()
    if lake and lake.area_km2 and reading.area_km2 > lake.area_km2:
        return [_("The basin is larger than the whole lake, at %s km².") % amount(lake.area_km2)]
    return []


def _table_warnings(row: LevelArea) -> list[str]:
    lower = LevelArea.objects.filter(fishery=row.fishery, basin=row.basin, level_m__lt=row.level_m)
    if lower.filter(area_km2__gt=row.area_km2).exists():
        return [str(_("A lower level has a larger area. The table is not used until they agree."))]
    return []


READINGS = Survey(
    slug="lake-readings",
    title=_("Readings"),
    noun=_("reading"),
    form=LakeReadingForm,
    key=("period", "basin"),
    columns=[
        (_("Level (m)"), lambda one: None if one.level_m is None else f"{one.level_m:.2f}"),
        (_("Area (km²)"), lambda one: one.area_km2),
        (_("Inflow (m³/s)"), lambda one: one.inflow_m3_s),
        (_("Rain (mm)"), lambda one: one.rain_mm),
        (_("Water (°C)"), lambda one: one.temperature_c),
    ],
    warnings=_reading_warnings,
    carried_over=("basin",),
)

LEVEL_AREAS = Survey(
    slug="level-areas",
    title=_("Level-area table"),
    noun=_("level and area"),
    form=LevelAreaForm,
    key=("basin", "level_m"),
    columns=[(_("Area (km²)"), lambda row: row.area_km2)],
    warnings=_table_warnings,
    carried_over=("basin",),
)

SECTIONS = [
    Section(
        slug="lake",
        title=_("Lake"),
        order=58,
        results="surveys.lake.results.blocks",
        surveys=[READINGS, LEVEL_AREAS],
    )
]
