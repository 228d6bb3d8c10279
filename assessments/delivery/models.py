from django.conf import settings
from django.db import models
from django.db.models import Q
from django.utils import timezone

from assessments.bulletins.models import Bulletin
from assessments.indicators.models import Run
from fishmon.jobs.models import Mail
from fishmon.registry.models import Recipient


class Dispatch(models.Model):
    """The decision to send a run's bulletins. Until it is released, it waits for a sign-off."""

    run = models.OneToOneField(Run, models.CASCADE, related_name="dispatch")
    requested_at = models.DateTimeField(default=timezone.now)
    released_at = models.DateTimeField(null=True)
    signed_off_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )

    class Meta:
        verbose_name_plural = "dispatches"
        constraints = [
            models.CheckConstraint(
                condition=Q(signed_off_by=None) | Q(released_at__isnull=False),
                name="dispatch_signed_off_is_released",
            )
        ]

    def __str__(self) -> str:
        return str(self.run)


class Delivery(models.Model):
    """One edition for one recipient. Its mail holds the attempts, last error and Message-ID."""

    bulletin = models.ForeignKey(Bulletin, models.CASCADE, related_name="deliveries")
    recipient = models.ForeignKey(Recipient, models.CASCADE, related_name="deliveries")
    mail = models.OneToOneField(Mail, models.CASCADE, related_name="delivery")

    class Meta:
        ordering = ["id"]
        verbose_name_plural = "deliveries"
        constraints = [
            models.UniqueConstraint(fields=["bulletin", "recipient"], name="delivery_unique")
        ]

    def __str__(self) -> str:
        return f"{self.bulletin} to {self.recipient}"
