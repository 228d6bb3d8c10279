"""The cycle's standardised CPUE, gear power, dynamic model and F from lengths."""

import numpy as np
import pytest

from assessments.bulletins.document import compose
from assessments.bulletins.edition import Edition
from assessments.indicators.table import WITHHELD, select
from fishmon.accounts.actors import SYSTEM
from fishmon.files.importing import import_file
from surveys.samples.models import LengthCount, LengthSample
from tests.models.lakes import add_stock, cycle, published, section_text
from tests.models.test_dynamic import DOWN_AND_UP, simulate
from tests.support.lake import add_licence, add_return

KAPENTA = "Limnothrissa miodon"


def figures(table, indicator):
    return select(table, indicator, species=KAPENTA).set_index("period").value


def add_history(small, tmp_path, harvest, start=1000.0, without=None):
    """Yearly totals from a Schaefer stock with an MSY of 125 t at an effort of 125 nights."""
    (years, catch, index), biomass = simulate(harvest=harvest, noise=0.03, start=start)
    rows = [
        f"{year},South Bay,Kapenta,{tonnes:.3f},{tonnes / rate:.3f}"
        for year, tonnes, rate in zip(years, catch, index, strict=True)
        if year != without
    ]
    path = tmp_path / "totals.csv"
    path.write_text("\n".join(["period,area,species,catch_t,effort", *rows]), encoding="utf-8")
    import_file(actor=SYSTEM, fishery=small, kind="totals", path=path)
    add_stock(small, fleets=[])
    return cycle(small, years[-1]), biomass


def test_an_identified_dynamic_model_gives_status_and_outlook(small, tmp_path):
    run, biomass = add_history(small, tmp_path, DOWN_AND_UP)
    found = {
        n: figures(run.public_table, n)["2023-12"] for n in ("msy_dynamic", "b_bmsy", "f_fmsy")
    }
    truth = {"msy_dynamic": 125, "b_bmsy": biomass[-1] / 500, "f_fmsy": 0.4}
    assert found == pytest.approx(truth, rel=0.04)
    text = section_text(run, "Stock size and outlook")
    for shown in ("dynamic Schaefer", "Kobe plot", "retrospective", "Catch in 2033"):
        assert shown in text
    assert "Stock size" in [row[0].text for row in compose(Edition(run)).summary.status.body]


def test_the_dynamic_model_decides_where_the_equilibrium_one_would_allow_more(small, tmp_path):
    run, _ = add_history(small, tmp_path, np.r_[DOWN_AND_UP, 0.29])
    stock = run.stock_results(KAPENTA)
    assert not stock["surplus"]["fits"][0]["effort_is_over"]
    assert run.advice == "reduce"
    assert "dynamic Schaefer model puts effort above" in stock["advice"]["sentence"]


def test_a_record_that_opens_on_a_fished_stock_does_not_assume_it_was_unfished(small, tmp_path):
    run, _ = add_history(small, tmp_path, DOWN_AND_UP[5:], start=600.0)
    result = run.stock_results(KAPENTA)["dynamic_surplus"]
    assert result["estimate_initial"]
    assert result["msy"]["value"] == pytest.approx(125, rel=0.04)


def test_a_missing_year_is_not_a_catch_of_zero(small, tmp_path):
    run, _ = add_history(small, tmp_path, DOWN_AND_UP, without=2017)
    assert "the series has 6" in run.stock_results(KAPENTA)["dynamic_surplus"]["reason"]


def test_karibas_bulletin_says_why_it_has_no_dynamic_model_and_offers_no_quota(db):
    run = published("kariba", 1983).runs.get()
    assert figures(run.full_table, "msy_dynamic").empty
    assert "dynamic model needs 10 years" in section_text(run, "Sources")
    options = section_text(run, "Options")
    assert "not a safe limit" in options
    assert "for Zimbabwe" not in options


