"""One edition of a run, as the bulletin's sections see it: only what may be published."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any
from zoneinfo import ZoneInfo

import pandas as pd

from assessments.indicators.models import Run
from assessments.indicators.table import select
from fishmon.core.months import period_in_words
from fishmon.core.wording import listed, units

Results = dict[str, Any]


@dataclass(frozen=True)
class Edition:
    run: Run
    authority_code: str = ""  # blank for the joint edition

    @property
    def results(self) -> Results:
        return self.run.results

    @property
    def fishery(self) -> Results:
        return self.results["fishery"]

    @property
    def stocks(self) -> list[Results]:
        return self.results["stocks"]

    def stocks_with(self, step: str) -> list[tuple[Results, Results]]:
        """Each stock for which a step gave a result, and that result."""
        found = ((stock, stock.get(step)) for stock in self.stocks)
        return [(stock, result) for stock, result in found if result and "reason" not in result]

    def reasons_against(self, step: str) -> dict[str, str]:
        """Each reason why a step gave no result, with " for <stocks>" unless it holds for all."""
        names: dict[str, list[str]] = {}
        for stock in self.stocks:
            if reason := stock.get(step, {}).get("reason"):
                names.setdefault(reason, []).append(stock["name"])
        return {
            reason: "" if len(some) == len(self.stocks) else f" for {listed(some)}"
            for reason, some in names.items()
        }

    def result(self, step: str) -> Results:
        """A fishery-wide step's result, or nothing if it gave none."""
        result = self.results.get(step, {})
        return {} if "reason" in result else result

    def rows(self, indicator: str, **keys: str | None) -> pd.DataFrame:
        """Rows of the public table, as `table.select` chooses them."""
        return select(self._by_indicator.get(indicator, self._no_rows), indicator, **keys)

    @cached_property
    def _by_indicator(self) -> dict[Any, pd.DataFrame]:
        return dict(list(self.run.public_table.groupby("indicator")))

    @cached_property
    def _no_rows(self) -> pd.DataFrame:
        return self.run.public_table.iloc[:0]

    @cached_property
    def main_species(self) -> list[str]:
        """The assessed species, or with none the most caught, by scientific name."""
        caught = self.rows("catch", species=None).groupby("species").value.sum()
        return [stock["species"] for stock in self.stocks] or list(caught.nlargest(4).index)

    def species_name(self, scientific: str) -> str:
        return self.fishery["species"].get(scientific, scientific)

    def authority_name(self, code: str) -> str:
        return next((a["name"] for a in self.fishery["authorities"] if a["code"] == code), code)

    def effort_name(self, unit: str) -> str:
        """ "standard nights" where gears differ in power, and otherwise "nights"."""
        weighted = any(g["power"] != 1 and g["effort_unit"] == unit for g in self.fishery["gears"])
        return "standard " * weighted + units(unit)

    @property
    def month_name(self) -> str:
        return period_in_words(self.run.period)

    @property
    def issued_on(self) -> date:
        return self.run.created_at.astimezone(ZoneInfo(self.run.fishery.timezone)).date()

    @property
    def name(self) -> str:
        if self.authority_code:
            return f"{self.authority_name(self.authority_code)} edition"
        return "Joint edition" if len(self.fishery["authorities"]) > 1 else ""

    @property
    def title(self) -> str:
        name = self.fishery["name"]
        if self.fishery["simulated"] and "simulated" not in name.casefold():
            name += " (simulated)"
        revision = f"revision {self.run.revision}" if self.run.revision else ""
        return ", ".join(
            filter(None, [f"{name}: bulletin for {self.month_name}", self.name, revision])
        )
