"""Standing stock from coves that are blocked off and cleared of fish (Balon 1972)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from .density import M2_PER_HA
from .errors import SurveyError
from .estimate import CONFIDENCE, t_quantile
from .means import require_not_negative, require_positive

FORAGE, CARNIVORE = "forage", "carnivore"
MOST_COVES = 100_000


@dataclass(frozen=True)
class CoveSpecies:
    """All the fish of one species from one cove. Weights are in grams.

    `harvestable_g` is the part big enough to be worth catching, and `prey_g` the part small
    enough for the average carnivore to swallow. None means that it was not recorded.
    """

    count: int
    weight_g: float
    role: str = ""
    harvestable_g: float | None = None
    prey_g: float | None = None


@dataclass(frozen=True)
class StandingStock:
    """The figures per 100 m are None when the length of shore was not measured."""

    fish_per_ha: float
    kg_per_ha: float
    fish_per_100m: float | None
    kg_per_100m: float | None


def standing_stock(
    catch: Sequence[CoveSpecies], area_m2: float, shore_m: float | None = None
) -> StandingStock:
    """Numbers and weight of the given species per hectare, and per 100 m of shore.

    Fish that sank or escaped are not allowed for.
    """
    hectares = require_positive(area_m2, "The cove's area") / M2_PER_HA
    fish = sum(require_not_negative(row.count, "A count") for row in catch)
    kg = sum(require_not_negative(row.weight_g, "A weight") for row in catch) / 1000
    if shore_m is None:
        return StandingStock(fish / hectares, kg / hectares, None, None)
    stretches = require_positive(shore_m, "The length of shore") / 100
    return StandingStock(fish / hectares, kg / hectares, fish / stretches, kg / stretches)


def forage_ratio(catch: Sequence[CoveSpecies]) -> float:
    """Swingle's F/C: the weight of forage fish over the weight of carnivores."""
    carnivores_g = _carnivores_g(catch)
    return sum(row.weight_g for row in catch if row.role == FORAGE) / carnivores_g


def prey_ratio(catch: Sequence[CoveSpecies]) -> float:
    """Swingle's Y/C: the weight of forage fish small enough to be eaten, over the carnivores'."""
    carnivores_g = _carnivores_g(catch)
    forage = [row for row in catch if row.role == FORAGE and row.weight_g]
    if any(row.prey_g is None for row in forage):
        raise SurveyError("The weight of prey size was not recorded for every forage species.")
    return sum(row.prey_g or 0 for row in forage) / carnivores_g


def harvestable_percent(catch: Sequence[CoveSpecies]) -> float:
    """Swingle's A_T: the percentage of the total weight that is of harvestable size."""
    caught = [row for row in catch if row.weight_g]
    if not caught:
        raise SurveyError("The cove held no fish.")
    if any(row.harvestable_g is None for row in caught):
        raise SurveyError("The harvestable weight was not recorded for every species.")
    harvestable = sum(row.harvestable_g or 0 for row in caught)
    return 100 * harvestable / sum(row.weight_g for row in caught)


def coves_needed(variation: float, precision: float, confidence: float = CONFIDENCE) -> int:
    """The fewest coves whose mean lies within ±`precision` of the truth, by Student's t.

    `variation` is the coefficient of variation between coves. It and `precision` are fractions.
    """
    require_positive(variation, "The coefficient of variation")
    require_positive(precision, "The precision")
    if not 0 < confidence < 1:
        raise SurveyError("The confidence must lie between 0 and 1.")

    def asked_for(coves: float) -> float:
        return (t_quantile(coves - 1, confidence) * variation / precision) ** 2

    if variation / precision > MOST_COVES or asked_for(MOST_COVES) > MOST_COVES:
        raise SurveyError(f"That precision would take more than {MOST_COVES:,} coves.")
    coves = max(2, math.floor(asked_for(MOST_COVES)))
    while asked_for(coves) > coves:
        coves += 1
    return coves


def _carnivores_g(catch: Sequence[CoveSpecies]) -> float:
    if any(row.weight_g and row.role not in (FORAGE, CARNIVORE) for row in catch):
        raise SurveyError("Not every species is marked as forage or carnivore.")
    weight = sum(row.weight_g for row in catch if row.role == CARNIVORE)
    if weight == 0:
        raise SurveyError("No carnivores were caught.")
    return weight
