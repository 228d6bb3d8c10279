"""A vessel's month. Its figures live in versions, which are never changed once written."""

from django.conf import settings
from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from fishmon.core.constraints import not_negative
from fishmon.registry.models import Area, Fishery, Licence, Species, Vessel

_DAY_OF_MONTH = Q(day__range=(1, 31))


class PublishedReturns(models.Manager["MonthlyReturn"]):
    def get_queryset(self) -> models.QuerySet["MonthlyReturn"]:
        return super().get_queryset().filter(current__isnull=False)


class MonthlyReturn(models.Model):
    """One for each vessel and month. It is invisible until it has a `current` version."""

    class Status(models.TextChoices):
        SUBMITTED = "submitted", _("Submitted")
        QUERIED = "queried", _("Queried")
        APPROVED = "approved", _("Approved")
        REJECTED = "rejected", _("Rejected")

    fishery = models.ForeignKey(Fishery, models.PROTECT, related_name="returns", db_index=False)
    vessel = models.ForeignKey(Vessel, models.PROTECT, related_name="returns", db_index=False)
    month = models.DateField()
    # Decides who sees the return. `relink_returns` keeps it true when licences change.
    licence = models.ForeignKey(Licence, models.PROTECT, related_name="returns")
    current = models.OneToOneField("ReturnVersion", models.PROTECT, null=True, related_name="+")
    status = models.CharField(max_length=10, choices=Status, default=Status.SUBMITTED)
    # Approved, or submitted with no open warning. Any other return is treated as missing.
    counted = models.BooleanField(default=False)
    # The date that decides on time or late. An imported return may not have one.
    received_on = models.DateField(null=True, blank=True)
    # Rises with every change, so that two people editing at once get a conflict.
    edit_count = models.PositiveIntegerField(default=0)

    objects = PublishedReturns()
    including_staged = models.Manager["MonthlyReturn"]()

    class Meta:
        indexes = [
            models.Index(fields=["fishery", "month"], name="return_by_month"),
            models.Index(
                fields=["fishery", "status", "counted", "month"],
                condition=~Q(status="approved"),
                name="return_awaiting_review",
            ),
        ]
        constraints = [
            models.UniqueConstraint(fields=["vessel", "month"], name="return_unique"),
            models.CheckConstraint(condition=Q(month__day=1), name="return_month_is_a_first"),
            models.CheckConstraint(
                condition=Q(status="submitted")
                | Q(status="approved", counted=True)
                | Q(status__in=["queried", "rejected"], counted=False),
                name="return_counted_goes_with_status",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.vessel}, {self.month:%Y-%m}"

    @property
    def reference(self) -> str:
        """What a receipt shows, and a fisher reads out. Amending does not change it."""
        return f"R{self.month:%y%m}-{self.pk:05d}"


class PublishedVersions(models.Manager["ReturnVersion"]):
    def get_queryset(self) -> models.QuerySet["ReturnVersion"]:
        return super().get_queryset().filter(staged=False)


class ReturnVersion(models.Model):
    """What was sent on one occasion. With no night fished, it is a nil return."""

    class Source(models.TextChoices):
        PHONE = "phone", _("Filed by the fisher")
        PAPER = "paper", _("Keyed in from paper")
        IMPORT = "import", _("Imported")
        API = "api", _("Sent through the API")

    monthly_return = models.ForeignKey(MonthlyReturn, models.CASCADE, related_name="versions")
    source = models.CharField(max_length=10, choices=Source)
    submitted_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", db_index=False
    )
    submitted_at = models.DateTimeField(default=timezone.now)
    reason = models.TextField(blank=True)
    nil_reason = models.CharField(max_length=200, blank=True)
    idempotency_key = models.CharField(max_length=100, blank=True)
    # Sums of its nights, so that lists and comparisons need not read them.
    nights_fished = models.PositiveSmallIntegerField()
    wet_mg = models.PositiveBigIntegerField()
    # What the checks of later returns need to know of this one. See `checks.Summary`.
    median_rate = models.FloatField(null=True, blank=True)
    scatter = models.FloatField(null=True, blank=True)
    skew = models.FloatField(null=True, blank=True)
    fingerprint = models.BigIntegerField(null=True, blank=True, db_index=True)
    # Written by an import that is not published yet.
    staged = models.BooleanField(default=False)

    objects = PublishedVersions()
    including_staged = models.Manager["ReturnVersion"]()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["monthly_return", "idempotency_key"],
                condition=~Q(idempotency_key=""),
                name="version_sent_once",
            )
        ]

    def __str__(self) -> str:
        return f"{self.monthly_return}, sent {self.submitted_at:%Y-%m-%d}"


class Night(models.Model):
    """A night fished, or with a `not_fished` reason a night stayed in.

    Nights and catches run to millions, so they have natural keys and no other index.
    """

    pk = models.CompositePrimaryKey("version", "day")
    version = models.ForeignKey(
        ReturnVersion, models.CASCADE, related_name="nights", db_index=False
    )
    day = models.SmallIntegerField()
    # Null is the licensed area.
    area = models.ForeignKey(Area, models.PROTECT, null=True, related_name="+", db_index=False)
    # In the gear's unit. Null is one night or day, and unknown for any other unit.
    effort = models.FloatField(null=True)
    not_fished = models.CharField(max_length=200, blank=True)

    class Meta:
        constraints = [
            models.CheckConstraint(condition=_DAY_OF_MONTH, name="night_is_in_a_month"),
            *not_negative("night", "effort"),
            models.CheckConstraint(
                condition=Q(not_fished="") | Q(effort=None), name="night_in_has_no_effort"
            ),
        ]

    def __str__(self) -> str:
        return f"Night {self.day}"


class Catch(models.Model):
    """One species on one night fished."""

    pk = models.CompositePrimaryKey("version", "day", "species")
    version = models.ForeignKey(
        ReturnVersion, models.CASCADE, related_name="catches", db_index=False
    )
    day = models.SmallIntegerField()
    species = models.ForeignKey(Species, models.PROTECT, related_name="+", db_index=False)
    wet_mg = models.PositiveBigIntegerField()
    # What was typed, and the code of its weight unit. Both are blank for wet kilograms.
    typed_amount = models.CharField(max_length=30, blank=True)
    typed_unit = models.CharField(max_length=20, blank=True)

    class Meta:
        verbose_name_plural = "catches"
        constraints = [models.CheckConstraint(condition=_DAY_OF_MONTH, name="catch_is_in_a_month")]

    def __str__(self) -> str:
        return f"{self.species} on night {self.day}"
