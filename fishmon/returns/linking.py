from collections import defaultdict
from collections.abc import Iterable
from itertools import islice

from fishmon.registry.licences import licence_for_month
from fishmon.registry.models import Licence
from fishmon.returns.models import MonthlyReturn

VESSELS_AT_ONCE = 500


def relink_returns(vessel_ids: Iterable[int], *, without: Iterable[int] = ()) -> None:
    """Put these vessels' returns under the right licences, after the licences have changed.

    `without` names licences that are about to be deleted.
    """
    remaining, leaving = iter(vessel_ids), set(without)
    while batch := list(islice(remaining, VESSELS_AT_ONCE)):
        licences = defaultdict(list)
        for licence in Licence.objects.filter(vessel__in=batch):
            if licence.pk not in leaving:
                licences[licence.vessel_id].append(licence)
        moves = defaultdict(list)
        returns = MonthlyReturn.including_staged.filter(vessel__in=batch)
        for pk, vessel, month, old in returns.values_list("pk", "vessel", "month", "licence"):
            new = licence_for_month(licences[vessel], month)
            if new and new.pk != old:
                moves[new.pk].append(pk)
        for licence_id, pks in moves.items():
            MonthlyReturn.including_staged.filter(pk__in=pks).update(licence_id=licence_id)
