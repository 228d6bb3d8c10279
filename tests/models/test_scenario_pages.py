from html import unescape

import pytest
from django.core.exceptions import PermissionDenied
from django.http import QueryDict
from django.urls import reverse
from django.utils.html import strip_tags

from assessments.methods.per_recruit.scenarios import Scenario
from assessments.stocks.scenarios import actions
from assessments.stocks.scenarios.baseline import Baseline
from assessments.stocks.scenarios.changes import from_json, to_json
from assessments.stocks.scenarios.forms import ScenarioForm, query_of
from fishmon.accounts.actors import SYSTEM
from fishmon.accounts.models import Membership, Role, User
from fishmon.core.audit import history
from fishmon.core.errors import Conflict, Refused
from tests.models.lakes import add_stock, cycle, published, section_text
from tests.support.browser import PHONE, sign_in
from tests.support.lake import PASSWORD, add_licence, add_return

WEYL_3 = "state-seine=to:gill&effort-line=130"
HALF = Scenario(effort={"line": 0.5})


def manager_of(fishery):
    user = User.objects.create_user("a_manager", password=PASSWORD)
    Membership.objects.create(user=user, fishery=fishery, role=Role.MANAGER)
    return user


@pytest.fixture
def chicamba(db, client):
    fishery = published("chicamba", 1996)
    client.force_login(manager_of(fishery))
    return fishery


def url(name, query="", slug="chicamba"):
    return f"{reverse(f'scenarios:{name}', args=[slug])}?{query}"


def words(response):
    assert response.status_code == 200
    return " ".join(unescape(strip_tags(response.text)).split())


def test_moving_the_seine_fishers_weyl_1998_table_6_4(chicamba, client):
    response = client.get(url("explore", f"{WEYL_3}&solve=gill"))
    found = [row["outcome"].spr.value for row in response.context["outcomes"]]
    assert found == pytest.approx([0.406, 0.567, 0.658], abs=6e-4)
    text = words(response)
    assert "Beach seine: closed, with its fishers moved to Gill net." in text
    assert "Largemouth bass sets the limit" in text
    assert "Gill net, fishers 258 348" in text


def test_a_scenario_survives_its_link_and_its_storage(chicamba):
    run = chicamba.runs.get()
    scenario = Scenario(
        effort={"gill": 1.125, "line": 0},
        fishers={"gill": 300},
        moves={"seine": "gill"},
        capture_length_mm={"gill": 200},
        capture_age={("Coptodon rendalli", "gill"): 4.5},
        closed_months=frozenset({1, 12}),
    )
    form = ScenarioForm(Baseline(run.results, run.seed), QueryDict(query_of(scenario)))
    assert form.is_valid()
    assert form.scenario == scenario == from_json(to_json(scenario))


def test_bad_input_is_named_and_gives_no_result(chicamba, client):
    for query, message in [
        ("effort-gill=lots", "Enter a number"),
        ("effort-gill=NaN", "Enter a number"),
        ("effort-gill=1e-320", "6 decimal places"),
        ("fishers-gill=-3", "greater than or equal to 0"),
        ("state-seine=to:gill&state-gill=closed", "a gear that stays open"),
        ("closed_months=13", "valid choice"),
    ]:
        text = words(client.get(url("explore", query)))
        assert message in text
        assert "Spawning potential" not in text
    assert "is not valid" in words(client.get(url("isopleths", "effort-gill=lots")))


def test_closing_the_whole_lake_leaves_it_unfished(chicamba, client):
    query = "&".join(f"closed_months={month}" for month in range(1, 13))
    text = words(client.get(url("explore", query)))
    assert "Spawning potential 100%" in text
    assert "None of the gears to solve for is fishing" in text
    assert "gears that are open" in words(client.get(url("isopleths", query)))


def test_isopleths_are_drawn_for_the_chosen_species_and_gears(chicamba, client):
    response = client.get(url("isopleths", "species=Coptodon+rendalli&across=line&up=seine"))
    assert response.text.count('<figure class="chart">') == 4
    assert "Hook and line: effort (%)" in response.text
    assert "The heavy line is the target of 50%" in words(response)


def test_karibas_limit_is_split_by_share_and_set_against_the_surplus_models(db, client):
    client.force_login(manager_of(published("kariba", 1983)))
    response = client.get(url("explore", slug="kariba"))
    (row,) = response.context["limit"].allowances
    assert row.most.value == pytest.approx(60062 * 1.317 / 0.45, rel=1e-3)
    assert row.shares == pytest.approx([row.most.value / 2] * 2)
    assert "the Schaefer model on nominal effort, puts it at 78% of today's" in words(response)


