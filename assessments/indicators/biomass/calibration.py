"""Choosing the line that turns one basin's catch rate into its biomass."""

from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from assessments.indicators.table import monthly
from assessments.methods.biomass_from_catch import (
    FEWEST_PAIRS,
    BiomassLine,
    fit_biomass_line,
    held_out_skill,
)
from assessments.methods.errors import NotEstimable

NO_CPUE = "There is no catch rate for this month."
WITHHELD_CPUE = "The catch rate is withheld, since fewer than three operators stand behind it."
WITHHELD_LINE = "The line is withheld, because it rests on catch rates that are withheld."


@dataclass
class Calibration:
    """`line` is None if there is none, and `reason` then says why, or why it was not fitted."""

    basin: str
    unit: str
    line: BiomassLine | None = None
    reason: str = ""
    is_public: bool = True
    pairs: list[dict[str, Any]] = field(default_factory=list)
    left_out: list[dict[str, Any]] = field(default_factory=list)

    def published(self) -> dict[str, Any]:
        """What a run may show of it."""
        if not self.is_public:
            return Calibration(self.basin, self.unit, reason=WITHHELD_LINE).published()
        skill = None
        if self.line and self.line.scatter:
            with suppress(NotEstimable):
                skill = held_out_skill(*_columns(self.pairs))
        shown = {name: value for name, value in vars(self).items() if name != "is_public"}
        return shown | {"held_out": skill}


def calibrate(
    basin: str,
    rates: pd.DataFrame,
    surveyed: pd.DataFrame,
    lost: dict[str, str],
    stated: BiomassLine | None,
) -> Calibration:
    """Fit the line once there are six pairs. Until then, use the stated one.

    Months whose catch rate is withheld are left out, since the line would give it away. Where
    only they make up the six, they are used, and everything that follows is withheld.
    """
    found = Calibration(basin, str(rates.unit.iloc[0]) if len(rates) else "")
    cpue = dict(zip(rates.period, rates.value, strict=True))
    withheld = set(rates.period[~rates.public])
    reasons, private = {period: f"Excluded: {why}" for period, why in lost.items()}, []
    for row in monthly(surveyed).to_dict("records"):
        period = row["period"]
        pair = {"period": period, "cpue": cpue.get(period), "tonnes": row["value"]}
        if pd.isna(row["value"]):
            reasons[period] = row["note"]
        elif period not in cpue:
            reasons[period] = NO_CPUE
        elif period in withheld:
            reasons[period] = WITHHELD_CPUE
            private.append(pair)
        else:
            found.pairs.append(pair | {"note": row["note"]})
    found.left_out = [{"period": when, "reason": why} for when, why in sorted(reasons.items())]
    if len(found.pairs) < FEWEST_PAIRS <= len(found.pairs) + len(private):
        found.pairs += private
        found.is_public = False
    try:
        found.line = fit_biomass_line(*_columns(found.pairs))
    except NotEstimable as refusal:
        found.reason = refusal.reason
        # Surveys that contradict the stated line are no reason to go back to it.
        found.line = stated if len(found.pairs) < FEWEST_PAIRS else None
    return found


def _columns(pairs: list[dict[str, Any]]) -> tuple[list[float], list[float]]:
    return [pair["cpue"] for pair in pairs], [pair["tonnes"] for pair in pairs]
