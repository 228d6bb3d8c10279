"""Working out, a month at a time and before anything is stored, what a file would change."""

from dataclasses import dataclass
from datetime import date
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from fishmon.core.months import month_from_number, month_number
from fishmon.core.weights import MG_PER_KG
from fishmon.files.report import Outcome
from fishmon.registry.licence_table import licence_table, match_months
from fishmon.returns.checks.frames import screen_month
from fishmon.returns.kinds import checking
from fishmon.returns.kinds.lines import (
    Vocabulary,
    as_lines,
    digests,
    in_order,
    night_keys,
    starts,
    stored_lines,
)
from fishmon.returns.kinds.merging import merged
from fishmon.returns.kinds.reading import report_rows
from fishmon.returns.models import MonthlyReturn
from fishmon.returns.wording import describe

if TYPE_CHECKING:
    from fishmon.files.intake import Intake

STORED_FIELDS = {
    "vessel": "vessel",
    "return_id": "pk",
    "version": "current",
    "nil_reason": "current__nil_reason",
    "old_nights": "current__nights_fished",
    "old_wet_mg": "current__wet_mg",
    "old_status": "status",
    "old_counted": "counted",
    "old_received_on": "received_on",
    "old_edit_count": "edit_count",
}
Status = MonthlyReturn.Status


@dataclass(frozen=True)
class Plan:
    """One month's new and changed returns, indexed by vessel, with their lines and warnings."""

    month: date
    returns: pd.DataFrame
    lines: pd.DataFrame
    warnings: pd.DataFrame


