from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand, CommandError


class Command(BaseCommand):
    help = "Add new text to a language's catalogue, and compile it."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("language", help="a code such as pt or sn")
        parser.add_argument("--all", action="store_true", help="the staff's pages too")

    def handle(self, *, language: str, **options: Any) -> None:
        try:
            from fishmon.returns.filing.catalogues import catalogue_path, update_catalogue
        except ModuleNotFoundError as error:
            raise CommandError("This needs Babel: pip install babel") from error
        if not language.replace("-", "").isalnum():
            raise CommandError(f"{language!r} is not a language code, such as pt or pt-br.")
        catalogue = update_catalogue(language, everything=options["all"])
        missing = sum(not message.string for message in catalogue if message.id)
        self.stdout.write(f"{catalogue_path(language)}: {missing} of {len(catalogue)} to translate")
