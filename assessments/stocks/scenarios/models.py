from django.conf import settings
from django.db import models
from django.utils import timezone

from fishmon.registry.models import Fishery

LONGEST_NAME = 80


class SavedScenario(models.Model):
    """Changes to the fishery. They are worked out afresh against each run, which freezes them."""

    fishery = models.ForeignKey(Fishery, models.CASCADE, related_name="scenarios")
    name = models.CharField(max_length=LONGEST_NAME)
    changes = models.JSONField()
    in_bulletin = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now)
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )

    class Meta:
        ordering = ["created_at", "pk"]
        constraints = [
            models.UniqueConstraint(fields=["fishery", "name"], name="scenario_name_unique")
        ]

    def __str__(self) -> str:
        return self.name
