from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from playwright.sync_api import expect

from fishmon.files import uploads
from fishmon.files.models import Import
from fishmon.files.options import Limits
from fishmon.jobs.running import run_ready_jobs
from fishmon.returns.models import MonthlyReturn
from tests.files.support import write_xlsx
from tests.support.browser import sign_in
from tests.support.lake import add_return

IMPORTS = "/fisheries/small/imports/"
RETURNS = "vessel,date,species,catch_kg\nN-001,2025-03-02,LTM,5\n"


@pytest.fixture
def upload(client, cast):
    client.force_login(cast.north_officer)

    def post(text, encoding="utf-8"):
        file = SimpleUploadedFile("returns.csv", text.encode(encoding))
        response = client.post(IMPORTS, {"kind": "returns", "file": file})
        return response.url.removesuffix("columns/") if response.status_code == 302 else response

    return post


def test_a_messy_workbook_is_uploaded_mapped_previewed_confirmed_and_undone(page, cast, tmp_path):
    rows = [
        ["North shore station: kapenta landed"],
        [],
        ["Craft", "Night of", "Landed", "Remarks"],
        ["n-001 ", "02/03/2025", "0,25", "calm"],
        [],
        ["N-001", "03/03/2025", 0.15],
        ["N-002", "04/03/2025", 0.2],
        ["TOTAL", "", 0.6],
    ]
    path = write_xlsx(tmp_path / "station.xlsx", {"Read me": [["Ask the office"]], "March": rows})
    sign_in(page, cast.north_officer)
    page.goto(IMPORTS)
    page.get_by_label("File", exact=True).set_input_files(path)
    page.get_by_role("button", name="Upload").click()

    page.get_by_label("Sheet").select_option("March")
    page.get_by_role("button", name="Show this sheet").click()
    for name, header in (("vessel", "Craft"), ("date", "Night of"), ("catch_kg", "Landed")):
        page.get_by_label(f"Column for {name}").select_option(label=header)
    page.get_by_label("One species for every row").fill("Kapenta")
    page.get_by_role("button", name="Check the file").click()
    expect(page.get_by_text("could be 2 March 2025 or 3 February 2025")).to_be_visible()
    expect(page.get_by_text("The unit is not named")).to_be_visible()

    page.get_by_role("link", name="Change the columns").click()
    page.get_by_label("Unit of catch_kg").select_option("t")
    page.get_by_label("Dates such as").select_option("dmy")
    page.get_by_role("button", name="Check the file").click()
    expect(page.get_by_text("N-001, 2025-03: 2 nights, 400 kg")).to_be_visible()
    assert not MonthlyReturn.objects.exists()

    page.get_by_role("button", name="Import and approve").click()
    expect(page.get_by_text("The whole file has been imported.")).to_be_visible()
    assert MonthlyReturn.objects.filter(month=date(2025, 3, 1), counted=True).count() == 2

    page.get_by_text("Undo this import").click()
    page.get_by_role("button", name="Yes, undo it").click()
    expect(page.get_by_text("This import has been undone.")).to_be_visible()
    assert not MonthlyReturn.objects.exists()


def test_the_matching_is_remembered_for_the_next_file_with_those_headers(client, upload):
    text = "Craft,date,species,Landed\nN-001,2025-03-02,LTM,{}\n"
    choices = {
        "from_vessel": "header:Craft",
        "from_catch_kg": "header:Landed",
        "unit_catch_kg": "t",
    }
    client.post(f"{upload(text.format(1))}columns/", choices)
    form = client.get(f"{upload(text.format(2))}columns/").context["form"]
    assert {name: form[name].value() for name in choices} == choices


def test_approved_returns_change_only_when_the_box_is_ticked(client, upload, small):
    add_return(small, "N-001", "2025-03", {2: 9})
    url = upload(RETURNS)
    assert "Revise 1 approved return." in client.post(f"{url}columns/", follow=True).text
    assert "Tick the box" in client.post(f"{url}confirm/", follow=True).text
    for _ in ("click", "double click"):
        client.post(f"{url}confirm/", {"revise": "on"})
    assert [one.wet_mg for one in MonthlyReturn.objects.get().versions.order_by("pk")] == [9e6, 5e6]


def test_a_return_approved_after_the_preview_is_not_revised_unasked(client, upload, small):
    url = upload(RETURNS)
    client.post(f"{url}columns/")
    add_return(small, "N-001", "2025-03", {2: 9})
    assert "has other figures" in client.post(f"{url}confirm/", follow=True).text
    assert MonthlyReturn.objects.get().current.wet_mg == 9e6


def test_a_large_file_runs_as_a_job_with_progress(client, upload, monkeypatch):
    monkeypatch.setattr(uploads, "LARGEST_WITHOUT_A_JOB", 10)
    url = upload(RETURNS)
    for step, outcome in (("columns/", "Ready to confirm"), ("confirm/", "has been imported")):
        assert "<progress" in client.post(url + step, follow=True).text
        assert not MonthlyReturn.objects.exists()
        run_ready_jobs()
        assert client.get(f"{url}progress/").headers["HX-Refresh"] == "true"
        assert outcome in client.get(url).text
    assert MonthlyReturn.objects.get().current.submitted_by.username == "north_officer"


def test_problems_are_shown_as_text_and_can_be_downloaded(client, upload):
    url = upload(RETURNS.replace("N-001", "<b>x</b>").replace("catch_kg", "=catch kg"))
    assert (
        "&lt;b&gt;x&lt;/b&gt;” is not a known vessel"
        in client.post(f"{url}columns/", follow=True).text
    )
    assert b",2,vessel," in client.get(f"{url}problems.csv").getvalue()
    client.post(f"{url}confirm/")
    assert Import.objects.get().status == "refused"


def test_an_unknown_code_page_can_be_chosen_on_the_page(client, upload):
    url = upload("vessel,date,species,catch_kg,not_fished\nN-001,2025-03-02,,,шторм", "cp1251")
    page = client.get(f"{url}columns/").text
    assert "It may be" in page and "--encoding" not in page
    assert "шторм" in client.post(f"{url}columns/", {"encoding": "cp1251"}, follow=True).text


def test_an_upload_past_the_limit_or_deleted_leaves_no_file(client, upload, monkeypatch, settings):
    client.post(f"{upload(RETURNS)}delete/")
    monkeypatch.setattr(uploads, "UPLOAD_LIMITS", Limits(file_bytes=10))
    assert "larger than the limit" in upload(RETURNS).text
    assert not Import.objects.exists() and not list(settings.MEDIA_ROOT.rglob("*.csv"))


def test_exports_download_with_their_filters(client, cast, small):
    for month in ("2025-03", "2025-04"):
        add_return(small, "N-001", month, {2: 9})
    client.force_login(cast.north_officer)
    url = "/fisheries/small/exports/returns/"
    response = client.get(url, {"month": "2025-04"})
    assert "small-returns-2025-04.csv" in response.headers["Content-Disposition"]
    assert len(response.getvalue().splitlines()) == 2
    assert "is not a month" in client.get(url, {"month": "April"}, follow=True).text
