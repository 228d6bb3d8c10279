from datetime import date

from playwright.sync_api import expect

from assessments.bulletins.publishing import publish
from assessments.indicators.cycle import run_cycle
from assessments.methods.growth.curve import GrowthCurve
from fishmon.accounts.actors import SYSTEM
from fishmon.files.importing import import_file
from fishmon.jobs.running import run_ready_jobs
from tests.support.browser import sign_in
from tests.support.lake import EXAMPLES, example_fishery
from tests.support.workbench import add_lengths, expected_catch, scientist_of


def test_samples_become_adopted_parameters_and_change_the_next_bulletin(page):
    lake = example_fishery("malawi")
    import_file(actor=SYSTEM, fishery=lake, kind="totals", path=EXAMPLES / "malawi" / "totals.csv")
    (earlier,) = publish(
        actor=SYSTEM, run=run_cycle(actor=SYSTEM, fishery=lake, month=date(2001, 12, 1))
    )
    earlier_pdf = earlier.pdf.read()
    catch = expected_catch(GrowthCurve(211.21, 0.24, -1.36), z=1.3, shortest=120, longest=180)
    add_lengths(lake.species.get(), catch, date(2001, 6, 15), gear=lake.gears.get(code="stern"))
    sign_in(page, scientist_of(lake))

    page.goto("/fisheries/malawi/stocks/")
    page.get_by_role("link", name="Ndunduma").click()
    page.get_by_role("link", name="A year of lengths from the catch").first.click()
    page.get_by_label("Gear", exact=True).select_option(index=1)
    page.get_by_role("button", name="Run the analysis").click()
    expect(page.get_by_role("img", name="Residuals")).to_be_visible()

    page.get_by_label("Classes to fit").fill("130-175")
    page.get_by_role("button", name="Fit again").click()
    expect(page.get_by_role("row", name="First class fitted")).to_contain_text("130")
    expect(page.get_by_role("row", name="Total mortality, Z")).to_contain_text("1.3")

    page.get_by_role("link", name="Preview adoption").click()
    expect(page.get_by_role("row", name="Advice")).to_have_text("AdviceHold effortReduce effort")
    page.get_by_label("Why are the parameters changing?").fill("Stern-trawl lengths of 2001")
    page.get_by_role("button", name="Adopt as version 2").click()
    expect(page.locator("#version-2")).to_contain_text("Stern-trawl lengths of 2001")

    page.goto("/fisheries/malawi/issue/2002-01/")
    page.locator("button[name=issue]").click()
    page.wait_for_load_state()
    run_ready_jobs()
    later = lake.runs.last().bulletins.get()
    page.goto(f"/fisheries/malawi/bulletins/{later.pk}/")
    expect(page.locator("main")).to_contain_text("Reduce effort on Ndunduma")
    page.goto(f"/fisheries/malawi/bulletins/{earlier.pk}/")
    expect(page.locator("main")).to_contain_text("Do not increase effort on Ndunduma")
    assert page.request.get(f"{page.url}pdf/").body() == earlier_pdf
