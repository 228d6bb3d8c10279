from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, date, datetime
from decimal import Decimal
from threading import Barrier

import pytest
import time_machine
from django.core.exceptions import PermissionDenied
from django.db import connection
from hypothesis import given
from hypothesis import strategies as st

from fishmon.core.errors import Conflict, Refused
from fishmon.core.models import AuditEntry
from fishmon.returns.actions import submit_return
from fishmon.returns.checks import InvalidReturn
from fishmon.returns.checks.errors import read_amount
from fishmon.returns.entries import CatchEntry, NightEntry, entries_of
from fishmon.returns.history import history_of
from fishmon.returns.models import MonthlyReturn, ReturnVersion
from tests.support.filing import MARCH, amend, codes, file_return
from tests.support.lake import add_licence


def problems(fishery, nights, vessel="N-001", month=MARCH, actor=None, **options):
    with pytest.raises(InvalidReturn) as refusal:
        vessel = fishery.vessels.get(code=vessel)
        submit_return(actor=actor, vessel=vessel, month=month, nights=nights, **options)
    assert not MonthlyReturn.including_staged.exists()
    return [(problem.code, problem.day) for problem in refusal.value.problems]


def test_a_zero_is_effort_and_a_night_in_is_not(small, cast):
    kapenta, tiger = small.species.all()
    nights = [
        NightEntry(2, [CatchEntry(kapenta, "250,5"), CatchEntry(tiger, "4.5")]),
        NightEntry(3, [CatchEntry(kapenta, "0")]),
        NightEntry(4, not_fished="weather"),
    ]
    vessel = small.vessels.get(code="N-001")
    receipt = submit_return(actor=cast.fisher, vessel=vessel, month=MARCH, nights=nights)
    assert (receipt.version.nights_fished, receipt.version.wet_mg) == (2, 255_000_000)
    assert receipt.version.nights.count() == 3
    assert receipt.monthly_return.counted
    assert AuditEntry.objects.get(action="return.submitted").actor == cast.fisher


def test_dry_weight_is_stored_wet_and_what_was_typed_is_kept(small):
    dry = small.weight_units.create(code="dry", name="Dry kg", wet_kg=Decimal("3.3"))
    stored = file_return(small, "N-001", ["10,1"], unit=dry)
    catch = stored.current.catches.get()
    assert (catch.wet_mg, catch.typed_amount, catch.typed_unit) == (33_330_000, "10,1", "dry")
    assert entries_of(stored.current)[0].catches[0].unit == dry

    small.weight_units.update(wet_kg=3)
    unchanged = entries_of(stored.current)[0].catches[0]
    assert (unchanged.amount, unchanged.unit) == ("33.33", None)


@pytest.mark.parametrize(
    ("typed", "code"),
    [
        ("-4", "negative_amount"),
        ("12kg", "unreadable_amount"),
        ("NaN", "unreadable_amount"),
        (float("inf"), "unreadable_amount"),
        ("1e3", "unreadable_amount"),
        ("1,250", "ambiguous_amount"),
        ("9" * 12, "amount_too_large"),
    ],
)
def test_a_bad_amount_is_refused_and_never_becomes_zero(small, cast, typed, code):
    nights = [NightEntry(5, [CatchEntry(small.species.first(), typed)])]
    assert problems(small, nights, actor=cast.fisher) == [(code, 5)]


@given(st.decimals(min_value=0, max_value=10**6, places=2), st.sampled_from(".,"))
def test_either_decimal_mark_reads_exactly(number, mark):
    assert read_amount(f" {number:f} ".replace(".", mark)) == number


def test_every_impossible_night_is_reported_at_once(small, cast):
    some = [CatchEntry(small.species.first(), 5)]
    nights = [
        *[NightEntry(1, some)] * 2,
        NightEntry(2, some, not_fished="weather"),
        NightEntry(3),
        NightEntry(4, some * 2),
        NightEntry(30, some),
    ]
    assert problems(small, nights, month=date(2025, 2, 1), actor=cast.fisher) == [
        ("night_twice", 1),
        ("fished_and_not", 2),
        ("catch_missing", 3),
        ("species_twice", 4),
        ("no_such_night", 30),
    ]


