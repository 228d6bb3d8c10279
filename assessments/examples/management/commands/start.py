import socket
from argparse import ArgumentParser
from typing import Any

from django.core.management import call_command

from assessments.examples.demo import demo_is_wanted, load_demo, welcome
from fishmon.core.database_command import DatabaseCommand, require_database
from fishmon.core.errors import Refused
from fishmon.jobs.serving import serve

HOST = "127.0.0.1"
USUAL_PORT = 8000


class Command(DatabaseCommand):
    help = "What `fishmon` does with no command: migrate, load the demo the first time, and serve."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--port", type=int, help=f"{USUAL_PORT}, or any free one if it is taken"
        )

    def check_migrations(self) -> None:
        require_database()

    def handle(self, *args: Any, port: int | None, **options: Any) -> None:
        def say(line: str) -> None:
            self.stderr.write(line, style_func=str)

        call_command("migrate", verbosity=0, skip_checks=True)
        if demo_is_wanted():
            try:
                load_demo(say)
            except Refused as refusal:  # without Pango, say, the site is still of use
                say(f"The demo is not complete. {refusal}")
        self.stdout.write("\n".join(welcome()))
        self.stdout.flush()
        serve(host=HOST, port=_usual_or_any_port() if port is None else port)


def _usual_or_any_port() -> int:
    try:
        with socket.create_server((HOST, USUAL_PORT)):
            return USUAL_PORT
    except OSError:
        return 0
