"""What a per-recruit model needs to know about a stock and its fleets."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Floats

DEFAULT_AGE_STEPS = 2_000
MAX_AGE_STEPS = 20_000
DEFAULT_MORTALITY_SPREAD = 0.25


def _require(condition: bool, reason: str) -> None:
    if not condition:
        raise NotEstimable(reason)


def plausible_mortality(m: float, stated: tuple[float, float] | None) -> tuple[float, float]:
    return stated or (m * (1 - DEFAULT_MORTALITY_SPREAD), m * (1 + DEFAULT_MORTALITY_SPREAD))


@dataclass(frozen=True)
class Ogive:
    """The share mature or selected at an age: 1 / (1 + exp(−(age − a50) / width)).

    Both are in the stock's time unit. A width of 0 is a knife edge that includes a50.
    """

    a50: float
    width: float

    def __post_init__(self) -> None:
        _require(math.isfinite(self.a50), "An ogive's a50 must be a number.")
        _require(0 <= self.width < math.inf, "An ogive's width must be zero or more.")

    def at(self, ages: ArrayLike) -> Floats:
        past = np.asarray(ages, dtype=float) - self.a50
        if self.width == 0:
            return (past >= -1e-9).astype(float)  # the margin absorbs rounding in age × step
        return 1 / (1 + np.exp(np.clip(-past / self.width, -200, 200)))


@dataclass(frozen=True)
class Fleet:
    """Gears that share one selectivity.

    `fishing_mortality` is the F on fully selected fish in the year it was measured, and
    `effort_ratio` is the fleet's effort now over its effort in that year.
    """

    name: str
    fishing_mortality: float
    selectivity: Ogive
    effort_ratio: float = 1.0

    def __post_init__(self) -> None:
        _require(
            0 <= self.fishing_mortality < math.inf,
            f"The fishing mortality of {self.name} must be zero or more.",
        )
        _require(
            0 <= self.effort_ratio < math.inf, f"The effort of {self.name} must be zero or more."
        )


@dataclass(frozen=True, kw_only=True)
class Stock:
    """One species' life history and fleets. Every age and rate is in `time_unit`.

    Growth is von Bertalanffy, and weight in grams is weight_a × millimetres ** weight_b.
    With `f_is_z_minus_m`, Z is what was measured, so another M implies another F.
    The plausible range of M is ±25% unless given. Without `age_step`, the step is fine
    enough not to matter.
    """

    linf_mm: float
    k: float
    t0: float
    weight_a: float
    weight_b: float
    maturity: Ogive
    natural_mortality: float
    max_age: float
    fleets: tuple[Fleet, ...]
    name: str = "the stock"
    time_unit: str = "year"
    age_step: float | None = None
    plus_group: bool = False
    f_is_z_minus_m: bool = False
    natural_mortality_range: tuple[float, float] | None = None
    target_spr: float = 0.4

    def __post_init__(self) -> None:
        for name in ("linf_mm", "k", "weight_a", "weight_b", "natural_mortality", "max_age"):
            _require(0 < getattr(self, name) < math.inf, f"{name} must be above zero.")
        _require(-math.inf < self.t0 < self.max_age, "t0 must be a number below max_age.")
        _require(bool(self.fleets), "No fleet's fishing mortality and selectivity are known.")
        _require(0 < self.target_spr < 1, "target_spr must lie between 0 and 1.")
        _require(
            self.plus_group or self.maturity.a50 <= self.max_age,
            "The fish mature after max_age. Check that both are in the stock's time unit.",
        )
        if self.age_step is not None:
            _require(
                self.max_age / MAX_AGE_STEPS <= self.age_step <= self.max_age,
                f"age_step must divide max_age into 1 to {MAX_AGE_STEPS:,} steps.",
            )
        if self.natural_mortality_range is not None:
            low, high = self.natural_mortality_range
            _require(
                0 < low <= self.natural_mortality <= high < math.inf,
                "natural_mortality_range must be above zero and include natural_mortality.",
            )

    @property
    def step(self) -> float:
        if self.age_step is not None:
            return self.age_step
        # A generous max_age must not coarsen the step over the ages at which fish are alive.
        steps = 200 * self.max_age * max(self.natural_mortality, self.k)
        return self.max_age / min(max(DEFAULT_AGE_STEPS, math.ceil(steps)), MAX_AGE_STEPS)

    @property
    def measured_f(self) -> Floats:
        """Each fleet's F in the year it was measured."""
        return np.array([fleet.fishing_mortality for fleet in self.fleets], dtype=float)

    @property
    def current_f(self) -> Floats:
        """Each fleet's F at its present effort."""
        return self.measured_f * [fleet.effort_ratio for fleet in self.fleets]

    def length_mm(self, ages: ArrayLike) -> Floats:
        grown = -np.expm1(-self.k * np.maximum(np.asarray(ages, dtype=float) - self.t0, 0))
        return self.linf_mm * grown

    def age_at(self, length_mm: float) -> float:
        _require(
            0 < length_mm < self.linf_mm,
            f"{self.name} does not reach {length_mm:g} mm: its L∞ is {self.linf_mm:g} mm.",
        )
        return self.t0 - math.log1p(-length_mm / self.linf_mm) / self.k
