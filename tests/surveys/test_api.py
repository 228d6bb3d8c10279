import uuid

import pytest

from surveys.transects.models import TransectStation

STATIONS = "/api/v1/transects/"
STATION = {
    **{"fishery": "small", "date": "2025-03-29", "basin": "main", "station": "1", "hauls": 5},
    "catches": [{"species": "Kapenta", "weight_g": 213}],
}


def send(method, address, body):
    return method(address, body, content_type="application/json")


def test_a_record_posted_twice_with_one_key_is_stored_once(officer):
    body = STATION | {"submission_key": str(uuid.uuid4())}
    first, second = (send(officer.post, STATIONS, body) for _ in range(2))
    assert (first.status_code, first.json()) == (201, second.json())
    assert first.json()["catches"][0]["species"] == "Limnothrissa miodon"
    assert officer.get(STATIONS, {"first": "2025-03-01"}).json()["count"] == 1
    assert officer.get(STATIONS, {"last": "2025-03-01"}).json()["count"] == 0


def test_a_correction_needs_the_version_last_read(officer):
    made = send(officer.post, STATIONS, STATION).json()
    one, version = f"{STATIONS}{made['id']}/", {"version": made["version"]}
    assert send(officer.patch, one, {"hauls": 4}).status_code == 400
    moved = send(officer.patch, one, version | {"hauls": 4, "excluded": "Net torn"}).json()
    assert (moved["hauls"], moved["excluded"], moved["catches"]) == (4, "Net torn", made["catches"])
    assert send(officer.patch, one, version | {"hauls": 3}).status_code == 409
    assert send(officer.patch, one, version | {"excluded": ""}).status_code == 409
    actions = [entry["action"] for entry in officer.get(one).json()["history"]]
    assert actions == ["survey.entered", "survey.corrected", "survey.excluded"]


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"hauls": 0}, "hauls"),
        ({"date": "2199-01-01"}, "date"),
        ({"depth_m": "NaN"}, "depth_m"),
        ({"basin": "Elsewhere"}, "basin"),
        ({"fishery": "other"}, "fishery"),
        ({"catches": [{"weight_g": 1}]}, "catches"),
        ({"catches": [{"species": "Kapenta"}]}, "detail"),
    ],
)
def test_a_bad_record_is_refused_under_its_field(officer, change, field):
    response = send(officer.post, STATIONS, STATION | change)
    assert (response.status_code, list(response.json())) == (400, [field])
    assert not TransectStation.objects.exists()
