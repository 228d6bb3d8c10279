"""What both reports start from."""

from datetime import date

from django.core.exceptions import PermissionDenied
from django.db.models import Max

from assessments.indicators.ledger.ledger import Ledger
from fishmon.accounts.access import Permission, permitted_authorities
from fishmon.core.discovery import package_modules
from fishmon.files.kind import Export
from fishmon.registry.models import Authority, Fishery


def own_authorities(request: Export) -> list[Authority]:
    """The chosen authorities whose vessels' figures the actor may see."""
    own = permitted_authorities(request.actor, Permission.REVIEW_RETURNS, request.fishery)
    return [one for one in own if request.authority in (None, one)]


def require_own_authorities(request: Export) -> list[Authority]:
    if not (own := own_authorities(request)):
        raise PermissionDenied("You can export these totals only for your own authority.")
    return own


def last_recorded_month(fishery: Fishery) -> date:
    """The end of the last year with any catch record, or last month if that is earlier."""
    total = fishery.agreed_totals.aggregate(last=Max("period"))["last"]
    filed = fishery.returns.aggregate(last=Max("month"))["last"]
    years = [*([int(total[:4])] if total else []), *([filed.year] if filed else [])]
    return min(fishery.last_month(), date(max(years, default=9999), 12, 1))


def current_ledger(fishery: Fishery) -> Ledger:
    """The records as they stand now, raised as the monthly cycle would raise them."""
    sources = package_modules("assessments.indicators.sources")
    estimates = [
        one for source in sources for one in source.estimates(fishery, fishery.last_month())
    ]
    surveyed = [estimate.month for estimate in estimates]
    return Ledger(fishery, max([last_recorded_month(fishery), *surveyed]), estimates)
