import io
import re
from urllib.parse import urlsplit

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.urls import reverse

from fishmon.registry.models import Fishery
from tests.support.cycle import adopt, pdf_pages
from tests.support.lake import EXAMPLES, add_return
from tests.support.smtp import text_of


@pytest.fixture
def post(client, cast):
    client.force_login(cast.superuser)

    def post(route, *args, **data):
        slug = [] if route in ("new", "file") else ["small"]
        return client.post(reverse(f"setup:{route}", args=[*slug, *args]), data)

    return post


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("authorities", {"name": "East", "code": "n"}, "“n” already names North shore"),
        ("species", {"name": "Other", "other_names": "Bream, kapenta"}, "already names Limno"),
        (
            "gears",
            {"name": "Trap", "code": "T", "effort_unit": "day", "power": "0"},
            "greater than",
        ),
    ],
)
def test_a_clash_or_a_bad_value_is_refused_with_its_cause(post, name, data, message):
    assert message in post("add", name, **data).text


def test_shares_are_typed_as_percentages_and_cannot_pass_a_hundred(post, small):
    north, south = small.authorities.all()
    post("change", "authorities", north.pk, name="North", effort_share="55,5")
    assert small.authorities.get(pk=north.pk).effort_share == 0.555
    assert (
        "add up to 106%" in post("change", "authorities", south.pk, name="S", effort_share=50).text
    )


def test_what_records_rest_on_cannot_be_removed_or_given_another_unit(post, small):
    add_return(small, "N-001", "2025-03", {2: 100})
    adopt(small, fleets=[{"gears": ["line"]}])
    a, _, line = small.gears.all()
    for gear in (a, line):
        assert "is in use" in post("remove", "gears", gear.pk).text
    changed = post("change", "gears", a.pk, name="Dip net", effort_unit="haul", power=1)
    assert "already recorded in “night”" in changed.text
    post("remove", "species", small.species.get(asfis="HCV").pk)
    assert (small.gears.count(), small.species.count()) == (3, 1)


def test_an_uploaded_fishery_file_never_reads_the_servers_disk(post, tmp_path):
    private = tmp_path / "private.geojson"
    private.write_text('{"features": []}')
    text = f'geojson = "{private}"\n' + (EXAMPLES / "malawi/fishery.toml").read_text("utf-8")
    assert post("file", file=SimpleUploadedFile("any.toml", text.encode())).status_code == 302
    assert Fishery.objects.get(slug="malawi").geojson is None
    assert "line 1, slug" in post("file", file=SimpleUploadedFile("bad.toml", b"slug = 3")).text
    assert "not valid JSON" in post("map", file=SimpleUploadedFile("map.json", b"{")).text


def test_from_an_empty_installation_to_a_delivered_bulletin(page, smtp):
    def submit(values, button="Save"):
        for label, value in values.items():
            field = page.get_by_label(re.compile(f"^\\s*{re.escape(label)}\\s*$")).first
            if value is True:
                field.check()
            elif field.evaluate("field => field.tagName") == "SELECT":
                field.select_option(label=value)
            else:
                field.fill(value)
        page.get_by_role("button", name=button).first.click()
        page.wait_for_load_state()
        assert not page.locator(".error-summary").count(), page.inner_text(".error-summary")

    def next_step(title, values, button="Save"):
        page.goto("/fisheries/mweru/setup/")
        link = page.locator(".checklist li", has_text="Next").get_by_role("link")
        assert link.inner_text() == title
        link.click()
        submit(values, button)

    link = io.StringIO()
    call_command("administrator", stdout=link, stderr=io.StringIO())
    page.goto(urlsplit(link.getvalue().strip()).path)
    for field in page.locator("[type=password]").all():
        field.fill("a long walk by the lake")
    submit({}, "Save and sign in")
    page.get_by_role("link", name="Add a fishery").click()
    submit({"Name": "Lake Mweru", "Short name": "mweru", "Time zone": "Africa/Lusaka"})

    next_step("Add an authority", {"Name": "Zambia", "Code": "ZM"})
    next_step("Add an area", {"Name": "North"})
    next_step("Add a gear", {"Name": "Lamp net", "Code": "L"})
    next_step(
        "Add a species", {"Scientific name": "Microthrissa moeruensis", "Local names": "Chisense"}
    )
    next_step("Set up a stock", {"M": "2"}, "Preview the change")
    page.fill("[name=reason]", "A first guess")
    submit({}, "Adopt as version 1")
    next_step("Add recipients", {"E-mail address": "director@example.org"}, "Add")
    officer = {"Phone number or user name": "officer", "Role": "Officer", "Authority": "Zambia"}
    next_step("Invite an officer", officer, "Invite")
    next_step("Enter some catch", {"Year or month": "2024", "Chisense (tonnes, wet)": "1234"})
    next_step("Issue the first bulletin", {}, "Issue the bulletin")
    call_command("due", stdout=io.StringIO())
    next_step("Start the monthly schedule", {"First month to issue by itself": "2150-01"})

    assert "10 of 10 done" in page.inner_text("main")
    [message] = smtp.to("director@example.org")
    assert "In 2024, the catch of Chisense was 1,234 t." in text_of(message)
    [attachment] = message.iter_attachments()
    assert "Lake Mweru" in pdf_pages(attachment.get_content())[0]
