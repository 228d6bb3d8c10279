import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from fishmon.returns.models import MonthlyReturn
from fishmon.returns.review.neighbours import neighbours_of, nightly_rates
from tests.support.filing import amend, file_return
from tests.support.lake import add_licence, add_return

HERE = "/fisheries/small/"
QUEUE = HERE + "review/"
USUAL = [210, 190, 230, 205, 220, 185, 240, 200]


@pytest.fixture
def filed(small):
    """N-001 is clean, N-002 has a tenfold slip, N-003 a hundredfold one, and S-001 is southern."""
    last_nights = {"N-001": 215, "N-002": 2150, "N-003": 21500, "S-001": 2160}
    return {code: file_return(small, code, [*USUAL, kg]) for code, kg in last_nights.items()}


def listed(page):
    return [row["stored"].vessel.code for row in page.context["rows"]]


def ticks(*returns):
    return [f"{one.pk}:{one.edit_count}" for one in returns]


def approved():
    returns = MonthlyReturn.objects.filter(status="approved")
    return sorted(returns.values_list("vessel__code", flat=True))


@pytest.mark.parametrize("few", [0, 100], ids=["large fleet", "small fleet"])
def test_the_queue_is_worst_first_and_holds_only_the_officers_own(officer, filed, monkeypatch, few):
    monkeypatch.setattr("fishmon.returns.review.queue.FEW_LICENCES", few)
    assert listed(officer.get(QUEUE)) == ["N-003", "N-002"]
    assert listed(officer.get(QUEUE, {"show": "clean"})) == ["N-001"]
    assert listed(officer.get(QUEUE, {"q": "Operator 2", "month": "2025-03"})) == ["N-002"]
    assert "Enter a month" in officer.get(QUEUE, {"month": "March"}).text


def test_approving_in_bulk_needs_a_reason_for_warnings_and_is_all_or_none(officer, filed):
    ticked = ticks(filed["N-001"], filed["N-002"])
    page = officer.post(QUEUE, {"ticked": ticked})
    assert "Give a reason for accepting the warnings on N-002" in page.text
    assert approved() == []
    officer.post(QUEUE, {"ticked": ticked, "reason": "Seen at the landing"})
    assert approved() == ["N-001", "N-002"]


def test_bulk_approval_refuses_what_changed_unseen_or_is_not_the_officers(officer, filed):
    stale = ticks(filed["N-001"])
    amend(filed["N-001"], USUAL)
    assert "after you opened it" in officer.post(QUEUE, {"ticked": stale}).text
    for ticked in (ticks(filed["S-001"]), ["9" * 30 + ":1"], ["nonsense"]):
        assert "There is a problem" in officer.post(QUEUE, {"ticked": ticked, "reason": "x"}).text
    assert approved() == []


def test_a_decision_leads_to_the_next_worst_and_then_back_to_the_queue(officer, filed):
    decision = {"edit_count": 1, "decision": "query", "message": "Is night 9 right?"}
    following = officer.post(f"{QUEUE}{filed['N-003'].pk}/?show=flagged", decision).url
    assert following == f"{QUEUE}{filed['N-002'].pk}/?show=flagged"
    assert officer.post(following, decision | {"decision": "reject"}).url == QUEUE
    assert listed(officer.get(QUEUE, {"show": "queried"})) == ["N-003"]
    assert listed(officer.get(QUEUE, {"show": "rejected"})) == ["N-002"]


def test_a_conflict_keeps_the_officers_words_and_shows_what_changed(officer, filed):
    amend(filed["N-002"], [*USUAL, 216], reason="A digit too many")
    decision = {"edit_count": 1, "decision": "approve", "message": "A good night"}
    page = officer.post(f"{QUEUE}{filed['N-002'].pk}/", decision)
    assert (page.status_code, approved()) == (409, [])
    for words in ("after you opened it", "A good night", "A digit too many", "Kapenta 2150 kg"):
        assert words in page.text


def test_neighbours_share_the_area_gear_and_month_and_never_cross_the_border(small, filed):
    add_licence(small, "N-005", "Operator 1", "Ponta São João", "B")
    file_return(small, "N-005", USUAL[1:])
    found = neighbours_of([filed["N-001"], filed["S-001"]])
    versions = {neighbour.version for neighbour in found[filed["N-001"].pk]}
    assert versions == {filed["N-002"].current_id, filed["N-003"].current_id}
    assert found[filed["S-001"].pk] == []


def test_a_nights_rate_adds_its_species_and_divides_by_its_effort(small):
    nights = {2: {"Kapenta": 10, "Tigerfish": 2}, 3: 0}
    version = add_return(small, "N-001", "2025-03", nights, effort=4).current_id
    assert nightly_rates([version]) == {version: {2: 3.0, 3: 0.0}}


def test_no_page_makes_more_queries_as_the_fleet_grows(small, officer, filed, monkeypatch):
    monkeypatch.setattr("fishmon.returns.review.neighbours.MOST_NEIGHBOURS", 4)
    one = filed["N-002"]
    pages = ["review/", "review/?show=clean", f"review/{one.pk}/", "paper/", "vessels/"]
    pages += [
        "grid/?month=2025-06",
        "chase/?month=2025-04",
        "operators/",
        f"vessels/{one.vessel_id}/",
    ]
    addresses = [HERE + page for page in pages]
    addresses += [f"/api/v1/{name}/" for name in ("returns", "vessels", "licences", "operators")]

    def queries():
        counts = {}
        for address in addresses:
            with CaptureQueriesContext(connection) as made:
                assert officer.get(address).status_code == 200
            counts[address] = len(made)
        return counts

    few = queries()
    for n in range(12):
        add_licence(small, f"X-{n}", f"Firm {n}", "Ponta São João", "B" if n % 8 == 0 else "A")
        file_return(small, f"X-{n}", [*USUAL, 200 + n if n % 2 else 3000 + n])
    assert queries() == few
    assert len(neighbours_of([one])[one.pk]) == 4
