"""Which vessels have yet to send a month's return."""

from datetime import date

from fishmon.core.months import last_day
from fishmon.registry.licences import in_force
from fishmon.registry.models import Fishery, Licence
from fishmon.returns.models import MonthlyReturn


def licences_owing(fishery: Fishery, month: date) -> list[Licence]:
    """The last licence of the month, for each vessel with no return or a rejected one."""
    received = fishery.returns.filter(month=month).exclude(status=MonthlyReturn.Status.REJECTED)
    licences = (
        in_force(Licence.objects.filter(vessel__fishery=fishery), month, last_day(month))
        .exclude(vessel__in=received.values("vessel"))
        .select_related("vessel", "operator", "area")
        .order_by("valid_from")
    )
    last = {licence.vessel_id: licence for licence in licences}
    return sorted(last.values(), key=lambda licence: licence.vessel.code)
