import re

from django.core.management import get_commands

from fishmon import __version__, cli


def test_the_help_names_every_command_of_ours(monkeypatch, capsys, settings):
    monkeypatch.setattr("sys.argv", ["fishmon", "--help"])
    cli.main()
    lines = re.findall(r"^  (\w+)(?:, (\w+))?", capsys.readouterr().out, re.MULTILINE)
    ours = {name for name, app in get_commands().items() if app in settings.FISHMON_APPS}
    assert {name for line in lines for name in line if name} == ours | {"analyse", "migrate"}


def test_the_version_is_ours_and_not_djangos(monkeypatch, capsys):
    monkeypatch.setattr("sys.argv", ["fishmon", "--version"])
    cli.main()
    assert capsys.readouterr().out == f"{__version__}\n"
