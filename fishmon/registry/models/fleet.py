"""Who may fish, and when."""

from datetime import date, timedelta

from django.db import models
from django.db.models import F, Q
from django.db.models.functions import Lower

from fishmon.core.constraints import unique_with_optional
from fishmon.core.moon import nights_around_full_moon
from fishmon.registry.models.fishery import Authority, Fishery
from fishmon.registry.models.lists import Area, Gear

_ENDS_AFTER_START = Q(valid_to__gte=F("valid_from"))


class Operator(models.Model):
    fishery = models.ForeignKey(Fishery, models.CASCADE, related_name="operators")
    name = models.CharField(max_length=200)
    phone = models.CharField(max_length=20, blank=True)
    email = models.EmailField(blank=True)

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint("fishery", Lower("name"), name="operator_unique")]

    def __str__(self) -> str:
        return self.name


class Vessel(models.Model):
    """Only a registration: its operator, area and gear on any date are in its licences."""

    fishery = models.ForeignKey(Fishery, models.CASCADE, related_name="vessels")
    code = models.CharField("registration", max_length=40)

    class Meta:
        ordering = ["code"]
        constraints = [models.UniqueConstraint("fishery", Lower("code"), name="vessel_unique")]

    def __str__(self) -> str:
        return self.code


class Licence(models.Model):
    """Both dates are included. A vessel's licences never overlap."""

    vessel = models.ForeignKey(Vessel, models.CASCADE, related_name="licences")
    operator = models.ForeignKey(Operator, models.PROTECT, related_name="licences")
    area = models.ForeignKey(Area, models.PROTECT, related_name="licences")
    gear = models.ForeignKey(Gear, models.PROTECT, related_name="licences")
    valid_from = models.DateField()
    valid_to = models.DateField(null=True, blank=True)

    class Meta:
        ordering = ["vessel_id", "valid_from"]
        constraints = [
            models.UniqueConstraint(fields=["vessel", "valid_from"], name="licence_unique"),
            models.CheckConstraint(condition=_ENDS_AFTER_START, name="licence_ends_after_start"),
        ]

    def __str__(self) -> str:
        return f"{self.vessel} from {self.valid_from}"

    def covers(self, day: date) -> bool:
        return self.valid_from <= day <= (self.valid_to or date.max)


class Closure(models.Model):
    """Every night between the dates is closed, or only so many around each full moon."""

    authority = models.ForeignKey(Authority, models.CASCADE, related_name="closures")
    area = models.ForeignKey(Area, models.CASCADE, null=True, blank=True, related_name="closures")
    valid_from = models.DateField()
    valid_to = models.DateField(null=True, blank=True)
    days_around_full_moon = models.PositiveSmallIntegerField(null=True, blank=True)
    reason = models.CharField(max_length=200, blank=True)

    class Meta:
        ordering = ["valid_from", "id"]
        constraints = [
            *unique_with_optional("closure", ["authority", "valid_from"], "area"),
            models.CheckConstraint(condition=_ENDS_AFTER_START, name="closure_ends_after_start"),
            models.CheckConstraint(
                condition=Q(days_around_full_moon__range=(1, 28)), name="closure_within_a_moon"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.area or self.authority} from {self.valid_from}"

    def nights(self, first: date, last: date, timezone: str) -> set[date]:
        """The nights that this closes from `first` to `last`, inclusive."""
        first, last = max(first, self.valid_from), min(last, self.valid_to or last)
        if self.days_around_full_moon:
            return nights_around_full_moon(first, last, self.days_around_full_moon, timezone)
        return {first + timedelta(days=n) for n in range((last - first).days + 1)}
