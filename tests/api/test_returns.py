from fishmon.accounts.models import Membership
from tests.support.filing import codes, file_return
from tests.support.lake import add_licence, add_return, example_fishery

RETURNS = "/api/v1/returns/"


def march(*nights, vessel="N-001"):
    return {"vessel": vessel, "month": "2025-03", "nights": list(nights)}


def night(day, amount, **more):
    return {"day": day, "catches": [{"species": "kapenta", "amount": amount, **more}]}


def test_a_return_reads_back_as_sent_with_its_wet_weight(small, api, cast):
    small.weight_units.create(code="crate", name="Crate", wet_kg="20.1")
    sent = march(night(2, 0.1), night(3, 3, unit="crate"), {"day": 4, "not_fished": "weather"})
    answer = api(cast.fisher).post(RETURNS, sent)
    stored = answer.json()
    assert (answer.status_code, stored["nights_fished"], stored["wet_kg"]) == (201, 2, 60.4)
    assert stored["nights"][1]["catches"] == [
        {"species": "Limnothrissa miodon", "amount": 3, "unit": "crate", "wet_kg": 60.3}
    ]
    assert api(cast.fisher).post(RETURNS, march(*stored["nights"])).status_code == 200


def test_a_retry_stores_one_return_and_other_figures_conflict(small, api, cast):
    client, key = api(cast.fisher), {"Idempotency-Key": "abc"}
    sent = [(100, key), (100, key), (100, {}), (101, key), (101, {})]
    answers = [client.post(RETURNS, march(night(2, kg)), headers=headers) for kg, headers in sent]
    assert [answer.status_code for answer in answers] == [201, 200, 200, 409, 409]
    assert small.returns.get().versions.count() == 1


def test_every_fault_is_listed_with_its_night(small, api, cast):
    client = api(cast.fisher)
    problems = client.post(RETURNS, march(night(2, -1), night(3, 5), night(3, 6))).json()[
        "problems"
    ]
    assert {(x["code"], x["day"]) for x in problems} == {("negative_amount", 2), ("night_twice", 3)}
    assert "no unit 'bag'" in client.post(RETURNS, march(night(2, 1, unit="bag"))).text
    assert client.post(RETURNS, march(night(2, "NaN"))).status_code == 400
    assert not small.returns.exists()


def test_a_rivals_vessel_is_refused_just_like_one_that_does_not_exist(api, cast):
    answers = [api(cast.fisher).post(RETURNS, march(vessel=code)) for code in ("N-002", "N-999")]
    assert answers[0].status_code == 403
    assert answers[0].json() == answers[1].json()


def test_a_return_is_queried_amended_and_approved_with_its_history_kept(small, api, cast):
    fisher, officer = api(cast.fisher), api(cast.north_officer)
    address = f"{RETURNS}{fisher.post(RETURNS, march(night(2, 1000))).json()['id']}/"
    officer.post(address + "query/", {"edit_count": 1, "question": "A tonne?"})
    assert fisher.get(address).json()["message"] == "A tonne?"
    amendment = {"edit_count": 2, "reason": "A slip", "nights": [night(2, 100)]}
    assert fisher.post(address + "amend/", amendment).json()["wet_kg"] == 100
    assert officer.post(address + "approve/", {"edit_count": 2}).status_code == 409
    assert officer.post(address + "approve/", {"edit_count": 3}).json()["status"] == "approved"
    history = fisher.get(address + "history/").json()
    assert [event["who"] for event in history] == ["fisher", "north_officer"] * 2
    assert history[2]["changes"] == [
        {"day": 2, "before": "Kapenta 1000 kg", "after": "Kapenta 100 kg"}
    ]


def test_a_fisher_cannot_learn_that_their_figures_match_a_rivals(small, api, cast):
    nights = [210, 190, 230, 205, 220, 185, 240, 200]
    file_return(small, "N-002", nights)
    copy = file_return(small, "N-001", nights)
    assert codes(copy) == ["copied_return"]
    seen = api(cast.fisher).get(f"{RETURNS}{copy.pk}/").json()
    assert (seen["warnings"], seen["counted"]) == ([], None)
    assert api(cast.north_officer).get(f"{RETURNS}{copy.pk}/").json()["counted"] is False


def test_lists_are_filtered_and_paged(small, api, cast):
    for month in ("2025-01", "2025-02", "2025-03", "2025-04"):
        for vessel in ("N-001", "N-002", "S-001"):
            add_return(small, vessel, month, {2: 10})
    client = api(cast.north_officer)
    first = client.get(RETURNS, {"first": "2025-02", "vessel": "n-002", "page_size": 2}).json()
    rows = first["results"] + client.get(first["next"]).json()["results"]
    assert [row["month"] for row in rows] == ["2025-02", "2025-03", "2025-04"]
    assert client.get(RETURNS).json()["count"] == 8
    assert client.get(RETURNS, {"month": "March"}).status_code == 400


def test_roles_in_one_fishery_give_nothing_in_another(small, api, cast):
    other = example_fishery("kariba")
    add_licence(other, "K-1", "Firm", other.areas.first().name, other.gears.first().code)
    add_return(other, "K-1", "2025-03", {2: 10})
    add_return(small, "N-001", "2025-03", {2: 10})
    client = api(cast.north_officer)
    assert client.get(RETURNS, {"fishery": "kariba"}).status_code == 400
    role = Membership.objects.create(user=cast.north_officer, fishery=other, role="manager")
    assert [row["vessel"] for row in client.get(RETURNS).json()["results"]] == ["N-001"]
    role.role, role.authority = "officer", other.areas.first().authority
    role.save()
    assert client.get(RETURNS).json()["count"] == 2
    assert client.get("/api/v1/vessels/").json()["count"] == 5
    assert "fishery" in client.post(RETURNS, march(night(2, 1), vessel="N-002")).json()
