"""Filing in real Chromium, on a phone-sized screen."""

import pytest
from playwright.sync_api import expect

from fishmon.returns.models import MonthlyReturn, ReturnVersion
from tests.support.browser import PHONE, assert_accessible, sign_in
from tests.support.lake import PASSWORD

expect.set_options(timeout=20_000)
HOME = "/fisheries/small/my-returns/"
EVERYTHING_KEPT = """async () => {
    const links = [location, ...document.querySelectorAll("a[data-offline-keep]")];
    const kept = () => Promise.all(links.map(link => caches.match(link.href, {ignoreVary: true})));
    while (!navigator.serviceWorker.controller || !(await kept()).every(Boolean))
        await new Promise(resolve => setTimeout(resolve, 50));
}"""
ON_THE_PHONE = """async () => {
    const database = await new Promise(resolve => {
        indexedDB.open("fishmon").onsuccess = event => resolve(event.target.result) });
    const items = await new Promise(resolve => {
        database.transaction("items").objectStore("items").getAll().onsuccess =
            event => resolve(event.target.result) });
    let text = JSON.stringify(items);
    for (const name of await caches.keys())
        for (const kept of await (await caches.open(name)).matchAll()) text += await kept.text();
    return text;
}"""


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def night(page, day):
    return page.get_by_label(f"{day}: Kapenta, wet kg", exact=True)


def fill_in(page, catches):
    page.get_by_role("link", name="Fill in").first.click()
    page.wait_for_selector("form[data-offline-ready]")
    for day, kg in catches.items():
        night(page, day).fill(kg)


def stored_kg():
    return [
        mg / 1e6 for mg in ReturnVersion.objects.order_by("pk").values_list("wet_mg", flat=True)
    ]


@pytest.fixture
def phone(new_page, cast):
    """Signed in as the fisher, with the app installed."""
    page, errors = new_page(viewport=PHONE), []
    page.on("pageerror", lambda error: errors.append(error))
    sign_in(page, cast.fisher)
    page.evaluate(EVERYTHING_KEPT)
    yield page
    assert not errors


def test_filing_with_scripts_off(new_page, cast):
    page = new_page(viewport=PHONE, java_script_enabled=False)
    sign_in(page, cast.fisher)
    page.get_by_role("link", name="Fill in").first.click()
    night(page, 2).fill("250,5")
    night(page, 3).fill("-1")
    page.get_by_label("4: Not fished", exact=True).select_option("weather")
    night(page, 3).press("Enter")
    page.get_by_role("link", name="Night 3: Enter 0 or more.").click()
    expect(night(page, 3)).to_be_focused()
    night(page, 3).fill("0")
    press(page, "Check and send")
    press(page, "Send the return")
    expect(page.locator(".receipt")).to_contain_text(MonthlyReturn.objects.get().reference)
    version = ReturnVersion.objects.get()
    assert (version.wet_mg, version.nights_fished, version.nights.count()) == (250_500_000, 2, 3)


def test_a_return_is_queried_amended_and_approved(phone, new_page, cast):
    fill_in(phone, {1: "210", 2: "190", 3: "2300", 4: "205"})
    expect(phone.locator(".running-total")).to_contain_text("2,905")
    press(phone, "Check and send")
    expect(phone.get_by_text("Night 3 has 2,300 kg")).to_be_visible()
    assert_accessible(phone)
    phone.get_by_role("button", name="Send the return").dblclick()
    expect(phone.locator(".receipt")).to_be_visible()
    assert stored_kg() == [2905]

    desk = new_page()
    sign_in(desk, cast.north_officer)
    review = f"/fisheries/small/review/{MonthlyReturn.objects.get().pk}/"
    desk.goto(review)
    desk.fill("[name=message]", "Is night 3 right?")
    with desk.expect_navigation():
        press(desk, "Query")

    phone.reload()
    expect(phone.get_by_text("Is night 3 right?").first).to_be_visible()
    assert_accessible(phone)
    phone.get_by_role("link", name="Correct the figures").click()
    phone.wait_for_selector("form[data-offline-ready]")
    night(phone, 3).fill("230")
    phone.get_by_label("Why are you changing it?").fill("One 0 too many")
    press(phone, "Check and send")
    press(phone, "Send the return")
    expect(phone.get_by_text("Your change has been received.")).to_be_visible()

    desk.goto(review)
    with desk.expect_navigation():
        press(desk, "Approve")
    phone.reload()
    expect(phone.locator(".facts")).to_contain_text("Approved")
    assert stored_kg() == [2905, 835]


