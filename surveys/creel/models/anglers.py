"""Anglers' catch cards, and the counts that raise them to the whole lake."""

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models.functions import Lower
from django.utils.translation import gettext_lazy as _

from fishmon.core.constraints import not_negative, positive
from surveys.common.fields import SMALLEST, measure, tally
from surveys.common.models import Parts, SurveyRecord, refuse_repeats
from surveys.creel.models.creel import MOST_FISHERS, SpeciesWeight


class AnglerReturn(SurveyRecord):
    """One party's card. With no catch rows, it caught nothing."""

    card = models.CharField(_("card"), max_length=60)
    angler_days = measure(
        _("angler-days"),
        SMALLEST,
        MOST_FISHERS,
        default=1,
        help_text=_("Anglers in the party × days fished."),
    )

    class Meta:
        ordering = ["date", "id"]
        constraints = [
            models.UniqueConstraint(
                fields=["fishery", "date", "card"],
                name="angler_return_unique",
                violation_error_message=_("That day's card of this number is already stored."),
            ),
            *positive("angler_return", "angler_days"),
        ]

    def __str__(self) -> str:
        return f"{self.date} · {self.card}"

    def check_parts(self, parts: Parts) -> None:
        refuse_repeats(parts["catches"], "species")

    @property
    def whole_kg(self) -> float:
        return sum((catch.catch_kg for catch in self.catches.all()), 0.0)


class AnglerCatch(SpeciesWeight):
    card = models.ForeignKey(AnglerReturn, models.CASCADE, related_name="catches")

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["card", "species"], name="angler_catch_unique"),
            *not_negative("angler_catch", "catch_kg"),
        ]


class GateCount(SurveyRecord):
    gate = models.CharField(_("gate"), max_length=100)
    visitors = tally(_("visitors"), 0, 100_000_000, help_text=_("In the whole month of that date."))

    class Meta:
        ordering = ["date", "id"]
        constraints = [
            models.UniqueConstraint(
                "fishery",
                "month",
                Lower("gate"),
                name="gate_count_unique",
                violation_error_message=_("This gate already has a count for that month."),
            )
        ]

    def __str__(self) -> str:
        return f"{self.date:%Y-%m} · {self.gate}"

    def clean(self) -> None:
        super().clean()
        if self.date:
            self.date = self.month


class RodCount(SurveyRecord):
    site_rods = tally(_("rods at the gated sites"), 0, MOST_FISHERS)
    lake_rods = tally(
        _("rods on the whole lake"), 0, MOST_FISHERS, help_text=_("Including the gated sites.")
    )

    class Meta:
        ordering = ["date", "id"]
        constraints = [models.UniqueConstraint(fields=["fishery", "date"], name="rod_count_unique")]

    def __str__(self) -> str:
        return str(self.date)

    def clean(self) -> None:
        super().clean()
        if None not in (self.site_rods, self.lake_rods) and self.lake_rods < self.site_rods:
            raise ValidationError({"lake_rods": _("The lake cannot have fewer than the sites.")})


class AnglerFactors(SurveyRecord):
    """In force from the month of their date until later ones are."""

    share_fishing = measure(_("share of visitors who fish"), 0, 1, help_text=_("Such as 0.9."))
    rods_each = measure(_("rods for each angler"), SMALLEST, 20)
    intercept = measure(
        _("rod-count line: intercept"),
        -MOST_FISHERS,
        MOST_FISHERS,
        optional=True,
        help_text=_("A stated line is used until there are three rod counts to fit one to."),
    )
    slope = measure(_("rod-count line: slope"), SMALLEST, 1000, optional=True)

    class Meta:
        ordering = ["date", "id"]
        verbose_name_plural = "angler factors"
        constraints = [
            models.UniqueConstraint(fields=["fishery", "date"], name="angler_factors_unique")
        ]

    def __str__(self) -> str:
        return str(self.date)

    def clean(self) -> None:
        super().clean()
        if (self.intercept is None) != (self.slope is None):
            raise ValidationError(_("Give both the intercept and the slope, or neither."))
