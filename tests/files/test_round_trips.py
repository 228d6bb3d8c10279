"""What is exported imports again unchanged, here or in an empty installation."""

from contextlib import contextmanager
from decimal import Decimal

import openpyxl
import pytest
from django.db import transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from fishmon.files.exporting import write_template
from fishmon.files.kind import all_kinds
from fishmon.files.reading.cells import is_blank, text_of
from fishmon.returns.models import Catch
from tests.files.support import write_csv

quick = settings(max_examples=6, suppress_health_check=[HealthCheck.function_scoped_fixture])
signs = st.sampled_from(["", "=", "+", "-", "@", "'", "'=", '"', ";"])
letters = st.text(st.characters(categories=["L", "N", "P", "S"]), min_size=2, max_size=12)
names = st.builds(lambda sign, rest: text_of(sign + rest), signs, letters)
names = names.filter(lambda name: not is_blank(name))
amounts = st.integers(0, 10**11).map(lambda mg: Decimal(mg) / 10**6)


@contextmanager
def rolled_back():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def assert_round_trip(desk, kind, rows, check=lambda: None):
    with rolled_back():
        desk.take(kind, write_csv(desk.folder / "first.csv", rows))
        check()
        text, workbook = desk.csv(kind), desk.xlsx(kind)
        assert not desk.take(kind, text).changes_anything
    for exported in (text, workbook):
        with rolled_back():
            desk.take(kind, exported)
            assert desk.csv(kind) == text


@quick
@given(
    st.dictionaries(
        st.tuples(
            st.sampled_from(["N-001", "S-001"]), st.sampled_from(["03-01", "03-31", "04-30"])
        ),
        st.dictionaries(st.sampled_from(["LTM", "HCV"]), amounts, min_size=1)
        | names.map("{}!".format),
        min_size=1,
    ),
    st.sampled_from(["", "South Bay"]),
    st.sampled_from(["", "submitted", "rejected"]),
)
def test_returns(desk, nights, area, status):
    rows = [["vessel", "date", "species", "catch_kg", "not_fished", "area", "review_status"]]
    rows.append(["N-003", "2025-03", "", "", "repairs", "", ""])
    for (vessel, day), night in nights.items():
        parts = (
            [("", "", night)] if isinstance(night, str) else [(*one, "") for one in night.items()]
        )
        rows += [[vessel, f"2025-{day}", *part, area, status] for part in parts]

    def weights_are_exact():
        typed = sorted(row[3] * 10**6 for row in rows[1:] if row[2])
        assert sorted(Catch.objects.values_list("wet_mg", flat=True)) == typed

    assert_round_trip(desk, "returns", rows, weights_are_exact)


@quick
@given(names, names, st.dates().map(lambda day: day.replace(day=1, year=1900 + day.year % 200)))
def test_vessels(desk, vessel, operator, start):
    rows = [
        ["vessel", "operator", "area", "gear", "from"],
        [vessel, operator, "South Bay", "A", start],
    ]
    assert_round_trip(desk, "vessels", rows)


@quick
@given(
    st.sampled_from(["1974", "2025-03"]),
    amounts,
    st.just("") | st.floats(0, 1e9).map("{:.12g}".format),
)
def test_totals(desk, period, tonnes, effort):
    rows = [
        ["period", "area", "species", "catch_t", "effort"],
        [period, "South Bay", "LTM", tonnes, effort],
    ]
    assert_round_trip(desk, "totals", rows)


@pytest.mark.parametrize("name", ["=1+1", "+27 Fishing", "-x", "@SUM(A1)"])
def test_text_that_looks_like_a_formula_stays_text(desk, small, name):
    small.operators.filter(name="Operator 1").update(name=name)
    assert f"N-001,'{name}," in desk.csv("vessels")
    cell = openpyxl.load_workbook(desk.xlsx("vessels")).active["B2"]
    assert (cell.value, cell.data_type) == (name, "s")
    assert not desk.take("vessels", desk.csv("vessels")).changes_anything


def test_every_kinds_template_and_empty_export_can_be_imported(desk, small):
    for kind in (kind for kind in all_kinds().values() if kind.permission):
        with (desk.folder / "template.xlsx").open("wb") as file:
            write_template(kind, small, file)
        for path in (desk.folder / "template.xlsx", desk.csv(kind.name)):
            assert not desk.take(kind.name, path).changes_anything, kind.name
