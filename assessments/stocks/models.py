from typing import TYPE_CHECKING

from django.conf import settings
from django.db import models
from django.utils import timezone

from fishmon.registry.models import Fishery, Species

if TYPE_CHECKING:
    from assessments.stocks.parameters import Parameters


class Stock(models.Model):
    fishery = models.ForeignKey(Fishery, models.CASCADE, related_name="stocks")
    species = models.OneToOneField(Species, models.PROTECT, related_name="stock")

    class Meta:
        ordering = ["species__position", "id"]

    def __str__(self) -> str:
        return self.species.common_name

    def latest_set(self) -> "ParameterSet":
        return self.parameter_sets.latest("version")


class ParameterSet(models.Model):
    """One version of a stock's parameters. A change makes a new one, and runs use the latest."""

    class Origin(models.TextChoices):
        FILE = "file", "Fishery file"
        FORM = "form", "Entered on the site"
        ANALYSIS = "analysis", "Adopted from an analysis"

    stock = models.ForeignKey(Stock, models.CASCADE, related_name="parameter_sets")
    version = models.PositiveIntegerField()
    values = models.JSONField()  # the keys of a [[stocks]] table, without `species`
    origin = models.CharField(max_length=10, choices=Origin)
    adopted_at = models.DateTimeField(default=timezone.now)
    adopted_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    reason = models.TextField(blank=True)

    class Meta:
        ordering = ["stock_id", "version"]
        constraints = [
            models.UniqueConstraint(fields=["stock", "version"], name="parameter_set_unique")
        ]

    def __str__(self) -> str:
        return f"{self.stock}, version {self.version}"

    @property
    def parameters(self) -> "Parameters":
        from assessments.stocks.parameters import Parameters

        return Parameters.model_validate(self.values)
