"""Who has filed and who has not."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.db.models import Exists, OuterRef, QuerySet, Subquery
from django.utils.translation import gettext_lazy as _

from fishmon.core.months import last_day
from fishmon.registry.licences import in_force, licence_for_month
from fishmon.registry.models import Fishery, Licence, Vessel
from fishmon.returns.models import MonthlyReturn

STATES = {
    "on-time": _("On time"),
    "late": _("Late"),
    "filed": _("Filed"),
    "nil": _("Nil"),
    "held": _("Held"),
    "rejected": _("Rejected"),
    "missing": _("Missing"),
    "not-due": _("Not due"),
}


@dataclass(frozen=True)
class Cell:
    """A blank state is a month in which the vessel owed this authority nothing."""

    month: date
    state: str = ""
    return_id: int | None = None

    @property
    def label(self) -> Any:
        return STATES[self.state]


def _state_of(filed: Any, due_on: date) -> str:
    if not filed.counted:
        return "rejected" if filed.status == MonthlyReturn.Status.REJECTED else "held"
    if not filed.current__nights_fished:
        return "nil"
    if filed.received_on is None:
        return "filed"
    return "late" if filed.received_on > due_on else "on-time"


def grid_rows(
    fishery: Fishery, vessels: Sequence[Vessel], months: Sequence[date], own: QuerySet[Licence]
) -> list[tuple[Vessel, Licence, list[Cell]]]:
    """Each vessel, with its latest licence among `own` and a cell for each month."""
    licences, today = defaultdict(list), fishery.today()
    for licence in Licence.objects.filter(vessel__in=vessels).select_related("operator"):
        licences[licence.vessel_id].append(licence)
    visible = set(own.filter(vessel__in=vessels).values_list("pk", flat=True))
    returns = MonthlyReturn.objects.filter(vessel__in=vessels, month__range=(months[0], months[-1]))
    columns = (
        "pk",
        "vessel",
        "month",
        "status",
        "counted",
        "received_on",
        "current__nights_fished",
    )
    filed = {(x.vessel, x.month): x for x in returns.values_list(*columns, named=True)}
    due_on = {month: fishery.returns_due_on(month) for month in months}

    def cell(vessel: Vessel, month: date) -> Cell:
        ruling = licence_for_month(licences[vessel.pk], month)
        if ruling is None or ruling.pk not in visible:
            return Cell(month)
        if found := filed.get((vessel.pk, month)):
            return Cell(month, _state_of(found, due_on[month]), found.pk)
        if not ruling.covers(max(month, min(ruling.valid_from, last_day(month)))):
            return Cell(month)
        return Cell(month, "missing" if today > due_on[month] else "not-due")

    def latest(vessel: Vessel) -> Licence:
        held = [one for one in licences[vessel.pk] if one.pk in visible]
        return licence_for_month(held, months[-1]) or held[-1]

    return [(one, latest(one), [cell(one, month) for month in months]) for one in vessels]


def owing(licences: QuerySet[Licence], month: date) -> QuerySet[Licence]:
    """Those under which a return is owed: each vessel's last licence of the month."""
    later = Licence.objects.filter(
        vessel=OuterRef("vessel"),
        valid_from__gt=OuterRef("valid_from"),
        valid_from__lte=last_day(month),
    )
    return in_force(licences, month, last_day(month)).exclude(Exists(later))


def to_chase(licences: QuerySet[Licence], month: date) -> QuerySet[Any]:
    """Where it is the fisher's turn. `status` is None, "queried" or "rejected"."""
    filed = MonthlyReturn.objects.filter(vessel=OuterRef("vessel"), month=month)
    in_hand = filed.filter(status__in=["submitted", "approved"])
    waiting = owing(licences, month).exclude(Exists(in_hand))
    return waiting.annotate(status=Subquery(filed.values("status")))
