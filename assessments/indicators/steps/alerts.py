"""What a manager should look at this month. Alerts never change the advice."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import pandas as pd

from assessments.indicators.context import Cycle
from assessments.indicators.norms import norm_of
from assessments.indicators.shares import is_over_share
from assessments.indicators.steps.catch_and_effort import GOOD_REPORTING
from assessments.indicators.table import for_publication, select
from fishmon.core.figures import percent, percent_beside
from fishmon.core.months import add_months, format_month, period_in_words
from fishmon.core.wording import counted

ORDER = 95
TITLE = "Alerts"
LOW_CPUE = 0.7  # of the norm
FEWEST_NORM_YEARS = 2
STALE_AFTER_MONTHS = 12


@dataclass(frozen=True)
class Alert:
    code: str
    text: str
    tone: str = "warning"


def run(cycle: Cycle) -> dict[str, Any]:
    table = cycle.table.frame()
    wanted = table.indicator.isin(["cpue", "returns_due", "returns_received"]) & (table.gear == "")
    table = for_publication(table[wanted])
    alerts = [*_spr(cycle), *_cpue(cycle, table), *_shares(cycle)]
    return {"raised": [*alerts, *_reporting(cycle, table), *_surveys(cycle)]}


def _spr(cycle: Cycle) -> Iterator[Alert]:
    for stock in cycle.stocks:
        spr = stock.results.get("per_recruit", {}).get("spr")
        marks = {"limit": stock.parameters.limit_spr, "target": stock.parameters.target_spr}
        for name, mark in marks.items():
            if spr and mark and spr["value"] < mark:
                text = (
                    f"The spawning potential of {stock.name} is "
                    f"{percent_beside(spr['value'], mark)}, below its {name} of {percent(mark)}."
                )
                yield Alert(f"spr_below_{name}", text, "bad")
                break


def _cpue(cycle: Cycle, table: pd.DataFrame) -> Iterator[Alert]:
    places = {"": "the whole fishery", **{a.code: a.name for a in cycle.fishery.authorities.all()}}
    unit = f"t/{next(iter(cycle.ledger.layout.units), '')}"
    for species in [stock.species for stock in cycle.stocks] or cycle.ledger.layout.species[:1]:
        for code, place in places.items():
            rows = select(table, "cpue", authority=code, species=species.name, unit=unit)
            values = rows.set_index("period").value
            norm, now = norm_of(values, cycle.period), values.get(cycle.period, float("nan"))
            if norm and len(norm.years) >= FEWEST_NORM_YEARS and now < LOW_CPUE * norm.mean:
                yield Alert(
                    "cpue_low",
                    f"The catch rate of {species.common_name} in {place} is "
                    f"{percent(1 - now / norm.mean)} below its mean for {cycle.month:%B} "
                    f"in {norm.span}.",
                )
                if not code:  # it goes without saying for each authority
                    break


def _shares(cycle: Cycle) -> Iterator[Alert]:
    shares = cycle.results.get("shares", {})
    for row in shares.get("authorities", []):
        if is_over_share(row):
            yield Alert(
                "effort_over_share",
                f"{row['name']} had {percent(row['share'])} of the effort in {shares['window']}, "
                f"against an agreed {percent(row['agreed_share'])}.",
            )
        if row["vessel_limit"] is not None and (row["vessels"] or 0) > row["vessel_limit"]:
            yield Alert(
                "vessels_over_limit",
                f"{row['name']} has {counted(row['vessels'], 'vessel')} licensed, against a limit "
                f"of {row['vessel_limit']:,}.",
            )


def _reporting(cycle: Cycle, table: pd.DataFrame) -> Iterator[Alert]:
    for authority in cycle.fishery.authorities.all():
        due, received = (
            select(table, name, period=cycle.period, authority=authority.code).value.sum()
            for name in ("returns_due", "returns_received")
        )
        if received < GOOD_REPORTING * due:
            yield Alert(
                "reporting_poor",
                f"In {authority.name}, {received:,.0f} of {counted(due, 'return')} due for "
                f"{period_in_words(cycle.period)} could be counted.",
            )


def _surveys(cycle: Cycle) -> Iterator[Alert]:
    """Only a survey that has been run before can go stale."""
    oldest_fresh = format_month(add_months(cycle.month, -STALE_AFTER_MONTHS))
    table = cycle.table.frame()
    for indicator, name in (("density_survey", "biomass survey"), ("creel_effort", "creel survey")):
        periods = table.period[(table.indicator == indicator) & table.value.notna()]
        latest = max(periods[periods.str.len() == 7], default="")
        if latest and latest < oldest_fresh:
            text = f"The last {name} was in {period_in_words(latest)}, over a year before."
            yield Alert("survey_stale", text)
