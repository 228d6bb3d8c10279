"""A stock's parameters in words, with their units."""

from collections.abc import Iterator
from dataclasses import dataclass

from assessments.analyse.output import number
from assessments.stocks.parameters import Ogive, Parameters

MISSING = "not given"


@dataclass(frozen=True)
class Line:
    """`name` is the parameter's key. `text` is None if it has no value. Settings are choices."""

    name: str
    label: str
    text: str | None
    is_setting: bool = False


def describe(parameters: Parameters) -> list[Line]:
    return [*_biology(parameters), *_fishing(parameters), *_settings(parameters)]


def differences(before: Parameters, after: Parameters) -> list[tuple[str, str, str]]:
    """The label, old text and new text of each line that differs."""
    old, new = (
        {
            line.label: line.text + " (assumed)" * (line.name in each.assumed)
            for line in describe(each)
            if line.text
        }
        for each in (before, after)
    )
    changed = (label for label in new | old if old.get(label) != new.get(label))
    return [(label, old.get(label, MISSING), new.get(label, MISSING)) for label in changed]


def _ogive(ogive: Ogive | None, unit: str) -> str | None:
    return f"50% at {number(ogive.a50)} {unit}s, width {number(ogive.width)}" if ogive else None


def _biology(p: Parameters) -> Iterator[Line]:
    unit, growth, weight = p.time_unit, p.growth, p.length_weight
    curve = relation = None
    if growth:
        curve = (
            f"L∞ {number(growth.linf_mm)} mm, K {number(growth.k)} per {unit}, "
            f"t0 {number(growth.t0)} {unit}s"
        )
    if weight:
        relation = f"grams = {number(weight.a)} × mm^{number(weight.b)}"
    yield Line("growth", "Growth", curve)
    yield Line("length_weight", "Length and weight", relation)
    yield Line("maturity", "Maturity", _ogive(p.maturity, unit))
    spread = " to ".join(map(number, p.natural_mortality_range or ())) or "±25%"
    m = f"{number(p.natural_mortality)} per {unit} ({spread})" if p.natural_mortality else None
    yield Line("natural_mortality", "Natural mortality, M", m)
    yield Line("max_age", "Maximum age", f"{number(p.max_age)} {unit}s" if p.max_age else None)


def _fishing(p: Parameters) -> Iterator[Line]:
    if not p.fleets:
        yield Line("selectivity", "Selectivity", None)
        yield Line("fishing_mortality", "Fishing mortality, F", None)
    year = f" in {p.reference_year}" if p.reference_year else ""
    for fleet in p.fleets:
        gears, f = ", ".join(fleet.gears), fleet.fishing_mortality
        yield Line("selectivity", f"Selectivity of {gears}", _ogive(fleet.selectivity, p.time_unit))
        rate = None if f is None else f"{number(f)} per {p.time_unit}{year}"
        yield Line("fishing_mortality", f"Fishing mortality of {gears}", rate)


def _settings(p: Parameters) -> Iterator[Line]:
    line = p.biomass_from_catch
    texts = {
        ("target_spr", "SPR target"): f"{number(100 * p.target_spr)}%",
        ("limit_spr", "SPR limit"): p.limit_spr and f"{number(100 * p.limit_spr)}%",
        ("f_is_z_minus_m", "What was measured"): p.f_is_z_minus_m and "Z, so F = Z − M",
        ("reference_year", "Year in which F was measured"): p.reference_year,
        ("age_step", "Age step"): p.age_step and f"{number(p.age_step)} {p.time_unit}s",
        ("plus_group", "Oldest age"): p.plus_group and "holds all older fish",
        ("surplus", "First year of the surplus models"): p.surplus.first_year,
        ("biomass_from_catch", "Biomass from catch rate"): line
        and f"{line.basin}: tonnes = {number(line.intercept_t)} + {number(line.slope)} × CPUE",
        ("notes", "Notes for the bulletin"): " ".join(p.notes),
    }
    yield from (Line(*names, str(text), is_setting=True) for names, text in texts.items() if text)
