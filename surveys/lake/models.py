from django.db import models

from fishmon.core.constraints import is_period, not_negative, positive, unique_with_optional
from fishmon.registry.models import Basin, Fishery


class LakeReading(models.Model):
    """The state of a basin, or with no basin the whole lake, over a year or a month."""

    fishery = models.ForeignKey(Fishery, models.PROTECT, related_name="lake_readings")
    period = models.CharField(max_length=7)
    basin = models.ForeignKey(Basin, models.PROTECT, null=True, blank=True, related_name="+")
    level_m = models.FloatField(null=True, blank=True)
    area_km2 = models.FloatField(null=True, blank=True)
    inflow_m3_s = models.FloatField(null=True, blank=True)
    rain_mm = models.FloatField(null=True, blank=True)
    temperature_c = models.FloatField(null=True, blank=True)

    class Meta:
        ordering = ["period", "id"]
        constraints = [
            *unique_with_optional("lake", ["fishery", "period"], "basin"),
            *positive("lake", "area_km2"),
            *not_negative("lake", "inflow_m3_s", "rain_mm"),
            is_period("lake"),
        ]

    def __str__(self) -> str:
        return f"{self.basin or 'Whole lake'}, {self.period}"
