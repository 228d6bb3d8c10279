"""Restoring a backup: rebuild the tables as they were, fill them, then migrate to this release."""

import os
import shutil
import tempfile
import zipfile
from pathlib import Path

from django.conf import settings
from django.contrib.contenttypes.models import ContentType
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.db import Error, connection, models
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

from fishmon.backups import archive as layout
from fishmon.backups.archive import Manifest, Table
from fishmon.backups.tables import decode, fields_by_column, graph_nodes, models_by_table
from fishmon.backups.targets import Target, current_target
from fishmon.core.errors import Refused
from fishmon.core.installation import secret_key_path


def restore_backup(path: Path, *, overwrite: bool = False) -> Manifest:
    target, store = current_target(), Path(settings.MEDIA_ROOT)
    with layout.open_verified(path) as (archive, manifest):
        by_table = _described_models(manifest)
        if not overwrite and (target.holds_records() or _holds_files(store)):
            raise Refused(
                "This installation already holds data, and nothing was changed. To replace all "
                "of it with the backup, add --overwrite."
            )
        store.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=store.parent, prefix=".restoring-") as folder:
            scratch = Path(folder)
            try:
                _unpack_files(archive, manifest, scratch / "files")
                with target.replacement(scratch):
                    _rebuild(target, archive, manifest, by_table)
            except (OSError, Error) as error:
                raise Refused(f"Could not restore {path}: {error}. Nothing was changed.") from error
            _replace_files(scratch / "files", store)
    if manifest.secret_key:
        _replace_secret_key(manifest.secret_key)
    ContentType.objects.clear_cache()
    call_command("migrate", interactive=False, verbosity=0, skip_checks=True)
    return manifest


def _described_models(manifest: Manifest) -> dict[str, type[models.Model]]:
    loader = MigrationLoader(None)
    if any(migration not in loader.disk_migrations for migration in manifest.migrations):
        raise layout.made_by_later_version(manifest.fishmon)
    by_table = models_by_table(loader, manifest.migrations)
    expected = {name: sorted(fields_by_column(model)) for name, model in by_table.items()}
    found = {table.name: sorted(table.columns) for table in manifest.tables}
    differing = sorted(name for name in expected | found if expected.get(name) != found.get(name))
    if differing or not found:
        raise Refused(
            "The backup's tables are not those that its migrations make "
            f"({', '.join(differing) or 'it has none'}). Nothing was changed."
        )
    return by_table


def _rebuild(
    target: Target,
    archive: zipfile.ZipFile,
    manifest: Manifest,
    by_table: dict[str, type[models.Model]],
) -> None:
    executor = MigrationExecutor(connection)
    graph = executor.loader.graph
    wanted = graph_nodes(executor.loader, manifest.migrations)
    # Given a migration that the plan already holds, Django would plan to undo what follows it.
    last = [
        n for n in wanted if not any(child.key in wanted for child in graph.node_map[n].children)
    ]
    executor.migrate(last)
    with target.loading(list(by_table.values())):
        for table in manifest.tables:
            _load_table(target, archive, table, by_table[table.name])


def _load_table(
    target: Target, archive: zipfile.ZipFile, table: Table, model: type[models.Model]
) -> None:
    fields = fields_by_column(model)
    with connection.cursor() as cursor:  # a migration may have put rows of its own there
        cursor.execute(f"DELETE FROM {connection.ops.quote_name(table.name)}")
    try:
        with archive.open(layout.table_member(table.name)) as lines:
            rows = decode(lines, [fields[column] for column in table.columns])
            target.insert(table.name, table.columns, rows)
    except (Error, ValueError, TypeError, LookupError, OverflowError, ValidationError) as error:
        raise Refused(
            f"The table {table.name} could not be restored: {error}. Nothing was changed."
        ) from error
    if model._base_manager.count() != table.rows:
        raise Refused(f"The table {table.name} should have {table.rows} rows. Nothing was changed.")


def _holds_files(store: Path) -> bool:
    return any(path.is_file() for path in store.rglob("*"))


def _unpack_files(archive: zipfile.ZipFile, manifest: Manifest, folder: Path) -> None:
    folder.mkdir()
    for file in manifest.files:
        path = folder / file.name
        path.parent.mkdir(parents=True, exist_ok=True)
        with archive.open(layout.file_member(file.name)) as source, path.open("wb") as copy:
            shutil.copyfileobj(source, copy)


def _replace_files(folder: Path, store: Path) -> None:
    """The store's own folder stays, since it may be a mount point."""
    for old in store.iterdir():
        if old.is_dir() and not old.is_symlink():
            shutil.rmtree(old)
        else:
            old.unlink()
    for new in folder.iterdir():
        shutil.move(new, store / new.name)


def _replace_secret_key(key: str) -> None:
    with tempfile.NamedTemporaryFile("w", dir=settings.DATA_DIR, delete=False) as draft:
        draft.write(key)
        draft.flush()
        os.fsync(draft.fileno())
    Path(draft.name).replace(secret_key_path(settings.DATA_DIR))
