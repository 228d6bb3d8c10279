"""What the database itself refuses, and which licence applies."""

from datetime import date, timedelta

import pandas as pd
import pytest
from django.db import IntegrityError, transaction
from hypothesis import given
from hypothesis import strategies as st

from fishmon.registry.licence_table import match_licences
from fishmon.registry.licences import licence_for
from fishmon.registry.models import Licence
from fishmon.returns.models import Catch, MonthlyReturn, Night
from tests.support.cycle import add_total
from tests.support.lake import add_licence, add_return

SOUTH = "South Bay"


def test_duplicates_and_negative_amounts_are_refused(small):
    stored = add_return(small, "N-001", "2025-03", {2: 100})
    add_total(small, "2024", SOUTH, 1)
    small.lake_readings.create(period="2024")
    night = {"version": stored.current, "day": 2}
    kapenta, tigerfish = small.species.all()
    again = {"fishery": small, "vessel": stored.vessel, "licence": stored.licence}
    for attempt in (
        lambda: MonthlyReturn.objects.create(month=stored.month, **again),
        lambda: MonthlyReturn.objects.create(month=date(2025, 4, 2), **again),
        lambda: Night.objects.create(**night),
        lambda: Night.objects.create(version=stored.current, day=3, effort=-1),
        lambda: Catch.objects.create(**night, species=kapenta, wet_mg=1),
        lambda: Catch.objects.create(**night, species=tigerfish, wet_mg=-1),
        lambda: add_total(small, "2024", SOUTH, 2),
        lambda: add_total(small, "2023", SOUTH, -1),
        lambda: add_total(small, "2023", SOUTH, 1, -1),
        lambda: add_total(small, "2023-13", SOUTH, 1),
        lambda: small.lake_readings.create(period="2024"),
        lambda: small.lake_readings.create(period="2023", area_km2=-1),
        lambda: small.vessels.create(code="n-001"),
        lambda: add_licence(small, "N-001", "Operator 1", SOUTH, "A"),
        lambda: add_licence(small, "X", "Operator 1", SOUTH, "A", "2025-02-01", "2025-01-01"),
    ):
        with pytest.raises(IntegrityError), transaction.atomic():
            attempt()


@given(
    st.lists(st.integers(0, 60), min_size=2, max_size=8, unique=True).map(sorted),
    st.integers(-10, 70),
    st.integers(0, 30),
)
def test_the_licence_for_whole_columns_is_the_one_for_a_single_vessel(edges, first, length):
    def day(number):
        return date(1970, 1, 1) + timedelta(number)

    spans = list(zip(edges[::2], edges[1::2], strict=False))
    licences = [Licence(pk=n, valid_from=day(a), valid_to=day(b)) for n, (a, b) in enumerate(spans)]
    rows = [(-1, 1, 0, 99), *((n, 2, *span) for n, span in enumerate(spans)), (-1, 3, -50, 99)]
    table = pd.DataFrame(rows, columns=["licence", "vessel", "first", "last"])
    found = match_licences(table, [2], [first], [first + length]).licence[0]
    assert found == licence_for(licences, day(first), day(first + length)).pk
