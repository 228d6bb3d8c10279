import sys
from argparse import ArgumentParser
from dataclasses import replace
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError
from tqdm import tqdm

from fishmon.accounts.actors import SYSTEM
from fishmon.files.arguments import add_reading_arguments, reading_options
from fishmon.files.importing import ImportRefused, import_file
from fishmon.files.kind import kind_named
from fishmon.files.management.base import FileCommand
from fishmon.files.problems import PROBLEM_HEADER, Problems
from fishmon.files.report import Report
from fishmon.files.writing import csv_pieces


class Command(FileCommand):
    help = "Import a fishery's file, or a table of records. A file goes in whole or not at all."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("kind", help="fishery, or a kind such as vessels, returns or totals")
        parser.add_argument(
            "file", type=Path, help="CSV, TSV, xlsx, xls or ods; TOML for a fishery"
        )
        parser.add_argument("--fishery", metavar="SLUG")
        parser.add_argument("--dry-run", action="store_true", help="check it, and store nothing")
        parser.add_argument("--pending", action="store_true", help="leave returns for review")
        parser.add_argument("--revise", action="store_true", help="change approved returns")
        parser.add_argument("--species", help="the species of a file that has no such column")
        parser.add_argument(
            "--problems", type=Path, metavar="FILE.csv", help="write problems or warnings here"
        )
        add_reading_arguments(parser)

    def run(self, **options: Any) -> None:
        if options["kind"] == "fishery":
            self._import_fishery(options["file"], options["dry_run"])
            return
        kind = kind_named(options["kind"])
        try:
            report = self._import_table(options)
        except ImportRefused as error:
            self._save(error.problems, options["problems"])
            count = f"{len(error.problems):,} problem{'s' * (len(error.problems) != 1)}"
            raise CommandError(
                f"{options['file'].name} has {count}. Nothing was stored.\n{error}"
            ) from None
        self._save(report.warnings, options["problems"])
        self._print(report, str(kind.noun), options["dry_run"])

    def _import_table(self, options: dict[str, Any]) -> Report:
        fishery = self.fishery(options["fishery"])
        try:
            reading = reading_options(options)
        except ValueError as error:
            raise CommandError(error) from None
        if options["species"]:
            reading = replace(
                reading, constants={**reading.constants, "species": options["species"]}
            )
        shape = "{l_bar}{bar}| {elapsed}<{remaining}"
        with tqdm(
            total=1.0, bar_format=shape, delay=1, leave=False, disable=None, file=sys.stderr
        ) as bar:
            return import_file(
                actor=SYSTEM,
                fishery=fishery,
                kind=options["kind"],
                path=options["file"],
                options=reading,
                dry_run=options["dry_run"],
                pending=options["pending"],
                revise=options["revise"],
                progress=lambda fraction: bar.update(fraction - bar.n) and None,
            )

    def _import_fishery(self, path: Path, dry_run: bool) -> None:
        from fishmon.registry.definition.importing import import_fishery

        result = import_fishery(actor=SYSTEM, path=path, dry_run=dry_run)
        for change in result.changes:
            self.stdout.write(change)
        outcome = "imported" if result.changes else "nothing has changed"
        outcome = "a dry run, so nothing was stored" if dry_run else outcome
        self.stdout.write(f"{result.fishery.name} ({result.fishery.slug}): {outcome}.")

    def _save(self, problems: Problems, path: Path | None) -> None:
        if path:
            path.write_text("".join(csv_pieces(PROBLEM_HEADER, problems.rows())), "utf-8")

    def _print(self, report: Report, noun: str, dry_run: bool) -> None:
        for line in (*report.notes, *(f"Warning: {line}" for line in report.warnings.lines())):
            self.stdout.write(line)
        if dry_run:
            for row, description in report.examples.get("changed", ()):
                self.stdout.write(f"Row {row} would change: {description}")
        counts = [f"{n:,} {name}" for name, n in report.counts().items() if n or name != "removed"]
        outcome = "Nothing has changed."
        if dry_run:
            outcome = "This was a dry run, so nothing was stored."
        elif report.import_id:
            outcome = f"Stored as import {report.import_id}."
        self.stdout.write(f"{noun.capitalize()}: {', '.join(counts)}. {outcome}")
