from datetime import date, timedelta

import pytest
from django.urls import reverse
from django.utils import timezone
from pytest import approx

from assessments.analyse import catalogue
from assessments.stocks.models import Analysis
from fishmon.accounts.models import Membership, Role, User
from fishmon.core import audit
from surveys.samples.models import AgeReading, Fish, StomachItem
from tests.support.workbench import add_aged_fish, add_lengths, kapenta_lengths, run_method, url_of

pytestmark = pytest.mark.usefixtures("scientist")
MONTHLY = {"records": "lengths", "option_time_unit": "month"}
AGES = "age,count\n1,400\n2,200\n3,100\n4,50\n5,25\n6,30\n"


def value(analysis, key):
    return analysis.report.get(key).value


def test_every_described_method_has_a_page_with_its_options(client, kariba):
    for name in catalogue.names():
        page = client.get(reverse("stocks:method", args=[kariba.slug, name])).text
        assert all(f'name="option_{each.name}"' in page for each in catalogue.find(name).options)


def test_only_the_chosen_dates_area_and_gear_are_analysed(client, kariba, kapenta):
    area, gear = kariba.areas.first(), kariba.gears.first()
    add_lengths(kapenta, kapenta_lengths(1.5), area=area, gear=gear)
    for other in (
        {"area": area, "gear": gear, "day": date(1982, 6, 1)},
        {"area": area, "gear": gear, "excluded": "Wrong species"},
        {"area": area, "gear": kariba.gears.last()},
        {"gear": gear},
    ):
        add_lengths(kapenta, kapenta_lengths(0.7), **other)
    chosen = {"first": "1983-01-01", "area": area.pk, "gear": gear.pk}
    analysis = run_method(client, kapenta, "length-catch-curve", **MONTHLY, **chosen)
    assert value(analysis, "z") == approx(1.5, rel=0.01)
    assert (analysis.gears, analysis.sample_year) == (["A"], 1983)


def test_blank_options_come_from_the_stock_in_the_units_of_the_file(client, kapenta):
    rows = "".join(f"{mm / 10},{count}\n" for mm, count in kapenta_lengths(1.5).items())
    analysis = run_method(client, kapenta, "length-catch-curve", f"length_cm,count\n{rows}")
    assert value(analysis, "f") == approx(12 * (1.5 - 0.7), rel=0.01)
    assert "L∞ = 7.42, K = 3.048" in client.get(url_of(analysis)).text


def test_the_stocks_m_is_not_used_when_the_file_does_not_name_its_unit_of_age(client, kapenta):
    assert run_method(client, kapenta, "catch-curve", AGES).report.get("f") is None


def test_changing_the_range_refits_an_upload_and_leaves_the_first_fit(client, kapenta):
    first = run_method(client, kapenta, "catch-curve", AGES)
    client.post(url_of(first, "refit"), {"option_ages": "1-5"})
    second = Analysis.objects.latest("pk")
    assert value(second, "z") == approx(0.6931, abs=1e-4)
    assert value(Analysis.objects.get(pk=first.pk), "z") == approx(0.5181, abs=1e-4)
    refused = client.post(url_of(first, "refit"), {"option_ages": "5-6"})
    assert "needs 3 age classes" in refused.text and Analysis.objects.count() == 2


def test_classes_of_different_widths_are_pooled_in_the_widest(client, kapenta):
    add_lengths(kapenta, {35: 10, 45: 100, 55: 60, 65: 10}, class_mm=10)
    add_lengths(kapenta, {29: 2, 40: 1, 49: 1, 50: 5})
    arrays = run_method(client, kapenta, "selectivity", records="lengths").data["arrays"]
    assert dict(zip(arrays["length"], arrays["count"], strict=True)) == {
        25: 2, 35: 10, 45: 102, 55: 65, 65: 10,
    }  # fmt: skip


def test_an_upload_of_several_species_gives_only_the_chosen_stock(client, kapenta):
    analysis = run_method(client, kapenta, "sex-ratio", "species,sex\nSardine,F\nLTM,M\nHCV,M\n")
    assert (value(analysis, "females"), value(analysis, "males")) == (1, 1)


def test_fork_and_total_lengths_are_never_pooled(client, kapenta):
    for length_type in ("fork", "total"):
        add_lengths(kapenta, kapenta_lengths(1), length_type=length_type)
    assert "mix fork and total" in run_method(client, kapenta, "length-catch-curve", **MONTHLY).text
    assert run_method(client, kapenta, "length-catch-curve", **MONTHLY, length_type="fork").pk


