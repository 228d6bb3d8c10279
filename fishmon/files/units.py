"""The units that headers and cells may name, and the factors between them."""

import re
from collections.abc import Mapping

from fishmon.files.names import words

# Unit: what it measures, its size in that measure's base unit, and its other spellings.
UNITS: dict[str, tuple[str, float, str]] = {
    "mg": ("weight", 1e-6, "milligram, milligrams"),
    "g": ("weight", 1e-3, "gr, gram, grams, gramme, grammes, gramas"),
    "kg": ("weight", 1, "kgs, kilo, kilos, kilogram, kilograms, kilogramme, kilogrammes, quilos"),
    "lb": ("weight", 0.45359237, "lbs, pound, pounds"),
    "t": ("weight", 1e3, "mt, tonne, tonnes, ton, tons, metric tons, metric tonnes, toneladas"),
    "kt": ("weight", 1e6, "000 t, 000 tonnes, 1000 t, 1000 tonnes, x1000 t, thousand t, "
           "thousand tonnes, thousand tons, thousands of tonnes, kilotonnes"),
    "mm": ("length", 1e-3, "millimetre, millimetres, millimeter, millimeters"),
    "cm": ("length", 1e-2, "centimetre, centimetres, centimeter, centimeters"),
    "inch": ("length", 0.0254, "inches"),
    "ft": ("length", 0.3048, "feet, foot"),
    "m": ("length", 1, "metre, metres, meter, meters, metros, masl, m asl"),
    "km": ("length", 1e3, "kilometre, kilometres, kilometer, kilometers"),
    "nmi": ("length", 1852, "nautical miles"),
    "m2": ("area", 1, "sq m, square metres, square meters"),
    "ha": ("area", 1e4, "hectare, hectares"),
    "km2": ("area", 1e6, "sq km, sqkm, square km, square kilometres, square kilometers"),
    "kg/ha": ("density", 1, "kg per ha, kg per hectare, kg ha 1"),
    "g/m2": ("density", 10, "g per m2"),
    "t/km2": ("density", 10, "t per km2, tonnes km2, tonnes per km2"),
    "kg/km2": ("density", 0.01, "kg per km2"),
    "min": ("time", 1, "mins, minute, minutes"),
    "h": ("time", 60, "hr, hrs, hour, hours, horas"),
    "day": ("time", 1440, "days, dias"),
    "week": ("time", 10_080, "weeks"),
    "month": ("time", 43_830, "months"),
    "year": ("time", 525_960, "years, yr, yrs"),
    "m3/s": ("flow", 1, "cumecs, m3 per s"),
    "c": ("temperature", 1, "deg c, degc, degrees c, celsius"),
    "kn": ("speed", 1.852, "knot, knots, kts"),
    "km/h": ("speed", 1, "kmh, kph"),
    "m/s": ("speed", 3.6, "m per s"),
}  # fmt: skip
# Only a fishery's own factors can turn these into wet weight.
CONTAINERS = {"crate": "crates", "bag": "bags", "box": "boxes", "basket": "baskets"}
STATES = {"dry": "dry", "dried": "dry", "seco": "dry", "gutted": "gutted", "smoked": "smoked"}
WET = {"wet", "fresh", "live"}


SCALES = {
    "000": 1e3,
    "1000": 1e3,
    "x1000": 1e3,
    "thousand": 1e3,
    "thousands": 1e3,
    "million": 1e6,
    "millions": 1e6,
}


def state_in(parts: list[str]) -> str:
    """How the fish was processed, if the words say so. The dry season says nothing of that."""
    pairs = zip(parts, [*parts[1:], ""], strict=False)
    return next((STATES[word] for word, after in pairs if word in STATES and after != "season"), "")


class Units:
    """The standard units, and a fishery's own, given as wet kilograms in one of each."""

    def __init__(self, own: Mapping[str, float] | None = None) -> None:
        self._sizes = {unit: (measure, size) for unit, (measure, size, _) in UNITS.items()}
        self._spellings = {
            tuple(words(spelling)): unit
            for unit, (_, _, others) in UNITS.items()
            for spelling in (unit, *others.split(","))
        }
        for unit, plural in CONTAINERS.items():
            self._spellings |= {(unit,): unit, (plural,): unit}
        self._own_names: dict[str, str] = {}
        for name, kilograms in (own or {}).items():
            unit = self.named(name) or (self.named(f"{name} kg") if name in STATES else name)
            if not self.named(unit):
                self._spellings |= {tuple(words(name + end)): unit for end in ("", "s")}
            self._sizes.setdefault(unit, ("weight", float(kilograms)))
            self._own_names[unit] = name

    def split(self, header: str) -> tuple[str, str]:
        """A header without its unit, and the unit: "Dry weight (kg)" is weight and dry kg."""
        parts = words(header)
        state = state_in(parts)
        bare = [part for part in parts if part not in STATES and part not in WET]
        for start in range(len(bare)):
            if unit := self._spellings.get(tuple(bare[start:])):
                stem = [part for part in bare[:start] if part not in ("in", "of")]
                if stem and stem[-1] in SCALES:
                    unit = f"{unit}×{SCALES[stem.pop()]:.0f}"
                return "".join(stem), f"{state} {unit}".strip()
        return "".join(parts), ""

    def named(self, text: str) -> str:
        """The unit that the whole text names, or ""."""
        stem, unit = self.split(text)
        return "" if stem else unit

    def mentioned(self, title: str, like: str) -> set[str]:
        """The units that a title names, in brackets or at its end, for the same measure."""
        # "Form G" names no unit, so one letter counts only in brackets or after "in".
        phrases = re.split(r"(?<=[)\]])|[,;]", re.sub(r"(?<!\bin) [A-Za-z]$", "", title))
        found = {self.split(phrase)[1] for phrase in phrases} - {""}
        return {unit for unit in found if self.measure(unit) == self.measure(like)}

    def measure(self, unit: str) -> str:
        return self._sizes.get(unit.partition("×")[0], ("weight", 0))[0]

    def is_standard(self, unit: str) -> bool:
        return unit.partition("×")[0] in UNITS

    def like(self, unit: str) -> list[str]:
        """Every unit that converts to this one."""
        return [each for each, (measure, _) in self._sizes.items() if measure == self.measure(unit)]

    def own_name(self, unit: str) -> str:
        """The unit as the fishery spells it."""
        return self._own_names.get(unit, unit)

    def factor(self, unit: str, to: str) -> float:
        """How many of `to` make one `unit`. Raises ValueError if that is not known."""
        if unit == to:
            return 1.0
        (measure, size), (wanted, wanted_size) = self._size(unit), self._size(to)
        if measure != wanted:
            raise ValueError(f"{unit} is a unit of {measure}, but this column holds {wanted}.")
        return float(f"{size / wanted_size:.15g}")

    def _size(self, unit: str) -> tuple[str, float]:
        if unit in self._sizes:
            return self._sizes[unit]
        if "×" in unit:
            base, scale = unit.split("×")
            measure, size = self._size(base)
            return measure, size * float(scale)
        state, _, base = unit.partition(" ")
        if f"{state} kg" in self._sizes and base in UNITS:
            return "weight", self._sizes[f"{state} kg"][1] * self.factor(base, "kg")
        raise ValueError(f"There is no factor to convert “{unit}”. Add one to the fishery.")


def convert(value: float, unit: str, to: str) -> float:
    """A quantity in another standard unit."""
    return value * Units().factor(unit, to)
