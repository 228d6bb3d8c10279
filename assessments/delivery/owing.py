"""Which vessels have yet to send a month's return."""

from datetime import date

from fishmon.registry.models import Fishery, Licence
from fishmon.returns.models import MonthlyReturn
from fishmon.returns.review.standing import to_chase


def licences_owing(fishery: Fishery, month: date) -> list[Licence]:
    """Those with no return, or a rejected one. A queried return has arrived."""
    chased = to_chase(Licence.objects.filter(vessel__fishery=fishery), month)
    listed = chased.select_related("vessel", "operator", "area").order_by("vessel__code")
    return [licence for licence in listed if licence.status != MonthlyReturn.Status.QUERIED]
