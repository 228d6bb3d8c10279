"""From what a net caught to kilograms per hectare, and from there to tonnes."""

from .errors import SurveyError
from .estimate import Estimate
from .means import require_not_negative, require_positive

METRES_PER_NAUTICAL_MILE = 1852
M2_PER_HA = 10_000
HA_PER_KM2 = 100
KG_HA_PER_G_M2 = 10


def lift_net_density(
    weight_g: float, hauls: int, mouth_m2: float, preserved_factor: float = 1.0
) -> float:
    """Kilograms per hectare under a net hauled vertically (Marshall 1985, ch. 4 and 7).

    `weight_g` is the catch of all the hauls together. `preserved_factor` turns preserved weight
    into fresh weight, and is 1 for fish weighed fresh. The net is taken to catch every fish above
    its mouth, so the figure is a minimum.
    """
    require_not_negative(weight_g, "The weight")
    require_positive(preserved_factor, "The preserved-weight factor")
    sampled_m2 = require_positive(hauls, "The number of hauls") * require_positive(
        mouth_m2, "The area of the net's mouth"
    )
    return weight_g * preserved_factor / sampled_m2 * KG_HA_PER_G_M2


def swept_area_ha(speed_knots: float, minutes: float, opening_m: float) -> float:
    """Hectares of bottom that one tow of a trawl sweeps (Kanyerere 2003, ch. 2)."""
    require_positive(speed_knots, "The towing speed")
    require_positive(minutes, "The towing time")
    require_positive(opening_m, "The trawl's opening")
    swept = speed_knots * METRES_PER_NAUTICAL_MILE * minutes / 60 * opening_m / M2_PER_HA
    return require_positive(swept, "The swept area")


def raising_factor(whole: float | None, subsample: float | None) -> float:
    """What a weight in the sorted subsample is multiplied by to give its weight in the haul.

    Both weights are in the same unit. With neither, the whole haul was sorted.
    """
    if whole is None and subsample is None:
        return 1.0
    if whole is None or subsample is None:
        raise SurveyError("Give the weights of both the whole catch and the subsample, or neither.")
    if subsample > whole:
        raise SurveyError("The subsample cannot weigh more than the whole catch.")
    if whole == subsample == 0:
        return 1.0
    return whole / require_positive(subsample, "The subsample's weight")


def trawl_density(weight_kg: float, swept_ha: float) -> float:
    """Kilograms per hectare, taking the trawl to catch every fish in its path."""
    require_not_negative(weight_kg, "The weight")
    return weight_kg / require_positive(swept_ha, "The swept area")


def tonnes(density_kg_ha: Estimate, area_km2: float) -> Estimate:
    """The biomass that a mean density gives over an area, which is taken as exact."""
    return density_kg_ha.scaled(require_positive(area_km2, "The area") * HA_PER_KM2 / 1000)
