import io
import os
import sys
from typing import Any

from django.core.management.base import CommandError

from fishmon.core.database_command import DatabaseCommand
from fishmon.registry.models import Fishery


class FileCommand(DatabaseCommand):
    """Writes UTF-8 whatever the locale, and reports a file that cannot be written."""

    def handle(self, *arguments: Any, **options: Any) -> None:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="replace")
        try:
            self.run(**options)
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # As after `| head`.
        except OSError as error:
            raise CommandError(f"{error.filename or 'A file'}: {error.strerror}.") from None

    def run(self, **options: Any) -> None:
        raise NotImplementedError

    def fishery(self, slug: str | None) -> Fishery:
        if fishery := Fishery.objects.filter(slug=slug).first():
            return fishery
        known = ", ".join(Fishery.objects.values_list("slug", flat=True)) or "none yet"
        fault = f"There is no fishery “{slug}”" if slug else "Name the fishery with --fishery"
        raise CommandError(f"{fault}. The fisheries are: {known}.")
