import pytest
from django.core.management import CommandError, call_command

from tests.files.support import SMALL


@pytest.fixture
def fishmon(small, capsys):
    def run(*arguments):
        call_command(*map(str, arguments), "--fishery", "small")
        return capsys.readouterr().out

    return run


def test_import_export_and_undo(fishmon, tmp_path):
    by_day = ("import", "returns", SMALL / "returns-by-day.csv", "--species", "Kapenta")
    assert "2 new, 0 changed, 0 same. This was a dry run" in fishmon(*by_day, "--dry-run")
    number = fishmon(*by_day).rstrip(".\n").rpartition(" ")[2]
    assert "N-001,2025-03-02,Limnothrissa miodon,250.5" in fishmon("export", "returns")
    assert len(fishmon("export", "returns", "--month", "2025-04").splitlines()) == 1
    fishmon("export", "returns", "--out", tmp_path / "out.xlsx")
    assert "2 same. Nothing has changed." in fishmon("import", "returns", tmp_path / "out.xlsx")
    assert "returns-by-day.csv" in fishmon("imports")
    fishmon("imports", "--undo", number)
    assert len(fishmon("export", "returns").splitlines()) == 1


def test_a_refusal_lists_its_problems_and_can_save_them(fishmon, tmp_path):
    (tmp_path / "bad.csv").write_text("When,Height\n2025-13,4\n2025-03,x\n")
    mapping = ("--map", "period=When", "--map", "level_m=Height", "--problems", tmp_path / "p.csv")
    with pytest.raises(
        CommandError, match=r"2 problems. Nothing was stored.\nLine 2, column “When”"
    ):
        fishmon("import", "lake", tmp_path / "bad.csv", *mapping)
    assert (tmp_path / "p.csv").read_text("utf-8").endswith(",3,Height,“x” is not a number.\n")


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (("import", "retruns", "a.csv"), "Did you mean returns?"),
        (("import", "returns", "missing.csv"), "Cannot open missing.csv"),
        (("import", "fao", "a.csv"), "exported, but not imported"),
        (("import", "lake", SMALL / "lake.csv", "--pending"), "are for returns"),
        (("import", "lake", SMALL / "lake.csv", "--map", "level"), "NAME=VALUE"),
        (("import", "lake", SMALL / "lake.csv", "--encoding", "rot13"), "not a known encoding"),
        (("export", "vessels", "--year", "2025"), "does not take --year"),
        (("export", "returns", "--month", "March"), "YYYY-MM"),
        (("export", "returns", "--out", "a.pdf"), ".csv or .xlsx"),
        (("imports", "--undo", "0"), "no import 0"),
    ],
)
def test_mistakes_get_a_plain_message(fishmon, arguments, expected):
    with pytest.raises(CommandError) as caught:
        fishmon(*arguments)
    assert expected in str(caught.value)
