from django.conf import settings
from django.db import models

from fishmon.returns.models.monthly import ReturnVersion
from fishmon.returns.wording import describe


class ReturnWarning(models.Model):
    """Something improbable in one version of a return. It is open until someone accepts it."""

    version = models.ForeignKey(ReturnVersion, models.CASCADE, related_name="warnings")
    code = models.CharField(max_length=40)
    day = models.SmallIntegerField(null=True)
    severity = models.FloatField(default=1)
    context = models.JSONField(default=dict)
    accepted_at = models.DateTimeField(null=True)
    accepted_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", db_index=False
    )
    accepted_reason = models.TextField(blank=True)

    def __str__(self) -> str:
        return self.code

    @property
    def message(self) -> str:
        """For officers: it may quote other vessels. `history.visible_warnings` serves anyone."""
        return describe(self.code, self.day, self.context)
