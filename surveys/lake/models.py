import re

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from fishmon.core.constraints import is_period, not_negative, positive, unique_with_optional
from fishmon.core.months import EARLIEST_YEAR, PERIOD_PATTERN, format_month
from fishmon.registry.models import Fishery
from surveys.common.fields import SMALLEST, listed, measure

QUANTITIES = ("level_m", "area_km2", "inflow_m3_s", "rain_mm", "temperature_c")
WHOLE_LAKE = _("Leave blank for the whole lake.")


class LakeReading(models.Model):
    """The state of a basin, or with no basin the whole lake, over a year or a month."""

    fishery = models.ForeignKey(Fishery, models.PROTECT, related_name="lake_readings")
    period = models.CharField(
        _("month or year"), max_length=7, help_text=_("Such as 2025-03, or 2025.")
    )
    basin = listed("registry.Basin", _("basin"), optional=True, help_text=WHOLE_LAKE)
    level_m = measure(_("level (m)"), -500, 7000, optional=True)
    area_km2 = measure(_("area (km²)"), SMALLEST, 1e7, optional=True)
    inflow_m3_s = measure(_("mean inflow (m³/s)"), 0, 1e6, optional=True)
    rain_mm = measure(_("rain (mm)"), 0, 30_000, optional=True)
    temperature_c = measure(_("water temperature (°C)"), -5, 50, optional=True)

    class Meta:
        ordering = ["period", "id"]
        constraints = [
            *unique_with_optional("lake", ["fishery", "period"], "basin"),
            *positive("lake", "area_km2"),
            *not_negative("lake", "inflow_m3_s", "rain_mm"),
            is_period("lake"),
        ]

    def __str__(self) -> str:
        return f"{self.basin or _('Whole lake')}, {self.period}"

    def clean(self) -> None:
        if not self.period:
            return
        if not re.fullmatch(PERIOD_PATTERN, self.period) or int(self.period[:4]) < EARLIEST_YEAR:
            raise ValidationError({"period": _("Write a month as 2025-03, or a year as 2025.")})
        if self.period > format_month(self.fishery.today()):
            raise ValidationError({"period": _("A reading cannot be in the future.")})
        if all(getattr(self, name) is None for name in QUANTITIES):
            raise ValidationError(_("Give at least one reading."))


class LevelArea(models.Model):
    """A row of the table that gives the area of the lake, or of a basin, at each lake level."""

    fishery = models.ForeignKey(Fishery, models.PROTECT, related_name="+")
    basin = listed("registry.Basin", _("basin"), optional=True, help_text=WHOLE_LAKE)
    level_m = measure(_("level (m)"), -500, 7000)
    area_km2 = measure(_("area (km²)"), SMALLEST, 1e7)

    class Meta:
        ordering = ["level_m", "id"]
        constraints = [
            *unique_with_optional("level_area", ["fishery", "level_m"], "basin"),
            *positive("level_area", "area_km2"),
        ]

    def __str__(self) -> str:
        return f"{self.basin or _('Whole lake')}, {self.level_m:g} m"
