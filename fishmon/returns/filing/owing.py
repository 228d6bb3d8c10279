"""What each of a fisher's vessels owes, and has sent."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date

from fishmon.accounts.access import visible_licences, visible_returns
from fishmon.accounts.models import User
from fishmon.core.months import add_months, last_day, months_between
from fishmon.registry.licences import licence_for_month
from fishmon.registry.models import Fishery, Licence, Vessel
from fishmon.returns.models import MonthlyReturn

MONTHS_LISTED = 24


@dataclass(frozen=True)
class Due:
    month: date
    due_on: date
    late: bool


@dataclass
class Account:
    """One vessel's standing. Its lists are newest first."""

    vessel: Vessel
    licence: Licence
    due: list[Due] = field(default_factory=list)
    sent: list[MonthlyReturn] = field(default_factory=list)
    running: date | None = None  # this month, if the vessel is licensed and has not sent it

    @property
    def needing_reply(self) -> list[MonthlyReturn]:
        return [one for one in self.sent if one.status in (one.Status.QUERIED, one.Status.REJECTED)]


def accounts_of(user: User, fishery: Fishery) -> list[Account]:
    today, own = fishery.today(), visible_licences(user, fishery)
    months = months_between(add_months(today, -MONTHS_LISTED), today)[::-1]
    own_ids = set(own.values_list("pk", flat=True))
    # Other operators' licences of these vessels too, since a month is owed under its last one.
    licences = defaultdict(list)
    held = Licence.objects.filter(vessel__in=own.values("vessel"))
    for licence in held.select_related("vessel", "area", "gear"):
        licences[licence.vessel_id].append(licence)
    sent = defaultdict(list)
    for one in visible_returns(user, fishery).select_related("current").order_by("-month"):
        sent[one.vessel_id].append(one)

    accounts = []
    for vessel_id, its_licences in licences.items():
        latest = [one for one in its_licences if one.pk in own_ids][-1]
        account = Account(latest.vessel, latest, sent=sent[vessel_id])
        filed = {one.month for one in account.sent}
        for month in (month for month in months if month not in filed):
            applies = licence_for_month(its_licences, month)
            if not (applies and applies.pk in own_ids and _in_force(applies, month)):
                continue
            if month == months[0]:
                account.running = month
            else:
                due_on = fishery.returns_due_on(month)
                account.due.append(Due(month, due_on, late=today > due_on))
        accounts.append(account)
    return sorted(accounts, key=lambda account: account.vessel.code)


def _in_force(licence: Licence, month: date) -> bool:
    return licence.valid_from <= last_day(month) and (licence.valid_to or month) >= month
