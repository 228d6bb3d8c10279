"""Replacing a database all at once, or not at all."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, closing, contextmanager
from pathlib import Path

from django.apps import apps
from django.core.management.color import no_style
from django.db import DatabaseError, connection, models, transaction
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone

from fishmon.backups.tables import Row
from fishmon.core.database_command import require_database

# `migrate` and an idle site fill these, so they are nobody's records.
_NOT_RECORDS = ("django_", "auth_permission", "axes_", "jobs_heartbeat")


def _quote(name: str) -> str:
    return connection.ops.quote_name(name)


def _our_tables() -> list[str]:
    """Found by their apps' names, since the database may be from an earlier or a later release."""
    labels = {app.label for app in apps.get_app_configs()}
    labels |= {label for label, _ in MigrationRecorder(connection).applied_migrations()}
    prefixes = ("django_", *(f"{label}_" for label in labels))
    return [name for name in connection.introspection.table_names() if name.startswith(prefixes)]


class Target:
    def holds_records(self) -> bool:
        tables = [name for name in _our_tables() if not name.startswith(_NOT_RECORDS)]
        with connection.cursor() as cursor:
            for name in tables:
                cursor.execute(f"SELECT 1 FROM {_quote(name)} LIMIT 1")
                if cursor.fetchone():
                    return True
        return False

    def replacement(self, scratch: Path) -> AbstractContextManager[None]:
        """Inside, the database is empty. What is built there takes its place on success."""
        raise NotImplementedError

    def loading(self, loaded: list[type[models.Model]]) -> AbstractContextManager[None]:
        """Inside, tables may be filled in any order. References are checked at the end."""
        raise NotImplementedError

    def insert(self, table: str, columns: list[str], rows: Iterable[Row]) -> None:
        raise NotImplementedError


class Sqlite(Target):
    def holds_records(self) -> bool:
        try:
            return super().holds_records()
        except DatabaseError:
            return True  # too damaged to read, which may be the very reason for restoring

    @contextmanager
    def replacement(self, scratch: Path) -> Iterator[None]:
        live, draft = connection.settings_dict["NAME"], scratch / "restored.sqlite3"
        connection.close()
        connection.settings_dict["NAME"] = draft
        try:
            yield
        finally:
            connection.close()
            connection.settings_dict["NAME"] = live
        try:
            self._copy(draft, Path(live))
        except sqlite3.DatabaseError as error:
            if error.sqlite_errorname not in ("SQLITE_NOTADB", "SQLITE_CORRUPT"):
                raise
            self._set_aside(Path(live))
            self._copy(draft, Path(live))

    def _copy(self, source: Path, live: Path) -> None:
        """One transaction, which any other process with the database open sees safely."""
        with closing(sqlite3.connect(source)) as new, closing(sqlite3.connect(live)) as old:
            new.backup(old)

    def _set_aside(self, live: Path) -> None:
        for suffix in ("", "-wal", "-shm"):
            path = live.with_name(live.name + suffix)
            if path.exists():
                path.replace(f"{live}.damaged-{timezone.now():%Y%m%dT%H%M%S}{suffix}")

    @contextmanager
    def loading(self, loaded: list[type[models.Model]]) -> Iterator[None]:
        with connection.constraint_checks_disabled(), transaction.atomic():
            yield
            connection.check_constraints()

    def insert(self, table: str, columns: list[str], rows: Iterable[Row]) -> None:
        names, marks = ", ".join(map(_quote, columns)), ", ".join("?" * len(columns))
        with connection.wrap_database_errors:
            connection.connection.executemany(
                f"INSERT INTO {_quote(table)} ({names}) VALUES ({marks})", rows
            )


class Postgres(Target):
    def holds_records(self) -> bool:
        require_database()
        return super().holds_records()

    @contextmanager
    def replacement(self, scratch: Path) -> Iterator[None]:
        with transaction.atomic(durable=True), connection.cursor() as cursor:
            if tables := _our_tables():
                cursor.execute(f"DROP TABLE {', '.join(map(_quote, tables))} CASCADE")
            yield

    @contextmanager
    def loading(self, loaded: list[type[models.Model]]) -> Iterator[None]:
        # Left in place, each key would queue a check for every row, in the server's memory.
        tables = [model._meta.db_table for model in loaded]
        with connection.cursor() as cursor:
            cursor.execute(
                "SELECT relname, conname, pg_get_constraintdef(pg_constraint.oid)"
                " FROM pg_constraint JOIN pg_class ON pg_class.oid = conrelid"
                " WHERE contype = 'f' AND relname = ANY(%s) AND pg_table_is_visible(conrelid)",
                [tables],
            )
            keys = [(_quote(table), _quote(name), rule) for table, name, rule in cursor.fetchall()]
            for table, name, _ in keys:
                cursor.execute(f"ALTER TABLE {table} DROP CONSTRAINT {name}")
            yield
            cursor.execute(f"ANALYZE {', '.join(map(_quote, tables))}")
            for table, name, rule in keys:
                cursor.execute(f"ALTER TABLE {table} ADD CONSTRAINT {name} {rule}")
            for statement in connection.ops.sequence_reset_sql(no_style(), loaded):
                cursor.execute(statement)

    def insert(self, table: str, columns: list[str], rows: Iterable[Row]) -> None:
        statement = f"COPY {_quote(table)} ({', '.join(map(_quote, columns))}) FROM STDIN"
        with (
            connection.wrap_database_errors,
            connection.cursor() as cursor,
            cursor.copy(statement) as copy,
        ):
            for row in rows:
                copy.write_row(row)


def current_target() -> Target:
    return Postgres() if connection.vendor == "postgresql" else Sqlite()
