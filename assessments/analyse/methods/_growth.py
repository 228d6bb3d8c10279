import math

from assessments.analyse.report import Figure, figure
from assessments.methods.estimate import Estimate
from fishmon.files.units import convert


def phi_prime_figure(phi_prime: Estimate, length_unit: str, time_unit: str) -> Figure:
    """φ′ in the centimetres and years of published values, where the units are known."""
    shift = 2 * math.log10(convert(1, length_unit or "cm", "cm"))
    shift -= math.log10(convert(1, time_unit or "year", "year"))
    bounds = (None if end is None else end + shift for end in (phi_prime.low, phi_prime.high))
    lengths, times = (
        "cm" if length_unit else "units of length",
        "years" if time_unit else "units of age",
    )
    return figure(
        "phi_prime", "φ′", Estimate(phi_prime.value + shift, *bounds), f"from {lengths} and {times}"
    )
