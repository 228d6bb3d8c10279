import shutil
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from assessments.bulletins.publishing import publish
from assessments.indicators.cycle import run_cycle
from fishmon.accounts.actors import SYSTEM
from fishmon.core.database_command import DatabaseCommand
from fishmon.core.errors import Refused
from fishmon.core.months import parse_month
from fishmon.registry.models import Fishery


class Command(DatabaseCommand):
    help = "Run one month's cycle and make its bulletins."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--fishery", required=True, metavar="SLUG")
        parser.add_argument("--month", required=True, type=parse_month, metavar="YYYY-MM")
        parser.add_argument("--no-send", action="store_true", help="send no e-mail")
        parser.add_argument("--out", type=Path, metavar="DIR", help="also copy the PDFs here")

    def handle(self, *args: Any, **options: Any) -> None:
        fishery = Fishery.objects.filter(slug=options["fishery"]).first()
        if fishery is None:
            raise Refused(f"There is no fishery {options['fishery']!r}.")
        run = run_cycle(actor=SYSTEM, fishery=fishery, month=options["month"])
        self.stdout.write(run.results["advice"]["sentence"])
        for bulletin in publish(actor=SYSTEM, run=run):
            path = bulletin.pdf.path
            if folder := options["out"]:
                folder.mkdir(parents=True, exist_ok=True)
                path = shutil.copyfile(path, folder / bulletin.file_name)
            self.stdout.write(str(path))
