from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from fishmon.backups.restoring import restore_backup
from fishmon.core.database_command import DatabaseCommand


class Command(DatabaseCommand):
    help = "Bring a backup back, into SQLite or PostgreSQL. Stop the site first."
    requires_migrations_checks = False

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="an archive written by `fishmon backup`")
        parser.add_argument(
            "--overwrite", action="store_true", help="replace all the data that is here now"
        )

    def handle(self, *args: Any, file: Path, overwrite: bool, **options: Any) -> None:
        manifest = restore_backup(Path(file).expanduser(), overwrite=overwrite)
        moment = f"{manifest.created_at:%Y-%m-%d %H:%M} UTC"
        self.stdout.write(f"Restored {manifest.summary}, as they were at {moment}.")
