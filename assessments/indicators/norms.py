"""What is usual for a period: the same month in earlier years, or the years before."""

from dataclasses import dataclass

import pandas as pd

YEARS_BACK = 5


@dataclass(frozen=True)
class Norm:
    mean: float
    years: list[str]

    @property
    def span(self) -> str:
        return "–".join(dict.fromkeys([self.years[0], self.years[-1]]))


def norm_of(values: pd.Series, period: str) -> Norm | None:
    """`values` is indexed by period. Years with no figure are left out, not taken as zero."""
    year = int(period[:4])
    earlier = values.reindex([f"{y}{period[4:]}" for y in range(year - YEARS_BACK, year)]).dropna()
    return Norm(float(earlier.mean()), [p[:4] for p in earlier.index]) if len(earlier) else None
