"""Writing planned returns where nobody can see them yet, in short transactions."""

import json
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from django.db import IntegrityError, transaction
from django.utils import timezone

from fishmon.core.errors import Conflict
from fishmon.files.bulk import insert, reserve_ids
from fishmon.files.models import ImportedReturn
from fishmon.returns.checks import Summary
from fishmon.returns.entries import plain
from fishmon.returns.kinds.lines import Vocabulary, night_keys, starts
from fishmon.returns.kinds.planning import Plan
from fishmon.returns.kinds.publishing import FILED_MEANWHILE
from fishmon.returns.models import Catch, MonthlyReturn, Night, ReturnVersion, ReturnWarning

if TYPE_CHECKING:
    from fishmon.files.intake import Intake

# About 50,000 nights, which holds SQLite's one write lock for a fraction of a second.
RETURNS_AT_ONCE = 2000


def stage(intake: "Intake", plan: Plan, vocabulary: Vocabulary) -> None:
    for start in range(0, len(plan.returns), RETURNS_AT_ONCE):
        returns = plan.returns.iloc[start : start + RETURNS_AT_ONCE]
        lines = plan.lines[plan.lines["vessel"].between(returns.index[0], returns.index[-1])]
        warnings = plan.warnings[plan.warnings["vessel"].isin(returns.index)]
        try:
            _stage(intake, Plan(plan.month, returns, lines, warnings), vocabulary)
        except IntegrityError:
            raise Conflict(FILED_MEANWHILE) from None


def _stage(intake: "Intake", plan: Plan, vocabulary: Vocabulary) -> None:
    returns, lines = plan.returns, plan.lines
    nights = lines[starts(night_keys(lines)) & (lines["day"] > 0)]
    catches = lines[lines["species"] != 0]
    # Built before the lock is taken, which gives other writers their turn.
    parts = [
        (Night, nights["vessel"], _night_columns(nights, vocabulary)),
        (Catch, catches["vessel"], _catch_columns(catches, vocabulary)),
    ]
    versions, links = _version_columns(intake, plan, vocabulary), _link_columns(plan)
    with transaction.atomic():
        return_ids = _return_ids(intake, plan)
        ids = reserve_ids(ReturnVersion, len(returns))
        insert(ReturnVersion, {"id": ids, "monthly_return_id": return_ids, **versions})
        own = {"made_by_id": intake.record.pk, "version_id": ids, "return_id": return_ids}
        insert(ImportedReturn, own | links)
        for model, vessels, columns in (*parts, *_warning_parts(intake, plan)):
            version_ids = np.array(ids)[returns.index.get_indexer(vessels)].tolist()
            insert(model, {"version_id": version_ids, **columns})


def _return_ids(intake: "Intake", plan: Plan) -> list[int]:
    """A return that has no row yet gets one, which stays invisible while it has no version."""
    ids = plan.returns["return_id"].to_numpy(copy=True)
    new = plan.returns[pd.isna(ids)]
    ids[pd.isna(ids)] = reserved = reserve_ids(MonthlyReturn, len(new))
    insert(
        MonthlyReturn,
        {
            "id": reserved,
            "fishery_id": intake.fishery.pk,
            "month": plan.month,
            "vessel_id": new.index.tolist(),
            "licence_id": new["licence"].tolist(),
        },
    )
    return ids.tolist()


def _nullable(values: pd.Series) -> list[Any] | None:
    if values.isna().all():
        return None
    return values.astype(object).where(values.notna(), None).tolist()


def _words(numbers: pd.Series, vocabulary: Vocabulary) -> list[str] | str:
    return vocabulary.words(numbers) if numbers.any() else ""


def _night_columns(nights: pd.DataFrame, vocabulary: Vocabulary) -> dict[str, Any]:
    return {
        "day": nights["day"].tolist(),
        "area_id": _nullable(nights["area"].astype("Int64").mask(nights["area"] == 0)),
        "effort": _nullable(nights["effort"]),
        "not_fished": _words(nights["reason"], vocabulary),
    }


def _catch_columns(catches: pd.DataFrame, vocabulary: Vocabulary) -> dict[str, Any]:
    codes, amounts = pd.factorize(catches["typed_amount"])
    typed = np.array([*(plain(amount)[:30] for amount in amounts.tolist()), ""], dtype=object)
    return {
        "day": catches["day"].tolist(),
        "species_id": catches["species"].tolist(),
        "wet_mg": catches["wet_mg"].tolist(),
        "typed_amount": typed[codes].tolist() if len(amounts) else "",
        "typed_unit": _words(catches["typed_unit"], vocabulary),
    }


def _version_columns(intake: "Intake", plan: Plan, vocabulary: Vocabulary) -> dict[str, Any]:
    returns = plan.returns
    nil = plan.lines[plan.lines["day"] == 0].set_index("vessel")["reason"]
    revised = f"Revised by the import of {intake.record.file_name}"
    return {
        "source": ReturnVersion.Source.IMPORT.value,
        "submitted_by_id": intake.record.created_by_id,
        "staged": True,
        "reason": np.where(returns["outcome"] == "changed", revised, "").tolist(),
        "nil_reason": _words(nil.reindex(returns.index, fill_value=0), vocabulary),
        "nights_fished": returns["nights"].tolist(),
        "wet_mg": returns["wet_mg"].tolist(),
        **{name: _nullable(returns[name]) for name in Summary.__annotations__},
    }


def _link_columns(plan: Plan) -> dict[str, Any]:
    returns, status = plan.returns, plan.returns["status"]
    is_clean = ~returns.index.isin(plan.warnings["vessel"])
    old_received = returns["old_received_on"].map(str, na_action="ignore").astype(object)
    # The first date received decides on time or late, so a revision keeps it.
    received = old_received.fillna(returns["received_on"].dt.strftime("%Y-%m-%d"))
    return {
        "status": status.tolist(),
        "counted": ((status == "approved") | ((status == "submitted") & is_clean)).tolist(),
        "received_on": _nullable(received),
        "old_version_id": _nullable(returns["version"]),
        "old_status": returns["old_status"].fillna("submitted").tolist(),
        "old_counted": (returns["old_counted"] == True).tolist(),  # noqa: E712
        "old_received_on": _nullable(old_received),
        "old_edit_count": returns["old_edit_count"].fillna(0).tolist(),
    }


def _warning_parts(intake: "Intake", plan: Plan) -> list[tuple[Any, pd.Series, dict[str, Any]]]:
    """Approving a return accepts its warnings. On any other they stay open."""
    accepted = {
        "accepted_at": timezone.now(),
        "accepted_by_id": intake.record.created_by_id,
        "accepted_reason": f"Approved by the import of {intake.record.file_name}",
    }
    is_approved = plan.warnings["vessel"].isin(
        plan.returns.index[plan.returns["status"] == "approved"]
    )
    parts = []
    for warnings, more in (
        (plan.warnings[is_approved], accepted),
        (plan.warnings[~is_approved], {}),
    ):
        columns = {
            "code": warnings["code"].tolist(),
            "day": _nullable(warnings["day"]),
            "severity": warnings["severity"].tolist(),
            "context": [json.dumps(context) for context in warnings["context"]],
        }
        parts.append((ReturnWarning, warnings["vessel"], columns | more))
    return parts
