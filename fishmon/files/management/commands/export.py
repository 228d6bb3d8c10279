from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError

from fishmon.accounts.actors import SYSTEM
from fishmon.core.months import parse_month
from fishmon.files.exporting import export_csv, export_xlsx, header_of, write_template
from fishmon.files.kind import Export, Kind, kind_named
from fishmon.files.lookups import names_of
from fishmon.files.management.base import FileCommand
from fishmon.files.writing import csv_pieces


class Command(FileCommand):
    help = "Export a table, as CSV on standard output or as a CSV or xlsx file."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("kind", help="a kind such as vessels, returns, totals or indicators")
        parser.add_argument("--fishery", metavar="SLUG")
        parser.add_argument("--out", type=Path, metavar="FILE", help="a .csv or .xlsx file")
        parser.add_argument("--month", metavar="YYYY-MM")
        parser.add_argument("--year", type=int)
        parser.add_argument("--authority", metavar="CODE")
        parser.add_argument("--template", action="store_true", help="an empty file to fill in")

    def run(self, **options: Any) -> None:
        kind, request, out = kind_named(options["kind"]), self._request(options), options["out"]
        if not out:
            for piece in self._csv(kind, request, options["template"]):
                self.stdout.write(piece, ending="")
            return
        if out.suffix.lower() not in (".csv", ".xlsx"):
            raise CommandError("--out takes a file that ends in .csv or .xlsx.")
        # An export that fails must not leave half a file, or spoil an earlier one.
        unfinished = out.with_name(f"{out.name}.part")
        try:
            with unfinished.open("wb") as file:
                if out.suffix.lower() == ".csv":
                    pieces = self._csv(kind, request, options["template"])
                    file.writelines(piece.encode() for piece in pieces)
                elif options["template"]:
                    write_template(kind, request.fishery, file)
                else:
                    export_xlsx(kind, request, file)
            unfinished.replace(out)
        finally:
            unfinished.unlink(missing_ok=True)

    def _csv(self, kind: Kind, request: Export, template: bool) -> Any:
        return csv_pieces(header_of(kind), []) if template else export_csv(kind, request)

    def _request(self, options: dict[str, Any]) -> Export:
        fishery, authority = self.fishery(options["fishery"]), options["authority"]
        try:
            month = parse_month(options["month"]) if options["month"] else None
            if options["year"] is not None:
                parse_month(f"{options['year']}-01")
            if authority:
                authority = fishery.authorities.get(
                    pk=names_of(fishery, "authority").find(authority)
                )
        except ValueError as error:
            raise CommandError(error) from None
        return Export(SYSTEM, fishery, month, options["year"], authority)
