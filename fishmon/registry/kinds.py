"""The `vessels` file: one row for each licence."""

from collections.abc import Sequence
from datetime import date
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from fishmon.accounts.access import Permission, visible_licences
from fishmon.accounts.actors import Actor
from fishmon.core.errors import Conflict
from fishmon.files.columns import Column, Type
from fishmon.files.journal import batches, changed_ids
from fishmon.files.kind import Export
from fishmon.files.models import Import
from fishmon.files.names import fold
from fishmon.files.record_kind import BadRow, RecordKind, Row
from fishmon.files.syncing import Entry
from fishmon.registry.models import Licence, Operator, Vessel
from fishmon.returns.linking import relink_returns

if TYPE_CHECKING:
    from fishmon.files.intake import Intake


class VesselsKind(RecordKind):
    name = "vessels"
    title = _("Vessels")
    description = _("One row for each licence: the vessel, its operator, area, gear and dates.")
    noun = _("licences")
    permission = export_permission = Permission.MANAGE_VESSELS
    model = Licence
    fishery_path = "vessel__fishery"
    key = ("vessel", "valid_from")
    columns = (
        Column("vessel", max_length=40, example="KF 123", help="The registration."),
        Column("operator", aliases=("owner", "company", "operator name"), max_length=200),
        Column("area", help="The area that the licence is for."),
        Column("gear", help="The gear's code or name."),
        Column("from", Type.DATE, ("valid from", "start", "start date"), example="2025-01-01"),
        Column(
            "to",
            Type.DATE,
            ("valid to", "end", "end date", "until", "expiry"),
            required=False,
            help="The last day of the licence. Blank if it has no end.",
        ),
    )

    def store(self, intake: "Intake", rows: Sequence[Row]) -> None:
        for column, model, field in (("vessel", Vessel, "code"), ("operator", Operator, "name")):
            known = {fold(str(one)): one for one in model.objects.filter(fishery=intake.fishery)}
            new: dict[str, Any] = {}
            for row in rows:
                if (name := fold(row[column])) not in known and name not in new:
                    new[name] = model(fishery=intake.fishery, **{field: row[column]})
            intake.journal.create(list(new.values()))
            known |= new
            for row in rows:
                row[f"{column}_id"] = known[fold(row[column])].pk
        super().store(intake, self._own_rows(intake, rows))

    def _own_rows(self, intake: "Intake", rows: Sequence[Row]) -> list[Row]:
        others = self.stored(intake.fishery).filter(area__in=intake.areas_not_permitted)
        taken = set(others.values_list("vessel_id", "valid_from"))
        for row in rows:
            if (row["vessel_id"], row["from"]) in taken:
                intake.problem("Another authority holds this licence.", row["row"], "vessel")
        return [row for row in rows if (row["vessel_id"], row["from"]) not in taken]

    def values(self, intake: "Intake", row: Row) -> dict[str, Any]:
        if row["to"] and row["to"] < row["from"]:
            raise BadRow(f"The licence ends on {row['to']}, before it starts.", "to")
        ends = {"valid_to": row["to"]} if intake.reader.has("to") else {}
        return super().values(intake, row) | {"valid_from": row["from"]} | ends

    def check(self, intake: "Intake", entries: Sequence[Entry]) -> None:
        rows = {entry.record.pk: entry.row for entry in entries}
        vessels = sorted({e.record.vessel_id for e in entries if e.outcome != "same"})
        for first, second in overlaps(vessels):
            own, other = (second, first) if second.pk in rows else (first, second)
            where = f"in row {rows[other.pk]}" if other.pk in rows else "already stored"
            if other.area_id in intake.areas_not_permitted:
                where = "from another authority"
            cause = f"This overlaps the vessel's licence {where}. End one before the other starts."
            intake.problem(cause, rows.get(own.pk), "from")
        if not intake.report.problems:
            relink_returns(vessels)

    def undo(self, actor: Actor, record: Import) -> None:
        label = Licence._meta.label_lower
        added = record.changes.filter(model=label, before__isnull=True)
        vessels = sorted(
            {
                vessel
                for batch in batches(changed_ids(record)[label])
                for vessel in Licence.objects.filter(pk__in=batch).values_list("vessel", flat=True)
            }
        )
        relink_returns(vessels, without=added.values_list("record_id", flat=True))
        super().undo(actor, record)
        for first, _second in overlaps(vessels):
            raise Conflict(f"The licence of {first} would overlap a later one. Undo that first.")
        relink_returns(vessels)

    def visible(self, request: Export) -> QuerySet[Any]:
        licences = visible_licences(request.actor, request.fishery)
        linked = licences.select_related("vessel", "operator", "area", "gear")
        return linked.order_by("vessel__code", "valid_from")

    def cells(self, record: Any) -> dict[str, Any]:
        return super().cells(record) | {"from": record.valid_from, "to": record.valid_to}


def overlaps(vessel_ids: Sequence[int]) -> list[tuple[Licence, Licence]]:
    return [
        (first, second)
        for batch in batches(vessel_ids)
        for first, second in pairwise(Licence.objects.filter(vessel__in=batch))
        if first.vessel_id == second.vessel_id and second.valid_from <= (first.valid_to or date.max)
    ]


KINDS = [VesselsKind()]
