"""Catch, effort, CPUE and counts of returns, for every period, place and gear."""

from typing import Any

import numpy as np

from assessments.indicators.context import Cycle
from assessments.indicators.ledger.disclosure import Weighting
from assessments.indicators.ledger.layout import EFFORT, FIRST_SPECIES, NOMINAL
from assessments.indicators.ledger.sheet import Sheet

ORDER = 10
TITLE = "Catch and effort"
GOOD_REPORTING = 0.8

GAP = "An area or gear that was being fished has no figure for some of this period."
NO_EFFORT = "Effort was not recorded."
PART = "Covers only the areas, gears and months that have a figure."
BORROWED = "Where no return was counted, the mean of the gear in the authority or fishery is used."
UNFINISHED = "The year is not fully recorded."


def run(cycle: Cycle) -> None:
    if cycle.ledger.scopes:
        for sheet in (cycle.ledger.years, cycle.ledger.months):
            _Rows(cycle, sheet).add_all()


class _Rows:
    """All arrays here are [period, scope, measure], or broadcast to it."""

    def __init__(self, cycle: Cycle, sheet: Sheet) -> None:
        self.cycle, self.sheet = cycle, sheet
        ledger = cycle.ledger
        self.scopes = scopes = ledger.scopes
        self.masks = np.array([scope.cells for scope in scopes])
        self.sums = sheet.sums(self.masks)
        self.periods = np.array(ledger.periods(sheet))
        self.species = np.array(["", "", *(species.name for species in ledger.layout.species)])
        self.units = self._per_scope([scope.unit for scope in scopes])
        self.by_gear = self._per_scope([bool(scope.gear) for scope in scopes])
        self.by_unit = (self.units != "") & ~self.by_gear
        self.is_catch = np.arange(len(self.species)) >= FIRST_SPECIES

        places = np.array([scope.place for scope in scopes])
        # A total with no gear hides how its area's figures divide between gears.
        in_unit = np.array([ledger.layout.in_unit(scope.unit) for scope in scopes])
        gearless = places & ledger.layout.gearless
        hidden = np.where(
            self.is_catch, gearless @ sheet.stated, (gearless & in_unit) @ sheet.stated
        )
        self.exists = self.sums.stated & ~(self.by_gear & hidden)
        other_units = (places & ~in_unit) @ sheet.expected[:, :, [EFFORT]]
        self.partial = self.by_unit & other_units

        whole = [sheet is ledger.months or ledger.is_whole(months) for months in sheet.months]
        self.unfinished = ~np.array(whole)[:, None, None]
        self.gap = np.isnan(self.sums.raised)
        self.provisional = self.gap | self.unfinished | self._poorly_reported()

    def _per_scope(self, values: list[Any]) -> np.ndarray:
        return np.array(values)[None, :, None]

    def _poorly_reported(self) -> np.ndarray:
        """Late returns will still move these: the run's own month, and any that is well short."""
        needed = np.where(self.periods == self.cycle.period, 1, GOOD_REPORTING)[:, None]
        return (self.sums.received < needed * self.sums.due)[:, :, None] & self.sums.from_returns

    def add_all(self) -> None:
        sums, measures = self.sums, np.arange(len(self.species))
        public = {
            weighting: self.cycle.ledger.disclosure.published(self.sheet, self.masks, weighting)
            for weighting in (Weighting.RAISED, Weighting.REPORTED, Weighting.NOMINAL_REPORTED)
        }
        reported = {
            "value": sums.reported,
            "public": public[Weighting.REPORTED],
            "note": np.select(
                [sums.has_figure & np.isnan(sums.reported), ~sums.has_figure, self.gap],
                [NO_EFFORT, GAP, PART],
                np.where(self.unfinished, UNFINISHED, ""),
            ),
        }
        borrowed = (sums.borrowed > 0)[:, :, None] & sums.from_returns
        raised = {
            "value": sums.raised,
            "low": np.where(sums.exact & sums.from_returns, sums.raised, sums.low),
            "high": np.where(sums.exact & sums.from_returns, sums.raised, sums.high),
            "public": public[Weighting.RAISED],
            "note": np.select(
                [self.gap, self.unfinished & borrowed, self.unfinished, borrowed],
                [GAP, f"{UNFINISHED} {BORROWED}", UNFINISHED, BORROWED],
                "",
            ),
        }
        catch = self.exists & self.is_catch & ~self.by_unit
        self._add("catch", catch, unit="t", **reported)
        self._add("catch_raised", catch, unit="t", **raised)

        in_unit = {"unit": self.units, "partial": self.partial}
        effort = self.exists & (self.units != "")
        nominal = reported | {"public": public[Weighting.NOMINAL_REPORTED]}
        self._add("effort", effort & (measures == EFFORT), **in_unit, **reported)
        self._add("effort_nominal", effort & (measures == NOMINAL), **in_unit, **nominal)
        self._add("effort_raised", effort & (measures == EFFORT), **in_unit, **raised)
        self._add(
            "cpue",
            effort & self.is_catch & ~np.isnan(sums.cpue),
            value=sums.cpue,
            unit=np.char.add("t/", self.units),
            partial=self.partial,
            public=public[Weighting.REPORTED] | (public[Weighting.RAISED] & ~self.gap),
        )
        owed = (sums.due > 0)[:, :, None] & ~self.by_unit & (measures == EFFORT)
        self._add("returns_due", owed, value=sums.due[:, :, None], unit="returns")
        self._add("returns_received", owed, value=sums.received[:, :, None], unit="returns")

    def _add(self, indicator: str, wanted: np.ndarray, **columns: Any) -> None:
        period, scope, measure = at = np.nonzero(wanted)
        columns["provisional"] = self.provisional
        self.cycle.table.add_columns(
            indicator=indicator,
            period=self.periods[period],
            species=self.species[measure],
            **{
                key: np.array([getattr(one, key) for one in self.scopes])[scope]
                for key in ("authority", "basin", "area", "gear")
            },
            **{name: np.broadcast_to(values, wanted.shape)[at] for name, values in columns.items()},
        )
