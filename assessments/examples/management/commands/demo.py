from argparse import ArgumentParser
from typing import Any

from assessments.examples.demo import load_demo, welcome
from assessments.examples.demo_accounts import close_demo_accounts
from fishmon.core.database_command import DatabaseCommand
from fishmon.core.wording import counted


class Command(DatabaseCommand):
    help = "Load the example fisheries, make their bulletins, and add an account for each role."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--close-accounts", action="store_true", help="instead, switch the demo's accounts off"
        )

    def handle(self, *args: Any, close_accounts: bool, **options: Any) -> None:
        if close_accounts:
            self.stdout.write(f"Closed {counted(close_demo_accounts(), 'demo account')}.")
            return
        load_demo(lambda line: self.stderr.write(line, style_func=str))
        self.stdout.write("\n".join(welcome()))
