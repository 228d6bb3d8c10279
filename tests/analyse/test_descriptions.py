"""Each description, from a file to a report that can be stored and drawn."""

import json

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from assessments.analyse import catalogue
from assessments.analyse.data import Data, gather
from assessments.analyse.errors import BadInput
from assessments.analyse.output import as_json, as_text
from assessments.analyse.reading import read_data
from assessments.analyse.report import Report
from assessments.methods.errors import NotEstimable
from fishmon.core.charts import drawing, tabulating
from fishmon.files.columns import Type
from tests.support.biology import aged_fish, cohort_samples, published


def fish_table():
    rng = np.random.default_rng(1)
    age, length = aged_fish(rng, 900)
    month = rng.integers(24, size=900)
    weight = 1e-5 * length**3 * rng.lognormal(0, 0.05, 900)
    season = (1 + np.cos(month * np.pi / 3)) / 2
    return {
        "date": (np.datetime64("2023-01") + month).astype(str),
        "age_years": age,
        "length_mm": length.round(),
        "weight_g": weight.round(1),
        "gonad_g": (weight * 0.1 * season).round(2),
        "mature": np.where(length + rng.logistic(0, 12, 900) > 200, "yes", "no"),
        "sex": np.tile(["F", "male", "f"], 300),
        "stage": np.where(season > 0.5, "ripe", "resting"),
        "opaque": (rng.random(900) < season).astype(int),
        "eggs": (length**2).round(),
        "reading_1": age,
        "reading_2": age + (np.arange(900) % 10 == 0),
        "radius": (length - 20) / 50,
        "ring_1": np.full(900, 0.5),
    }


def wide_lengths():
    samples = cohort_samples(np.random.default_rng(1))
    by_date = dict(zip(samples.dates.astype(str), samples.counts, strict=True))
    return {"length_mm": samples.classes.midpoints, **by_date}


FISH = fish_table()
PEAKED = {"length_cm": range(1, 7), "count": [2, 12, 50, 88, 100, 40]}
DECLINE = {"date": ["2023-01", "2024-01", "2025-01"], "cpue": [8, 8, 4], "volume": [2, 1, 1]}
DIET = {"stomach": [1, 2], "prey": ["midge", ""], "count": [3, 0], "weight_g": [1, 0]}
CARP = dict(
    zip(("age", "fecundity", "survival"), published("hartbeespoort-carp-life-table"), strict=True)
)
KAPENTA = {"linf": "74.2", "k": "0.254", "time_unit": "month", "lengths": "50,80", "ages": "1"}
CROWDED = {"biomass": "9", "strength": "1"}
CASES = [
    ("growth", FISH, {}, "linf", approx(300, rel=0.03)),
    ("growth", FISH, {"method": "walford", "ages": "1-7"}, "k", approx(0.4, rel=0.15)),
    ("age-from-length", None, KAPENTA, "t0_pauly", approx(-0.073 * 12, rel=0.01)),
    ("age-length-key", FISH, {}, "n", approx(900)),
    ("age-precision", FISH, {}, "agreement", approx(90)),
    ("back-calculation", FISH, {}, "intercept", approx(20, abs=0.2)),
    ("elefan", wide_lengths(), {"k": "0.3-2", "bootstraps": "3"}, "k", approx(0.8, rel=0.15)),
    ("length-modes", FISH, {}, "mean_1", approx(135.4, rel=0.02)),
    ("otolith-margins", FISH, {}, "rings_per_year", 2),
    ("condition", FISH, {}, "fulton_k", approx(1, rel=0.01)),
    ("diet", DIET, {}, "empty_stomachs", 1),
    ("fecundity", FISH, {}, "b", approx(2, rel=0.01)),
    ("gsi", FISH, {}, "period", 6),
    ("length-weight", FISH, {"lengths": "100-280"}, "b", approx(3, rel=0.01)),
    ("maturity", FISH, {}, "l50", approx(200, rel=0.03)),
    ("sex-ratio", FISH, {}, "females_per_male", 2),
    ("sex-ratio", None, {"males": "328", "females": "401"}, "chi_squared", approx(7.31, abs=0.01)),
    ("stages", FISH, {}, "months", 24),
    ("catch-curve", FISH, {"m": "0.1"}, "f", approx(0.3, abs=0.06)),
    ("catch-curve", FISH, {"age_length_key": "yes"}, "z", approx(0.4, abs=0.06)),
    ("cpue-decline", DECLINE, {}, "z", approx(np.log(2), rel=0.01)),
    ("exploitation", None, {"z": "1", "m": "0.4"}, "f", approx(0.6)),
    ("first-year-survival", CARP, CROWDED, "survival", approx(7.6774e-6, rel=1e-4)),
    ("length-catch-curve", wide_lengths(), {"linf": "100", "k": "0.8"}, "z", approx(1.2, rel=0.15)),
    ("mortality-on-effort", {"effort": [1, 2, 3], "z": [0.8, 0.9, 1]}, {}, "m", approx(0.7)),
    ("natural-mortality", None, {"max_age": "10"}, "hoenig", approx(0.421, abs=0.001)),
    ("selectivity", PEAKED, {}, "l50", approx(3, abs=0.01)),
]  # fmt: skip


@pytest.mark.parametrize(
    ("name", "columns", "typed", "key", "expected"), CASES, ids=[c[0] for c in CASES]
)
def test_a_file_gives_the_known_answer_and_the_report_survives_storage(
    tmp_path, name, columns, typed, key, expected
):
    method, data = catalogue.find(name), None
    if columns:
        pd.DataFrame(columns).to_csv(tmp_path / "data.csv", index=False)
        stored = read_data(tmp_path / "data.csv", method).stored()
        data = Data.restore(json.loads(json.dumps(stored, allow_nan=False)), method.columns)
    report = method.analyse(data, typed)
    restored = Report.restore(json.loads(json.dumps(report.stored(), allow_nan=False)))

    assert as_json(method, restored)[key] == expected
    assert as_text(method, restored) == as_text(method, report)
    assert restored.charts
    for chart in restored.charts:
        assert tabulating.to_table(chart).rows
    assert "<svg" in drawing.to_svg(restored.charts[0], hover=True)


@pytest.mark.parametrize(("name", "typed"), {c[0]: c[2] for c in CASES if c[1]}.items())
@settings(max_examples=12)
@given(st.data())
def test_scanty_or_odd_data_give_figures_or_a_reason_and_never_a_crash(name, typed, draw):
    method, rows = catalogue.find(name), draw.draw(st.integers(1, 12))
    cells = {
        Type.NUMBER: st.sampled_from([0, 0.5, 1, 1, 2, 3, 5, 40, 1e6, None]),
        Type.BOOLEAN: st.sampled_from([0, 1, None]),
        Type.TEXT: st.sampled_from(["m", "f", "", "$x$"]),
        Type.PERIOD: st.sampled_from(["2024-01-15", "2024-06-15", "2025-02-01", None]),
    }
    values = {
        column.name: draw.draw(st.lists(cells[column.type], min_size=rows, max_size=rows))
        for column in method.columns[:5]
    }
    try:
        data = gather(values, method.columns, {"length": "mm", "weight": "g", "gonad": "g"})
        report = method.analyse(data, typed)
    except (BadInput, NotEstimable) as refusal:
        assert str(refusal).endswith(".")
    else:
        assert all(each.value is not None or each.reason for each in report.figures)
        json.dumps(report.stored(), allow_nan=False)
