from django.db import models
from django.db.models import Q

from fishmon.core.constraints import is_period, not_negative, unique_with_optional
from fishmon.registry.models import Area, Fishery, Gear, Species


class AgreedTotal(models.Model):
    """A species' catch in an area, for a year or a month. It stands in place of any returns.

    The effort is that of the whole area, period and gear. It repeats on each species' row, or is
    left null on some of them, and counts once.
    """

    fishery = models.ForeignKey(Fishery, models.PROTECT, related_name="agreed_totals")
    period = models.CharField(max_length=7)
    area = models.ForeignKey(Area, models.PROTECT, related_name="agreed_totals")
    gear = models.ForeignKey(Gear, models.PROTECT, null=True, blank=True, related_name="+")
    species = models.ForeignKey(Species, models.PROTECT, related_name="+")
    wet_mg = models.PositiveBigIntegerField()
    effort = models.FloatField(null=True, blank=True)  # already standard
    nominal_effort = models.FloatField(null=True, blank=True)  # null is the same as `effort`

    class Meta:
        ordering = ["period", "area_id", "gear_id", "species_id"]
        constraints = [
            *unique_with_optional("total", ["area", "period", "species"], "gear"),
            *not_negative("total", "effort", "nominal_effort"),
            is_period("total"),
            models.CheckConstraint(
                condition=Q(effort__isnull=False) | Q(nominal_effort=None),
                name="total_nominal_effort_needs_effort",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.species} in {self.area}, {self.period}"
