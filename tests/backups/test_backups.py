"""Backing up and restoring in one database. tests/processes moves data between the two."""

import hashlib
import json
import stat
import threading
import zipfile
from datetime import UTC, datetime
from io import StringIO

import pytest
from django.apps import apps
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.db import connection

from fishmon.backups import writing
from fishmon.backups.restoring import restore_backup
from fishmon.backups.writing import write_backup
from fishmon.core.errors import Refused
from fishmon.jobs.queue import enqueue
from fishmon.registry.models import Fishery
from tests.support.lake import add_return

pytestmark = pytest.mark.django_db(transaction=True)

AWKWARD = 'Ñ\t"tab"\\N\r\n\\. \u2028 🐟'


def everything():
    return {
        model._meta.label: sorted(model._base_manager.values_list(), key=repr)
        for model in apps.get_models(include_auto_created=True)
    }


@pytest.fixture
def lake(small):
    add_return(small, "N-001", "2025-03", {1: 120.5, 2: 0}, effort=0.1 + 0.2)
    default_storage.save("bulletins/março.pdf", ContentFile(b"%PDF\x00\xff"))
    return small


@pytest.fixture
def archive(lake, tmp_path):
    write_backup(tmp_path / "backup.zip")
    return tmp_path / "backup.zip"


def rewritten(archive, change):
    """A copy of the archive, after `change(manifest, members)`."""
    with zipfile.ZipFile(archive) as source:
        members = {name: source.read(name) for name in source.namelist()}
    manifest = json.loads(members.pop("manifest.json"))
    change(manifest, members)
    with zipfile.ZipFile(path := archive.with_name("changed.zip"), "w") as copy:
        for name, content in {**members, "manifest.json": json.dumps(manifest)}.items():
            copy.writestr(name, content)
    return path


def test_every_table_and_file_comes_back_as_it_was(lake, cast, tmp_path):
    lake.operators.create(name=AWKWARD)
    lake.runs.create(
        month="2025-03-01",
        created_at=datetime(2025, 4, 15, 1, 2, 3, 456789, tzinfo=UTC),
        seed=2**62,
        results={"text": AWKWARD, "list": [1, 0.1, None, True]},
        packed_table=bytes(range(256)),
    )
    cast.manager.groups.create(name="Many to many")
    before = everything()
    call_command("backup", f"{tmp_path}/nightly/", stdout=StringIO())
    [archive] = (tmp_path / "nightly").iterdir()
    assert stat.S_IMODE(archive.stat().st_mode) == 0o600

    add_return(lake, "N-002", "2025-03", {1: 5})
    default_storage.delete("bulletins/março.pdf")
    default_storage.save("later.txt", ContentFile(b"later"))
    with pytest.raises(CommandError, match="--overwrite"):
        call_command("restore", archive)
    assert lake.returns.count() == 2

    call_command("restore", archive, "--overwrite", stdout=StringIO())
    assert everything() == before
    assert default_storage.listdir("") == (["bulletins"], [])
    with default_storage.open("bulletins/março.pdf") as file:
        assert file.read() == b"%PDF\x00\xff"
    add_return(lake, "N-002", "2025-03", {1: 5})  # new ids carry on from the restored ones


def test_a_backup_sees_one_moment_and_holds_up_no_writer(lake, tmp_path, monkeypatch):
    def file_a_return():
        add_return(lake, "N-002", "2025-03", {1: 5})
        connection.close()

    def read_after_a_write(model, read=writing.read_batches):
        if model._meta.db_table == "returns_night":
            writer = threading.Thread(target=file_a_return)
            writer.start()
            writer.join()
        return read(model)

    monkeypatch.setattr(writing, "read_batches", read_after_a_write)
    rows = {table.name: table.rows for table in write_backup(tmp_path / "b.zip").tables}
    assert lake.returns.count() == 2
    tables = ("monthlyreturn", "returnversion", "night", "catch")
    assert [rows[f"returns_{table}"] for table in tables] == [1, 1, 2, 2]


def test_a_damaged_archive_is_refused_before_anything_is_touched(archive, lake):
    def missing_file(manifest, members):
        del members["files/bulletins/março.pdf"]

    def altered_table(manifest, members):
        members["tables/returns_catch.jsonl"] = b""

    def escaping_file(manifest, members):
        manifest["files"][0]["name"] = "../outside.pdf"

    def missing_table(manifest, members):
        manifest["tables"].pop()

    def later_migration(manifest, members):
        manifest["migrations"].append(["returns", "9999_future"])

    def later_format(manifest, members):
        manifest.update(format=2, tables="in a new layout")

    enqueue(kind="since", label="Since the backup", fishery=lake)
    before, whole = everything(), archive.read_bytes()
    for change, words in {
        missing_file: "março.pdf is missing",
        altered_table: "returns_catch.jsonl does not match its checksum",
        escaping_file: "outside the data folder",
        missing_table: "tables are not those that its migrations make",
        later_migration: "later version",
        later_format: "later version",
    }.items():
        with pytest.raises(Refused, match=words):
            restore_backup(rewritten(archive, change), overwrite=True)
    with zipfile.ZipFile(archive) as opened:
        place = opened.getinfo("tables/auth_permission.jsonl").header_offset + 200
    flipped = whole[:place] + bytes([whole[place] ^ 1]) + whole[place + 1 :]
    for content in (b"", b"not a zip file", whole[: len(whole) // 2], flipped):
        archive.write_bytes(content)
        with pytest.raises(Refused, match="is damaged"):
            restore_backup(archive, overwrite=True)
    assert everything() == before


def test_a_restore_that_fails_halfway_changes_nothing(archive, lake):
    def orphan_the_returns(manifest, members):
        members["tables/returns_monthlyreturn.jsonl"] = b""
        [table] = [one for one in manifest["tables"] if one["name"] == "returns_monthlyreturn"]
        table.update(rows=0, sha256=hashlib.sha256().hexdigest())

    default_storage.save("later.txt", ContentFile(b"later"))
    Fishery.objects.update(name="Renamed since")
    before = everything()
    with pytest.raises(Refused, match="Nothing was changed"):
        restore_backup(rewritten(archive, orphan_the_returns), overwrite=True)
    assert everything() == before
    assert default_storage.exists("later.txt")


def test_a_backup_replaces_no_file(archive, settings):
    with pytest.raises(Refused, match="already exists"):
        write_backup(archive)
    with pytest.raises(Refused, match="outside"):
        write_backup(settings.MEDIA_ROOT / "backup.zip")
