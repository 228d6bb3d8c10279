"""The table for FAO, and totals for a partner."""

from datetime import date

import pytest
from django.core.exceptions import PermissionDenied

from assessments.indicators.computing import compute_run
from assessments.indicators.table import WITHHELD, select
from fishmon.core.errors import Refused
from fishmon.returns.models import MonthlyReturn
from tests.files.support import SMALL, Desk
from tests.support.lake import EXAMPLES, add_return, example_fishery

FAO = ("year", "authority", "asfis", "isscfg", "catch_t")


@pytest.fixture
def year_of_returns(small):
    """Each month, half of the four northern rigs report 100 kg, and both southern ones 50 kg."""
    small.gears.filter(code__in="AB").update(isscfg="LNB")
    for month in range(1, 13):
        for vessel, kg in (("N-001", 100), ("N-002", 100), ("S-001", 50), ("S-002", 50)):
            add_return(small, vessel, f"2025-{month:02}", {2: kg})


def test_fao_table_gives_chicambas_published_catch_by_code(db, tmp_path):
    desk = Desk(example_fishery("chicamba"), tmp_path)
    desk.take("totals", EXAMPLES / "chicamba" / "totals.csv")
    rows = desk.rows("fao", *FAO)
    assert len(rows) == 9 and ("1996", "MZ", "TLM", "GNS", "68.621") in rows


def test_fao_table_is_raised_and_adds_gears_that_share_a_code(desk, year_of_returns, cast):
    north, south = ("2025", "N", "LTM", "LNB", "4.8"), ("2025", "S", "LTM", "LNB", "1.2")
    assert desk.rows("fao", *FAO, year=2025) == [north, south]
    assert desk.rows("fao", *FAO, actor=cast.south_officer) == [south]


def test_fao_table_gives_the_reason_instead_of_part_of_a_year(desk):
    desk.take("returns", SMALL / "returns.csv")
    rows = desk.rows("fao", "catch_t", "note")
    assert rows and all(not tonnes and note for tonnes, note in rows)


def test_others_get_only_what_the_latest_run_may_publish(desk, small, year_of_returns, cast):
    with pytest.raises(Refused, match="has not run yet"):
        desk.csv("fao", actor=cast.scientist)
    run = compute_run(small, date(2025, 12, 1))
    run.revision = 1
    run.save()
    rows = desk.rows("fao", "catch_t", "note", actor=cast.scientist)
    assert len(rows) == 2 and all(not tonnes and WITHHELD in note for tonnes, note in rows)


def test_a_partner_that_imports_the_totals_gets_the_same_raised_figures(desk, small, cast):
    def northern(indicator, **keys):
        table = compute_run(small, date(2025, 3, 1)).full_table
        return select(table, indicator, authority="N", period="2025-03", **keys).value.item()

    def figures():
        return northern("catch_raised", species="Limnothrissa miodon"), northern("effort_raised")

    desk.take("returns", SMALL / "returns.csv")
    own = figures()
    totals = desk.csv("partner-totals", actor=cast.north_officer, month=date(2025, 3, 1))
    assert "South Bay" not in totals and "N-001" not in totals and "3 counted of 4 due" in totals
    MonthlyReturn.objects.filter(vessel__code__startswith="N").update(current=None)
    desk.take("totals", totals)
    assert own == pytest.approx((1.2, 20 / 3))
    assert figures() == pytest.approx(own)
    with pytest.raises(PermissionDenied):
        desk.csv("partner-totals", actor=cast.north_officer, authority=small.authorities.last())


def test_yearly_totals_pass_on_to_a_partner_unchanged(db, tmp_path):
    desk = Desk(example_fishery("kariba"), tmp_path)
    count = desk.take("totals", EXAMPLES / "kariba" / "totals.csv").new
    names = ("period", "area", "species", "catch_t", "effort")
    passed_on = desk.rows("partner-totals", *names)
    assert len(passed_on) == count and sorted(passed_on) == sorted(desk.rows("totals", *names))
