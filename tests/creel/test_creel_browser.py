from playwright.sync_api import expect

from surveys.creel.models import ActivityCount, Interview
from tests.support.browser import PHONE, sign_in

CREEL = "/fisheries/small/surveys/creel/"


def open_form(page, link):
    page.get_by_role("link", name=link, exact=True).click()
    page.wait_for_selector("form[data-offline-ready]")


def fill(page, **values):
    page.fill("[name=date]", "2025-03-27")
    page.select_option("[name=area]", label="South Bay")
    page.select_option("[name=gear]", label="Hook and line (hour)")
    for name, value in values.items():
        page.fill(f"[name={name}]", value)


def save(page):
    page.get_by_role("button", name="Save").click()


def test_a_creel_day_is_entered_partly_with_no_signal_and_changes_the_results(
    new_page, surveyed, cast
):
    page = new_page(viewport=PHONE)
    sign_in(page, cast.south_officer)
    page.goto(CREEL)
    march = page.get_by_role("row").filter(has_text="1,488 (")
    expect(march).to_contain_text("0.774")

    open_form(page, "New count")
    fill(page, time="10:00", fishers="12")
    page.evaluate("navigator.serviceWorker.ready.then(Boolean)")
    save(page)
    expect(page.get_by_text("Saved.")).to_be_visible()
    page.goto(f"{CREEL}creel-counts/new/")
    kept = f"caches.match('{CREEL}creel-interviews/new/', {{ignoreVary: true}}).then(Boolean)"
    for _ in range(100):
        if page.evaluate(kept):
            break
        page.wait_for_timeout(100)

    page.context.set_offline(True)
    open_form(page, "interview")
    fill(page, effort="6")
    page.get_by_role("button", name="Add rows").click()
    page.select_option("[name=catches-4-species]", label="Tigerfish")
    page.fill("[name=catches-4-catch_kg]", "14,8")
    page.reload()
    expect(page.locator("[name=catches-4-catch_kg]")).to_have_value("14,8")
    save(page)
    expect(page.locator("[name=effort]")).to_be_empty()
    unsent = page.locator("#outbox").get_by_role("link", name="Interview, 2025-03-27")
    expect(unsent).to_have_count(1)
    page.fill("[name=effort]", "4")  # the day, place and gear are still filled in
    save(page)
    expect(page.locator("[name=effort]")).to_be_empty()
    expect(unsent).to_have_count(2)
    assert Interview.objects.count() == 3

    page.context.set_offline(False)
    expect(page.locator("#outbox a[href*='#unsent=']")).to_have_count(0, timeout=30_000)
    assert (ActivityCount.objects.count(), Interview.objects.count()) == (5, 5)
    page.goto(CREEL)
    # A mean count of 6 for 12 hours on 31 days, and 20 kg in 20 hours.
    expect(page.get_by_role("row").filter(has_text="2,232 (")).to_contain_text("2.23 (")
