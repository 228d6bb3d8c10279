"""A first guess at a lake's yield, from its character alone (Marshall 1985, ch. 2 and 10)."""

import math
from collections.abc import Callable
from dataclasses import asdict, dataclass
from statistics import median

from assessments.methods.errors import NotEstimable
from assessments.methods.production.inputs import require_positive

DEEPEST_THAT_MATTERS_M = 25
# Beyond this, the equations with area or production in an exponent give absurd yields.
LARGEST_AREA_KM2 = 400_000
HIGHEST_GROSS_PRODUCTION = 30


@dataclass(frozen=True, kw_only=True)
class Lake:
    """Whatever is known of a lake. Each equation runs if it has its inputs.

    `mei`, the morphoedaphic index, is conductivity over mean depth unless given.
    `shoreline_development` is the shoreline over that of a circle of equal area unless given.
    `gross_production` is in g O₂/m² a day, and `primary_production` in g C/m² a year.
    """

    area_km2: float | None = None
    mean_depth_m: float | None = None
    shoreline_km: float | None = None
    air_temperature_c: float | None = None
    conductivity_us_cm: float | None = None
    dissolved_solids_mg_l: float | None = None
    gross_production: float | None = None
    primary_production: float | None = None
    mei: float | None = None
    shoreline_development: float | None = None


@dataclass(frozen=True)
class Equation:
    key: str
    label: str
    source: str
    needs: tuple[str, ...]
    kg_per_ha: Callable[..., float]


@dataclass(frozen=True)
class PredictedYield:
    """One equation's yearly yield of all species, or the inputs that it lacks."""

    key: str
    label: str
    source: str
    kg_per_ha: float | None
    tonnes: float | None
    missing: tuple[str, ...]


@dataclass(frozen=True)
class LakeYields:
    """The spread between equations, in kg/ha a year, is the only measure of doubt there is."""

    yields: tuple[PredictedYield, ...]
    median: float
    lowest: float
    highest: float
    warnings: tuple[str, ...]


EQUATIONS = (
    Equation(
        "air_temperature",
        "Air temperature",
        "Schlesinger and Regier 1982",
        ("air_temperature_c",),
        lambda t: 10 ** (0.061 * t + 0.043),
    ),
    Equation(
        "mei",
        "Morphoedaphic index (MEI)",
        "Henderson and Welcomme 1974",
        ("mei",),
        lambda mei: 10**1.1557 * mei**0.4681,
    ),
    Equation(
        "mei_reservoirs",
        "MEI, African reservoirs",
        "Marshall 1984",
        ("mei",),
        lambda mei: 23.281 * mei**0.4681,
    ),
    Equation(
        "mei_area",
        "MEI and area",
        "Toews and Griffith 1979",
        ("mei", "area_km2"),
        lambda mei, area: 10 ** (1.4071 - 0.00005465 * area) * mei**0.3697,
    ),
    Equation(
        "area",
        "Area",
        "Marshall 1984",
        ("area_km2",),
        lambda area: math.exp(3.57) * area**0.76 * 10 / area,
    ),
    Equation(
        "mei_temperature",
        "MEI and temperature",
        "Schlesinger and Regier 1982",
        ("dissolved_solids_mg_l", "mean_depth_m", "air_temperature_c"),
        lambda solids, depth, t: 10 ** (0.050 * t + 0.236) * (solids / depth) ** 0.280,
    ),
    Equation(
        "mei25_temperature",
        "MEI to 25 m and temperature",
        "Schlesinger and Regier 1982",
        ("dissolved_solids_mg_l", "mean_depth_m", "air_temperature_c"),
        lambda solids, depth, t: (
            10 ** (0.044 * t + 0.021) * (solids / min(depth, DEEPEST_THAT_MATTERS_M)) ** 0.482
        ),
    ),
    Equation(
        "oglesby",
        "Yearly primary production",
        "Oglesby 1977",
        ("primary_production",),
        lambda production: 1e-4 * production**2,
    ),
    Equation(
        "melack",
        "Daily gross production",
        "Melack 1976",
        ("gross_production",),
        lambda production: 10 ** (0.91 + 0.113 * production),
    ),
    Equation(
        "morphometry",
        "Shoreline and depth",
        "Marshall 1984",
        ("shoreline_development", "mean_depth_m"),
        lambda development, depth: 19.996 + 32.038 * development / depth,
    ),
)


def lake_yields(lake: Lake) -> LakeYields:
    """The yield by each empirical equation, as Marshall (1985) prints them.

    They were fitted to other lakes, mostly African, and give an order of magnitude, not a quota.
    """
    known = _known(lake)
    yields = []
    for equation in EQUATIONS:
        missing = tuple(name for name in equation.needs if name not in known)
        rate = None if missing else equation.kg_per_ha(*(known[name] for name in equation.needs))
        tonnes = rate * lake.area_km2 / 10 if rate is not None and lake.area_km2 else None
        yields.append(
            PredictedYield(equation.key, equation.label, equation.source, rate, tonnes, missing)
        )
    rates = [each.kg_per_ha for each in yields if each.kg_per_ha is not None]
    if not rates:
        raise NotEstimable(
            "No equation has its inputs. Give at least the lake's area, its air temperature, "
            "its primary production, or its conductivity and mean depth."
        )
    warnings = ["These equations were fitted to other lakes. They give an order of magnitude."]
    if max(rates) > 3 * min(rates):
        warnings.append("The equations differ more than threefold for this lake.")
    return LakeYields(tuple(yields), median(rates), min(rates), max(rates), tuple(warnings))


def _known(lake: Lake) -> dict[str, float]:
    known = {name: value for name, value in asdict(lake).items() if value is not None}
    require_positive(**{name: v for name, v in known.items() if name != "air_temperature_c"})
    if not -20 <= known.get("air_temperature_c", 0) <= 40:
        raise NotEstimable("The mean air temperature must be between −20 and 40 °C.")
    if known.get("area_km2", 0) > LARGEST_AREA_KM2:
        raise NotEstimable("No lake is that large. Give the area in km².")
    if known.get("gross_production", 0) > HIGHEST_GROSS_PRODUCTION:
        raise NotEstimable("That gross production is too high. Give it in g O₂/m² a day.")
    if lake.conductivity_us_cm and lake.mean_depth_m:
        known.setdefault("mei", lake.conductivity_us_cm / lake.mean_depth_m)
    if lake.shoreline_km and lake.area_km2:
        circle = 2 * math.sqrt(math.pi * lake.area_km2)
        known.setdefault("shoreline_development", lake.shoreline_km / circle)
    return known
