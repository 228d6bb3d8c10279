from datetime import date

import time_machine

from fishmon.registry.models import Closure
from fishmon.returns.models import MonthlyReturn
from tests.support.lake import add_licence, add_return

HERE = "/fisheries/small/"


def states(client, vessel, last):
    rows = client.get(HERE + "grid/", {"month": last, "q": vessel}).context["rows"]
    return {cell.month.month: cell.state for cell in rows[0][2] if cell.state}


def chased(client, month):
    page = client.get(HERE + "chase/", {"month": month}).context["page"]
    return {licence.vessel.code: licence.status for licence in page}


@time_machine.travel(date(2025, 9, 7))
def test_the_grid_tells_every_kind_of_month_apart(small, cast, client):
    client.force_login(cast.north_officer)
    for month, received in (
        ("2025-01", "2025-02-07"),
        ("2025-02", "2025-03-08"),
        ("2025-03", None),
    ):
        stored = add_return(small, "N-001", month, {2: 0})
        MonthlyReturn.objects.filter(pk=stored.pk).update(received_on=received)
    add_return(small, "N-001", "2025-04", {})
    add_return(small, "N-001", "2025-05", {2: 9}, status="queried")
    add_return(small, "N-001", "2025-06", {2: 9}, status="rejected")
    expected = ["on-time", "late", "filed", "nil", "held", "rejected", "missing", "not-due"]
    assert states(client, "N-001", "2025-08") == dict(enumerate(expected, 1))


def test_a_vessel_that_crosses_the_border_owes_that_month_to_its_last_licence(small, cast, client):
    add_licence(small, "X-1", "Operator 1", "Ponta São João", "A", "2025-01-31", "2025-03-10")
    add_licence(small, "X-1", "Operator 1", "South Bay", "A", "2025-03-11", "2025-04-01")
    client.force_login(cast.north_officer)
    assert states(client, "X-1", "2025-06") == {1: "missing", 2: "missing"}
    assert "X-1" not in chased(client, "2025-03")
    client.force_login(cast.south_officer)
    assert states(client, "X-1", "2025-06") == {3: "missing", 4: "missing"}
    assert "X-1" in chased(client, "2025-03")


def test_the_list_to_chase_has_those_whose_turn_it_is(small, officer):
    add_return(small, "N-001", "2025-03", {})
    add_return(small, "N-002", "2025-03", {2: 9}, status="queried")
    add_return(small, "N-003", "2025-03", {2: 9}, status="submitted")
    assert chased(officer, "2025-03") == {"N-002": "queried", "N-004": None}
    assert chased(officer, "2024-12") == {}


def test_the_blank_form_marks_an_areas_closed_nights(small, officer):
    area = small.areas.first()
    Closure.objects.create(authority=area.authority, valid_from="2025-02-27")
    page = officer.get(HERE + "blank-form/", {"month": "2025-02", "area": area.pk})
    assert [day for day, _date, closed in page.context["nights"] if closed] == [27, 28]
