"""Which returns await an officer, and in what order."""

from dataclasses import dataclass
from typing import Any

from django.db.models import F, OuterRef, QuerySet, Subquery
from django.utils.translation import gettext_lazy as _

from fishmon.accounts.access import managed_licences, reviewable_returns
from fishmon.accounts.actors import Actor
from fishmon.registry.models import Fishery
from fishmon.registry.pages.vessels import narrowed
from fishmon.returns.models import MonthlyReturn, ReturnWarning

MOST_COUNTED = 500  # counting stops here, so that a backlog cannot slow the page
FEW_LICENCES = 100


@dataclass(frozen=True)
class Tray:
    name: str
    label: Any
    status: str
    counted: bool
    about: Any

    @property
    def awaits_review(self) -> bool:
        return self.status == MonthlyReturn.Status.SUBMITTED


FLAGGED = Tray(
    "flagged",
    _("With warnings"),
    "submitted",
    False,
    _("Worst first. These do not count until you approve them."),
)
CLEAN = Tray(
    "clean",
    _("No warnings"),
    "submitted",
    True,
    _("These already count. Approving records that you have seen them."),
)
APPROVED = Tray("approved", _("Approved"), "approved", True, _("Latest month first."))
TRAYS = [
    FLAGGED,
    CLEAN,
    Tray("queried", _("Queried"), "queried", False, _("These await the fisher's answer.")),
    Tray("rejected", _("Rejected"), "rejected", False, _("These count as missing.")),
    APPROVED,
]


def tray_named(name: str | None) -> Tray | None:
    return next((tray for tray in TRAYS if tray.name == name), None)


def selection(actor: Actor, fishery: Fishery, filters: dict[str, Any]) -> QuerySet[MonthlyReturn]:
    """The officer's returns that pass the filters, whatever their state."""
    licences = narrowed(managed_licences(actor, fishery), filters).order_by()
    few = list(licences.values_list("pk", flat=True)[: FEW_LICENCES + 1])
    # Where many vessels match, going down the queue soon fills a page. Where few do, it would
    # have to read the whole queue, so the search starts from their licences instead.
    if len(few) <= FEW_LICENCES:
        found = MonthlyReturn.objects.filter(licence__in=few)
    else:
        found = narrowed(reviewable_returns(actor, fishery), filters, "licence__")
    return found.filter(month=filters["month"]) if "month" in filters else found


def returns_in(tray: Tray, selected: QuerySet[MonthlyReturn]) -> QuerySet[MonthlyReturn]:
    # `IN` and the exclusion say nothing new, but SQLite needs both to use the queue's index.
    found = selected.filter(status=tray.status, counted__in=[tray.counted])
    if tray is not APPROVED:
        found = found.exclude(status=APPROVED.status)
    if tray is not FLAGGED:
        return found.order_by("-month", "-pk")
    unaccepted = ReturnWarning.objects.filter(version=OuterRef("current"), accepted_at=None)
    worst = Subquery(unaccepted.order_by("-severity").values("severity")[:1])
    return found.alias(worst=worst).order_by(F("worst").desc(nulls_last=True), "month", "pk")


def size_of(returns: QuerySet[MonthlyReturn]) -> int:
    """Up to one more than `MOST_COUNTED`."""
    return returns.order_by().values("pk")[: MOST_COUNTED + 1].count()
