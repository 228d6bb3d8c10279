from fishmon.registry.models.fishery import Authority, Fishery, Recipient
from fishmon.registry.models.fleet import Closure, Licence, Operator, Vessel
from fishmon.registry.models.lists import Area, Basin, Gear, Species, WeightUnit

__all__ = [
    "Area",
    "Authority",
    "Basin",
    "Closure",
    "Fishery",
    "Gear",
    "Licence",
    "Operator",
    "Recipient",
    "Species",
    "Vessel",
    "WeightUnit",
]
