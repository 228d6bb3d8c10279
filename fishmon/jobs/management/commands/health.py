import json
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from fishmon.jobs.health import check_health


class Command(BaseCommand):
    help = "Print what /healthz reports. Fail unless the database answers and the scheduler runs."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        health = check_health()
        self.stdout.write(json.dumps(health.report()))
        if not health.database_answers:
            raise CommandError("The database does not answer, or has not been migrated.")
        if not health.is_ok:
            raise CommandError("The scheduler has not run lately.")
