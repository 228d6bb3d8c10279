from argparse import ArgumentParser
from typing import Any

from fishmon.core.database_command import DatabaseCommand
from fishmon.jobs.serving import serve


class Command(DatabaseCommand):
    help = "Serve the site. With no REDIS_URL, also do the scheduled work."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="address to listen on")
        parser.add_argument("--port", type=int, default=8000, help="0 takes any free port")

    def handle(self, *args: Any, host: str, port: int, **options: Any) -> None:
        serve(host=host, port=port)