def test_gears_of_one_fleet_share_its_f_by_their_effort_and_the_season_is_observed(small):
    small.vessels.all().delete()
    for number in range(3):
        for gear in "AB":
            add_licence(
                small, f"{gear}{number}", f"Owner {number}", "South Bay", gear, "2024-01-01"
            )
    for month in [f"2024-{m:02d}" for m in range(1, 13)] + ["2025-01", "2025-02"]:
        for vessel in ("A0", "A1", "A2", "B0", "B1", "B2"):
            add_return(small, vessel, month, {1: 10, 2: 10} if month == "2025-01" else {1: 10})
    fleet = {"gears": ["A", "B"], "fishing_mortality": 0.6, "selectivity": {"a50": 1, "width": 1}}
    add_stock(small, fleets=[fleet], reference_year=2024)
    run = cycle(small, 2025, 2)
    baseline = Baseline(run.results, run.seed)
    assert baseline.fishery.stocks[0].current_f == pytest.approx([0.65 * 0.4, 0.65 * 0.6])
    assert baseline.fishery.fishers == {"A": 3, "B": 3}
    assert baseline.fishery.season == pytest.approx([2 / 13, *[1 / 13] * 11])


def test_pages_say_what_is_missing(small, cast, client):
    client.force_login(cast.manager)
    assert "has none yet" in words(client.get(url("explore", slug="small")))
    add_stock(small, maturity=None)
    cycle(small, 2025)
    assert "needs maturity" in words(client.get(url("isopleths", slug="small")))


def test_a_saved_scenario_joins_the_next_revision_and_leaves_the_first_alone(chicamba, client):
    name = "<b>Seine</b> ban"
    for _ in range(2):  # a double tap
        client.post(url("save", WEYL_3), {"name": name, "in_bulletin": "on"})
    saved = chicamba.scenarios.get()
    assert [entry.action for entry in history(saved)] == ["scenario.saved", "scenario.offered"]
    assert "&lt;b&gt;Seine" in client.get(url("saved")).text
    first, revised = chicamba.runs.get(), cycle(chicamba, 1996)
    assert name not in section_text(first, "Options")
    assert revised.revision == 1
    assert f"'{name}', Cell(text='41%'" in section_text(revised, "Options")


def test_a_scenario_that_no_longer_fits_is_explained_and_stops_nothing(chicamba, client):
    gone = Scenario(effort={"trawl": 2})
    actions.save_scenario(
        actor=SYSTEM, fishery=chicamba, name="Old", scenario=gone, in_bulletin=True
    )
    assert "no longer fits" in words(client.get(url("saved")))
    assert "“Old” no longer fits" in section_text(cycle(chicamba, 1996), "Options")


def test_saving_and_deleting_have_their_rules(small, cast):
    def save(name, scenario=HALF, actor=cast.manager, **more):
        return actions.save_scenario(
            actor=actor, fishery=small, name=name, scenario=scenario, **more
        )

    saved = [save(f"Option {n}", in_bulletin=True) for n in range(actions.MOST_IN_BULLETIN)]
    with pytest.raises(Refused, match="Take one out"):
        save("One too many", in_bulletin=True)
    with pytest.raises(Conflict):
        save("Option 0", Scenario(effort={"line": 2}))
    with pytest.raises(Refused, match="Change something"):
        save("Nothing", Scenario())
    with pytest.raises(PermissionDenied):
        save("Mine", actor=cast.fisher)
    with pytest.raises(PermissionDenied):
        actions.delete_scenario(actor=cast.scientist, saved=saved[0])
    actions.delete_scenario(actor=cast.manager, saved=saved[0])
    assert small.scenarios.count() == actions.MOST_IN_BULLETIN - 1


def test_a_manager_on_a_phone_sees_the_result_while_typing_and_saves_it(transactional_db, new_page):
    fishery = published("chicamba", 1996)
    page = new_page(viewport=PHONE)
    sign_in(page, manager_of(fishery))
    page.goto(url("explore"))
    page.fill("[name=effort-gill]", "150")
    page.get_by_text("Gill net: 50% more effort.").wait_for()
    assert "Below target" in page.locator(".outcome").first.inner_text()
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    page.get_by_text("Save this scenario").click()
    page.fill("[name=name]", "More nets")
    page.get_by_role("button", name="Save").click()
    page.get_by_role("link", name="More nets").click()
    assert page.input_value("[name=effort-gill]") == "150"
