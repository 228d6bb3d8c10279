"""Taking a backup while the site runs."""

import os
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from django.conf import settings
from django.db import connection, models, transaction
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from fishmon import __version__
from fishmon.backups import archive as layout
from fishmon.backups.archive import Manifest, StoredFile, Table
from fishmon.backups.tables import encode, fields_by_column, models_by_table, read_batches
from fishmon.core.errors import Refused
from fishmon.core.installation import secret_key_path


def write_backup(path: Path) -> Manifest:
    """The file appears only once it is whole and on the disk, readable only by its owner."""
    if path.exists():
        raise Refused(f"{path} already exists. Name another file, or a folder.")
    if path.resolve().is_relative_to(Path(settings.MEDIA_ROOT).resolve()):
        raise Refused(f"Write the backup outside {settings.MEDIA_ROOT}, which it has to copy.")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        descriptor, draft = tempfile.mkstemp(dir=path.parent, prefix=".fishmon-", suffix=".part")
        try:
            with os.fdopen(descriptor, "wb") as file:
                with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
                    manifest = _fill(archive)
                file.flush()
                os.fsync(descriptor)
            Path(draft).replace(path)
        finally:
            Path(draft).unlink(missing_ok=True)
    except OSError as error:
        place = f" ({error.filename})" if error.filename else ""
        raise Refused(f"Could not write {path}: {error.strerror}{place}.") from error
    return manifest


def _fill(archive: zipfile.ZipFile) -> Manifest:
    with _snapshot():
        created_at = timezone.now()
        loader = MigrationLoader(connection)
        migrations = sorted(loader.applied_migrations)
        if not migrations:
            raise Refused("The database has not been set up yet, so there is nothing to back up.")
        if any(migration not in loader.disk_migrations for migration in migrations):
            raise Refused("The database is from a later version of Fishmon. Back it up with that.")
        # Files are stored before the rows that name them, so these are all that the rows need.
        files = list(_copy_files(archive))
        tables = [_copy_table(archive, m) for m in models_by_table(loader, migrations).values()]
    key = secret_key_path(settings.DATA_DIR)
    manifest = Manifest(
        format=layout.FORMAT,
        fishmon=__version__,
        created_at=created_at,
        migrations=migrations,
        tables=tables,
        files=files,
        secret_key=key.read_text().strip() if key.exists() else None,
    )
    archive.writestr(layout.MANIFEST, manifest.model_dump_json(indent=1))
    return manifest


@contextmanager
def _snapshot() -> Iterator[None]:
    """See the whole database as it stood at one moment, holding up no writer."""
    connection.ensure_connection()
    if connection.vendor == "postgresql":
        with transaction.atomic(durable=True), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield
        return
    # The site's transactions are IMMEDIATE, which takes the write lock.
    with connection.cursor() as cursor:
        cursor.execute("BEGIN DEFERRED")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _copy_table(archive: zipfile.ZipFile, model: type[models.Model]) -> Table:
    name, rows = model._meta.db_table, 0

    def lines() -> Iterator[bytes]:
        nonlocal rows
        for batch in read_batches(model):
            rows += len(batch)
            yield encode(batch)

    checksum = layout.write_member(archive, layout.table_member(name), lines())
    return Table(name=name, columns=list(fields_by_column(model)), rows=rows, sha256=checksum)


def _copy_files(archive: zipfile.ZipFile) -> Iterator[StoredFile]:
    root = Path(settings.MEDIA_ROOT)
    for path in sorted(path for path in root.rglob("*") if path.is_file()):
        name = path.relative_to(root).as_posix()
        try:
            file = path.open("rb")
        except FileNotFoundError:
            continue  # a draft that has been tidied away since the folder was listed
        with file:
            chunks = iter(partial(file.read, 1 << 20), b"")
            checksum = layout.write_member(archive, layout.file_member(name), chunks)
        yield StoredFile(name=name, sha256=checksum)
