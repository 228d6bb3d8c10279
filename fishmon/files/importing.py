"""Importing a file, and undoing an import."""

from dataclasses import asdict
from datetime import timedelta
from pathlib import Path

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from fishmon.accounts.access import can, permitted_authorities, require
from fishmon.accounts.actors import Actor, user_of
from fishmon.core import audit
from fishmon.core.errors import Conflict, Refused
from fishmon.files.intake import Intake, Progress
from fishmon.files.kind import Kind, all_kinds, kind_named
from fishmon.files.models import Import
from fishmon.files.options import ReadOptions
from fishmon.files.problems import FileRefused, Problems
from fishmon.files.report import Report
from fishmon.registry.models import Fishery

PRESUMED_DEAD = timedelta(minutes=30)
DRAFTS_KEPT = timedelta(days=30)


class ImportRefused(Refused):
    """A file with problems. Nothing of it was stored."""

    def __init__(self, problems: Problems, report: Report) -> None:
        super().__init__("\n".join(problems.lines()))
        report.problems = problems
        self.problems, self.report = problems, report


def import_file(
    *,
    actor: Actor,
    fishery: Fishery,
    kind: str,
    path: Path,
    options: ReadOptions | None = None,
    dry_run: bool = False,
    pending: bool = False,
    revise: bool = False,
    progress: Progress | None = None,
) -> Report:
    """Import a file whole, or raise ImportRefused having stored nothing."""
    record = new_import(actor, fishery, kind_named(kind), path.name)
    record.size = path.stat().st_size if path.is_file() else 0
    record.options, record.pending, record.revise = (
        asdict(options or ReadOptions()),
        pending,
        revise,
    )
    record.status = Import.Status.IMPORTING
    intake = Intake(actor, kind_named(kind), record, path, dry_run, on_progress=progress)
    try:
        return take_in(intake)
    finally:
        if record.file and not _imported(record):
            delete_draft(record)


def new_import(actor: Actor, fishery: Fishery, kind: Kind, file_name: str) -> Import:
    """An unsaved import, for someone who may make it."""
    return Import(
        fishery=fishery,
        kind=kind.name,
        # A name may hold bytes that are not text.
        file_name=file_name.encode(errors="replace").decode()[-255:],
        created_by=user_of(actor),
        authority_ids=authorities_for(actor, fishery, kind),
    )


def authorities_for(actor: Actor, fishery: Fishery, kind: Kind) -> list[int]:
    if kind.permission is None:
        raise Refused(f"{kind.name} can be exported, but not imported.")
    require(actor, kind.permission, fishery)
    return [one.pk for one in permitted_authorities(actor, kind.permission, fishery)]


def take_in(intake: Intake) -> Report:
    kind, record = intake.kind, intake.record
    if (record.pending or record.revise) and not kind.is_reviewed:
        raise Refused(f"--pending and --revise are for returns, not {kind.name}.")
    if not intake.dry_run:
        sweep(intake.fishery)
    try:
        kind.load(intake)
    except FileRefused as error:
        problems = intake.report.problems
        if error.problems is not problems:
            problems.add_many(error.problems, len(error.problems))
        raise ImportRefused(problems, intake.report) from None
    return intake.report


def _imported(record: Import) -> bool:
    return Import.objects.filter(pk=record.pk, status=Import.Status.IMPORTED).exists()


def delete_draft(record: Import) -> None:
    kind_named(record.kind).discard(record)
    record.file.delete(save=False)
    Import.objects.filter(pk=record.pk).delete()


def sweep(fishery: Fishery) -> None:
    """Clear away commands that were killed halfway, and uploads that nobody confirmed."""
    now, drafts = timezone.now(), fishery.imports.exclude(status__in=["imported", "undone"])
    killed = drafts.filter(created_by=None, touched_at__lt=now - PRESUMED_DEAD)
    abandoned = killed | drafts.filter(touched_at__lt=now - DRAFTS_KEPT)
    for record in abandoned.defer("report"):
        # Should its process be alive after all, the new status stops it from publishing.
        if abandoned.filter(pk=record.pk).update(status=Import.Status.REFUSED):
            delete_draft(record)
    for record in fishery.imports.filter(status=Import.Status.UNDONE).defer("report"):
        kind_named(record.kind).discard(record)


def visible_imports(actor: Actor, fishery: Fishery) -> QuerySet[Import]:
    """An import holds its file, so it is seen only by those who could have made it themselves."""
    authorities = list(fishery.authorities.all())
    reach = {
        name: {one.pk for one in authorities if can(actor, kind.permission, fishery, one)}
        for name, kind in all_kinds().items()
        if kind.permission and kind.can_import(actor, fishery)
    }
    user, imports = user_of(actor), fishery.imports.filter(kind__in=reach)
    visible = [
        record.pk
        for record in imports.only("fishery", "kind", "authority_ids", "status", "created_by")
        if reach[record.kind] >= set(record.authority_ids)
        and (not record.is_draft or user is None or record.created_by_id == user.pk)
    ]
    return imports.filter(pk__in=visible)


def undo_import(*, actor: Actor, record: Import) -> None:
    """Put back what an import replaced. Raises Conflict if that would lose later work."""
    if not visible_imports(actor, record.fishery).filter(pk=record.pk).exists():
        raise PermissionDenied("Your role in this fishery does not allow that.")
    kind = kind_named(record.kind)
    with transaction.atomic():
        imported = Import.objects.filter(pk=record.pk, status=Import.Status.IMPORTED)
        if not imported.update(status=Import.Status.UNDONE, touched_at=timezone.now()):
            raise Conflict("This file is not imported, or has been undone already.")
        kind.undo(actor, record)
        details = {"kind": record.kind, "file": record.file_name}
        audit.record(
            actor=actor,
            action="file.undone",
            subject=record,
            fishery=record.fishery,
            details=details,
        )
    record.status = Import.Status.UNDONE
    kind.discard(record)
