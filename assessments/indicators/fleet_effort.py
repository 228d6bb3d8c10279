"""How each fleet's effort now compares with its effort when F was measured."""

import math
from dataclasses import dataclass, field

import numpy as np

from assessments.indicators.ledger.layout import EFFORT
from assessments.indicators.ledger.ledger import Ledger, Window
from fishmon.registry.models import Gear


@dataclass(frozen=True)
class FleetEffort:
    """`ratio` scales the fleet's measured F. With a `reason`, it is 1 for want of records.

    Efforts are raised and standard, and None where they may not be published.
    """

    gears: list[str]
    ratio: float = 1.0
    reason: str = ""
    unit: str = ""
    window: str = ""
    last_month: str = ""
    effort: float | None = None
    reference_effort: float | None = None
    effort_by_gear: dict[str, float] = field(default_factory=dict)


class FleetRecord:
    def __init__(self, ledger: Ledger, gears: list[Gear], reference_year: int | None) -> None:
        self.ledger, self.gears, self.reference_year = ledger, gears, reference_year
        self.units = list(dict.fromkeys(gear.effort_unit for gear in gears))
        self.reference = ledger.year(reference_year) if reference_year else None
        layout = ledger.layout
        self.own = layout.mask(cell.gear in gears for cell in layout.cells)
        self.in_unit = layout.in_unit(self.units[0] if self.units else "")
        self.gearless = self.in_unit & layout.gearless

    def _cells(self, window: Window) -> np.ndarray:
        """A total with no gear drives every fleet in its unit, so like is compared with like."""
        both = filter(None, (window, self.reference))
        return self.in_unit if any(w.was_fished(self.gearless, EFFORT) for w in both) else self.own

    def ratio_in(self, window: Window) -> float:
        """NaN where either effort is not known."""
        if self.reference is None or len(self.units) != 1:
            return math.nan
        cells = self._cells(window)
        then = self.reference.raised(cells, EFFORT)
        return window.raised(cells, EFFORT) / then if then > 0 else math.nan

    def now(self) -> FleetEffort:
        codes = [gear.code for gear in self.gears]
        if len(self.units) != 1:
            return FleetEffort(codes, reason="its gears measure effort in different units")
        unit = self.units[0]
        if self.reference_year is None:
            return FleetEffort(codes, unit=unit, reason="no reference year is stated")
        window = self.ledger.latest_window((self.own | self.gearless, EFFORT))
        if window and self._cells(window) is self.in_unit:
            window = self.ledger.latest_window((self.in_unit, EFFORT))
        ratio = self.ratio_in(window) if window else math.nan
        if window is None or self.reference is None or math.isnan(ratio):
            reason = f"there is no complete record of effort for {self.reference_year}"
            return FleetEffort(codes, unit=unit, reason=reason)
        cells, layout = self._cells(window), self.ledger.layout
        by_gear = {
            gear.code: self._published(window, layout.mask(c.gear == gear for c in layout.cells))
            for gear in (self.gears if cells is self.own else ())
        }
        return FleetEffort(
            codes,
            ratio,
            unit=unit,
            window=window.name,
            last_month=f"{window.last_month:%Y-%m}",
            effort=self._published(window, cells),
            reference_effort=self._published(self.reference, cells),
            effort_by_gear={code: effort for code, effort in by_gear.items() if effort is not None},
        )

    def _published(self, window: Window, cells: np.ndarray) -> float | None:
        return (
            window.raised(cells, EFFORT) if self.ledger.is_public(window, cells, EFFORT) else None
        )
