"""The `returns` file. The work is in modules that load only when needed, since they use pandas."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from django.utils.translation import gettext_lazy as _

from fishmon.accounts.access import Permission, can, visible_vessels
from fishmon.accounts.actors import Actor
from fishmon.files.columns import Column, Type, Wide
from fishmon.files.kind import Export, Kind
from fishmon.files.models import Import
from fishmon.files.names import Names
from fishmon.registry.models import Fishery
from fishmon.returns.kinds import publishing
from fishmon.returns.models import MonthlyReturn

if TYPE_CHECKING:
    from fishmon.files.intake import Intake

LARGEST_AMOUNT = 1_000_000


class ReturnsKind(Kind):
    name = "returns"
    title = _("Returns")
    description = _("Nightly catches: a row for each night and species, or a column for each day.")
    noun = _("monthly returns")
    permission = Permission.REVIEW_RETURNS
    filters = ("month", "year")
    is_reviewed = True
    wide = Wide("date", "catch_kg", "days", words="not_fished")
    columns = (
        Column("vessel", example="KF 123", help="The registration."),
        Column(
            "date",
            Type.PERIOD,
            ("night", "period", "date fished"),
            spans=("month", "day"),
            example="2025-03-02",
            help="The date on which fishing began. A month alone, as 2025-03, is a nil return.",
        ),
        Column("species", required=False, help="The scientific name, a local name or the code."),
        Column(
            "catch_kg",
            Type.NUMBER,
            ("weight", "catch weight", "quantity", "peso", "kg"),
            "kg",
            blank=True,
            keep_typed=True,
            minimum=0,
            maximum=LARGEST_AMOUNT,
            example="250.5",
            help="Wet weight. Write 0 for a night fished with no catch.",
        ),
        Column(
            "not_fished",
            aliases=("reason not fished", "not fished reason"),
            required=False,
            max_length=200,
            example="weather",
            help="Why the vessel stayed in.",
        ),
        Column(
            "area",
            aliases=("area fished",),
            required=False,
            help="The area fished. Blank for the licensed area.",
        ),
        Column(
            "effort",
            Type.NUMBER,
            required=False,
            minimum=0,
            maximum=LARGEST_AMOUNT,
            help="In the gear's unit. Blank for a gear that is counted by nights.",
        ),
        Column(
            "typed_amount",
            Type.NUMBER,
            required=False,
            minimum=0,
            help="What was written, if it was not wet kilograms. Kept beside the catch.",
        ),
        Column("typed_unit", required=False, max_length=20, help="The unit of typed_amount."),
        Column(
            "received_on", Type.DATE, required=False, help="When the return reached the office."
        ),
        Column(
            "review_status",
            required=False,
            choices=tuple(MonthlyReturn.Status.values),
            help="Blank is approved, unless the import is left pending.",
        ),
    )

    def can_export(self, actor: Actor, fishery: Fishery) -> bool:
        return any(
            can(actor, permission, fishery)
            for permission in (Permission.REVIEW_RETURNS, Permission.FILE_RETURNS)
        )

    def names(self, actor: Actor, fishery: Fishery) -> Mapping[str, Names]:
        vessels = visible_vessels(actor, fishery).values_list("code", "pk")
        advice = "Import its licence first, unless it belongs to another authority."
        return {**super().names(actor, fishery), "vessel": Names("vessel", vessels, advice)}

    def load(self, intake: "Intake") -> None:
        from fishmon.returns.kinds.loading import load_returns

        load_returns(intake)

    def export(self, request: Export) -> Iterable[Sequence[Any]]:
        from fishmon.returns.kinds.exporting import exported_returns

        return exported_returns(request)

    def undo(self, actor: Actor, record: Import) -> None:
        publishing.withdraw(actor, record)

    def discard(self, record: Import) -> None:
        publishing.discard(record)
