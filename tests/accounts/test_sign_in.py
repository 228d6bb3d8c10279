from datetime import timedelta

import pytest
import time_machine
from django.test import Client
from django.utils import timezone, translation

from fishmon.accounts.models import User
from tests.support.lake import PASSWORD

SPELLINGS = [
    "+260970000001",
    "0970000001",
    "097 000-0001",
    "970000001",
    "00260 97 000 0001",
    "260970000001",
    "+260 (0)97 0000001",
    "+2600970000001",
    "\u202a+260 97 0000001\u202c",
    " FISHER ",
]


@pytest.fixture
def fisher(db):
    return User.objects.create_user("fisher", password=PASSWORD, phone="+260 97 000 0001")


def sign_in(name, password=PASSWORD, client=None, **headers):
    data = {"username": name, "password": password}
    return (client or Client()).post("/sign-in/", data, **headers)


def test_a_phone_number_signs_in_however_it_is_typed(fisher):
    assert [name for name in SPELLINGS if sign_in(name).status_code != 302] == []


def test_another_number_or_country_does_not(fisher):
    for name in ("+263970000001", "0960000001", "0000001", "fisher\x00"):
        assert sign_in(name).status_code == 200


def test_two_countries_may_share_a_number(fisher, client):
    twin = User.objects.create_user("twin", password="another one", phone="+263970000001")
    sign_in("0970000001", "another one", client)
    assert client.session["_auth_user_id"] == str(twin.pk)


def test_guesses_add_up_across_spellings_and_forged_addresses(fisher):
    for n, name in enumerate(SPELLINGS[-5:]):
        sign_in(name, "wrong", HTTP_X_FORWARDED_FOR=f"192.0.2.{n}")
    refusal = sign_in("0970000001")
    assert refusal.status_code == 429
    assert "Wait 15 minutes" in refusal.text
    assert sign_in("0970000001", REMOTE_ADDR="192.0.2.9").status_code == 302


def test_a_lock_out_ends_and_spares_others_at_the_same_address(fisher):
    User.objects.create_user("neighbour", password=PASSWORD)
    for _ in range(5):
        sign_in("fisher", "wrong")
    assert sign_in("neighbour").status_code == 302
    assert sign_in("fisher").status_code == 429
    with time_machine.travel(timezone.now() + timedelta(minutes=16)):
        assert sign_in("fisher").status_code == 302


def test_a_guesser_with_many_addresses_runs_out_too(fisher):
    for n in range(30):
        sign_in("fisher", "wrong", REMOTE_ADDR=f"192.0.2.{n}")
    assert sign_in("fisher", REMOTE_ADDR="192.0.2.99").status_code == 429


def test_changing_a_password_needs_the_old_one_and_signs_out_other_phones(fisher, client):
    other = Client()
    sign_in("fisher", client=other)
    sign_in("fisher", client=client)
    new = {"password": "three short words", "again": "three short words"}
    assert "not your current" in client.post("/account/", {"current": "wrong", **new}).text
    assert client.post("/account/", {"current": PASSWORD, **new}).status_code == 302
    assert [one.get("/account/").status_code for one in (client, other)] == [200, 302]


@translation.override("en-gb")  # or the last request's language would outlive the test
def test_the_chosen_language_follows_a_person_to_another_phone(fisher, client):
    client.force_login(fisher)
    chosen = client.post("/language/", {"language": "pt", "next": "//example.org/"})
    assert chosen["Location"] == "/"
    other = Client()
    sign_in("fisher", client=other)
    assert '<html lang="pt">' in other.get("/account/").text


def test_a_sign_out_made_with_no_signal_takes_effect_on_the_next_request(fisher, client):
    client.force_login(fisher)
    client.cookies["signed_out"] = "1"
    response = client.get("/account/")
    assert response.status_code == 302
    assert response.cookies["signed_out"].value == ""