def test_each_kind_of_stored_record_feeds_its_method(client, tigerfish):
    fish = add_aged_fish(tigerfish)
    add_lengths(tigerfish, {140: 50, 200: 30})
    for one in fish:
        rings = {"radius": one.length_mm / 50, "ring_radii": "0.5 1", "margin": "opaque"}
        AgeReading.objects.create(fish=one, **rings)
    StomachItem.objects.create(fish=fish[0], prey="kapenta", prey_count=3, prey_g=2)
    Fish.objects.filter(pk=fish[1].pk).update(stomach_empty=True, mature=True, sex="male")
    Fish.objects.filter(length_mm__gt=190).update(mature=True)
    Fish.objects.filter(length_mm__lt=215, pk__gt=fish[40].pk).update(mature=False)
    for name, records, key, expected in (
        ("growth", "fish", "k", approx(0.4, rel=0.15)),
        ("length-weight", "fish", "b", approx(3)),
        ("maturity", "fish", "l50", approx(205, abs=15)),
        ("sex-ratio", "fish", "males", 1),
        ("age-precision", "readings", "agreement", 100),
        ("back-calculation", "rings", "r_squared", approx(1)),
        ("otolith-margins", "margins", "n", 120),
        ("diet", "stomachs", "empty_stomachs", 1),
        ("age-length-key", "fish-and-lengths", "n", approx(200)),
    ):
        assert value(run_method(client, tigerfish, name, records=records), key) == expected


@pytest.mark.parametrize(
    ("name", "fields", "words"),
    [
        ("growth", {"records": "fish"}, "No stored records match"),
        ("age-precision", {"records": "readings"}, "No stored records match"),
        ("back-calculation", {"records": "rings"}, "No stored records match"),
        ("otolith-margins", {"records": "margins"}, "No stored records match"),
        ("diet", {"records": "stomachs"}, "No stored records match"),
        ("elefan", {"records": "lengths"}, "No stored records match"),
        ("surplus", {"records": "years"}, "No monthly cycle"),
        ("growth", {"records": "upload"}, "Choose a file"),
        ("growth", {"records": "fish", "option_ages": "two"}, "must be a range"),
        ("growth", {"file": "age,length_mm\n1,<b>5\n"}, "“&lt;b&gt;5” is not a number"),
        (
            "growth",
            {"file": "age,size\n1,5\n"},
            "Choose its header (“Other headers”, as length=HEADER).",
        ),
    ],
)
def test_a_refusal_is_shown_on_the_form_and_nothing_is_stored(client, kapenta, name, fields, words):
    assert words in run_method(client, kapenta, name, **fields).text
    assert not Analysis.objects.exists()


def test_a_draft_is_private_until_saved_and_is_saved_once(client, kariba, kapenta, scientist):
    analysis = run_method(client, kapenta, "catch-curve", AGES)
    manager = User.objects.create_user("manager")
    Membership.objects.create(user=manager, fishery=kariba, role=Role.MANAGER)
    client.force_login(manager)
    assert client.get(url_of(analysis)).status_code == 404
    client.force_login(scientist)
    for title in ("Z of <1983>", "A second tap"):
        client.post(url_of(analysis, "save"), {"title": title})
    client.force_login(manager)
    assert "Z of &lt;1983&gt;" in client.get(url_of(analysis)).text
    assert [entry.action for entry in audit.history(analysis)] == ["analysis.saved"]


def test_old_drafts_are_cleared_and_saved_analyses_are_kept(client, kapenta):
    draft, saved = (run_method(client, kapenta, "catch-curve", AGES) for _ in range(2))
    client.post(url_of(saved, "save"), {"title": "Kept"})
    Analysis.objects.update(created_at=timezone.now() - timedelta(days=8))
    newest = run_method(client, kapenta, "catch-curve", AGES)
    assert set(Analysis.objects.all()) == {saved, newest} and draft != newest


def test_the_downloaded_data_give_the_same_results_again(client, tigerfish):
    add_aged_fish(tigerfish)
    first = run_method(client, tigerfish, "growth", records="fish")
    again = run_method(client, tigerfish, "growth", client.get(url_of(first, "data")).text)
    results = [client.get(url_of(each, "results")).json() for each in (first, again)]
    assert results[0]["linf_high"] == approx(results[1]["linf_high"])
    assert results[0]["units"] == results[1]["units"]
