from fishmon.api.models import Token
from fishmon.api.parsers import LARGEST_BODY

VESSELS = "/api/v1/vessels/"


def test_a_token_is_shown_once_stored_hashed_and_works_until_revoked(client, cast):
    client.force_login(cast.fisher)
    secret = client.post("/api/tokens/", {"name": "Logbook"}).context["secret"]
    assert secret not in client.get("/api/tokens/").text + str(Token.objects.values().get())
    bearer = {"Authorization": f"Bearer {secret}"}
    assert client.get(VESSELS, headers=bearer).json()["results"][0]["code"] == "N-001"
    client.post(f"/api/tokens/{Token.objects.get().pk}/revoke/")
    assert client.get(VESSELS, headers=bearer).status_code == 401


def test_a_token_follows_its_owners_roles_and_account(api, cast):
    client = api(cast.fisher)
    cast.fisher.memberships.all().delete()
    assert client.get(VESSELS).status_code == 403
    cast.fisher.is_active = False
    cast.fisher.save()
    assert client.get(VESSELS).status_code == 401


def test_a_read_only_token_cannot_write(api, cast):
    client = api(cast.north_officer, read_only=True)
    assert client.get("/api/v1/operators/").status_code == 200
    assert client.post("/api/v1/operators/", {"name": "New"}).status_code == 403


def test_the_rate_limit_is_for_each_person_whatever_the_token(api, cast, settings):
    settings.API_REQUESTS_PER_MINUTE = 2
    answers = [api(cast.fisher).get(VESSELS) for _ in range(3)]
    assert [answer.status_code for answer in answers] == [200, 200, 429]
    assert int(answers[-1]["Retry-After"]) <= 60
    assert api(cast.rival).get(VESSELS).status_code == 200


def test_an_oversized_or_malformed_body_is_refused(api, cast):
    client, bodies = api(cast.fisher), (" " * (LARGEST_BODY + 1), "[" * 100_000, "{", "[]")
    sent = (client.post("/api/v1/returns/", x, content_type="application/json") for x in bodies)
    assert [answer.status_code for answer in sent] == [413, 400, 400, 400]
