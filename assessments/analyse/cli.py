"""`fishmon analyse METHOD [FILE]`: one method on one file, with no database."""

import argparse
import json
import sys
import textwrap
from collections.abc import Sequence
from pathlib import Path

from assessments.analyse import catalogue
from assessments.analyse.description import Method
from assessments.analyse.errors import BadInput
from assessments.analyse.options import Option
from assessments.analyse.output import as_json, as_text
from assessments.analyse.plot import save_charts
from assessments.analyse.reading import read_data
from assessments.methods.errors import NotEstimable
from fishmon.files.arguments import add_reading_arguments, reading_options

USAGE = "usage: fishmon analyse METHOD [FILE] [--json] [--plot FILE] [options]"
NOT_ESTIMABLE, BAD_INPUT = 1, 2


def main(arguments: Sequence[str]) -> int:
    if not arguments or arguments[0] in ("-h", "--help"):
        print(_overview())
        return 0
    try:
        method = catalogue.find(arguments[0])
    except LookupError as error:
        print(f"{error} Choose from: {', '.join(catalogue.names())}.", file=sys.stderr)
        return BAD_INPUT
    parser = _parser(method)
    given = parser.parse_args(arguments[1:])
    try:
        reading = reading_options(vars(given))
    except ValueError as error:
        parser.error(str(error))
    typed = {option.name: getattr(given, f"option_{option.name}") for option in method.options}
    try:
        data = read_data(given.file, method, reading, given.species) if given.file else None
        report = method.analyse(data, typed)
        if given.plot:
            save_charts(report.charts, given.plot)
    except BadInput as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    except NotEstimable as error:
        print(f"No estimate. {error}", file=sys.stderr)
        return NOT_ESTIMABLE
    print(json.dumps(as_json(method, report), indent=2) if given.json else as_text(method, report))
    return 0


def _overview() -> str:
    lines = [USAGE]
    for group, methods in catalogue.by_group().items():
        lines += ["", group, *(f"  {method.name:<24}{method.title}" for method in methods)]
    return "\n".join([*lines, "", "`fishmon analyse METHOD --help` gives columns and options."])


def _parser(method: Method) -> argparse.ArgumentParser:
    columns = [
        f"  {column.name}{'' if column.required else ' (optional)'}: {column.help}"
        for column in method.columns
        if column.help
    ]
    notes = (f"Assumes: {method.assumes}", f"Reference: {method.reference}")
    parser = argparse.ArgumentParser(
        prog=f"fishmon analyse {method.name}",
        description=textwrap.fill(method.summary, 79),
        epilog="\n".join(
            [
                *(["columns:", *columns, ""] if columns else []),
                *(textwrap.fill(n, 79) for n in notes),
            ]
        ),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.set_defaults(file=None)
    if method.columns:
        parser.add_argument("file", metavar="FILE", nargs="?", type=Path, help="CSV or spreadsheet")
        parser.add_argument(
            "--species", action="append", default=[], metavar="NAME", help="Use only its rows."
        )
        add_reading_arguments(parser)
    for option in method.options:
        _add_option(parser, option)
    parser.add_argument("--json", action="store_true", help="Print JSON instead of a table.")
    parser.add_argument("--plot", metavar="FILE", type=Path, help="Draw to .png, .svg or .pdf.")
    return parser


def _add_option(parser: argparse.ArgumentParser, option: Option) -> None:
    words = f"{option.label}. {option.help}".strip()
    if option.default is not None and option.kind != "flag":
        words += f" Default: {option.default}."
    words = (words + " Required." * option.required).replace("%", "%%")
    name = f"option_{option.name}"
    if option.kind == "flag":
        parser.add_argument(
            option.flag, dest=name, action="store_const", const="yes", default="", help=words
        )
        return
    shapes = {"range": "LOW-HIGH", "number_or_range": "N|LOW-HIGH", "numbers": "N,N,..."}
    shape = "|".join(option.choices) or shapes.get(option.kind, option.kind.upper())
    parser.add_argument(option.flag, dest=name, metavar=shape, default="", help=words)
