from argparse import ArgumentParser
from typing import Any

from django.core.management.base import CommandError

from fishmon.accounts.actors import SYSTEM
from fishmon.files.importing import undo_import
from fishmon.files.management.base import FileCommand


class Command(FileCommand):
    help = "List a fishery's imports, or undo one."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--fishery", metavar="SLUG")
        parser.add_argument("--undo", type=int, metavar="NUMBER", help="the import to take back")

    def run(self, **options: Any) -> None:
        imports = self.fishery(options["fishery"]).imports.defer("report")
        if options["undo"] is None:
            for one in imports:
                when = f"{one.created_at:%Y-%m-%d %H:%M} UTC"
                self.stdout.write(f"{one.pk}\t{when}\t{one.kind}\t{one.status}\t{one.file_name}")
            return
        if not (record := imports.filter(pk=options["undo"]).first()):
            raise CommandError(f"This fishery has no import {options['undo']}.")
        undo_import(actor=SYSTEM, record=record)
        self.stdout.write(f"{record} has been undone.")
