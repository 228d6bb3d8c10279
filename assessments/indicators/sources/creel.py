"""Creel estimates, for the gears that file no returns."""

import math
from datetime import date

from assessments.indicators.ledger.estimates import Amount, CellEstimate
from fishmon.registry.models import Fishery
from surveys.creel.monthly import creel_months
from surveys.estimators.uncertain import Uncertain

TITLE = "Creel estimates"


def estimates(fishery: Fishery, month: date) -> list[CellEstimate]:
    species = dict(fishery.species.values_list("name", "pk"))
    return [
        CellEstimate(
            one.month,
            one.area.pk,
            one.gear.pk,
            None if one.effort is None else _amount(one.effort),
            None
            if one.tonnes is None
            else {species[name]: _amount(tonnes) for name, tonnes in one.tonnes.items()},
        )
        for one in creel_months(fishery, month)
    ]


def _amount(figure: Uncertain) -> Amount:
    variance = math.nan if figure.variance is None else figure.variance
    return Amount(figure.value, variance, figure.degrees_of_freedom)
