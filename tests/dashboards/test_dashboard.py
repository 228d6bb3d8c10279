import html
import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from pytest import approx

from assessments.bulletins.publishing import draft
from assessments.dashboards.explanations import EXPLANATIONS
from assessments.dashboards.geography import draw_map
from tests.support.browser import sign_in
from tests.support.cycle import KAPENTA, add_total, adopt, cycle, fleet, pdf_pages
from tests.support.lake import add_licence, add_return

NORTH, SOUTH = "Ponta São João", "South Bay"
PAGE = reverse("dashboards:fishery", args=["small"])
SQUARE = [[[28, -17], [29, -17], [29, -16], [28, -16], [28, -17]]]


def feature(name, coordinates, kind="Polygon"):
    return {"properties": {"name": name}, "geometry": {"type": kind, "coordinates": coordinates}}


def words(response):
    assert response.status_code == 200
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", response.text)).split())


@pytest.fixture
def marches(small):
    """Three Marches of returns. In the last, catches halve and N-004 files nothing."""
    small.vessels.get(code="S-001").licences.filter(gear__code="B").delete()
    for vessel in small.vessels.all():
        vessel.licences.update(valid_from="2023-01-01")
    add_licence(small, "S-003", "Operator 6", SOUTH, "A", "2023-01-01")
    for year, kg in ((2023, 2000), (2024, 2400), (2025, 1100)):
        for vessel in small.vessels.exclude(code="N-004" if year == 2025 else ""):
            # The moon was new on 29 March 2025 and full on the 14th.
            add_return(small, vessel.code, f"{year}-03", {14: kg / 4, 29: kg * 3 / 4})
    return small


def test_the_dashboard_the_api_and_the_pdf_agree(client, cast, marches):
    run = cycle(marches, "2025-03")
    client.force_login(cast.manager)
    query = {"fishery": "small", "indicator": "catch_raised", "period": "2025-03"}
    rows = client.get("/api/v1/indicators/", query).json()["results"]
    [lake] = [r for r in rows if not any(r[k] for k in ("authority", "basin", "area", "gear"))]
    assert lake["value"] == approx(7.7)
    page, pdf = words(client.get(PAGE)), " ".join(pdf_pages(draft(run)[1]))
    assert "Catch Provisional 7.7 t 50% lower (mean 15.4 in 2023–2024)" in page
    assert "Catch (t) 7.7 (provisional) 15.4 (2023–2024) 50% lower" in pdf
    assert "Returns counted 86% 14 points lower" in page


def test_filters_live_in_the_address_and_a_bad_one_is_named(client, cast, marches):
    cycle(marches, "2025-03")
    client.force_login(cast.manager)
    page = words(client.get(PAGE, {"authority": "N", "last": "2024-03"}))
    assert "Kapenta, March 2024" in page and "Catch 9.6 t 20% higher" in page
    page = words(client.get(PAGE, {"authority": "N", "area": SOUTH, "first": "March"}))
    assert "Choose an area of that authority" in page and "Enter a month, such as" in page
    assert "Catch Withheld" in words(client.get(PAGE, {"gear": "B"}))


def test_the_number_of_queries_does_not_grow_with_the_fleet(client, cast, marches):
    def queries(path):
        client.get(path)
        with CaptureQueriesContext(connection) as captured:
            assert client.get(path).status_code == 200
        return len(captured)

    paths = [PAGE, reverse("dashboards:figure", args=["small", "catch_raised"])]
    client.force_login(cast.north_officer)
    cycle(marches, "2025-03")
    before = list(map(queries, paths))
    for number in range(12):
        add_licence(marches, f"X-{number}", f"Operator X{number}", NORTH, "A")
        add_return(marches, f"X-{number}", "2025-03", {2: 100})
    cycle(marches, "2025-03")
    assert list(map(queries, paths)) == before


def test_a_figure_leads_to_the_records_that_each_person_may_see(client, cast, marches):
    cycle(marches, "2025-03")

    def vessels_shown_to(user):
        client.force_login(user)
        page = words(client.get(reverse("dashboards:figure", args=["small", "catch_raised"])))
        assert "Returns due 7 returns" in page
        return set(re.findall(r"[NS]-00\d", page))

    assert vessels_shown_to(cast.fisher) == {"N-001"}
    assert vessels_shown_to(cast.north_officer) == {"N-001", "N-002", "N-003"}
    assert vessels_shown_to(cast.manager) == set()
    for indicator in EXPLANATIONS:
        assert (
            client.get(reverse("dashboards:figure", args=["small", indicator])).status_code == 200
        )


def test_each_role_lands_on_its_own_work_and_an_empty_page_says_what_next(client, cast):
    landings = {
        "fisher": "filing:home",
        "north_officer": "review:queue",
        "manager": "dashboards:fishery",
    }
    for name, route in landings.items():
        client.force_login(getattr(cast, name))
        assert client.get("/").url == reverse(route, args=["small"])
    assert "An officer can issue the first bulletin" in words(client.get(PAGE))


def test_the_catch_rate_by_moon_phase(marches):
    moon = cycle(marches, "2025-03").results["moon_phase"]
    rates = dict(zip(moon["phases"], moon["cpue"][KAPENTA], strict=True))
    assert rates["New"] == approx(6 * 0.825 / 6.5) and rates["Full"] == approx(6 * 0.275 / 6.5)
    assert rates["First quarter"] is None


def test_alerts(marches):
    def codes(month):
        return [alert["code"] for alert in cycle(marches, month).results["alerts"]["raised"]]

    assert codes("2024-03") == []
    assert codes("2025-03") == ["cpue_low", "reporting_poor"]
    adopt(marches, limit_spr=0.35, fleets=[fleet(["A", "B"], 3.0)])
    marches.authorities.filter(code="N").update(effort_share=0.4, vessel_limit=3)
    for area, effort in ((NORTH, 60), (SOUTH, 40)):
        add_total(marches, "2023", area, 10, effort)
    assert codes("2024-03") == ["spr_below_limit", "effort_over_share", "vessels_over_limit"]


def test_the_map_keeps_good_shapes_and_skips_broken_ones():
    features = [
        feature("south bay", SQUARE),
        feature("Shore", [SQUARE], "MultiPolygon"),
        feature("Buoy", [28.5, -16.5], "Point"),
        feature(NORTH, [[["east", None]], 7]),
        {"geometry": None},
    ]
    drawn = draw_map({"features": features}, {SOUTH: 12.0, NORTH: None}, [("1", 28.0, -16.0)])
    assert [(shape.name, shape.value) for shape in drawn.shapes] == [("", None), (SOUTH, 12.0)]
    buoy, corner = drawn.stations
    assert (buoy.x, buoy.y) == (drawn.shapes[1].x, drawn.shapes[1].y)
    assert float(corner.x) < float(buoy.x) and float(corner.y) < float(buoy.y), "north is up"
    assert draw_map({"features": features[1:]}, {SOUTH: 1.0}, []) is None


def test_a_manager_points_at_a_value_and_chooses_an_area_on_the_map(page, cast, marches):
    marches.geojson = {"features": [feature(SOUTH, SQUARE)]}
    marches.save()
    cycle(marches, "2025-03")
    sign_in(page, cast.manager)
    page.locator(".chart .value").last.wait_for(state="attached")
    page.locator(".chart").first.locator(".value").last.hover()
    assert page.inner_text(".tip").startswith("Catch, Mar 2025: 7.7")
    page.click(".map a")
    page.wait_for_url("**area=South*")
    assert "3.3 t" in page.inner_text(".stat")
