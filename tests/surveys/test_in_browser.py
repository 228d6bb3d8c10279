from playwright.sync_api import expect

from tests.support.browser import PHONE, sign_in
from tests.surveys.support import LAKE, STATIONS, url


def test_a_transect_entered_on_a_phone_changes_the_results(new_page, cast, load):
    load("lake", LAKE)
    load("transects", STATIONS)
    page = new_page(viewport=PHONE, service_workers="block")
    sign_in(page, cast.north_officer)
    page.goto(url("lift-nets"))
    biomass = page.locator(".stat", has_text="Biomass in Main")
    expect(biomass).to_contain_text("351 t")

    page.get_by_role("link", name="New station").click()
    page.get_by_label("Date").fill("2025-03-29")
    page.get_by_label("Basin").select_option(label="Main")
    page.get_by_label("Station", exact=True).fill("4")
    page.get_by_label("Hauls", exact=True).fill("5")
    page.get_by_role("button", name="Add rows").click()
    catch = page.get_by_role("group", name="row 3")
    catch.get_by_label("Species").select_option(label="Limnothrissa miodon")
    catch.get_by_label("Weight (g)").fill("355,0")
    catch.get_by_label("Weight (g)").press("Enter")
    expect(page.get_by_role("heading", level=1)).to_have_text("2025-03-29, Main 4")

    page.get_by_role("link", name="Results").click()
    expect(biomass).to_contain_text("513 t")
