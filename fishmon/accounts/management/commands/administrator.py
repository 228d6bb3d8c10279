from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError

from fishmon.accounts.actions import make_administrator
from fishmon.accounts.actors import SYSTEM
from fishmon.core.errors import Refused


class Command(BaseCommand):
    help = (
        "Make an administrator of the installation, and print a one-time link for choosing the "
        "password. Run it again if the password is lost."
    )
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", nargs="?", default="admin", help="user name or phone number")

    def handle(self, *, name: str, **options: Any) -> None:
        try:
            invitation = make_administrator(actor=SYSTEM, sign_in_as=name)
        except Refused as refusal:
            raise CommandError(refusal) from refusal
        self.stderr.write(f"Open this link to choose the password of {name}:", lambda text: text)
        self.stdout.write(settings.SITE_URL + invitation.link)
