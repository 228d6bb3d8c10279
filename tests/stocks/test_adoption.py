import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse
from pytest import approx

from assessments.stocks.adoption.actions import adopt
from assessments.stocks.adoption.offers import offers_of
from assessments.stocks.adoption.proposing import Choice
from assessments.stocks.models import Analysis, ParameterSet
from assessments.stocks.versions import current_parameters
from fishmon.accounts.models import User
from fishmon.core.errors import Conflict
from surveys.lake.models import LakeReading
from tests.support.workbench import (
    add_aged_fish,
    add_lengths,
    confirm,
    kapenta_lengths,
    run_method,
    url_of,
)

pytestmark = pytest.mark.usefixtures("scientist")
Z = {"offer": "z", "year": 1983}


@pytest.fixture
def high_z(client, kapenta):
    add_lengths(kapenta, kapenta_lengths(2.5))
    return run_method(
        client, kapenta, "length-catch-curve", records="lengths", option_time_unit="month"
    )


def page_of(species, name="stock"):
    return reverse(f"stocks:{name}", args=[species.fishery.slug, species.pk])


def typed_in(client, species):
    form = client.get(page_of(species, "edit")).context["form"]
    return {field.name: field.value() for field in form if field.value() not in (None, False)}


def test_the_preview_shows_the_change_of_status_and_stores_nothing(client, kariba, high_z):
    preview = client.get(url_of(high_z, "adopt")).context["preview"]
    status = {label: (old, new) for label, old, new in preview.status}
    assert status["Advice"] == ("Within targets", "Reduce effort")
    assert status["Fishing mortality, F"][0] == "0.45 per month"
    assert ParameterSet.objects.count() == 1 and not kariba.runs.exists()


def test_adoption_records_who_why_and_the_analysis(client, scientist, kapenta, high_z):
    confirm(client, url_of(high_z, "adopt"), **Z)
    first, second = kapenta.stock.parameter_sets.all()
    assert (second.adopted_by, second.reason, second.analysis) == (scientist, "New samples", high_z)
    assert second.parameters.fleets[0].fishing_mortality == approx(1.8, rel=0.02)
    assert first.parameters.fleets[0].fishing_mortality == 0.45
    assert Analysis.objects.get().is_saved


def test_nothing_is_adopted_without_a_reason_or_twice(client, high_z):
    url = url_of(high_z, "adopt")
    assert "Give the reason" in confirm(client, url, **Z, reason=" ").text
    confirm(client, url, **Z)
    assert "would change nothing" in confirm(client, url, **Z).text
    assert ParameterSet.objects.count() == 2


def test_only_what_was_previewed_is_adopted(client, high_z):
    url = url_of(high_z, "adopt")
    seen = {"previewed": client.post(url, Z).context["previewed"], "confirm": "", "reason": "New"}
    assert "not what you previewed" in client.post(url, Z | seen | {"year": 1982}).text
    assert ParameterSet.objects.count() == 1


def test_the_action_refuses_a_stale_version_and_a_stranger(scientist, high_z):
    given = {"analysis": high_z, "choice": Choice(offers_of(high_z)[0], year=1983), "reason": "New"}
    with pytest.raises(PermissionDenied):
        adopt(actor=User.objects.create_user("stranger"), replacing=1, **given)
    with pytest.raises(Conflict):
        adopt(actor=scientist, replacing=0, **given)
    assert not Analysis.objects.get().is_saved


def test_the_first_adoption_creates_the_stock_and_the_page_says_what_is_next(client, tigerfish):
    add_aged_fish(tigerfish)
    analysis = run_method(client, tigerfish, "growth", records="fish")
    confirm(client, url_of(analysis, "adopt"), offer="linf")
    page = client.get(page_of(tigerfish))
    states = {each.line.name: each.state for each, _ in page.context["known"]}
    assert (states["growth"], states["maturity"]) == ("measured", "missing")
    steps = page.context["steps"]
    assert [step.is_possible for step in steps] == [False, False, False]
    assert [label for label, _ in steps[0].needs] == ["Maturity", "Selectivity"]
    assert "120 fish" in page.text


def test_the_stock_page_marks_assumptions_and_sets_maturity_against_selectivity(client, kapenta):
    page = client.get(page_of(kapenta))
    assumed = [each.line.name for each, _ in page.context["known"] if each.state == "assumed"]
    assert assumed == ["maturity", "max_age", "target_spr", "limit_spr"]
    assert "at 3.5 months, after half are mature (at 3). At that age 84% are mature" in page.text


def test_only_a_lake_with_no_catch_history_is_given_empirical_yields(client, kariba, kapenta):
    LakeReading.objects.create(fishery=kariba, period="1983", area_km2=5364)
    assert "45.2" in client.get(page_of(kapenta)).text  # Marshall (1985), from area alone
    kariba.agreed_totals.create(period="1983", area=kariba.areas.first(), species=kapenta, wet_mg=1)
    assert "lake’s character" not in client.get(page_of(kapenta)).text


def test_typing_one_parameter_leaves_all_the_others_exactly(client, kapenta):
    before, fields = current_parameters(kapenta)[0], typed_in(client, kapenta)
    assert "would change nothing" in confirm(client, page_of(kapenta, "edit"), **fields).text
    confirm(client, page_of(kapenta, "edit"), **fields | {"max_age": "18,5"})
    after, version = current_parameters(kapenta)
    assert (after.model_dump(), version) == (before.model_dump() | {"max_age": 18.5}, 2)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"growth.k": ""}, "growth k: Field required"),
        ({"limit_spr": "0.6"}, "limit_spr is above target_spr"),
        ({"natural_mortality_range.0": "0.5"}, "natural mortality range"),
        ({"fleets.1.gears": ["A"]}, "more than one fleet"),
        ({"fleets.0.gears": []}, "Tick the gears of fleet 1"),
        ({"max_age": "1e999"}, "max age"),
    ],
)
def test_typed_parameters_that_cannot_be_used_are_refused(client, kapenta, change, words):
    fields = typed_in(client, kapenta) | change
    assert words in confirm(client, page_of(kapenta, "edit"), **fields).text
    assert ParameterSet.objects.count() == 1


def test_a_form_opened_before_an_adoption_cannot_undo_it(client, kapenta, high_z):
    stale = typed_in(client, kapenta) | {"version": 1, "max_age": "20"}
    confirm(client, url_of(high_z, "adopt"), **Z)
    response = client.post(page_of(kapenta, "edit"), stale, follow=True)
    assert "changed while you were typing" in response.text
    assert current_parameters(kapenta)[1] == 2
