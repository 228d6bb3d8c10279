"""Loading many rows at the database's own speed, and holding more than fits in memory."""

import pickle
from collections import defaultdict
from collections.abc import Hashable, Mapping
from itertools import chain, islice, repeat
from typing import IO, Any

from django.db import connection
from django.db.models import Model

ROWS_IN_A_STATEMENT = 50


def reserve_ids(model: type[Model], count: int) -> list[int]:
    """Ids for rows that the same transaction is about to insert."""
    table = model._meta.db_table
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("SELECT pg_get_serial_sequence(%s, 'id')", [table])
            series = "SELECT nextval(%s::regclass) FROM generate_series(1, %s)"
            cursor.execute(series, [cursor.fetchone()[0], count])
            return [id_ for (id_,) in cursor.fetchall()]
        # SQLite has one writer at a time, so nobody else can take these.
        cursor.execute("SELECT coalesce(max(seq), 0) FROM sqlite_sequence WHERE name = %s", [table])
        last = cursor.fetchone()[0]
    return list(range(last + 1, last + 1 + count))


def insert(model: type[Model], columns: Mapping[str, Any]) -> None:
    """COPY on PostgreSQL and executemany on SQLite.

    A list is a column of plain values. Anything else is one value for every row, and a field that
    is not named takes its default.
    """
    lists = {name: values for name, values in columns.items() if isinstance(values, list)}
    if not any(lists.values()):
        return
    constants = {
        field.column: field.get_db_prep_save(
            columns.get(field.column, field.get_default()), connection
        )
        for field in model._meta.concrete_fields
        if field.column not in lists and not field.primary_key
    }
    constants = {name: value for name, value in constants.items() if value is not None}
    names = ", ".join(map(connection.ops.quote_name, (*lists, *constants)))
    table = f"{model._meta.db_table} ({names})"
    with connection.cursor() as cursor, connection.wrap_database_errors:
        if connection.vendor == "postgresql":
            with cursor.copy(f"COPY {table} FROM STDIN") as copy:
                for row in zip(*lists.values(), *map(repeat, constants.values()), strict=False):
                    copy.write_row(row)
        else:
            # Binding a value costs as much as storing it, so constants go in as quoted literals.
            literals = [
                connection.connection.execute("SELECT quote(?)", [value]).fetchone()[0]
                for value in constants.values()
            ]
            _insert_into_sqlite(table, ", ".join(["?"] * len(lists) + literals), [*lists.values()])


def _insert_into_sqlite(table: str, values: str, lists: list[list[Any]]) -> None:
    """Many rows to a statement, which halves the time, and then the rest one by one."""
    rows = zip(*lists, strict=True)
    whole = islice(rows, len(lists[0]) // ROWS_IN_A_STATEMENT * ROWS_IN_A_STATEMENT)
    groups = zip(*[chain.from_iterable(whole)] * (len(lists) * ROWS_IN_A_STATEMENT), strict=False)
    for count, parameters in ((ROWS_IN_A_STATEMENT, groups), (1, rows)):
        statement = f"INSERT INTO {table} VALUES {', '.join([f'({values})'] * count)}"
        connection.connection.executemany(statement, parameters)


class Spool:
    """Things set aside under a key, in a temporary file that only this process can reach."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._offsets: dict[Any, list[int]] = defaultdict(list)

    def put(self, key: Hashable, thing: Any) -> None:
        self._offsets[key].append(self._file.seek(0, 2))
        pickle.dump(thing, self._file, pickle.HIGHEST_PROTOCOL)

    def keys_in_order(self) -> list[Any]:
        return sorted(self._offsets)

    def take(self, key: Hashable) -> list[Any]:
        things = []
        for offset in self._offsets.pop(key):
            self._file.seek(offset)
            things.append(pickle.load(self._file))
        return things
