"""What the steps of one cycle share."""

from dataclasses import dataclass, field
from datetime import date
from typing import Any

from assessments.indicators.advice import Finding
from assessments.indicators.ledger.ledger import Ledger
from assessments.indicators.table import TableBuilder
from assessments.stocks.parameters import Parameters
from fishmon.core.months import format_month
from fishmon.registry.models import Fishery, Species


@dataclass
class StockState:
    species: Species
    parameters: Parameters
    parameter_version: int | None  # None for parameters that are only being tried
    findings: list[Finding] = field(default_factory=list)
    results: dict[str, Any] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return self.species.common_name


@dataclass
class Cycle:
    fishery: Fishery
    month: date
    seed: int
    ledger: Ledger
    stocks: list[StockState]
    table: TableBuilder = field(default_factory=TableBuilder)
    results: dict[str, Any] = field(default_factory=dict)

    @property
    def period(self) -> str:
        return format_month(self.month)
