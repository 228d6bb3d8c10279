import gzip
import re
from decimal import Decimal
from html.parser import HTMLParser

import pytest
from django.contrib.staticfiles import finders
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from fishmon.returns.actions import submit_return
from fishmon.returns.entries import CatchEntry, NightEntry
from fishmon.returns.models import MonthlyReturn, ReturnVersion
from tests.support.filing import MARCH, file_return
from tests.support.lake import PASSWORD, add_licence


class Fields(HTMLParser):
    """What a browser would send for a page's fields, untouched."""

    def __init__(self, response):
        super().__init__()
        self.values, self.select = {}, None
        self.feed(re.sub(r"(?s)<(template|header|footer).*?</\1>", "", response.text))

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        if tag == "input":
            self.values[attributes["name"]] = attributes.get("value", "")
        elif tag == "select":
            self.select = attributes["name"]
        elif tag == "option" and "selected" in attributes:
            self.values[self.select] = attributes["value"]


def url(fishery, vessel="N-001", month="2025-03"):
    return f"/fisheries/small/my-returns/vessels/{fishery.vessels.get(code=vessel).pk}/{month}/"


def catch(fishery, day, species=0):
    return f"catch-{day}-{fishery.species.all()[species].pk}"


@pytest.fixture
def fisher(client, cast):
    client.force_login(cast.fisher)
    return client


def post(client, path, typed, page=None, step="send"):
    return client.post(path, Fields(page or client.get(path)).values | typed | {"step": step})


def test_the_check_page_stores_nothing_and_passes_everything_on(small, fisher):
    small.weight_units.create(code="crate", name="Crate", wet_kg=Decimal("22.5"))
    south = small.areas.last()
    typed = {
        catch(small, 2): "4",
        catch(small, 2, 1): "1,5",
        f"unit-{small.species.first().pk}": "crate",
        "area-2": str(south.pk),
    }
    check = post(fisher, url(small), typed, step="check")
    assert "4 × Crate" in check.text
    assert not MonthlyReturn.objects.exists()
    assert Fields(post(fisher, url(small), {}, check, "change")).values.items() >= typed.items()
    assert post(fisher, url(small), {}, check).status_code == 302
    version = ReturnVersion.objects.get()
    assert (version.wet_mg, version.nights.get().area) == (91_500_000, south)


def test_an_error_keeps_what_was_typed_as_text(small, fisher):
    typed = {catch(small, 2): '"><script>', catch(small, 3): "12"}
    page = post(fisher, url(small), typed)
    assert Fields(page).values.items() >= typed.items()
    assert f'href="#{catch(small, 2)}"' in page.text
    assert '"><script>' not in page.text


@pytest.mark.parametrize("typed", [{"area-2": "999999"}, {"edit_count": "²"}, {"key": "k" * 200}])
def test_a_mangled_form_is_answered_without_a_crash(small, fisher, typed):
    assert post(fisher, url(small), {catch(small, 2): "-5"} | typed).status_code == 200
    assert post(fisher, url(small), {catch(small, 2): "5"} | typed).status_code in (200, 302)


def test_a_nil_return_is_one_tap_and_never_hides_a_catch(small, fisher):
    typed = {catch(small, 2): "5", "nil_reason": "repairs"}
    assert "cannot have catches" in post(fisher, url(small), typed).text
    taps = [fisher.post(f"{url(small)}nil/") for _ in range(2)]
    assert taps[0]["Location"] == taps[1]["Location"]
    assert ReturnVersion.objects.get().nights_fished == 0

    file_return(small, "N-001", [5], month=MARCH.replace(month=4))
    assert fisher.post(f"{url(small, month='2025-04')}nil/").status_code == 409


def test_a_return_keyed_in_meanwhile_turns_the_form_into_an_amendment(small, fisher):
    opened = fisher.get(url(small))
    file_return(small, "N-001", [7])
    conflict = post(fisher, url(small), {catch(small, 2): "5"}, opened)
    assert "already has a return" in conflict.text
    assert "Say why" in post(fisher, url(small), {}, conflict).text
    assert post(fisher, url(small), {"reason": "Mine is right"}, conflict).status_code == 302
    assert MonthlyReturn.objects.get().current.wet_mg == 5_000_000


