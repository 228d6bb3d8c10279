import io
from pathlib import Path

import pytest
from django.urls import reverse
from pypdf import PdfReader

from assessments.bulletins.blocks import Charts
from assessments.bulletins.document import advice_text, compose
from assessments.bulletins.edition import Edition
from assessments.bulletins.publishing import draft, editions_of, publish
from assessments.bulletins.sections import basis
from fishmon.accounts.actors import SYSTEM
from tests.support.cycle import add_total, adopt, cycle, pdf_pages, published_run
from tests.support.lake import add_return, example_fishery

pytestmark = pytest.mark.django_db
NORTH = "Ponta São João"


def words(run, code=""):
    return advice_text(compose(Edition(run, code)))


def test_kariba_tells_a_manager_on_page_one_what_is_in_doubt(caplog):
    run = published_run("kariba")
    editions = editions_of(run)
    assert [edition and edition.code for edition in editions] == [None, "ZW", "ZM"]
    content = draft(run, editions[2])[1]
    pages = pdf_pages(content)
    for phrase in (
        "Zambia edition",
        "Advice: hold effort",
        "The two definitions of effort disagree",
        "catch of Kapenta rose by 23%, to 13,573 t",
        "Zambia had 35% of the effort, against an agreed 50%",
        "Catch rate (CPUE)",
        "Stock status",
        "maturity, maximum age, the SPR target and the SPR limit are assumed",
    ):
        assert phrase in pages[0]
    assert 4 <= len(pages) <= 8 and len(content) < 500_000
    [_, bookmarks] = PdfReader(io.BytesIO(content)).outline
    titles = [mark.title for mark in bookmarks if not isinstance(mark, list)]
    order = ["Options", "Basis of the advice", "Quality of the data", "History", "Sources"]
    assert [title for title in titles if title in order] == order
    assert not caplog.records


def test_malawi_has_one_edition_and_owns_up_to_the_age_step_and_the_missing_msy():
    run = published_run("malawi")
    [bulletin] = publish(actor=SYSTEM, run=run)
    pages = pdf_pages(bulletin.pdf.read())
    assert "The age step changes the verdict" in pages[0]
    assert "There is no MSY, because there is no effort series" in pages[0]
    assert "Yield curves: there is no effort series." in pages[-1]
    assert 4 <= len(pages) <= 8
    assert publish(actor=SYSTEM, run=run) == [bulletin]
    Path(bulletin.pdf.path).unlink()
    assert Path(publish(actor=SYSTEM, run=run)[0].pdf.path).read_bytes().startswith(b"%PDF")


def test_three_stocks_still_fit_on_page_one():
    pages = pdf_pages(draft(published_run("chicamba"))[1])
    assert "Keep in mind" in pages[0] and "Stock status" in pages[0]


@pytest.mark.parametrize(
    ("tonnes", "phrase"),
    [
        (80, "fell by 20%, to 80 t"),
        (150, "rose by 50%, to 150 t"),
        (101, "was little changed, at 101 t"),
    ],
)
def test_the_words_follow_the_figures(tonnes, phrase):
    lake = example_fishery("small")
    add_total(lake, "2020", NORTH, 100, 10)
    add_total(lake, "2021", NORTH, tonnes, 10)
    assert f"In 2021, against 2020, the catch of Kapenta {phrase}." in words(cycle(lake, "2021-12"))


def test_a_whole_year_is_not_compared_with_part_of_one():
    lake = example_fishery("small")
    add_total(lake, "2020-01", NORTH, 1, 10)
    for month in range(1, 13):
        add_total(lake, f"2021-{month:02d}", NORTH, 2, 10)
    assert "The catch rate was 200 kg per standard night." in words(cycle(lake, "2021-12"))


def test_old_figures_are_named_as_old():
    lake = example_fishery("small")
    add_total(lake, "2020", NORTH, 100, 10)
    assert "the catch and effort above are those of 2020" in words(cycle(lake, "2025-03"))


def test_a_gap_is_drawn_as_a_gap():
    lake = example_fishery("small")
    for year in (2016, 2017, 2019, 2020):
        add_total(lake, str(year), NORTH, 100, 10)
    catch = compose(Edition(cycle(lake, "2020-12"))).graphs.charts[0].series[0]
    assert [str(value) for value in catch.y] == ["100.0", "100.0", "nan", "100.0", "100.0"]


def test_an_empty_fishery_gets_a_bulletin_that_says_not_known(small, caplog):
    assert "Advice: not known" in pdf_pages(draft(cycle(small, "2025-03"))[1])[0]
    assert not caplog.records


def test_names_stay_text_and_simulated_data_is_labelled_on_every_page(small, tmp_path):
    secret = tmp_path / "secret.txt"
    secret.write_text("private words")
    small.name = f'<link rel="attachment" href="{secret.as_uri()}"> $x^$'
    small.simulated = True
    small.save()
    small.species.filter(asfis="LTM").update(other_names=['<b style="a">$\\oops$</b>'])
    for vessel in ("N-001", "N-002", "N-003", "N-004", "S-001", "S-002"):
        add_return(small, vessel, "2025-03", {2: 100})
    adopt(small)
    content = draft(cycle(small, "2025-03"))[1]
    pages = pdf_pages(content)
    assert '<link rel="attachment"' in pages[0] and '<b style="a">$\\oops$</b>' in pages[0]
    assert not PdfReader(io.BytesIO(content)).attachments
    assert all("simulated" in page.lower() for page in pages)


def test_a_failed_section_is_left_out_with_a_line_saying_so(small, monkeypatch):
    monkeypatch.setattr(basis, "build", lambda edition: 1 / 0)
    sources = compose(Edition(cycle(small, "2025-03"))).back_matter[-1]
    assert (
        "Basis of the advice: a fault kept it out, and has been logged." in sources.blocks[-1].items
    )


def test_no_edition_holds_a_withheld_figure(small):
    for vessel, kg in (("N-001", 1100), ("N-002", 1200), ("N-003", 1300), ("N-004", 1470)):
        add_return(small, vessel, "2025-03", {2: kg})
    add_return(small, "S-001", "2025-03", {2: 7310})
    add_return(small, "S-002", "2025-03", {2: 2120})
    run = cycle(small, "2025-03")
    for code in ("", "N", "S"):
        document = compose(Edition(run, code))
        blocks = [document.graphs, *(b for section in document.sections for b in section.blocks)]
        assert any(isinstance(block, Charts) and block.charts for block in blocks)
        everything = repr(blocks) + advice_text(document) + repr(run.results)
        assert "14.5" in everything
        assert not any(tonnes in everything for tonnes in ("5.07", "9.43", "7.31", "2.12"))


def test_the_list_offers_each_edition_and_marks_a_revised_issue(client, cast, small):
    [first, *_] = publish(actor=SYSTEM, run=cycle(small, "2025-03"))
    add_return(small, "N-001", "2025-03", {2: 100})
    publish(actor=SYSTEM, run=cycle(small, "2025-03"))
    client.force_login(cast.manager)
    listing = client.get(reverse("bulletins:list", args=["small"])).text
    assert (listing.count(">PDF<"), listing.count("Superseded")) == (6, 1)
    assert (
        "has been revised" in client.get(reverse("bulletins:page", args=["small", first.pk])).text
    )
    pdf = client.get(reverse("bulletins:pdf", args=["small", first.pk]))
    assert "small-2025-03-joint.pdf" in pdf["Content-Disposition"]
    assert b"".join(pdf.streaming_content).startswith(b"%PDF")
