import pytest

from fishmon.core.weights import MG_PER_TONNE

TOTALS = "/fisheries/small/totals/"


@pytest.fixture
def sheet(small):
    kapenta, tigerfish = (f"species_{one.pk}" for one in small.species.all())
    return {"period": "2020", "area": small.areas.first().pk, kapenta: "12,5", tigerfish: "0"}


def stored(fishery):
    return [(one.wet_mg / MG_PER_TONNE, one.effort) for one in fishery.agreed_totals.all()]


def test_one_effort_serves_every_species_and_a_blank_removes_a_catch(small, officer, sheet):
    officer.post(TOTALS + "add/", sheet | {"effort": "400"})
    assert stored(small) == [(12.5, 400), (0, 400)]
    address = f"{TOTALS}{small.agreed_totals.first().pk}/"
    opened = officer.get(address).context["form"].initial | {"gear": ""}
    officer.post(address, opened | {list(sheet)[-1]: "", "effort": "450"})
    assert stored(small) == [(12.5, 450)]
    assert "Someone else changed this" in officer.post(address, opened).text


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        ({}, "already entered"),
        ({"period": "2020-06"}, "a yearly total or monthly ones, not both"),
        ({"period": "2199"}, "has not begun"),
        ({"period": "June"}, "as a year or a month"),
        ({"period": "2021", "nominal_effort": "5"}, "needs its standard effort"),
    ],
)
def test_a_total_that_would_mislead_is_refused(small, officer, sheet, wrong, message):
    officer.post(TOTALS + "add/", sheet)
    assert message in officer.post(TOTALS + "add/", sheet | wrong).text
    assert len(stored(small)) == 2


def test_totals_by_gear_cannot_join_one_for_all_gears(small, officer, sheet):
    officer.post(TOTALS + "add/", sheet)
    page = officer.post(TOTALS + "add/", sheet | {"gear": small.gears.first().pk})
    assert "by gear or for all gears, not both" in page.text
