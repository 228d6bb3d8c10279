"""Counts of fishers, and interviews about their trips."""

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Q
from django.db.models.functions import Lower
from django.utils.translation import gettext_lazy as _

from fishmon.core.constraints import not_negative, positive
from fishmon.registry.models import Fishery
from surveys.common.fields import SMALLEST, listed, measure, tally
from surveys.common.models import Parts, SurveyRecord, refuse_repeats

MOST_FISHERS = 1_000_000
MOST_EFFORT = 1_000_000
MOST_KG = 1_000_000


class LandingSite(models.Model):
    """A place that the schedule may send a clerk to."""

    fishery = models.ForeignKey(Fishery, models.CASCADE, related_name="+")
    area = listed("registry.Area", _("area"))
    name = models.CharField(_("name"), max_length=100)

    class Meta:
        ordering = ["area", "name"]
        constraints = [
            models.UniqueConstraint(
                "area",
                Lower("name"),
                name="landing_site_unique",
                violation_error_message=_("This area already has a site of that name."),
            )
        ]

    def __str__(self) -> str:
        return self.name


class ActivityCount(SurveyRecord):
    time = models.TimeField(_("time"), null=True, blank=True)
    area = listed("registry.Area", _("area"))
    gear = listed("registry.Gear", _("gear"))
    fishers = tally(
        _("fishers"),
        0,
        MOST_FISHERS,
        help_text=_(
            "In the whole area: those fishing at that moment for a gear measured in hours, "
            "and all who fished that day for any other. Enter 0 if there were none."
        ),
    )

    class Meta:
        ordering = ["date", "time", "id"]
        constraints = [
            models.UniqueConstraint(
                fields=["area", "gear", "date", "time"],
                condition=Q(time__isnull=False),
                name="activity_count_unique",
                violation_error_message=_("This gear was already counted here at that time."),
            ),
            models.UniqueConstraint(
                fields=["area", "gear", "date"],
                condition=Q(time__isnull=True),
                name="activity_count_unique_without_time",
                violation_error_message=_("This gear was already counted here on that day."),
            ),
        ]

    def __str__(self) -> str:
        return f"{self.date} {self.time:%H:%M}" if self.time else str(self.date)


class Interview(SurveyRecord):
    """One party's trip. With no catch rows and no total, it caught nothing."""

    interview = models.CharField(_("interview"), max_length=60)
    area = listed("registry.Area", _("area"))
    site = models.CharField(_("landing site"), max_length=100, blank=True)
    gear = listed("registry.Gear", _("gear"))
    complete = models.BooleanField(_("trip finished"), default=True)
    fishers = tally(_("fishers in the party"), 1, 1000, default=1)
    effort = measure(
        _("effort"),
        SMALLEST,
        MOST_EFFORT,
        help_text=_("Of the whole party, in the gear's unit. Two people for 3 hours is 6."),
    )
    total_kg = measure(
        _("whole catch (kg)"),
        0,
        MOST_KG,
        optional=True,
        help_text=_("Only if some of the catch was not weighed by species."),
    )

    class Meta:
        ordering = ["date", "id"]
        constraints = [
            models.UniqueConstraint(
                fields=["area", "gear", "date", "interview"],
                name="interview_unique",
                violation_error_message=_("That day's interview of this number is already stored."),
            ),
            *positive("interview", "effort", "fishers"),
            *not_negative("interview", "total_kg"),
        ]

    def __str__(self) -> str:
        return f"{self.date} · {self.interview}"

    def check_parts(self, parts: Parts) -> None:
        refuse_repeats(parts["catches"], "species")

    @property
    def sorted_kg(self) -> float:
        return sum((catch.catch_kg for catch in self.catches.all()), 0.0)

    @property
    def whole_kg(self) -> float:
        return max(self.sorted_kg, self.total_kg or 0)


class SpeciesWeight(models.Model):
    species = listed("registry.Species", _("species"))
    catch_kg = measure(_("wet weight (kg)"), 0, MOST_KG)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return f"{self.species}: {self.catch_kg} kg"


class InterviewCatch(SpeciesWeight):
    interview = models.ForeignKey(Interview, models.CASCADE, related_name="catches")

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["interview", "species"], name="interview_catch_unique"),
            *not_negative("interview_catch", "catch_kg"),
        ]


class FrameCount(SurveyRecord):
    """A census of those who use a gear in an area, whether or not they fished that day."""

    area = listed("registry.Area", _("area"))
    gear = listed("registry.Gear", _("gear"))
    canoes = tally(_("canoes"), 0, MOST_FISHERS, optional=True)
    fishers = tally(_("fishers"), 0, MOST_FISHERS, optional=True)
    days_per_week = measure(_("days fished a week"), 0, 7, optional=True)
    effort_per_day = measure(
        _("effort a day"),
        SMALLEST,
        MOST_EFFORT,
        optional=True,
        help_text=_("In the gear's unit: of one fisher, or of one canoe if fishers is blank."),
    )

    class Meta:
        ordering = ["date", "id"]
        constraints = [
            models.UniqueConstraint(fields=["area", "gear", "date"], name="frame_count_unique")
        ]

    def __str__(self) -> str:
        return str(self.date)

    def clean(self) -> None:
        super().clean()
        if self.canoes is None and self.fishers is None:
            raise ValidationError({"fishers": _("Enter the fishers, the canoes, or both.")})

    @property
    def habits(self) -> tuple[int, float, float] | None:
        """The number counted, days a week and effort a day, where these give an effort."""
        counted = self.canoes if self.fishers is None else self.fishers
        if counted == 0:
            return 0, 0, 0
        if self.days_per_week is None or self.effort_per_day is None:
            return None
        return counted, self.days_per_week, self.effort_per_day
