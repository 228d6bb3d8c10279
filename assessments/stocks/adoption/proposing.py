"""The parameters that adopting a result would give, in the stock's own units."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from pydantic import ValidationError

from assessments.analyse.report import Report
from assessments.methods.growth.curve import GrowthCurve, pauly_t0
from assessments.stocks.adoption.offers import Offer
from assessments.stocks.parameters import Parameters
from fishmon.core.errors import Refused
from fishmon.files.units import convert


@dataclass(frozen=True)
class Choice:
    """What to adopt, with what the report leaves open.

    `units` gives any that the data did not name. `gears` are those of the fleet whose
    selectivity it is, or of a stock's first fleet. `year` is the year in which Z was measured.
    """

    offer: Offer
    units: Mapping[str, str] = field(default_factory=dict)
    gears: Sequence[str] = ()
    year: int | None = None


@dataclass(frozen=True)
class Proposal:
    parameters: Parameters
    cautions: tuple[str, ...] = ()


def checked(values: Mapping[str, Any]) -> Parameters:
    try:
        return Parameters.model_validate(values)
    except ValidationError as error:
        first = error.errors()[0]
        place = " ".join(str(key).replace("_", " ") for key in first["loc"])
        cause = first["msg"].removeprefix("Value error, ")
        raise Refused(
            f"These parameters cannot be used: {place}{': ' * bool(place)}{cause}."
        ) from None


def propose(current: Parameters, report: Report, choice: Choice) -> Proposal:
    units = {**choice.units, **report.units}
    if missing := [quantity for quantity in choice.offer.units if not units.get(quantity)]:
        raise Refused(f"The data do not name their unit of {missing[0]}, so it must be given.")
    draft = _Draft(current, report, choice, units)
    name = getattr(draft, f"take_{choice.offer.part}")()
    fleets = draft.values.get("fleets", [])
    # One fleet's selectivity says nothing of the others'.
    if name != "selectivity" or len(fleets) == 1:
        assumed = [each for each in current.assumed if each != name]
        assumed += [] if choice.offer.is_measured else [name]
        if set(assumed) != set(current.assumed):
            draft.values["assumed"] = assumed
    return Proposal(checked(draft.values), tuple(draft.cautions))


class _Draft:
    """Each `take_` method changes `values`, and returns the name of the parameter that it set."""

    def __init__(
        self, current: Parameters, report: Report, choice: Choice, units: Mapping[str, str]
    ) -> None:
        self.current, self.choice, self.values = current, choice, current.stored()
        figures = {figure.key: figure for figure in report.figures}
        self.figure = figures[choice.offer.key]
        self.found: list[Any] = [figures[key].value for key in choice.offer.figures]
        self.mm = convert(1, units.get("length", "mm"), "mm")
        self.grams = convert(1, units.get("weight", "g"), "g")
        # How many of the stock's units of time make one of the report's.
        self.time = convert(1, units.get("time", current.time_unit), current.time_unit)
        self.cautions: list[str] = []

    def take_growth(self) -> str:
        linf_mm, k = self.found[0] * self.mm, self.found[1] / self.time
        if len(self.found) == 3:
            t0 = self.found[2] * self.time
        elif self.current.growth:
            # Another t0 would shift every age, and with it the stock's maturity and selectivity.
            t0 = self.current.growth.t0
            self.cautions.append("Lengths alone give no t0, so the stock keeps its own.")
        else:
            per_year = convert(1, "year", self.current.time_unit)
            t0 = pauly_t0(linf_mm / 10, k * per_year) * per_year
            self.cautions.append("Lengths alone give no t0, so it comes from Pauly's equation.")
        self.values["growth"] = {"linf_mm": linf_mm, "k": k, "t0": t0}
        if self.current.growth:
            self.cautions.append(
                "Maturity, selectivity and mortality stay as they are. If they were worked out "
                "from lengths with the old curve, analyse them again."
            )
        return "growth"

    def take_length_weight(self) -> str:
        a, b = self.found
        self.values["length_weight"] = {"a": a * self.grams / self.mm**b, "b": b}
        return "length_weight"

    def take_maturity(self) -> str:
        self.values["maturity"] = self._ogive()
        return "maturity"

    def take_selectivity(self) -> str:
        fleets = self.values.setdefault("fleets", [])
        gears = list(self.choice.gears)
        if not gears:
            raise Refused("Choose the fleet whose catch was sampled.")
        fleet = next((each for each in fleets if set(each["gears"]) == set(gears)), None)
        if fleet is None:
            fleets.append(fleet := {"gears": gears})
        fleet["selectivity"] = self._ogive()
        return "selectivity"

    def take_z(self) -> str:
        z, m = self.found[0] / self.time, self.current.natural_mortality
        if m is None:
            raise Refused("F is Z − M, and this stock has no natural mortality yet. Adopt M first.")
        if self.choice.year is None:
            raise Refused("Give the year in which the samples were taken.")
        if not self.values.get("fleets"):
            self.values["fleets"] = [{"gears": list(self.choice.gears)}]
        self._share_f(z, m)
        self.values |= {"f_is_z_minus_m": True, "reference_year": self.choice.year}
        return "fishing_mortality"

    def take_m(self) -> str:
        m, before = self.found[0] / self.time, self.current.natural_mortality
        rates = [fleet.fishing_mortality for fleet in self.current.fleets]
        if self.current.f_is_z_minus_m and before and rates and None not in rates:
            self._share_f(before + sum(filter(None, rates)), m)
            self.cautions.append("Z is what was measured, so it is kept, and F becomes Z − M.")
        self.values["natural_mortality"] = m
        self.values.pop("natural_mortality_range", None)
        if (low := self.figure.low) and (high := self.figure.high):
            self.values["natural_mortality_range"] = [low / self.time, high / self.time]
        if not self.choice.offer.is_measured:
            self.cautions.append("This M comes from other stocks, so it is marked as assumed.")
        return "natural_mortality"

    def _share_f(self, z: float, m: float) -> None:
        if z <= m:
            raise Refused(
                f"Z would be {z:.3g} and M {m:.3g} per {self.current.time_unit}, which leaves no "
                "fishing mortality. One of the two is wrong."
            )
        fleets = self.values["fleets"]
        shares = [fleet.get("fishing_mortality") for fleet in fleets] if fleets[1:] else [1]
        if None in shares or not sum(shares):
            raise Refused(
                "F cannot be shared among the fleets until each has an F to give its share. "
                "Enter them under the stock's parameters."
            )
        for fleet, share in zip(fleets, shares, strict=True):
            fleet["fishing_mortality"] = (z - m) * share / sum(shares)
        if fleets[1:]:
            self.cautions.append("F is shared among the fleets in their present proportions.")

    def _ogive(self) -> dict[str, float]:
        half, width = self.found
        if self.choice.offer.units == ("time",):
            return {"a50": half * self.time, "width": width * self.time}
        growth = self.current.growth
        if growth is None:
            raise Refused("A length becomes an age through the growth curve. Adopt growth first.")
        half, width = half * self.mm, width * self.mm
        if half >= growth.linf_mm:
            raise Refused(
                f"The 50% length, {half:.4g} mm, is beyond the stock's L∞ of "
                f"{growth.linf_mm:.4g} mm, so it has no age."
            )
        self.cautions.append("Lengths became ages through the stock's growth curve.")
        age = float(GrowthCurve(growth.linf_mm, growth.k, growth.t0).age_at(half))
        # The same steepness at the 50% point: the width in length over the rate of growth there.
        return {"a50": age, "width": width / (growth.k * (growth.linf_mm - half))}
