from datetime import date

import pytest
import time_machine

from fishmon.registry.models import Closure, Licence

HERE = "/fisheries/small/"


@pytest.fixture
def officer(client, cast):
    client.force_login(cast.north_officer)
    return client


def test_an_officer_adds_an_operator_and_licenses_its_vessel(small, officer):
    page = officer.post(
        HERE + "operators/add/", {"name": " <b>Co-op</b> ", "phone": "097 123 4567"}
    )
    assert "&lt;b&gt;Co-op" in officer.get(page.url).text
    licence = {"code": "N-050", "area": small.areas.first().pk, "gear": small.gears.first().pk}
    licence |= {"operator": "<b>co-op</b>", "valid_from": "2025-05-01"}
    page = officer.post(HERE + "vessels/licences/add/", licence, follow=True)
    assert "Licence added" in page.text
    assert Licence.objects.get(vessel__code="N-050").operator.phone == "0971234567"


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        ({"operator": "Operator 99"}, "No operator has that name"),
        ({"code": "N-001"}, "N-001 already has a licence from North shore on 2025-05-01"),
        ({"valid_to": "2025-04-30"}, "cannot be before the first"),
        ({"valid_from": "0025-05-01"}, "between the years"),
    ],
)
def test_a_refused_licence_says_why_and_stores_no_vessel(small, officer, wrong, message):
    licence = {"code": "N-050", "area": small.areas.first().pk, "gear": small.gears.first().pk}
    licence |= {"operator": "Operator 1", "valid_from": "2025-05-01"}
    assert message in officer.post(HERE + "vessels/licences/add/", licence | wrong).text
    assert not small.vessels.filter(code="N-050")


def test_a_form_opened_before_someone_elses_change_does_not_undo_it(small, officer):
    address = f"{HERE}operators/{small.operators.get(name='Operator 1').pk}/change/"
    seen = officer.get(address).context["form"].initial["seen"]
    officer.post(address, {"name": "First", "seen": seen})
    assert "Someone else changed this" in officer.post(address, {"name": "Next", "seen": seen}).text
    assert small.operators.filter(name="First")


def test_the_list_of_vessels_filters_and_shows_the_fleet_against_its_limit(small, officer):
    small.authorities.update(vessel_limit=3)
    page = officer.get(HERE + "vessels/", {"q": "operator 3"})
    assert [one.vessel.code for one in page.context["licences"]] == ["N-003", "N-004"]
    assert "4 vessels licensed today" in page.text
    assert "Above the agreed 3" in page.text


@time_machine.travel(date(2025, 3, 13))
def test_a_moon_closure_lists_the_nights_it_will_close(small, client, cast):
    client.force_login(cast.north_officer)
    rule = {"authority": small.authorities.first().pk, "valid_from": "2025-01-01"}
    page = client.post(HERE + "closures/add/", rule | {"days_around_full_moon": 7}, follow=True)
    # The moon was full on 14 March and 13 April 2025.
    assert "11 Mar – 17 Mar" in page.text
    assert "10 Apr – 16 Apr" in page.text
    assert "already starts on that day" in client.post(HERE + "closures/add/", rule).text


def test_a_closure_cannot_name_another_authoritys_area(small, client, cast):
    client.force_login(cast.administrator)
    rule = {"authority": small.authorities.first().pk, "area": small.areas.last().pk}
    page = client.post(HERE + "closures/add/", rule | {"valid_from": "2025-01-01"})
    assert "South Bay is not an area of North shore" in page.text
    assert not Closure.objects.exists()
