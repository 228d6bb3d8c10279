"""Something for the demo's officer to review."""

from dataclasses import replace
from decimal import Decimal

from fishmon.accounts.actors import SYSTEM
from fishmon.registry.models import Fishery
from fishmon.returns.actions import amend_return
from fishmon.returns.entries import entries_of
from fishmon.returns.models import ReturnVersion

KEY = "demo-slip"
SLIPS = 3


def plant_slips(fishery: Fishery) -> None:
    """Amend a few of the latest returns, with one night's catch typed ten times too large."""
    if ReturnVersion.objects.filter(monthly_return__fishery=fishery, idempotency_key=KEY).exists():
        return
    busy = fishery.returns.filter(current__nights_fished__gte=10, current__wet_mg__gt=0)
    for authority in fishery.authorities.all():
        own = busy.filter(licence__area__authority=authority, licence__operator__memberships=None)
        for stored in own.order_by("-month", "vessel__code")[:SLIPS]:
            assert stored.current
            nights = entries_of(stored.current)
            best = max(nights, key=lambda night: sum(Decimal(c.amount) for c in night.catches))
            slipped = [replace(one, amount=Decimal(one.amount) * 10) for one in best.catches]
            amend_return(
                actor=SYSTEM,
                monthly_return=stored,
                edit_count=stored.edit_count,
                reason="A simulated typing slip",
                nights=[replace(n, catches=slipped) if n is best else n for n in nights],
                idempotency_key=KEY,
            )
