from functools import cached_property
from typing import TYPE_CHECKING, Any

from django.conf import settings
from django.db import models
from django.utils import timezone

from fishmon.core.months import format_month
from fishmon.registry.models import Fishery

if TYPE_CHECKING:
    import pandas as pd


class RunQuerySet(models.QuerySet["Run"]):
    def without_figures(self) -> "RunQuerySet":
        """For lists, which need none of the large columns."""
        return self.defer("packed_table", "results", "changes")


class Run(models.Model):
    """One month's indicators and advice, frozen with all that made them. It is never changed.

    Revision 0 is the first issue. `results` and `changes` hold only what may be published.
    """

    class Advice(models.TextChoices):
        NOT_KNOWN = "not_known", "Not known"
        REDUCE = "reduce", "Reduce effort"
        HOLD = "hold", "Hold effort"
        WITHIN = "within", "Within targets"

    fishery = models.ForeignKey(Fishery, models.PROTECT, related_name="runs")
    month = models.DateField()
    revision = models.PositiveIntegerField(default=0)
    created_at = models.DateTimeField(default=timezone.now)
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    software_version = models.CharField(max_length=40)
    seed = models.PositiveBigIntegerField()
    advice = models.CharField(max_length=10, choices=Advice)
    results = models.JSONField()
    changes = models.JSONField(default=dict)
    packed_table = models.BinaryField()  # gzipped CSV: tens of thousands of rows, always read whole

    objects = RunQuerySet.as_manager()

    class Meta:
        ordering = ["month", "revision"]
        constraints = [
            models.UniqueConstraint(fields=["fishery", "month", "revision"], name="run_unique")
        ]

    def __str__(self) -> str:
        return f"{self.period}, revision {self.revision}" if self.revision else self.period

    @property
    def period(self) -> str:
        return format_month(self.month)

    @property
    def advice_tone(self) -> str:
        return {"reduce": "bad", "hold": "warning", "within": "good"}.get(self.advice, "")

    @cached_property
    def full_table(self) -> "pd.DataFrame":
        """Every figure. Only the system may show or export these."""
        from assessments.indicators.table import unpack

        return unpack(bytes(self.packed_table))

    @cached_property
    def public_table(self) -> "pd.DataFrame":
        from assessments.indicators.table import for_publication

        return for_publication(self.full_table)

    def stock_results(self, species: str) -> dict[str, Any] | None:
        return next((one for one in self.results["stocks"] if one["species"] == species), None)
