from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.utils import timezone

from fishmon.backups.writing import write_backup
from fishmon.core.database_command import DatabaseCommand, require_database


class Command(DatabaseCommand):
    help = "Write the database and every stored file to one archive. The site may keep running."
    requires_migrations_checks = False  # the moment before migrating is the best one for a backup

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "path",
            nargs="?",
            default=f"{settings.DATA_DIR / 'backups'}/",
            help="a new file, or a folder for a dated one (default: %(default)s)",
        )

    def handle(self, *args: Any, path: str, **options: Any) -> None:
        require_database()
        file = Path(path).expanduser()
        if file.is_dir() or str(path).endswith("/"):
            file /= f"fishmon-{timezone.now():%Y%m%dT%H%M%SZ}.zip"
        manifest = write_backup(file)
        self.stdout.write(f"Backed up {manifest.summary}, to {file}")