def test_the_index_ignores_a_better_vessel_joining_and_withholds_thin_months(small):
    for vessel, kg in (("N-001", 100), ("N-002", 200), ("N-003", 300)):
        add_return(small, vessel, "2025-01", {1: kg, 2: kg})
        add_return(small, vessel, "2025-02", {1: kg / 2})
    add_return(small, "N-004", "2025-02", {1: 5000})
    add_return(small, "N-001", "2025-03", {1: 150})
    run = cycle(small, 2025, 3)
    assert figures(run.full_table, "cpue_index").to_dict() == pytest.approx(
        {"2025-01": 1, "2025-02": 0.5, "2025-03": 1.5}
    )
    assert figures(run.public_table, "cpue_index").isna().tolist() == [False, False, True]
    january, february, march = run.results["cpue_index"]["species"][0]["months"]
    assert march == {"period": "2025-03"}
    assert february["raw"] / january["raw"] == pytest.approx(5300 / 4 / 200)


def test_a_year_has_an_index_only_when_all_its_months_do(small):
    for month in range(1, 14):
        period = f"{2025 + month // 13}-{(month - 1) % 12 + 1:02d}"
        add_return(small, "N-001", period, {1: 100 if month < 13 else 230})
    index = figures(cycle(small, 2026, 1).full_table, "cpue_index")
    assert index["2025"] == pytest.approx(100 / 110)
    assert "2026" not in index


@pytest.mark.parametrize("operators", [3, 2])
def test_observed_power_stands_beside_the_adopted_one_if_enough_operators_use_each(
    small, operators
):
    for number in range(3):
        for gear, kg in (("A", 100), ("B", 300)):
            owner = f"Operator {gear}{number % operators if gear == 'B' else number}"
            add_licence(small, f"{gear}-{number}", owner, "South Bay", gear)
            add_return(small, f"{gear}-{number}", "2025-01", {1: kg * (1 + number / 10)})
    run = cycle(small, 2025, 1)
    (gear,) = run.results["gear_power"]["gears"]
    if operators == 3:
        assert (gear["adopted"], gear["observed"]["value"]) == pytest.approx((1.5, 3))
        assert "Observed is higher" in section_text(run, "Standardised catch rate")
    else:
        assert (gear["observed"], gear["reason"]) == (None, WITHHELD)


def add_lengths(small, day, z, source="landing", fish=20_000):
    """The lengths of a steady stock with L∞ 140 mm and K 1, from 50 mm up."""
    species = small.species.get(name=KAPENTA)
    sample = LengthSample.objects.create(
        fishery=small, species=species, date=day, source=source, class_mm=5
    )
    edges = np.arange(50, 135, 5)
    alive = (1 - edges / 140) ** z
    counts = np.round(-np.diff(alive) / alive[0] * fish).astype(int)
    LengthCount.objects.bulk_create(
        LengthCount(sample=sample, length_mm=edge + 2.5, count=count)
        for edge, count in zip(edges[:-1].tolist(), counts.tolist(), strict=True)
        if count
    )


def test_f_from_lengths_uses_the_last_12_months_landings_alone(small):
    add_stock(small)
    add_lengths(small, "2024-07-01", 2.5)
    add_lengths(small, "2025-06-30", 2.5)
    add_lengths(small, "2024-06-30", 6)
    add_lengths(small, "2025-07-01", 6)
    add_lengths(small, "2025-03-01", 6, source="transect", fish=90_000)
    run = cycle(small, 2025, 6)
    assert figures(run.public_table, "f_from_lengths")["2025-06"] == pytest.approx(1.5, rel=0.02)
    assert figures(run.public_table, "f")["2025-06"] == pytest.approx(0.6)
    text = section_text(run, "Fishing mortality from lengths")
    for said in ("heavier fishing than the advice assumes", "Only 2 of the 12 months", "left out"):
        assert said in text


def test_a_z_below_m_gives_no_f_rather_than_zero(small):
    add_stock(small, natural_mortality=3.0)
    add_lengths(small, "2025-03-01", 2.5)
    run = cycle(small, 2025, 6)
    assert figures(run.full_table, "f_from_lengths").empty
    assert "M may be too high" in section_text(run, "Fishing mortality from lengths")
