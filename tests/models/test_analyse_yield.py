"""Each yield method, through `fishmon analyse`."""

import json

import pytest

from assessments.analyse.cli import main
from tests.models.stocks import KARIBA_CATCH, KARIBA_EFFORT, KARIBA_YEARS
from tests.models.test_cpue import fleet
from tests.models.test_dynamic import simulate
from tests.models.test_production import TABLE_30

KARIBA = {"Year": KARIBA_YEARS, "Catch (tonnes)": KARIBA_CATCH, "Effort": KARIBA_EFFORT}
NDUNDUMA = (
    "per-recruit --linf-mm 211.21 --k 0.24 --t0=-1.36 --weight-a 0.000019 --weight-b 2.85 --m 0.31 "
    "--maturity-age 2.34 --maturity-width 0.32 --max-age 10 --age-step 1"
)
FLEETS = {"f": [0.4185, 0.0315], "a50": [2.67, 1.93], "width": [0.72, 0.63]}
MONTH, AREA, VESSEL, CATCH, EFFORT = fleet()
RECORDS = {
    "month": [f"2025-{month + 1:02d}" for month in MONTH],
    "area": AREA,
    "vessel": VESSEL,
    "gear": ["A" if vessel < 15 else "B" for vessel in VESSEL],
    "catch_kg": CATCH,
    "effort": EFFORT,
}


@pytest.fixture
def analyse(tmp_path, capsys):
    """Returns the JSON, or the message of a refusal."""

    def run(command, columns=None):
        method, *options = command.split()
        if columns:
            rows = [columns, *zip(*columns.values(), strict=True)]
            path = tmp_path / "data.csv"
            path.write_text("\n".join(",".join(map(str, row)) for row in rows), encoding="utf-8")
            options.insert(0, str(path))
        failed = main([method, *options, "--json"])
        out, error = capsys.readouterr()
        return error + out if failed else json.loads(out)

    return run


@pytest.mark.parametrize(
    ("command", "columns", "expected"),
    [
        ("surplus --model fox --years 1977-1983", KARIBA, {"msy": 16581, "effort_msy": 126978}),
        (
            "surplus --fit dynamic --bootstraps 40",
            dict(zip(("year", "catch", "cpue"), simulate(noise=0.0001)[0], strict=True)),
            {"msy": 125, "r": 0.5, "k": 1000, "identified": True},
        ),
        (NDUNDUMA, FLEETS, {"spr": 0.4164, "f_sb25": 0.912, "spr_fine_step": 0.363}),
        (
            "beverton-holt --winf-g 2.72 --k 0.254 --t0=-0.066 --m 0.7 --f 0.39 --capture-age 2.5 "
            "--recruit-age 2 --time-unit month",
            None,
            {"ypr": 0.1403},
        ),
        (
            "stock-recruitment",
            dict(zip(("stock_t", "recruits"), TABLE_30, strict=True)),
            {"d": 1.602e-4},
        ),
        (
            "cohort-production",
            {"age_months": [1, 2], "count": [10_000, 4966], "weight_g": [0.04, 0.21]},
            {"production": 1196.3, "mean_biomass": 721.43},
        ),
        (
            "available-production --predator-biomass 30800 --ration 3",
            {"age_years": [0, 1, 2], "count": [1232, 206, 16], "weight_g": [2, 12, 36]},
            {"production": 4908, "share_of_ration": 0.05312},
        ),
        (
            "growth-indices",
            {"age": [1, 2], "length_mm": [46, 77], "weight_g": [2, 12]},
            {"average_size": 38.5, "economic_class": "secondary", "weight_intensity": 500},
        ),
        (
            "lake-yield --area-km2 5400 --mei 2.8",
            None,
            {"area": 45.15, "mei": 23.17, "melack": None},
        ),
        ("potential-yield --unfished-biomass 60 --m 8.4", None, {"gulland": 252, "pauly": None}),
        ("cpue-index", RECORDS, {"months": 6, "vessels": 30}),
        (
            "gear-power",
            {"gear": ["A", "A", "B"], "catch": [10, 30, 90], "effort": [1, 1, 3]},
            {"power_B": 1.5},
        ),
    ],
)
def test_each_method_gives_its_figures_and_a_plot(analyse, tmp_path, command, columns, expected):
    found = analyse(f"{command} --plot {tmp_path / 'plot.svg'}", columns)
    for key, value in expected.items():
        is_number = type(value) in (int, float)
        assert found[key] == (pytest.approx(value, rel=2e-3) if is_number else value)
    assert "<svg" in (tmp_path / "plot.svg").read_text("utf-8")


def test_results_keep_the_files_unit(analyse):
    thousands = {"year": KARIBA_YEARS, "catch (1000 t)": KARIBA_CATCH, "effort": KARIBA_EFFORT}
    assert analyse("surplus", KARIBA)["units"]["msy"] == "t a year"
    assert analyse("surplus", thousands)["units"]["msy"] == "kt a year"


def test_a_doubtful_dynamic_fit_is_marked_and_not_projected(analyse):
    years, catch, index = (
        column[:9]
        for column in simulate(harvest=[0.1, 0.5, 0.5, 0.5, 0.1, 0.05, 0.05, 0.3, 0.3], noise=0.02)[
            0
        ]
    )
    found = analyse("surplus --fit dynamic", {"year": years, "catch": catch, "cpue": index})
    assert found["identified"] is False
    assert "Not fit for advice" in found["warnings"][0]
    assert "projections" not in found["tables"]


@pytest.mark.parametrize(
    ("command", "columns", "reason"),
    [
        ("surplus --fit dynamic", KARIBA, "cannot identify"),
        ("surplus --years 1990-1995", KARIBA, "No row has a year"),
        ("surplus", {"year": KARIBA_YEARS, "catch": KARIBA_CATCH}, "no effort series"),
        (NDUNDUMA, None, "Give --f and --capture-age"),
        (f"{NDUNDUMA} --f 0.4", FLEETS, "not both"),
        ("gear-power --reference Z", RECORDS, "Z, has no records"),
    ],
)
def test_refusals_say_why(analyse, command, columns, reason):
    assert reason in analyse(command, columns)
