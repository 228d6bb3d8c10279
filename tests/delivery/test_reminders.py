import pytest

from tests.support.lake import add_licence, add_return
from tests.support.smtp import text_of


@pytest.fixture
def addresses(lake, cast):
    lake.recipients.all().delete()
    for operator in lake.operators.exclude(name="Operator 5"):
        operator.email = f"{operator.name[-1]}@example.org"
        operator.save()


def subjects(smtp, address):
    return [message["Subject"].partition(": ")[2] for message in smtp.to(address)]


def test_fishers_who_owe_are_reminded_once_before_and_once_after(lake, addresses, smtp, due_at):
    for day in (3, 4, 5, 7):
        due_at(f"2025-04-0{day} 10:00")
        assert len(smtp.received) == (0 if day == 3 else 2)
    add_return(lake, "S-001", "2025-03", {}, status="submitted")
    for day in (8, 9):
        due_at(f"2025-04-0{day} 10:00")
    before, after = (
        f"Your return for March 2025 {tense} due on 7 April" for tense in ("is", "was")
    )
    assert subjects(smtp, "3@example.org") == [before, after]
    assert subjects(smtp, "4@example.org") == [before]
    assert len(smtp.received) == 3
    text = text_of(smtp.to("3@example.org")[0])
    assert "N-004" in text and "N-003" not in text and "S-001" not in text


def test_a_rejected_return_is_still_owed_and_a_shared_address_is_written_to_once(
    lake, addresses, cast, smtp, due_at
):
    add_return(lake, "N-001", "2025-03", {1: 1}, status="rejected")
    add_return(lake, "N-002", "2025-03", {1: 1}, status="rejected")
    cast.fisher.email, cast.rival.email = "1@EXAMPLE.org", "rival@example.org"
    cast.fisher.save()
    cast.rival.save()
    due_at("2025-04-05 10:00")
    counts = [len(smtp.to(f"{name}@example.org")) for name in ("1", "2", "rival")]
    assert counts == [1, 1, 1]


def test_the_buyer_of_a_vessel_is_reminded_and_not_the_seller(lake, addresses, smtp, due_at):
    add_licence(lake, "S-009", "Operator 1", "South Bay", "A", end="2025-03-10")
    add_licence(lake, "S-009", "Operator 2", "South Bay", "A", start="2025-03-11")
    due_at("2025-04-05 10:00")
    assert smtp.to("1@example.org") == []
    assert "S-009" in text_of(smtp.to("2@example.org")[0])


def test_a_reminder_that_downtime_has_made_stale_is_not_sent(lake, addresses, smtp, due_at):
    smtp.stop()
    due_at("2025-04-05 10:00")
    smtp.start()
    due_at("2025-04-10 10:00")
    assert subjects(smtp, "3@example.org") == ["Your return for March 2025 was due on 7 April"]


def test_officers_get_a_weekly_digest_of_their_own_authority_only(lake, cast, smtp, due_at):
    for officer in (cast.north_officer, cast.south_officer):
        officer.email = f"{officer.username}@example.org"
        officer.save()
    add_return(lake, "N-001", "2025-02", {1: 9000}, status="submitted")
    for day in ("07", "08", "14"):
        due_at(f"2025-04-{day} 10:00")
    [north], [south] = smtp.to("north_officer@example.org"), smtp.to("south_officer@example.org")
    assert "- N-004, Ponta São João: Operator 3" in text_of(north)
    assert "not counted until reviewed: 1" in text_of(north) and "S-00" not in text_of(north)
    assert "not counted until reviewed: 0" in text_of(south) and "N-00" not in text_of(south)

    for vessel in ("S-001", "S-002"):
        add_return(lake, vessel, "2025-03", {1: 100})
    due_at("2025-04-15 10:00")
    assert [len(smtp.to(f"{side}_officer@example.org")) for side in ("north", "south")] == [2, 1]
