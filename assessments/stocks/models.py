from functools import cached_property
from typing import TYPE_CHECKING

from django.conf import settings
from django.db import models
from django.utils import timezone

from fishmon.registry.models import Fishery, Species

if TYPE_CHECKING:
    from assessments.analyse.report import Report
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


class Analysis(models.Model):
    """One run of a method, frozen with its data. It is a draft until saved, and never changes."""

    fishery = models.ForeignKey(Fishery, models.CASCADE, related_name="analyses")
    species = models.ForeignKey(Species, models.PROTECT, null=True, related_name="analyses")
    method = models.CharField(max_length=60)
    title = models.CharField(max_length=200)
    comment = models.TextField(blank=True)
    source = models.TextField(blank=True)  # where the data came from, in words
    gears = models.JSONField(default=list)  # the codes of the gears that took the samples
    sample_year = models.PositiveSmallIntegerField(null=True)  # the year with the most fish
    data = models.JSONField(null=True)
    options = models.JSONField(default=dict)  # as typed
    results = models.JSONField()
    software_version = models.CharField(max_length=40)
    created_at = models.DateTimeField(default=timezone.now)
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    is_saved = models.BooleanField(default=False)

    class Meta:
        ordering = ["-created_at", "-id"]
        verbose_name_plural = "analyses"

    def __str__(self) -> str:
        return self.title

    @cached_property
    def report(self) -> "Report":
        from assessments.analyse.report import Report

        return Report.restore(self.results)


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
    analysis = models.ForeignKey(Analysis, models.RESTRICT, null=True, related_name="adoptions")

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
