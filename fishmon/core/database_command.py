"""The base of commands that need the database."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.core.management.base import BaseCommand, CommandError
from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor

from fishmon.core.errors import Refused


def require_database() -> None:
    try:
        connection.ensure_connection()
    except OperationalError as error:
        cause = str(error).strip().splitlines()[0]
        raise Refused(f"Cannot open the database: {cause}") from error


def require_migrated() -> None:
    require_database()
    executor = MigrationExecutor(connection)
    applied, graph = executor.loader.applied_migrations, executor.loader.graph
    if not applied:
        raise Refused("The database has not been set up yet. Run `fishmon migrate` first.")
    if executor.migration_plan(graph.leaf_nodes()):
        raise Refused(
            "The database is from an earlier version of Fishmon. Run `fishmon migrate` first."
        )


class DatabaseCommand(BaseCommand):
    """Says plainly when the database is not ready, and prints refusals with no traceback."""

    requires_system_checks = []
    requires_migrations_checks = True

    def check_migrations(self) -> None:
        require_migrated()

    def execute(self, *args: Any, **options: Any) -> Any:
        try:
            return super().execute(*args, **options)
        except (Refused, PermissionDenied) as refusal:
            raise CommandError(str(refusal)) from refusal