def test_amending_one_night_leaves_the_weight_of_the_others_alone(small, cast, fisher):
    kapenta, dry = small.species.first(), small.weight_units.create(code="d", name="Dry", wet_kg=3)
    nights = [
        NightEntry(1, [CatchEntry(kapenta, "10,5", dry)]),
        NightEntry(2, [CatchEntry(kapenta, "1.125")]),
        NightEntry(3, not_fished="Engine  <seized>"),
    ]
    vessel = small.vessels.get(code="N-001")
    submit_return(actor=cast.fisher, vessel=vessel, month=MARCH, nights=nights)
    assert post(fisher, url(small), {catch(small, 4): "1", "reason": "Forgot"}).status_code == 302
    version = MonthlyReturn.objects.get().current
    assert version.wet_mg == 33_625_000
    assert version.nights.get(day=3).not_fished == "Engine  <seized>"


def test_the_form_shows_the_moon_closed_nights_and_the_gears_effort(small, fisher):
    small.authorities.first().closures.create(valid_from=MARCH, days_around_full_moon=3)
    page = fisher.get(url(small)).text
    assert re.findall(r'night closed".*?data-date="2025-03-(\d+)', page) == ["13", "14", "15"]
    assert re.search(r'id="night-14".*aria-label="full moon"', page)
    assert 'name="effort-1"' not in page
    add_licence(small, "L-1", "Operator 1", "South Bay", "line")
    assert "Effort (hour)" in fisher.get(url(small, "L-1")).text


def test_a_fishery_of_many_species_starts_with_one_and_adds_others(small, fisher):
    for n in range(60):
        small.species.create(name=f"Species {n}", position=10 + n)
    last = small.species.last()
    assert catch(small, 1, 1) not in Fields(fisher.get(url(small))).values
    added = post(fisher, url(small), {"add_species": last.pk}, step="add")
    assert post(fisher, url(small), {f"catch-9-{last.pk}": "3"}, added).status_code == 302
    assert f"catch-9-{last.pk}" in Fields(fisher.get(url(small, month="2025-04"))).values


@pytest.mark.parametrize(("who", "expected"), [("fisher", "4321"), ("rival", None)])
def test_with_scripts_off_an_expired_sign_in_keeps_the_form_for_its_typist(
    small, cast, fisher, who, expected
):
    cast.rival.memberships.update(operator=cast.fisher.memberships.get().operator)
    opened, expired = fisher.get(url(small)), Client()
    to_sign_in = post(expired, url(small), {catch(small, 2): "4321"}, opened, "check")
    back = expired.post(
        to_sign_in["Location"], {"username": who, "password": PASSWORD}, follow=True
    )
    assert (Fields(back).values[catch(small, 2)] or None) == expected


def test_an_outbox_is_never_sent_as_someone_else(small, cast, fisher):
    token = fisher.get("/app/session/").json()["owner"]
    cast.rival.memberships.update(operator=cast.fisher.memberships.get().operator)
    fisher.force_login(cast.rival)
    assert fisher.post(f"{url(small)}nil/", headers={"X-Fishmon-Outbox": token}).status_code == 401
    assert not MonthlyReturn.objects.exists()


def test_the_first_load_is_under_100_kb_with_many_areas_and_species(small, fisher):
    for n in range(30):
        small.areas.create(name=f"Bay number {n * 7919}", authority=small.authorities.first())
        small.species.create(name=f"Species number {n * 104729}")
    page = fisher.get(url(small))
    size = len(gzip.compress(page.content))
    worker = fisher.get("/service-worker.js").text.encode().decode("unicode_escape")
    for name in set(re.findall(r'"/static/([^"?]+)', page.text + worker)):
        with open(finders.find(name), "rb") as file:  # noqa: PTH123
            size += len(gzip.compress(file.read()))
    assert 15_000 < size < 100_000


def test_showing_and_sending_take_the_same_few_queries_in_any_fleet(small, fisher):
    def queries(month):
        with CaptureQueriesContext(connection) as showing:
            page = fisher.get(path := url(small, month=f"2025-{month:02d}"))
        typed = {catch(small, day): 200 + day * month for day in range(1, 22)}
        with CaptureQueriesContext(connection) as sending:
            assert post(fisher, path, typed, page).status_code == 302
        return len(showing), len(sending)

    for n in range(30):
        add_licence(small, f"P-{n}", f"Neighbour {n}", "Ponta São João", "A")
        for month in (3, 4) if n < 6 else (4,):
            file_return(small, f"P-{n}", [200 + n], month=MARCH.replace(month=month))
    few, many = queries(3), queries(4)
    assert few == many
    assert max(many) <= 22
