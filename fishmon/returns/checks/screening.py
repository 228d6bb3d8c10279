"""Runs every warning over a batch, fetching what the rules need."""

from collections.abc import Iterator
from dataclasses import dataclass

from fishmon.core.months import month_from_number, month_number
from fishmon.registry.models import Fishery
from fishmon.returns.checks import rules
from fishmon.returns.checks.batch import Batch, Summary
from fishmon.returns.checks.peers import find_peers
from fishmon.returns.closed_nights import closed_nights
from fishmon.returns.models import ReturnVersion

FINGERPRINTS_AT_ONCE = 900


@dataclass(frozen=True)
class Screening:
    findings: list[rules.Finding]
    summary: Summary


def screen(fishery: Fishery, batch: Batch, *, own_only: bool = False) -> Screening:
    """The batch's warnings, and the summaries to store with its versions. It writes nothing.

    With `own_only`, no other vessel has any bearing, so the result is safe to show to a fisher
    however many figures they try.
    """
    peers = find_peers(fishery, batch, own_only=own_only)
    months = set(batch.month.tolist())
    closed = {month: closed_nights(fishery, month_from_number(month)) for month in months}
    findings = [
        *rules.unlike_similar_vessels(batch, peers, _unit_factors(fishery)),
        *rules.decimal_slip(batch, peers),
        *rules.repeated_figure(batch),
        *rules.copied_return(batch, [] if own_only else list(_twins(fishery, batch))),
        *rules.closed_night(batch, closed),
        *rules.unlicensed(batch),
        *rules.sent_early(batch, fishery.today()),
    ]
    return Screening(findings, batch.summary())


def _unit_factors(fishery: Fishery) -> Iterator[float]:
    """A generator, so that they are read only when a return needs explaining."""
    for unit in fishery.weight_units.all():
        yield float(unit.wet_kg)


def _twins(fishery: Fishery, batch: Batch) -> Iterator[tuple[int, int, int]]:
    wanted = [fingerprint for fingerprint in batch.fingerprint.tolist() if fingerprint]
    fields = ("fishery", "current", "vessel", "month")
    for start in range(0, len(wanted), FINGERPRINTS_AT_ONCE):
        # Filtering on the fingerprint alone keeps the database on that index.
        versions = ReturnVersion.including_staged.filter(
            fingerprint__in=wanted[start : start + FINGERPRINTS_AT_ONCE]
        ).values_list(
            "pk", "staged", "fingerprint", *(f"monthly_return__{field}" for field in fields)
        )
        for pk, staged, fingerprint, fishery_id, current, vessel, month in versions:
            # A staged version is an earlier part of the import being staged.
            if fishery_id == fishery.pk and (staged or current == pk):
                yield fingerprint, vessel, month_number(month)
