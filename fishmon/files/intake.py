"""One file on its way in: what a kind reads from, reports to and publishes through."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

from django.core.files import File
from django.db import IntegrityError, transaction
from django.utils import timezone

from fishmon.accounts.actors import Actor
from fishmon.core import audit
from fishmon.core.errors import Conflict
from fishmon.files.journal import Journal
from fishmon.files.kind import Kind
from fishmon.files.lookups import own_units
from fishmon.files.models import Import
from fishmon.files.options import Limits
from fishmon.files.problems import FileRefused
from fishmon.files.report import Report
from fishmon.registry.models import Fishery

if TYPE_CHECKING:
    from fishmon.files.reader import Reader

Progress = Callable[[float], None]


@dataclass
class Intake:
    actor: Actor
    kind: Kind
    record: Import
    """Saved already if it was uploaded. Otherwise it is saved only when there is a change."""
    path: Path
    dry_run: bool = False
    limits: Limits = field(default_factory=Limits)
    on_progress: Progress | None = None
    report: Report = field(default_factory=Report)
    journal: Journal = field(default_factory=Journal)

    @property
    def fishery(self) -> Fishery:
        return self.record.fishery

    @cached_property
    def reader(self) -> "Reader":
        from fishmon.files.reader import Reader

        reader = Reader(
            self.path,
            self.kind.columns,
            self.record.read_options,
            wide=self.kind.wide,
            names=self.kind.names(self.actor, self.fishery),
            own_units=own_units(self.fishery),
            zone=ZoneInfo(self.fishery.timezone),
            limits=self.limits,
        )
        self.report.problems, self.report.notes = reader.problems, reader.notes
        return reader

    @cached_property
    def areas_not_permitted(self) -> dict[int, str]:
        others = self.fishery.areas.exclude(authority__in=self.record.authority_ids)
        return dict(others.values_list("pk", "name"))

    def problem(self, cause: str, row: int | None = None, column: str = "") -> None:
        """Something impossible. The file will be refused, once everything has been checked."""
        self.report.problems.add(self.reader.problem(cause, row, column))

    def warn(self, cause: str, row: int | None = None, column: str = "") -> None:
        """Something improbable, which is listed but imported."""
        self.report.warnings.add(self.reader.problem(cause, row, column))

    def refuse_problems(self) -> None:
        if self.report.problems:
            raise FileRefused(self.report.problems)

    def progress(self, fraction: float) -> None:
        if self.record.pk:
            now = timezone.now()
            Import.objects.filter(pk=self.record.pk).update(progress=fraction, touched_at=now)
        if self.on_progress:
            self.on_progress(fraction)

    def keep_original(self) -> None:
        if not self.record.pk:
            with self.path.open("rb") as file:
                self.record.file.save(self.record.file_name, File(file))

    @contextmanager
    def publishing(self) -> Iterator[None]:
        """The one transaction that makes the import visible. A dry run rolls it back."""
        with transaction.atomic():
            # Imports into one fishery take turns, so that each is checked against the last.
            Fishery.objects.select_for_update(no_key=True).get(pk=self.fishery.pk)
            try:
                yield
            except IntegrityError as error:
                self.problem(f"The database refused a record: {str(error).splitlines()[0]}")
            self.refuse_problems()
            if self.dry_run or not self.report.changes_anything:
                transaction.set_rollback(True)
            else:
                self._finish()

    def _finish(self) -> None:
        self.keep_original()
        record = self.record
        self.report.import_id = record.pk
        running = Import.objects.filter(pk=record.pk, status=Import.Status.IMPORTING)
        if not running.update(status=Import.Status.IMPORTED, report=self.report.to_json()):
            raise Conflict("This import was stopped, or has been done already.")
        self.journal.save(record)
        audit.record(
            actor=self.actor,
            action="file.imported",
            subject=record,
            fishery=self.fishery,
            details={"kind": self.kind.name, "file": record.file_name, **self.report.counts()},
        )
