"""A fishery and those who manage it."""

from datetime import date, timedelta
from zoneinfo import ZoneInfo

from django.db import models
from django.db.models import Q
from django.db.models.functions import Lower
from django.utils import timezone

from fishmon.core.constraints import not_negative, positive
from fishmon.core.months import add_months, last_day


class Fishery(models.Model):
    slug = models.SlugField(unique=True)
    name = models.CharField(max_length=200)
    timezone = models.CharField(max_length=64, default="UTC")
    source = models.TextField(blank=True)
    simulated = models.BooleanField(default=False)
    return_due_day = models.PositiveSmallIntegerField(default=7)
    bulletin_day = models.PositiveSmallIntegerField(default=15)
    first_bulletin = models.DateField(null=True, blank=True)
    requires_sign_off = models.BooleanField(default=False)
    geojson = models.JSONField(null=True, blank=True)
    net_mouth_m2 = models.FloatField(null=True, blank=True)
    preserved_weight_factor = models.FloatField(null=True, blank=True)
    creel_day_hours = models.FloatField(null=True, blank=True)
    creel_split_weekends = models.BooleanField(default=False)

    class Meta:
        ordering = ["name"]
        verbose_name_plural = "fisheries"
        constraints = [
            models.CheckConstraint(
                condition=Q(return_due_day__range=(1, 31), bulletin_day__range=(1, 31)),
                name="fishery_days_are_in_a_month",
            ),
            *positive("fishery", "net_mouth_m2", "preserved_weight_factor", "creel_day_hours"),
        ]

    def __str__(self) -> str:
        return self.name

    def today(self) -> date:
        return timezone.now().astimezone(ZoneInfo(self.timezone)).date()

    def last_month(self) -> date:
        return add_months(self.today(), -1)

    def returns_due_on(self, month: date) -> date:
        return _day_of_next_month(month, self.return_due_day)

    def bulletin_due_on(self, month: date) -> date:
        return _day_of_next_month(month, self.bulletin_day)


def _day_of_next_month(month: date, day: int) -> date:
    return min(last_day(month) + timedelta(days=day), last_day(add_months(month, 1)))


class Authority(models.Model):
    fishery = models.ForeignKey(Fishery, models.CASCADE, related_name="authorities")
    code = models.CharField(max_length=20)
    name = models.CharField(max_length=200)
    effort_share = models.FloatField(null=True, blank=True)
    vessel_limit = models.PositiveIntegerField(null=True, blank=True)
    position = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["position", "id"]
        verbose_name_plural = "authorities"
        constraints = [
            models.UniqueConstraint("fishery", Lower("code"), name="authority_unique"),
            *not_negative("authority", "effort_share"),
            models.CheckConstraint(condition=Q(effort_share__lte=1), name="authority_share_of_one"),
        ]

    def __str__(self) -> str:
        return self.name


class Recipient(models.Model):
    """An address that gets an authority's edition, or with no authority the joint one."""

    fishery = models.ForeignKey(Fishery, models.CASCADE, related_name="recipients")
    authority = models.ForeignKey(
        Authority, models.CASCADE, null=True, blank=True, related_name="recipients"
    )
    email = models.EmailField()
    active = models.BooleanField(default=True)
    # A fishery file withdraws only the addresses that a fishery file added.
    from_file = models.BooleanField(default=False)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint("authority", Lower("email"), name="recipient_unique"),
            models.UniqueConstraint(
                "fishery",
                Lower("email"),
                condition=Q(authority=None),
                name="recipient_unique_joint",
            ),
        ]

    def __str__(self) -> str:
        return self.email