def queue_with_no_signal(phone, kg):
    phone.context.set_offline(True)
    fill_in(phone, {2: kg})
    press(phone, "Check and send")
    press(phone, "Send when there is a signal")
    expect(phone.locator("#outbox")).to_contain_text("Not sent yet")


def test_with_no_signal_the_app_opens_keeps_a_draft_and_sends_later(phone):
    phone.context.set_offline(True)
    phone.goto("/account/")
    expect(phone.get_by_role("heading", name="No signal")).to_be_visible()
    phone.goto("/")
    fill_in(phone, {2: "250,5", 3: "lots"})
    press(phone, "Check and send")
    expect(night(phone, 3)).to_be_focused()
    phone.reload()
    expect(night(phone, 2)).to_have_value("250,5")
    night(phone, 3).fill("100")
    press(phone, "Check and send")
    expect(phone.get_by_role("dialog")).to_contain_text("350.5")
    press(phone, "Send when there is a signal")
    expect(phone.locator("#outbox")).to_contain_text("Not sent yet")
    phone.goto("/")
    expect(phone.locator("#outbox")).to_contain_text("Not sent yet")  # that month is now hidden
    press(phone, "Did not fish")
    expect(phone.locator("#outbox").get_by_text("Not sent yet")).to_have_count(2)
    assert stored_kg() == []

    phone.context.set_offline(False)
    expect(phone.locator("#outbox .good")).to_have_count(2)
    assert sorted(stored_kg()) == [0, 350.5]


def test_a_lost_reply_is_retried_and_stores_one_return(new_page, cast):
    page = new_page(viewport=PHONE, service_workers="block")
    sign_in(page, cast.fisher)
    fill_in(page, {2: "200"})
    press(page, "Check and send")
    page.wait_for_selector("h1:text('Check your return')")
    page.route(page.url, lambda route: (route.fetch(), route.abort()), times=1)
    press(page, "Send the return")
    expect(page.locator("#outbox")).to_contain_text("Not sent yet")
    assert stored_kg() == [200]
    page.goto(HOME)
    expect(page.locator("#outbox .good")).to_be_visible()
    assert stored_kg() == [200]


def test_an_expired_sign_in_loses_nothing_and_shows_the_next_user_nothing(phone, cast):
    queue_with_no_signal(phone, "4321")
    phone.context.clear_cookies()
    phone.context.set_offline(False)
    expect(phone.get_by_role("link", name="Sign in again to send")).to_be_visible()

    sign_in(phone, cast.rival)
    phone.evaluate(EVERYTHING_KEPT)
    assert "N-001" not in phone.content()
    assert stored_kg() == []
    press(phone, "Sign out")
    phone.fill("[name=username]", "fisher")
    phone.fill("[name=password]", PASSWORD)
    press(phone, "Sign in")
    expect(phone.locator("#outbox .good")).to_be_visible()
    assert ReturnVersion.objects.get().submitted_by == cast.fisher


def test_signing_out_with_no_signal_leaves_nothing_on_a_shared_phone(phone):
    queue_with_no_signal(phone, "4321")
    assert all(secret in phone.evaluate(ON_THE_PHONE) for secret in ("4321", "N-001"))
    phone.once("dialog", lambda question: question.accept())
    press(phone, "Sign out")
    expect(phone.get_by_role("heading", name="No signal")).to_be_visible()
    assert not any(secret in phone.evaluate(ON_THE_PHONE) for secret in ("4321", "N-001"))
    phone.context.set_offline(False)
    phone.goto(HOME)
    expect(phone.get_by_role("heading", name="Sign in")).to_be_visible()


def test_a_queued_return_that_the_server_refuses_is_kept_to_be_corrected(phone):
    queue_with_no_signal(phone, "99999999")
    phone.context.set_offline(False)
    expect(phone.locator("#outbox")).to_contain_text("Not accepted")
    phone.goto(HOME)
    phone.locator("#outbox .bad a").click()
    expect(night(phone, 2)).to_have_value("99999999")
    press(phone, "Check and send")
    expect(phone.locator(".error-summary")).to_contain_text("too much for one night")
