"""A stock's parameters. Any part may be missing; the methods that need it then say so.

Ages and rates are in the stock's `time_unit`, lengths in millimetres and weights in grams.
"""

from collections.abc import Sequence
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from fishmon.core.months import EARLIEST_YEAR, LATEST_YEAR
from fishmon.core.schema import Flag, NotNegative, Number, Positive, Table
from fishmon.core.wording import listed

Share = Annotated[float, Field(strict=True, gt=0, lt=1)]
Year = Annotated[int, Field(strict=True, ge=EARLIEST_YEAR, le=LATEST_YEAR)]
MOST_AGE_STEPS = 20_000
PARAMETER_NAMES = {
    "natural_mortality": "natural mortality",
    "natural_mortality_range": "the range of natural mortality",
    "length_weight": "the length-weight relation",
    "max_age": "maximum age",
    "age_step": "the age step",
    "fleets": "each gear's fishing mortality and selectivity",
    "fishing_mortality": "fishing mortality",
    "target_spr": "the SPR target",
    "limit_spr": "the SPR limit",
}


def parameter_names(keys: Sequence[str]) -> str:
    return listed(PARAMETER_NAMES.get(key, key.replace("_", " ")) for key in keys)


class Growth(Table):
    linf_mm: Positive
    k: Positive
    t0: Number = 0.0


class LengthWeight(Table):
    a: Positive
    b: Annotated[float, Field(strict=True, gt=0, le=10)]


class Ogive(Table):
    a50: Number
    width: Positive


class Fleet(Table):
    gears: Annotated[list[str], Field(min_length=1)]
    fishing_mortality: NotNegative | None = None
    selectivity: Ogive | None = None


class Surplus(Table):
    first_year: Year | None = None


class BiomassLine(Table):
    """Basin tonnes = intercept_t + slope × CPUE in tonnes per unit of standard effort."""

    basin: str
    intercept_t: Number
    slope: Positive


class Parameters(Table):
    time_unit: Literal["year", "month"] = "year"
    target_spr: Share = 0.40
    limit_spr: Share | None = None
    natural_mortality: Positive | None = None
    natural_mortality_range: tuple[Positive, Positive] | None = None
    f_is_z_minus_m: Flag = False
    growth: Growth | None = None
    length_weight: LengthWeight | None = None
    maturity: Ogive | None = None
    max_age: Positive | None = None
    age_step: Positive | None = None
    plus_group: Flag = False
    assumed: list[str] = []
    reference_year: Year | None = None
    fleets: list[Fleet] = []
    surplus: Surplus = Surplus()
    biomass_from_catch: BiomassLine | None = None
    notes: list[Annotated[str, Field(max_length=1000)]] = []  # printed in the bulletin's basis

    @model_validator(mode="after")
    def _parts_agree(self) -> Self:
        if self.limit_spr and self.limit_spr > self.target_spr:
            raise ValueError("limit_spr is above target_spr")
        if self.natural_mortality_range:
            low, high = self.natural_mortality_range
            if not low <= (self.natural_mortality or low) <= high:
                raise ValueError("natural_mortality_range must rise, and hold natural_mortality")
        steps = self.max_age / self.age_step if self.max_age and self.age_step else 1
        if not 1 <= steps <= MOST_AGE_STEPS:
            raise ValueError(f"age_step must divide max_age into 1 to {MOST_AGE_STEPS:,} steps")
        if unknown := set(self.assumed) - {*Parameters.model_fields, *Fleet.model_fields}:
            raise ValueError(f"assumed names {min(unknown)!r}, which is not a parameter")
        gears = [gear.casefold() for fleet in self.fleets for gear in fleet.gears]
        if len(set(gears)) < len(gears):
            raise ValueError("a gear is in more than one fleet")
        return self

    def stored(self) -> dict[str, Any]:
        """What was stated, without defaults, as a parameter set keeps it."""
        return self.model_dump(mode="json", exclude_unset=True, exclude_none=True)

    def missing_for_per_recruit(self) -> list[str]:
        needed = ("natural_mortality", "growth", "length_weight", "maturity", "max_age", "fleets")
        missing = [name for name in needed if not getattr(self, name)]
        return missing + [
            name
            for name in ("fishing_mortality", "selectivity")
            if any(getattr(fleet, name) is None for fleet in self.fleets)
        ]
