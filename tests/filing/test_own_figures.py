from datetime import UTC, date, datetime

import pytest
import time_machine

from fishmon.returns.filing.catch_rates import catch_rates
from fishmon.returns.filing.owing import accounts_of
from fishmon.returns.models import MonthlyReturn
from tests.support.lake import add_licence, add_return

NORTH = "Ponta São João"


@pytest.fixture(autouse=True)
def _in_april():
    with time_machine.travel(datetime(2025, 4, 7, 12, tzinfo=UTC)):
        yield


def march(user, fishery, vessel="N-001"):
    rate = catch_rates(user, fishery.vessels.get(code=vessel).licences.last())[-1]
    return rate.own, rate.area


def test_what_is_due_follows_the_last_licence_of_each_month(small, cast):
    add_licence(small, "B-1", "Operator 1", NORTH, "A", end="2025-02-10")
    add_licence(small, "B-1", "Operator 2", NORTH, "A", start="2025-02-11")
    add_return(small, "N-001", "2025-02", {1: 5})
    add_return(small, "B-1", "2025-03", {1: 5})
    sold, kept = accounts_of(cast.fisher, small)
    assert ([due.month.month for due in sold.due], sold.sent, sold.running) == ([1], [], None)
    assert [(due.month.month, due.late) for due in kept.due] == [(3, False), (1, True)]
    assert kept.running == date(2025, 4, 1)


def test_the_areas_rate_needs_three_other_operators_who_fished(small, cast):
    add_licence(small, "N-005", "Operator 1", NORTH, "A")
    add_licence(small, "N-006", "Operator 6", NORTH, "B")
    for vessel in ("N-001", "N-002", "N-003", "N-004", "N-005"):
        add_return(small, vessel, "2025-03", {1: 100, 2: 0 if vessel == "N-001" else 131})
    assert march(cast.fisher, small) == (50, None)
    add_return(small, "N-006", "2025-03", {})
    assert march(cast.fisher, small) == (50, None)

    # (3 × 231 + 900) kg over 6 + 2 × 1.5 standard nights is 177.
    add_return(small, "N-006", "2025-03", {1: 450, 2: 450})
    assert march(cast.fisher, small) == (50, 180)
    add_return(small, "N-005", "2025-03", {1: 90_000})
    assert march(cast.fisher, small) == (50, 180)
    MonthlyReturn.objects.filter(vessel__code="N-002").update(status="queried", counted=False)
    assert march(cast.fisher, small) == (50, None)


def test_hours_are_never_added_to_nights(small, cast):
    for n in (1, 7, 8, 9):
        add_licence(small, f"L-{n}", f"Operator {n}", NORTH, "line")
        add_return(small, f"L-{n}", "2025-03", {1: 4 * n}, effort=4)
    add_return(small, "N-002", "2025-03", {1: 500})
    assert march(cast.fisher, small, "L-1") == (1, 8)
