"""What every survey's records have in common."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from fishmon.core.months import EARLIEST_YEAR
from fishmon.registry.models import Fishery

# A record's child rows, by the related name of each kind.
Parts = Mapping[str, Sequence[Any]]


class Observation(models.Model):
    """Something seen in the field. It is never deleted, but may be excluded with a reason."""

    fishery = models.ForeignKey(Fishery, models.PROTECT, related_name="+")
    note = models.CharField(_("note"), max_length=500, blank=True)
    excluded = models.CharField(_("reason for excluding"), max_length=300, blank=True)
    # Chosen by the sender, so that a retry on a poor link is stored once.
    submission_key = models.UUIDField(null=True, blank=True, unique=True, editable=False)

    class Meta:
        abstract = True

    def check_parts(self, parts: Parts) -> None:
        """Raise ValidationError if the child rows, each valid alone, do not fit together."""


class SurveyRecord(Observation):
    """An observation made on one date. `clean` and `save` fill in its month."""

    date = models.DateField(_("date"))
    month = models.DateField(editable=False, db_index=True)

    class Meta:
        abstract = True

    def save(self, *args: Any, **options: Any) -> None:
        self.month = self.date.replace(day=1)
        super().save(*args, **options)

    def clean(self) -> None:
        if self.date:
            check_date(self.date, self.fishery)
            self.month = self.date.replace(day=1)


def check_row(row: Any) -> None:
    """Check one record or child row alone. Uniqueness is left to the transaction that saves."""
    row.clean_fields(exclude=[f.name for f in row._meta.fields if f.is_relation or not f.editable])
    row.clean()


def check_date(day: date, fishery: Fishery) -> None:
    if day > fishery.today():
        raise ValidationError({"date": _("The date cannot be in the future.")})
    if day.year < EARLIEST_YEAR:
        raise ValidationError({"date": _("Write the year in full, such as 2025.")})


def refuse_repeats(rows: Sequence[Any], field: str) -> None:
    """Refuse child rows of which two name the same thing, such as a species."""
    seen = set()
    for row in rows:
        value = getattr(row, field)
        if value in seen:
            raise ValidationError(_("%(name)s is listed twice.") % {"name": value})
        seen.add(value)
