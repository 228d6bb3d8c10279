from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError
from django.db.models import QuerySet

from fishmon.accounts.actions import invite
from fishmon.accounts.actors import SYSTEM
from fishmon.accounts.links import issue_link
from fishmon.accounts.models import Role
from fishmon.core.errors import Refused
from fishmon.registry.models import Fishery


class Command(BaseCommand):
    help = "Give someone a role, and print a one-time link for choosing their password."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", help="user name or phone number")
        parser.add_argument("--fishery", required=True, metavar="SLUG")
        parser.add_argument("--role", required=True, choices=Role.values)
        parser.add_argument("--authority", metavar="CODE", help="needed for an officer")
        parser.add_argument("--operator", metavar="NAME", help="needed for a fisher")

    def handle(self, *, name: str, role: str, **options: Any) -> None:
        fishery = _one(Fishery.objects.all(), "slug", options["fishery"])
        try:
            invitation = invite(
                actor=SYSTEM,
                fishery=fishery,
                role=role,
                sign_in_as=name,
                authority=_one(fishery.authorities.all(), "code", options["authority"]),
                operator=_one(fishery.operators.all(), "name", options["operator"]),
            )
        except Refused as refusal:
            raise CommandError(refusal) from refusal
        link = invitation.link or issue_link(actor=SYSTEM, user=invitation.user)
        self.stdout.write(settings.SITE_URL + link)


def _one(records: QuerySet[Any], field: str, wanted: str | None) -> Any:
    if wanted is None:
        return None
    if found := records.filter(**{f"{field}__iexact": wanted}).first():
        return found
    raise CommandError(f"No {records.model._meta.verbose_name} has the {field} {wanted!r}.")
