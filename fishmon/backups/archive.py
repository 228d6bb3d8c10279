"""The archive: a zip file of JSON tables and stored files. docs/backups.md describes it."""

import hashlib
import lzma
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path, PurePosixPath

from pydantic import BaseModel, ValidationError

from fishmon.core.errors import Refused

FORMAT = 1
MANIFEST = "manifest.json"
_LARGEST_MANIFEST = 200_000_000
_UNREADABLE = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    OSError,
    RuntimeError,  # zipfile's word for an encrypted member or an unknown compression
    ValueError,
)


class Table(BaseModel):
    name: str
    columns: list[str]
    rows: int
    sha256: str


class StoredFile(BaseModel):
    name: str
    sha256: str


class _AnyManifest(BaseModel):
    """What every format, present or future, has."""

    format: int
    fishmon: str


class Manifest(_AnyManifest):
    created_at: datetime
    migrations: list[tuple[str, str]]
    tables: list[Table]
    files: list[StoredFile]
    # The generated key. Phones file their unsent returns under a name that is derived from it.
    secret_key: str | None = None

    @property
    def summary(self) -> str:
        rows = sum(table.rows for table in self.tables)
        return f"{rows:,} rows in {len(self.tables)} tables, and {len(self.files):,} files"


def table_member(name: str) -> str:
    return f"tables/{name}.jsonl"


def file_member(name: str) -> str:
    return f"files/{name}"


def write_member(archive: zipfile.ZipFile, name: str, chunks: Iterable[bytes]) -> str:
    """Add a member of any size, and return its checksum."""
    digest = hashlib.sha256()
    with archive.open(name, "w", force_zip64=True) as member:
        for chunk in chunks:
            digest.update(chunk)
            member.write(chunk)
    return digest.hexdigest()


@contextmanager
def open_verified(path: Path) -> Iterator[tuple[zipfile.ZipFile, Manifest]]:
    """Open an archive, having read every byte of it against its checksums."""
    try:
        file = path.open("rb")
    except OSError as error:
        raise Refused(f"Cannot read {path}: {error.strerror}.") from error
    with file:
        try:
            archive = zipfile.ZipFile(file)
            manifest = _read_manifest(archive)
            _check_members(archive, manifest)
        except _UNREADABLE as error:
            raise Refused(
                f"{path} is damaged, or is not a Fishmon backup: {error}. Nothing was changed."
            ) from error
        yield archive, manifest


def _read_manifest(archive: zipfile.ZipFile) -> Manifest:
    if MANIFEST not in archive.namelist():
        raise ValueError(f"it has no {MANIFEST}")
    with archive.open(MANIFEST) as member:
        text = member.read(_LARGEST_MANIFEST)
    try:
        origin = _AnyManifest.model_validate_json(text)
        if origin.format > FORMAT:
            raise made_by_later_version(origin.fishmon)
        return Manifest.model_validate_json(text)
    except ValidationError as error:
        raise ValueError(f"its {MANIFEST} cannot be read") from error


def made_by_later_version(version: str) -> Refused:
    return Refused(
        f"This backup was made by a later version of Fishmon ({version}). "
        "Upgrade, then restore it. Nothing was changed."
    )


def _check_members(archive: zipfile.ZipFile, manifest: Manifest) -> None:
    for file in manifest.files:
        path = PurePosixPath(file.name)
        if path.is_absolute() or ".." in path.parts or not path.parts:
            raise ValueError(f"the file {file.name!r} would lie outside the data folder")
    expected = {table_member(table.name): table.sha256 for table in manifest.tables}
    expected |= {file_member(file.name): file.sha256 for file in manifest.files}
    present = set(archive.namelist())
    for name, checksum in expected.items():
        if name not in present:
            raise ValueError(f"{name} is missing")
        with archive.open(name) as member:
            digest = hashlib.sha256()
            while chunk := member.read(1 << 20):
                digest.update(chunk)
        if digest.hexdigest() != checksum:
            raise ValueError(f"{name} does not match its checksum")
