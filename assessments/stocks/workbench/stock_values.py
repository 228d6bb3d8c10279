"""Fills options that were left blank from the stock's parameters, in the units of the data."""

from collections.abc import Mapping

from assessments.analyse.data import Data
from assessments.stocks.parameters import Parameters
from fishmon.files.units import convert

FILLED = {
    "age-from-length": ("linf", "k", "t0"),
    "length-catch-curve": ("linf", "k", "t0", "m"),
    "catch-curve": ("m",),
    "natural-mortality": ("linf_mm", "k", "maturity_age"),
}


def from_stock(
    method_name: str, typed: Mapping[str, str], data: Data | None, parameters: Parameters
) -> dict[str, str]:
    """The options to add. Nothing is filled in where the data do not name their unit."""
    if method_name not in FILLED:
        return {}
    data, own = data or Data(), parameters.time_unit
    time = {
        "natural-mortality": "year",
        "catch-curve": data.unit("age"),
    }.get(method_name, typed.get("time_unit") or "year")
    length = data.unit("length") if len(data) else typed.get("length_unit") or "mm"
    if not time:
        return {}
    ages = convert(1, own, time)
    found: dict[str, float] = {}
    # One of L∞ and K is never paired with a typed value of the other.
    if parameters.growth and length and not any(map(typed.get, ("linf", "linf_mm", "k"))):
        growth = parameters.growth
        found |= {"linf": convert(growth.linf_mm, "mm", length), "linf_mm": growth.linf_mm}
        found |= {"k": growth.k / ages, "t0": growth.t0 * ages}
    if parameters.natural_mortality:
        found["m"] = parameters.natural_mortality / ages
    if parameters.maturity and parameters.maturity.a50 > 0:
        found["maturity_age"] = parameters.maturity.a50 * ages
    wanted = (name for name in FILLED[method_name] if name in found and not typed.get(name))
    return {name: f"{found[name]:.6g}" for name in wanted}
