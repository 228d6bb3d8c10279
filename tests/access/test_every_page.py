"""Every HTML page, in Chromium. `SCREENSHOTS=folder` also keeps pictures of them."""

import os
import re
from pathlib import Path

from axe_playwright_python.base import AXE_SCRIPT
from django.conf import settings
from playwright.sync_api import Error

from tests.access.world import CHOSEN, World, routes_in
from tests.support.browser import PHONE

DESKTOP = {"width": 1280, "height": 800}
# A page is looked at by the first of these who may open it.
VIEWERS = ["north_officer", "scientist", "fisher", "administrator", "manager", "superuser"]
SERIOUS_FAULTS = """async () => (await axe.run({resultTypes: ["violations"]})).violations
    .filter(fault => ["serious", "critical"].includes(fault.impact))
    .map(fault => `${fault.id} at ${fault.nodes.slice(0, 3).map(node => node.target)}`)"""
OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"


def open_page(page, url):
    """Its status, or None for a download, a redirect or a fragment of some other page."""
    try:
        answer = page.goto(url, wait_until="networkidle" if "docs" in url else "load")
    except Error as error:
        if "Download is starting" in error.message or "ERR_ABORTED" in error.message:
            return None
        raise
    is_html = "text/html" in answer.headers.get("content-type", "")
    is_page = is_html and not answer.request.redirected_from
    return answer.status if is_page and page.locator("head > title").count() else None


def photograph(page, name):
    folder = Path(os.environ["SCREENSHOTS"])
    page.screenshot(path=folder / f"{name}-phone.png", full_page=True)
    page.set_viewport_size(DESKTOP)
    page.screenshot(path=folder / f"{name}-desktop.png", full_page=True)
    page.set_viewport_size(PHONE)


def test_every_page_is_accessible_and_fits_a_phone(small, cast, new_page, live_server):
    world, seen, faults = World(small, cast), set(), []
    page = new_page(viewport=PHONE, service_workers="block", accept_downloads=False)
    page.on("pageerror", lambda error: faults.append(f"{page.url}: {error}"))
    page.on(
        "console",
        lambda note: "Content Security Policy" in note.text and faults.append(note.text),
    )
    sessions = {role: world.session_of(role) for role in VIEWERS}
    for route in (route for file in CHOSEN for route in routes_in(file) if route.in_browser):
        viewer = next((role for role in VIEWERS if role in route.get), None)
        url = world.url(route)
        if viewer is None or route.name.endswith(("-list", "-detail")):
            continue
        cookie = {"name": settings.SESSION_COOKIE_NAME, "value": sessions[viewer]}
        page.context.add_cookies([{**cookie, "url": live_server.url}])
        if (status := open_page(page, url)) is None:
            continue
        page.evaluate(AXE_SCRIPT)
        found = page.evaluate(SERIOUS_FAULTS) + ([f"status {status}"] if status != 200 else [])
        if (extra := page.evaluate(OVERFLOW)) > 0:
            found.append(f"{extra} px too wide")
        faults += [f"{route.name} {url}: {fault}" for fault in found]
        name = re.sub(r"\W", "-", route.name)
        while name in seen:
            name += "+"
        seen.add(name)
        if os.environ.get("SCREENSHOTS"):
            photograph(page, name)
    assert seen
    assert not faults, "\n".join(faults)