@time_machine.travel(datetime(2025, 3, 10, 22, 30, tzinfo=UTC))
def test_the_future_begins_at_the_lakes_own_midnight(small, cast):
    nights = [NightEntry(12, [CatchEntry(small.species.first(), 5)])]
    assert problems(small, nights, actor=cast.fisher) == [("future_night", 12)]
    assert problems(small, [], actor=cast.fisher, nil_reason="rest") == [("future_month", None)]
    part = file_return(small, "N-001", {11: 5})
    assert codes(part) == ["sent_early"]
    assert not part.counted


def test_a_gear_counted_in_hours_needs_its_effort(small, cast):
    add_licence(small, "L-1", "Operator 1", "South Bay", "line")
    some = [CatchEntry(small.species.first(), 5)]
    nights = [NightEntry(1, some), NightEntry(2, some, effort="0"), NightEntry(3, some, effort=4)]
    found = problems(small, nights, "L-1", actor=cast.fisher)
    assert found == [("effort_missing", 1), ("effort_zero", 2)]


def test_a_nil_return_counts_and_an_empty_one_is_refused(small, cast):
    assert problems(small, [], actor=cast.fisher) == [("empty_return", None)]
    stored = file_return(small, "N-001", [], nil_reason="repairs")
    assert stored.counted
    assert stored.current.nights_fished == 0


@pytest.mark.parametrize("who", ["rival", "south_officer", "scientist", "superuser", "outsider"])
def test_only_the_operator_and_its_officers_may_file(small, cast, who):
    with pytest.raises(PermissionDenied):
        file_return(small, "N-001", [5], actor=getattr(cast, who))


def test_only_an_officer_may_backdate(small, cast):
    paper = {"source": "paper", "received_on": date(2025, 4, 3)}
    with pytest.raises(PermissionDenied):
        file_return(small, "N-001", [5], actor=cast.fisher, received_on=date(2025, 4, 3))
    stored = file_return(small, "N-001", [5], actor=cast.north_officer, **paper)
    assert stored.received_on == date(2025, 4, 3)


def test_a_late_retry_stores_nothing_and_other_figures_are_never_swallowed(small):
    first = file_return(small, "N-001", [5], idempotency_key="a")
    amend(first, [6])
    assert file_return(small, "N-001", [5], idempotency_key="a").current.wet_mg == 6_000_000
    for key in ("a", "b"):
        with pytest.raises(Conflict, match=first.reference):
            file_return(small, "N-001", [7], idempotency_key=key)
    assert ReturnVersion.objects.count() == 2


def at_once(*calls):
    barrier = Barrier(len(calls))

    def run(call):
        barrier.wait()
        try:
            return call()
        except Conflict as conflict:
            return conflict
        finally:
            connection.close()

    with ThreadPoolExecutor(len(calls)) as pool:
        return list(pool.map(run, calls))


@pytest.mark.django_db(transaction=True)
def test_simultaneous_taps_store_one_return_and_simultaneous_edits_conflict(small):
    taps = at_once(*[lambda: file_return(small, "N-001", [5], idempotency_key="k")] * 6)
    assert len({stored.reference for stored in taps}) == ReturnVersion.objects.count() == 1

    edits = at_once(lambda: amend(taps[0], [6]), lambda: amend(taps[1], [7]))
    assert sorted(type(result).__name__ for result in edits) == ["Conflict", "MonthlyReturn"]


def test_an_amendment_needs_a_reason_and_a_change_and_keeps_the_old_figures(small, cast):
    stored = file_return(small, "N-001", [5, 6], actor=cast.fisher)
    with pytest.raises(Refused, match="Say why"):
        amend(stored, [5, 7], reason=" ")
    with pytest.raises(Refused, match="Nothing has changed"):
        amend(stored, [5, 6])
    amended = amend(stored, [5, 7], actor=cast.fisher)
    assert amended.reference == stored.reference
    last = history_of(cast.fisher, amended)[-1]
    assert (last.title, last.who, last.reason) == ("Amended", "fisher", "Misread the log")
    assert [(c.day, c.before, c.after) for c in last.changes] == [
        (2, "Kapenta 6 kg", "Kapenta 7 kg")
    ]
