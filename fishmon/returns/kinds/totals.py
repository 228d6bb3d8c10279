"""The `totals` file: agreed catch and effort, for years before returns or from a partner."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from django.utils.translation import gettext_lazy as _

from fishmon.accounts.access import Permission
from fishmon.accounts.actors import Actor
from fishmon.core.errors import Conflict
from fishmon.core.weights import to_kg, to_mg
from fishmon.files.columns import Column, Type
from fishmon.files.models import Import
from fishmon.files.record_kind import BadRow, RecordKind, Row
from fishmon.files.syncing import Entry
from fishmon.returns.models import AgreedTotal

if TYPE_CHECKING:
    from fishmon.files.intake import Intake

COLUMNS = (
    Column("period", Type.PERIOD, ("date",), spans=("year", "month"), example="1983"),
    Column("area"),
    Column("gear", required=False, help="Blank for all gears together."),
    Column("species", help="The scientific name, a local name or the ASFIS code."),
    Column("catch_t", Type.NUMBER, ("yield", "weight"), "t", minimum=0, maximum=1e9),
    Column(
        "effort",
        Type.NUMBER,
        ("standard effort",),
        required=False,
        minimum=0,
        help="Standard effort of the whole area, period and gear. It may repeat for each species.",
    ),
    Column(
        "nominal_effort",
        Type.NUMBER,
        ("effort nominal",),
        required=False,
        minimum=0,
        help="Effort before fishing power. Blank if it is the same.",
    ),
)


class TotalsKind(RecordKind):
    name = "totals"
    title = _("Agreed totals")
    description = _("Catch and effort by year or month, from before returns or from a partner.")
    permission = Permission.ENTER_TOTALS
    model = AgreedTotal
    key = ("period", "area", "gear", "species")
    columns = COLUMNS

    def values(self, intake: "Intake", row: Row) -> dict[str, Any]:
        if row["period_start"] > intake.fishery.today():
            raise BadRow(f"{row['period']} is in the future.", "period")
        if row["nominal_effort"] is not None and row["effort"] is None:
            raise BadRow("A nominal effort needs its standard effort too.", "nominal_effort")
        wet_mg = to_mg(Decimal(repr(row["catch_t"])) * 1000)
        return super().values(intake, row) | {"wet_mg": wet_mg}

    def check(self, intake: "Intake", entries: Sequence[Entry]) -> None:
        rows = {entry.record.pk: entry.row for entry in entries}
        for first, second, column, cause in clashes(self.stored(intake.fishery)):
            other, own = sorted((first, second), key=lambda total: rows.get(total.pk, 0))
            where = f"row {rows[other.pk]}" if other.pk in rows else f"the stored total of {other}"
            if own.pk in rows:
                intake.problem(f"This clashes with {where}: {cause}.", rows[own.pk], column)

    def undo(self, actor: Actor, record: Import) -> None:
        super().undo(actor, record)
        for first, second, _column, cause in clashes(self.stored(record.fishery)):
            raise Conflict(f"{first} would clash with {second}: {cause}. Undo later imports first.")

    def cells(self, record: Any) -> dict[str, Any]:
        return super().cells(record) | {"catch_t": to_kg(record.wet_mg) / 1000}


def clashes(totals: Iterable[AgreedTotal]) -> Iterator[tuple[AgreedTotal, AgreedTotal, str, str]]:
    """Pairs of totals that would count a catch twice, or that give one fleet two efforts."""
    firsts: dict[tuple[Any, ...], AgreedTotal] = {}
    for total in totals:
        first = firsts.setdefault((total.area_id, total.period[:4], "year"), total)
        if len(first.period) != len(total.period):
            yield (
                first,
                total,
                "period",
                "an area's year has a yearly total or monthly ones, not both",
            )
            continue
        first = firsts.setdefault((total.area_id, total.period), total)
        if (first.gear_id is None) != (total.gear_id is None):
            yield (
                first,
                total,
                "gear",
                "an area's period has totals by gear or for all gears, not both",
            )
        elif total.effort is not None:
            first = firsts.setdefault((total.area_id, total.period, total.gear_id), total)
            if _efforts(first) != _efforts(total):
                yield first, total, "effort", "each species' row must give the same effort, or none"


def _efforts(total: AgreedTotal) -> tuple[float | None, float | None]:
    return total.effort, total.effort if total.nominal_effort is None else total.nominal_effort
