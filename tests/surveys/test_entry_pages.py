import uuid

import pytest

from surveys.common.snapshots import version_of
from surveys.samples.models import LengthSample
from surveys.transects.models import Stratum, TransectStation
from surveys.transects.survey_pages import TRANSECTS
from tests.surveys.support import STATIONS, STRATA, TOWS, url, words


@pytest.fixture
def typed(small):
    return {
        "submission_key": str(uuid.uuid4()),
        **{"date": "2025-03-29", "basin": small.basins.get().pk, "station": "1"},
        **{"visit": "1", "hauls": "5", "catches-rows": "2"},
        **{"catches-0-species": small.species.first().pk, "catches-0-weight_g": "35,5"},
    }


@pytest.fixture
def station(officer, typed):
    officer.post(url("transects-new"), typed)
    return TransectStation.objects.get()


def test_a_station_is_entered_and_its_density_shown(officer, typed):
    page = words(officer.post(url("transects-new"), typed, follow=True))
    assert "Limnothrissa miodon 10 " in page
    assert "Entered by north_officer" in page


def test_a_retry_on_a_poor_link_is_stored_once(officer, typed, station):
    assert officer.post(url("transects-new"), typed).url == url("transects-record", station.pk)
    assert TransectStation.objects.count() == 1


def test_a_used_form_with_other_values_is_not_silently_dropped(officer, typed, station):
    again = officer.post(url("transects-new"), typed | {"station": "2"})
    assert "already saved with other values" in words(again)
    officer.post(
        url("transects-new"), typed | {"station": "2", "submission_key": again.context["entry"].key}
    )
    assert TransectStation.objects.count() == 2


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"hauls": "0"}, "Hauls: Enter a number more than zero"),
        ({"hauls": ""}, "Give the number of hauls"),
        ({"date": "2199-01-01"}, "cannot be in the future"),
        ({"latitude": "-16.5"}, "both the latitude and the longitude"),
        ({"catches-0-weight_g": "-1"}, "row 1: Weight (g): Enter a number from 0"),
        ({"catches-0-weight_g": "1e999"}, "Enter a number from 0"),
        ({"catches-0-weight_g": "1,200"}, "Write 1200 or 1.200"),
        ({"catches-0-weight_g": ""}, "either a weight or a density"),
        ({"catches-1-weight_g": "7"}, "row 2: Species: This field is required"),
        ({"total_g": "500", "subsample_g": "20"}, "weigh more than the subsample"),
    ],
)
def test_an_impossible_entry_is_explained_and_kept_as_typed(officer, typed, change, message):
    response = officer.post(url("transects-new"), typed | change | {"note": "Calm night"})
    assert message in words(response)
    assert b'value="Calm night"' in response.content
    assert not TransectStation.objects.exists()


def test_the_same_station_cannot_be_entered_twice_in_a_night(officer, typed, station):
    response = officer.post(url("transects-new"), typed | {"submission_key": ""})
    assert "has been entered already" in words(response)


def test_adding_rows_keeps_what_was_typed_and_stores_nothing(officer, typed):
    response = officer.post(url("transects-new"), typed | {"more": "catches", "station": ""})
    assert b'value="35,5"' in response.content and b"catches-4-species" in response.content
    assert "There is a problem" not in words(response)
    assert not TransectStation.objects.exists()


def test_a_correction_shows_in_the_history(officer, typed, station):
    change = {"version": version_of(TRANSECTS, station), "hauls": "4", "reason": "Miscounted"}
    response = officer.post(url("transects-correct", station.pk), typed | change, follow=True)
    assert "Miscounted Hauls: from “5” to “4”" in words(response)


def test_a_correction_to_a_record_changed_meanwhile_shows_both(officer, typed, station, load):
    mine = typed | {"version": version_of(TRANSECTS, station), "catches-0-weight_g": "40"}
    load("transects", STATIONS)
    response = officer.post(url("transects-correct", station.pk), mine)
    assert "Someone else changed this record" in words(response)
    assert "weight (g) 213" in words(response)
    assert station.catches.get().weight_g == 213
    mine["version"] = response.context["entry"].version
    officer.post(url("transects-correct", station.pk), mine)
    assert station.catches.get().weight_g == 40


def test_exclusion_needs_a_reason_and_can_be_undone(officer, station):
    page = url("transects-exclude", station.pk)
    assert "required" in words(officer.post(page, {"reason": " "}))
    shown = words(officer.post(page, {"reason": "<b>Net torn</b>"}, follow=True))
    assert "Left out of all results: <b>Net torn</b>" in shown
    officer.post(page, {"reason": "It was the next haul", "restore": "yes"})
    assert TransectStation.objects.get().excluded == ""


def test_a_stratum_is_removed_only_if_it_has_no_tows(officer, load):
    load("trawl-strata", STRATA)
    load("trawls", TOWS)
    for stratum in Stratum.objects.all():
        officer.post(url("trawl-strata-exclude", stratum.pk), {"reason": "Redrawn"})
    assert [stratum.name for stratum in Stratum.objects.all()] == ["Shallow"]


def test_a_station_at_full_moon_is_flagged_but_kept(officer, typed):
    response = officer.post(url("transects-new"), typed | {"date": "2025-03-14"}, follow=True)
    assert "within 3 days of the full moon" in words(response)
    assert "Check" in words(officer.get(url("transects")))


def test_lengths_are_typed_in_one_box_and_only_for_ones_own_area(officer, small):
    north, south = small.areas.all()
    typed = {"species": small.species.first().pk, "class_mm": "1", "lengths": "52, 52 x 3\n53,5"}
    assert "does not allow" in words(officer.post(url("lengths-new"), typed | {"area": south.pk}))
    unclear = officer.post(url("lengths-new"), typed | {"lengths": "52,53"})
    assert "“52,53” is not a length" in words(unclear)
    officer.post(url("lengths-new"), typed | {"area": north.pk})
    sample = LengthSample.objects.get()
    assert list(sample.lengths.values_list("length_mm", "count")) == [(52, 4), (53.5, 1)]
    assert b"52x4 53.5x1" in officer.get(url("lengths-correct", sample.pk)).content


def test_the_list_narrows_by_date(officer, station):
    assert "1 record" in words(officer.get(url("transects"), {"first": "2025-03-29"}))
    assert "No records match" in words(officer.get(url("transects"), {"last": "2025-03-28"}))


@pytest.mark.parametrize(
    ("slug", "fields", "shown"),
    [
        ("trawl-strata", {"name": "Deep", "area_km2": "70"}, "Area (km²) 70"),
        ("level-areas", {"level_m": "480", "area_km2": "99"}, "Whole lake, 480 m"),
        ("lake-readings", {"period": "2025-03", "rain_mm": "0"}, "Rain (mm) 0"),
        ("coves", {"cove": "Reed", "area_m2": "900"}, "a cove with no fish"),
        (
            "dead-fish",
            {"shoreline_km": "2", "counts-0-site": "Dam", "counts-0-count": "6"}
            | {"counts-0-length_m": "12", "counts-rows": "3"},
            "Dead fish 1,000",
        ),
        (
            "fish",
            {"specimen": "7", "readings-0-age": "2", "readings-0-age_unit": "month"}
            | {"readings-1-age_unit": "year", "readings-rows": "2", "stomach-rows": "1"},
            "2 Months History",
        ),
    ],
)
def test_each_other_kind_of_record_is_entered_on_its_page(officer, small, slug, fields, shown):
    common = {"date": "2025-03-29", "species": small.species.first().pk, "catches-rows": "3"}
    assert shown in words(officer.post(url(f"{slug}-new"), common | fields, follow=True))
