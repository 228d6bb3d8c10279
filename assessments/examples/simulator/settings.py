"""What to simulate, and the random streams that make it repeatable."""

import re
import zlib
from dataclasses import dataclass

import numpy as np
import pandas as pd

MIN_VESSELS = 6
MAX_VESSELS = 50_000
MAX_YEARS = 30
SHARES = ("joining_share", "missing_share", "nil_share", "slip_share")


class SimulationError(ValueError):
    """The simulation asked for cannot be made."""


@dataclass(frozen=True)
class Settings:
    """Equal settings give equal files. `last_month` is YYYY-MM."""

    last_month: str
    seed: int = 1
    vessels: int = 40
    years: int = 3
    slug: str = "simulated"
    joining_share: float = 0.2  # of the vessels, licensed after the first month
    joiner_skill: float = 1.6  # a joiner's catch over a founder's, with the same gear
    missing_share: float = 0.05  # of the returns owed
    nil_share: float = 0.02  # of vessel-months
    slip_share: float = 0.02  # of the returns filed with a catch

    def __post_init__(self) -> None:
        if not re.fullmatch(r"(19[5-9]\d|20\d\d)-(0[1-9]|1[0-2])", self.last_month):
            raise SimulationError(
                f"The last month must be YYYY-MM, from 1950 to 2099, not {self.last_month!r}."
            )
        if not re.fullmatch(r"[a-z0-9][a-z0-9-]{0,49}", self.slug):
            raise SimulationError("The slug must be up to 50 lower-case letters, digits or '-'.")
        if self.seed < 0:
            raise SimulationError("The seed must be zero or more.")
        if not MIN_VESSELS <= self.vessels <= MAX_VESSELS:
            raise SimulationError(f"Vessels must be from {MIN_VESSELS} to {MAX_VESSELS:,}.")
        if not 1 <= self.years <= MAX_YEARS:
            raise SimulationError(f"Years must be from 1 to {MAX_YEARS}.")
        if not self.joiner_skill > 0:
            raise SimulationError("joiner_skill must be above zero.")
        for name in SHARES:
            if not 0 <= getattr(self, name) <= 0.5:
                raise SimulationError(f"{name} must be from 0 to 0.5.")

    @property
    def months(self) -> pd.PeriodIndex:
        return pd.period_range(end=self.last_month, periods=12 * self.years, freq="M")

    def source(self, of_what: str) -> str:
        """The fishery's credit line. It ends with the last month."""
        span = f"{self.months[0]} to {self.last_month}"
        return f"Simulated by Fishmon: {of_what}, seed {self.seed}, {span}"

    def random(self, stream: str, step: int = 0) -> np.random.Generator:
        """A generator of its own for each part, so that any month can be drawn again alone."""
        return np.random.default_rng([self.seed, zlib.crc32(stream.encode()), step])


def noise(random: np.random.Generator, spread: float, size: int | tuple[int, ...]) -> np.ndarray:
    """Lognormal multipliers with a mean of one; `spread` is the s.d. of their logs."""
    return random.lognormal(-(spread**2) / 2, spread, size)


def days_of(month: pd.Period) -> pd.DatetimeIndex:
    return pd.date_range(month.start_time, periods=month.days_in_month)
