import uuid

import pytest
from django.urls import reverse
from django.utils.html import strip_tags

from surveys.creel.models import ActivityCount, Interview, Question, Response


@pytest.fixture
def officer(client, cast):
    client.force_login(cast.south_officer)
    return client


def url(name, *args):
    return reverse(name if ":" in name else f"surveys:{name}", args=["small", *args])


def text(response):
    assert response.status_code == 200
    return " ".join(strip_tags(response.text.replace("<", " <")).split())


@pytest.fixture
def here(small):
    area, gear = small.areas.get(name="South Bay"), small.gears.get(code="line")
    return {"date": "2025-03-04", "area": area.pk, "gear": gear.pk}


def test_results_by_month_quarter_and_year(officer, surveyed):
    month = text(officer.get(url("creel")))
    assert "2025-03 1 3 3 1,488 (0 to" in month
    assert "Tigerfish" in month
    assert "two seasons" in month
    assert "2025 Q1 (1 of 3 months)" in text(officer.get(url("creel"), {"by": "quarter"}))
    assert "2025 (1 of 12 months)" in text(officer.get(url("creel"), {"by": "year"}))


def test_an_area_missing_from_part_of_a_quarter_is_named(officer, surveyed, load):
    load("creel-counts", "date,time,area,gear,fishers\n2025-02-04,09:00,Ponta São João,line,0")
    page = text(officer.get(url("creel"), {"by": "quarter"}))
    assert "2025-02, South Bay, line no counts" in page
    assert "2025 Q1 (2 of 3 months) 2 4 3 Not known" in page


def test_species_figures_are_least_figures_where_some_catch_was_not_sorted(officer, surveyed):
    Interview.objects.filter(interview="2").update(total_kg=4.8)
    page = text(officer.get(url("creel")))
    assert "2025-03 ≥ 2% ≥ 50% 48%" in page
    assert "≥ 0.744 (" in page


def test_seasons_are_compared(officer, load):
    rows = [f"{n},2025-0{m}-04,South Bay,line,1,{m * 10 + n}" for m in (1, 4) for n in range(6)]
    load("creel-interviews", "\n".join(["interview,date,area,gear,effort,total_kg", *rows]))
    page = text(officer.get(url("creel")))
    assert "Catch rates differ" in page
    assert "Jan–Mar, Apr–Jun 6, 6 −2.88 0.004 Apr–Jun" in page


@pytest.mark.parametrize("page", ["creel", "frame-effort", "questionnaire", "anglers"])
def test_a_page_with_no_records_says_so(officer, page):
    assert " yet." in text(officer.get(url(page)))


def test_a_retry_stores_one_interview_and_a_second_unnumbered_one_is_another(officer, here):
    trip = here | {"complete": "False", "fishers": "1", "effort": "2,5", "catches-rows": "0"}
    for key in ("1-2-3-4", "1-2-3-4", uuid.uuid4()):
        sent = officer.post(url("creel-interviews-new"), trip | {"submission_key": key})
        assert sent.status_code == 302
    assert list(Interview.objects.values_list("effort", "complete")) == [(2.5, False)] * 2


def test_no_effort_is_refused_and_a_count_of_zero_is_not(officer, here):
    trip = here | {"complete": "True", "fishers": "1", "effort": "0", "catches-rows": "0"}
    assert "more than zero" in text(officer.post(url("creel-interviews-new"), trip))
    officer.post(url("creel-counts-new"), here | {"time": "09:00", "fishers": "0"})
    assert ActivityCount.objects.get().fishers == 0
    again = officer.post(url("creel-counts-new"), here | {"time": "09:00", "fishers": "3"})
    assert "already" in text(again)


def test_the_schedule_follows_its_seed_and_uses_the_landing_sites(officer, load):
    load("landing-sites", "area,name\nSouth Bay,<b>Ramp</b>")

    def drawn(**query):
        return officer.get(url("creel:schedule"), {"month": "2025-03"} | query)

    first, again, other = (drawn(seed=seed).context["areas"] for seed in (5, 5, 6))
    assert first == again != other
    assert drawn(days=4).text.count("&lt;b&gt;Ramp") == 4
    assert "Choose from 2 to 28 days" in text(drawn(month="2025-02", days=30))
    assert "is not a month" in text(drawn(month="March"))


def test_answers_are_tallied_and_a_choice_once_made_cannot_vanish(officer, small, here):
    asked = {"text": "Do you sell?", "choices": "Yes; No; Not sure"}
    officer.post(url("creel-questions-new"), asked)
    question = Question.objects.get()
    for choice in ("Yes", "Yes", "Yes", "No", "", "Perhaps"):
        officer.post(url("creel-responses-new"), here | {f"question_{question.pk}": choice})
    assert Response.objects.count() == 4
    assert "Yes 3 75% 30% – 95% No 1 25%" in text(officer.get(url("questionnaire")))
    changed = officer.post(
        url("creel-questions-correct", question.pk), asked | {"choices": "Yes; Never"}
    )
    assert "Keep the choices that people have made: No." in text(changed)


def test_weyl_1998_table_5_3_on_the_frame_page(officer, load):
    header = "date,area,gear,canoes,fishers,days_per_week,effort_per_day"
    load("frame-counts", f"{header}\n2025-03-04,South Bay,A,20,80,3.4,5.4")
    assert "76,378" in text(officer.get(url("frame-effort")))


def test_cochrane_1985_angler_days_raise_the_returns_and_a_missing_gate_is_named(officer, load):
    load(
        "angler-factors",
        "date,share_fishing,rods_each,intercept,slope\n2025-01-01,0.9,1.49,67.78,3.35",
    )
    load(
        "gate-counts", "month,gate,visitors\n2025-04,East,6000\n2025-04,West,4000\n2025-05,East,10"
    )
    load(
        "angler-returns",
        "date,card,anglers,species,catch_kg\n2025-04-04,1,3,Tigerfish,2\n2025-04-04,2,1,,0",
    )
    page = text(officer.get(url("anglers")))
    assert "2025-04 10,000 2 31,515 0.50 (" in page
    assert " 15.8 " in page
    assert "No count for West." in page

    load(
        "rod-counts",
        "date,site_rods,lake_rods\n2025-04-01,100,410\n2025-04-02,200,680\n2025-04-03,300,1010",
    )
    page = text(officer.get(url("anglers")))
    assert f"{(100 + 3 * 447) * 30 / 1.49:,.0f} (" in page
    assert "Beyond the range of the rod counts." in page
