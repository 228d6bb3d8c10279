"""Model fields that many surveys need, each with the range of values that can be true."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.deconstruct import deconstructible
from django.utils.translation import gettext as _

# The least that a divisor may be, so that no density can overflow.
SMALLEST = 0.001


@deconstructible
class Between:
    """Unlike Django's own limits, this also refuses NaN."""

    def __init__(self, least: float, most: float) -> None:
        self.least, self.most = least, most

    def __call__(self, value: float) -> None:
        if value <= 0 < self.least:
            raise ValidationError(_("Enter a number more than zero."))
        if not self.least <= value <= self.most:
            limits = {"least": f"{self.least:,.15g}", "most": f"{self.most:,.15g}"}
            raise ValidationError(_("Enter a number from %(least)s to %(most)s.") % limits)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Between) and vars(self) == vars(other)


def measure(label: Any, least: float, most: float, optional: bool = False, **options: Any) -> Any:
    return models.FloatField(
        label, null=optional, blank=optional, validators=[Between(least, most)], **options
    )


def tally(label: Any, least: int, most: int, optional: bool = False, **options: Any) -> Any:
    return models.PositiveIntegerField(
        label, null=optional, blank=optional, validators=[Between(least, most)], **options
    )


def listed(model: str, label: Any, optional: bool = False, **options: Any) -> Any:
    """One of the fishery's basins, areas, gears or species."""
    return models.ForeignKey(
        model,
        models.PROTECT,
        verbose_name=label,
        null=optional,
        blank=optional,
        related_name="+",
        **options,
    )
