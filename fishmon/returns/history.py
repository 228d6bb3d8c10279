"""Who changed what in a return, when and why, as each reader may see it."""

from dataclasses import dataclass, field
from datetime import datetime

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from fishmon.accounts.access import Permission, can
from fishmon.accounts.actors import Actor
from fishmon.core import audit
from fishmon.core.weights import to_kg
from fishmon.returns.entries import plain, reason_in_words
from fishmon.returns.models import MonthlyReturn, ReturnVersion, ReturnWarning
from fishmon.returns.wording import draws_on_others

_TITLES = {
    "return.submitted": _("Submitted"),
    "return.amended": _("Amended"),
    "return.approved": _("Approved"),
    "return.queried": _("Queried"),
    "return.answered": _("Answered"),
    "return.rejected": _("Rejected"),
}
# Any other reason is an officer's own note, which may name a neighbour.
_SAID_TO_THE_FISHER = ("return.queried", "return.answered", "return.rejected")


@dataclass(frozen=True)
class Change:
    """One night before and after, in words. With no day, it is the reason for a nil return."""

    day: int | None
    before: str
    after: str


@dataclass(frozen=True)
class Event:
    at: datetime
    action: str
    who: str
    reason: str
    version: ReturnVersion | None = None
    changes: list[Change] = field(default_factory=list)

    @property
    def title(self) -> str:
        return str(_TITLES.get(self.action) or self.action.partition(".")[2].capitalize())


def _reviews(actor: Actor, stored: MonthlyReturn) -> bool:
    return can(actor, Permission.REVIEW_RETURNS, stored.fishery, stored.licence.area.authority)


def visible_warnings(actor: Actor, stored: MonthlyReturn) -> list[ReturnWarning]:
    """The current warnings, worst first. A fisher gets none that draws on other vessels."""
    warnings = ReturnWarning.objects.filter(version=stored.current_id).order_by("-severity")
    if _reviews(actor, stored):
        return list(warnings.select_related("accepted_by"))
    own = [one for one in warnings if not draws_on_others(one.code, one.context)]
    for warning in own:
        warning.accepted_reason = ""  # the officer's own note may name a neighbour
    return own


def history_of(actor: Actor, stored: MonthlyReturn) -> list[Event]:
    """Oldest first. The caller has already found the return among the actor's visible ones."""
    events, before, reviews = [], None, _reviews(actor, stored)
    for version in stored.versions.select_related("submitted_by").order_by("pk"):
        after = nights_in_words(version)
        events.append(
            Event(
                at=version.submitted_at,
                action="return.submitted" if before is None else "return.amended",
                who=str(version.submitted_by or gettext("the system")),
                reason=version.reason,
                version=version,
                changes=[] if before is None else _changes(before, after),
            )
        )
        before = after
    for entry in audit.history(stored).exclude(action__in=["return.submitted", "return.amended"]):
        reason = entry.reason if reviews or entry.action in _SAID_TO_THE_FISHER else ""
        who = str(entry.actor or gettext("the system"))
        events.append(Event(entry.at, entry.action, who, reason))
    return sorted(events, key=lambda event: event.at)


def officers_message(stored: MonthlyReturn) -> str:
    """The question on a queried return, or the reason for a rejected one."""
    if stored.status not in (stored.Status.QUERIED, stored.Status.REJECTED):
        return ""
    entry = audit.history(stored).filter(action=f"return.{stored.status}").last()
    return entry.reason if entry else ""


def nights_in_words(version: ReturnVersion) -> dict[int | None, str]:
    parts: dict[int | None, list[str]] = {}
    if version.nil_reason:
        parts[None] = [reason_in_words(version.nil_reason)]
    for catch in version.catches.select_related("species").order_by("species__position"):
        typed = f" ({catch.typed_amount} {catch.typed_unit})" if catch.typed_unit else ""
        words = f"{catch.species.common_name} {plain(to_kg(catch.wet_mg))} kg{typed}"
        parts.setdefault(catch.day, []).append(words)
    for night in version.nights.select_related("area"):
        notes = [
            night.not_fished and f"{gettext('Not fished')}: {reason_in_words(night.not_fished)}",
            night.effort is not None and f"{gettext('Effort')} {plain(night.effort)}",
            night.area and night.area.name,
        ]
        parts.setdefault(night.day, []).extend(note for note in notes if note)
    return {day: ", ".join(words) for day, words in parts.items()}


def _changes(before: dict[int | None, str], after: dict[int | None, str]) -> list[Change]:
    days = sorted(before.keys() | after.keys(), key=lambda day: day or 0)
    changes = (Change(day, before.get(day, ""), after.get(day, "")) for day in days)
    return [change for change in changes if change.before != change.after]
