import json
import re
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from pytest import approx

from assessments.analyse import catalogue
from assessments.analyse.cli import main
from tests.support.biology import PUBLISHED

TILAPIA = PUBLISHED / "hartbeespoort-tilapia-males.csv"


@pytest.fixture
def analyse(capsys, tmp_path):
    def run(method, content, *options):
        if isinstance(content, str):
            (path := tmp_path / "fish.csv").write_text(content, "utf-8")
            content = path
        code = main([method, *([str(content)] if content else []), *map(str, options)])
        return code, *capsys.readouterr()

    return run


def test_json_has_results_in_the_files_own_units(analyse):
    code, out, _ = analyse("growth", TILAPIA, "--method", "walford", "--json")
    result = json.loads(out)
    assert code == 0
    assert result["linf"] == approx(37.186, rel=1e-4)
    assert result["linf_low"] < result["linf"] < result["linf_high"]
    assert (result["units"]["linf"], result["units"]["k"]) == ("cm", "per unit of age")


def test_phi_prime_is_in_centimetres_and_years_whatever_the_file_uses(analyse):
    rows = [line.split(",") for line in TILAPIA.read_text().split()[1:]]
    other = "".join(f"{int(age) * 12},{float(length) * 10}\n" for age, length in rows)
    found = [
        json.loads(analyse("growth", content, "--json")[1])["phi_prime"]
        for content in (TILAPIA, f"Age (months),Length (mm)\n{other}")
    ]
    assert found[0] == approx(found[1])


def test_the_table_shows_values_units_and_reasons(analyse):
    _, out, _ = analyse(
        "natural-mortality", None, "--linf-mm", 74.2, "--k", 3.048, "--temperature", 26
    )
    assert ["Pauly", "5.277", "per", "year"] in [line.split() for line in out.splitlines()]
    assert "Hoenig: It needs --max-age." in out


def test_blank_cells_are_left_out_and_counted_never_read_as_zero(analyse):
    content = "length_mm;weight_g\n10;0,1\n20;0,8\n30;\n40;6,4\n;3\n"
    result = json.loads(analyse("length-weight", content, "--json")[1])
    assert (result["n"], result["b"]) == (3, approx(3))
    assert result["notes"] == ["Left out 2 of 5 rows with no length or no weight."]


@pytest.mark.parametrize(
    ("method", "content", "options", "code", "words"),
    [
        ("growth", "age,length_mm\n1,50\n2,abc\n", [], 2, "Line 3, column “length_mm”"),
        ("growth", "age,length_mm\n1,-5\n", [], 2, "more than zero"),
        ("growth", "age,size\n1,50\n", [], 2, "no column for length"),
        ("growth", "age,length_mm\n", [], 2, "no rows"),
        ("growth", None, [], 2, "needs a file"),
        ("growth", PUBLISHED / "absent.csv", [], 2, "absent.csv"),
        ("growth", TILAPIA, ["--ages", "6-2"], 2, "lower end first"),
        ("growth", TILAPIA, ["--bootstraps", "1e9"], 2, "at most 10000"),
        ("growth", TILAPIA, ["--plot", "fit.doc"], 2, "must end in .png"),
        ("growth", TILAPIA, ["--ages", "20-30"], 1, "no fish"),
        ("growth", "age,length_mm\n1,10\n2,20\n3,30\n4,40\n", [], 1, "does not level off"),
        ("condition", "length,weight_g\n10,1\n", [], 2, "needs the unit of length"),
        ("natural-mortality", None, ["--k", "nan"], 2, "must be a number"),
        ("grwoth", None, [], 2, "Choose from"),
    ],
)
def test_a_refusal_names_its_cause_and_prints_no_figure(
    analyse, method, content, options, code, words
):
    found, out, error = analyse(method, content, *options, "--json")
    assert (found, out) == (code, "")
    assert words in error


@pytest.mark.parametrize(
    ("suffix", "start"), [("png", b"\x89PNG"), ("pdf", b"%PDF"), ("svg", b"<svg")]
)
def test_the_plot_is_written_in_the_format_of_its_name(analyse, tmp_path, suffix, start):
    analyse("growth", TILAPIA, "--plot", plot := tmp_path / f"fit.{suffix}")
    assert plot.read_bytes().startswith(start)
    if suffix == "svg":
        assert {"Length at age", "Residuals"} <= set(ElementTree.parse(plot).getroot().itertext())


@pytest.mark.parametrize("name", catalogue.names())
def test_each_method_explains_itself(name, capsys):
    with pytest.raises(SystemExit, match="0"):
        main([name, "--help"])
    assert catalogue.find(name).name == name
    assert "Assumes:" in capsys.readouterr().out


def test_the_command_loads_neither_django_nor_the_slow_parts_of_scipy():
    script = (
        "import sys; from assessments.analyse.cli import main; "
        f"main(['growth', {str(TILAPIA)!r}]); "
        "sys.exit(' '.join({'django', 'scipy.stats', 'matplotlib'} & set(sys.modules)) or 0)"
    )
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, cwd=PUBLISHED.parents[2]
    )
    assert (done.returncode, done.stderr) == (0, "")


def test_species_are_never_pooled_unless_asked(analyse):
    content = "species,sex\nKapenta,F\nkapenta,M\nTigerfish,F\n"
    assert "several species" in analyse("sex-ratio", content)[2]
    assert "but not “Bream”" in analyse("sex-ratio", content, "--species", "Bream")[2]
    for options, females in ((["--species", "KAPENTA"], 1), (["--map", "species="], 2)):
        assert (
            json.loads(analyse("sex-ratio", content, "--json", *options)[1])["females"] == females
        )
    assert analyse("sex-ratio", "fish,sex\n1,F\n2,M\n")[0] == 0


def test_the_reference_page_lists_every_method_with_its_options():
    page = (PUBLISHED.parents[2] / "docs" / "analyse.md").read_text("utf-8")
    described_once = {"--seed", "--bootstraps", "--class-width"}
    for name in catalogue.names():
        (row,) = (line for line in page.splitlines() if line.startswith(f"| `{name}` |"))
        flags = {option.flag for option in catalogue.find(name).options} - described_once
        assert set(re.findall(r"--[a-z0-9-]+", row)) == flags, name
