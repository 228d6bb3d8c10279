from datetime import date

from assessments.bulletins.models import Bulletin
from assessments.indicators.cycle import run_cycle
from fishmon.accounts.actors import SYSTEM
from fishmon.registry.models import Licence
from tests.support.lake import add_return

API = "/api/v1/"
NORTH = "Ponta São João"


def test_after_a_sale_neither_party_sees_the_others_licence(api, cast):
    licence = Licence.objects.get(vessel__code="N-001")
    sale = {"operator": "Operator 2", "valid_from": "2025-06-01"}
    answer = api(cast.north_officer).post(f"{API}licences/{licence.pk}/change/", sale)
    assert (answer.status_code, answer.json()["gear"]) == (201, "A")
    for user, last_day in ((cast.fisher, "2025-05-31"), (cast.rival, None)):
        vessel = api(user).get(f"{API}vessels/{licence.vessel_id}/").json()
        assert [one["valid_to"] for one in vessel["licences"]] == [last_day]


def test_a_patch_changes_only_what_it_names(api, cast):
    client = api(cast.north_officer)
    rule = {"authority": "N", "area": NORTH, "valid_from": "2025-01-01", "days_around_full_moon": 7}
    made = client.post(API + "closures/", rule).json()
    ended = client.patch(f"{API}closures/{made['id']}/", {"valid_to": "2025-12-31"}).json()
    assert ended == made | {"valid_to": "2025-12-31"}


def test_totals_share_one_effort_and_a_repeat_adds_nothing(small, api, cast):
    client, sheet = api(cast.north_officer), {"period": "2020", "area": NORTH, "catch_t": 1.1}
    sent = [{"species": "LTM", "effort": 400}, {"species": "HCV"}, {"species": "HCV"}]
    answers = [client.post(API + "totals/", sheet | one) for one in sent]
    assert [answer.status_code for answer in answers] == [201, 201, 200]
    client.delete(f"{API}totals/{answers[0].json()['id']}/")
    (left,) = api(cast.manager).get(API + "totals/").json()["results"]
    assert (left["catch_t"], left["effort"], left["effort_unit"]) == (1.1, 400, "night")


def test_indicators_withhold_small_cells_and_wait_for_a_sign_off(small, api, cast):
    for vessel in ("N-001", "N-002", "N-003", "S-001"):
        add_return(small, vessel, "2025-03", {2: 500})
    run = run_cycle(actor=SYSTEM, fishery=small, month=date(2025, 3, 1))
    Bulletin.objects.create(run=run, title="March", pdf="lost.pdf")
    client = api(cast.fisher)
    query = {"indicator": "catch", "period": "2025-03", "gear": "", "area": "", "basin": ""}
    rows = client.get(API + "indicators/", query | {"species": "Limnothrissa miodon"}).json()[
        "results"
    ]
    by_authority = {row["authority"]: row for row in rows}
    assert by_authority["S"]["value"] is None
    assert "fewer than three operators" in by_authority["S"]["note"]
    # Either could be shown alone, but the two together would give away the southern vessel.
    assert (by_authority[""]["value"], by_authority["N"]["value"]) in [(2, None), (None, 1.5)]
    (bulletin,) = client.get(API + "bulletins/").json()["results"]
    assert "missing" in client.get(bulletin["pdf"], headers={"Accept": "application/pdf"}).text

    small.requires_sign_off = True
    small.save()
    for name in ("indicators/", "bulletins/"):
        assert client.get(API + name).json()["count"] == 0
        assert api(cast.manager).get(API + name).json()["count"] > 0