class Planner:
    def __init__(self, intake: "Intake", vocabulary: Vocabulary, main_species: int) -> None:
        self.intake, self.vocabulary, self.main_species = intake, vocabulary, main_species
        fishery = intake.fishery
        self.licences = licence_table(fishery)
        self.measured_gears = [gear.pk for gear in fishery.gears.all() if gear.needs_effort]
        self.codes = dict(fishery.vessels.values_list("pk", "code"))
        self.nights_without_effort = 0
        self._fingerprints: dict[int, tuple[int, int]] = {}

    def plan(self, number: int, lines: pd.DataFrame) -> Plan | None:
        month, lines = month_from_number(number), in_order(lines)
        returns = self._returns(month, lines)
        lines = self._checked(month, lines)
        existing = returns[returns["version"].notna()].reset_index()
        if len(existing):
            old = stored_lines(existing, self.vocabulary, self.main_species)
            old = checking.by_licence(old, month, self.licences, self.measured_gears)[0]
            lines = merged(self.intake, lines, old, self.vocabulary)
            same = digests(old) == digests(lines)[existing["vessel"]].sort_index()
            returns["outcome"] = returns["outcome"].mask(returns["version"].notna(), "changed")
            returns.loc[same.index[same], "outcome"] = "same"
        fished = lines[lines["species"] != 0]
        returns["nights"] = fished["vessel"][starts(night_keys(fished))].value_counts()
        returns["nights"] = returns["nights"].fillna(0).astype(int)
        returns["wet_mg"] = lines.groupby("vessel")["wet_mg"].sum()
        self._report(month, returns)
        if (returns["outcome"] == "same").all() or self.intake.report.problems:
            return None
        returns = returns[returns["outcome"] != "same"]
        lines = lines[lines["vessel"].isin(returns.index)]
        returns, warnings = self._screened(month, returns, lines)
        return Plan(month, returns, lines, warnings)

    def _returns(self, month: date, lines: pd.DataFrame) -> pd.DataFrame:
        intake, vessels = self.intake, lines["vessel"].to_numpy()
        first = starts(vessels)
        status = checking.agree(intake, lines, vessels, "status", "review_status")[first]
        received = checking.agree(intake, lines, vessels, "received", "received_on")[first]
        held = match_months(self.licences, vessels[first], [month_number(month)] * first.sum())
        rows = np.minimum.reduceat(lines["row"].to_numpy(), np.flatnonzero(first))
        others = held["area"].isin(list(intake.areas_not_permitted)).to_numpy()
        report_rows(intake, rows[others], "vessel", "Another authority licensed it in this month.")
        usual = Status.SUBMITTED.value if intake.record.pending else Status.APPROVED.value
        statuses = [
            usual if s in ("", Status.APPROVED) else s for s in self.vocabulary.words(status)
        ]
        returns = pd.DataFrame(
            {
                "row": rows,
                "licence": held["licence"].to_numpy(),
                "status": statuses,
                "received_on": received.to_numpy(),
                "outcome": "new",
            },
            index=pd.Index(vessels[first], name="vessel"),
        )
        stored = MonthlyReturn.including_staged.filter(fishery=intake.fishery, month=month)
        found = list(stored.values_list(*STORED_FIELDS.values()))
        frame = pd.DataFrame(found, columns=list(STORED_FIELDS), dtype=object)
        return returns.join(frame.astype({"vessel": "int64"}).set_index("vessel"))

    def _checked(self, month: date, lines: pd.DataFrame) -> pd.DataFrame:
        intake, keys = self.intake, night_keys(lines)
        checking.check_repeats(intake, lines)
        lines = as_lines(lines).assign(
            area=checking.agree(intake, lines, keys, "area", "area"),
            effort=checking.agree(intake, lines, keys, "effort", "effort"),
        )
        lines, is_measured = checking.by_licence(lines, month, self.licences, self.measured_gears)
        cause = "This vessel's gear counts each night once. Leave its effort blank."
        report_rows(intake, lines["row"][~is_measured & (lines["effort"] > 1)], "effort", cause)
        unknown = is_measured & lines["effort"].isna() & (lines["species"] != 0)
        self.nights_without_effort += int((unknown & starts(keys)).sum())
        return lines[starts(keys) | (lines["species"] != 0)].reset_index(drop=True)

    def _report(self, month: date, returns: pd.DataFrame) -> None:
        intake, report = self.intake, self.intake.report
        outcomes: tuple[Outcome, ...] = ("new", "changed", "same")
        for outcome in outcomes:
            chosen = returns[returns["outcome"] == outcome]
            report.count(outcome, len(chosen))
            for one in (
                chosen.head(report.room(outcome)).itertuples() if report.room(outcome) else ()
            ):
                was = (
                    f" (was {_figures(one.old_nights, one.old_wet_mg)})"
                    if outcome == "changed"
                    else ""
                )
                name = f"{self.codes[one.Index]}, {month:%Y-%m}"
                report.show(
                    outcome, int(one.row), f"{name}: {_figures(one.nights, one.wet_mg)}{was}"
                )
        approved = returns[
            (returns["outcome"] == "changed") & (returns["old_status"] == "approved")
        ]
        report.approved_changed += len(approved)
        if not intake.record.revise:
            report_rows(
                intake,
                approved["row"],
                "vessel",
                lambda i: (
                    f"The approved return of {self.codes[approved.index[i]]} for {month:%Y-%m} "
                    "has other figures. Choose to revise it, which keeps the old ones (--revise)."
                ),
            )

    def _screened(
        self, month: date, returns: pd.DataFrame, lines: pd.DataFrame
    ) -> tuple[pd.DataFrame, pd.DataFrame]:
        catches = lines[lines["species"] != 0]
        catches = catches.assign(area=catches["area"].where(catches["area"] != 0))
        warnings, summaries = screen_month(
            self.intake.fishery, month, returns.index, catches, self.licences
        )
        if copies := self._copies(month, summaries, warnings):
            warnings = pd.concat([warnings, pd.DataFrame(copies).astype({"day": "Int64"})])
        problems = (
            self.intake.reader.problem(
                f"{self.codes[one.vessel]}, {month:%Y-%m}: "
                + describe(one.code, None if pd.isna(one.day) else one.day, one.context),
                returns.at[one.vessel, "row"],
            )
            for one in warnings.itertuples()
        )
        self.intake.report.warnings.add_many(problems, len(warnings))
        return returns.join(summaries), warnings

    def _copies(
        self, month: date, summaries: pd.DataFrame, warnings: pd.DataFrame
    ) -> list[dict[str, Any]]:
        """Copies of the same file's earlier months, which are not stored for the checks to see."""
        known, copies = set(warnings["vessel"][warnings["code"] == "copied_return"]), []
        number = month_number(month)
        for vessel, fingerprint in summaries["fingerprint"].dropna().items():
            first, when = self._fingerprints.setdefault(fingerprint, (vessel, number))
            if when != number and vessel not in known:
                context = {"value": str(fingerprint), "vessel": first, "month": when}
                warning = {"code": "copied_return", "day": None, "severity": 2.5}
                copies.append({"vessel": vessel, **warning, "context": context})
        return copies


def _figures(nights: int, wet_mg: int) -> str:
    if not nights:
        return "nil return"
    return f"{nights} night{'s' * (nights != 1)}, {wet_mg / MG_PER_KG:,.12g} kg"
