"""An uploaded file's steps: stored, matched, checked, confirmed. Large ones run as jobs."""

import hashlib
from dataclasses import asdict
from datetime import timedelta
from pathlib import Path
from typing import TYPE_CHECKING, Any

from django.core.exceptions import PermissionDenied
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from fishmon.accounts.actors import Actor
from fishmon.accounts.models import User
from fishmon.core.errors import Conflict, Refused
from fishmon.files.importing import (
    ImportRefused,
    authorities_for,
    delete_draft,
    new_import,
    take_in,
)
from fishmon.files.intake import Intake, Progress
from fishmon.files.kind import Kind, kind_named
from fishmon.files.models import Import, SavedMapping
from fishmon.files.names import fold
from fishmon.files.options import MEGABYTE, UPLOAD_LIMITS, ReadOptions
from fishmon.files.problems import FileRefused, Problem, Problems
from fishmon.files.report import Report
from fishmon.jobs.queue import enqueue
from fishmon.registry.models import Fishery

if TYPE_CHECKING:
    from fishmon.files.reader import Reader

Status = Import.Status
LARGEST_WITHOUT_A_JOB = 300_000  # bytes
STALLED = timedelta(minutes=5)


def upload(*, actor: User, fishery: Fishery, kind: Kind, file: UploadedFile) -> Import:
    """Store a file, with the columns matched as they were for the last one like it."""
    record = new_import(actor, fishery, kind, file.name or kind.name)
    record.size = file.size or 0
    if record.size > UPLOAD_LIMITS.file_bytes:
        raise Refused(
            _("The file is larger than the limit of %(size)s MB. Split it, or use the command.")
            % {"size": UPLOAD_LIMITS.file_bytes // MEGABYTE}
        )
    record.file.save(record.file_name, file)
    try:
        saved = SavedMapping.objects.filter(**_mapping_key(record, open_reader(actor, record)))
    except FileRefused:
        return record  # The next page says why.
    if mapping := saved.first():
        record.options = asdict(ReadOptions(columns=mapping.columns, units=mapping.units))
        record.save(update_fields=["options"])
    return record


def open_reader(actor: Actor, record: Import) -> "Reader":
    return _intake(actor, record).reader


def _intake(actor: Actor, record: Import, **more: Any) -> Intake:
    path = Path(record.file.path)
    return Intake(actor, kind_named(record.kind), record, path, limits=UPLOAD_LIMITS, **more)


def _mapping_key(record: Import, reader: "Reader") -> dict[str, Any]:
    headers = "\n".join(fold(label) for label in reader.layout.header.labels)
    digest = hashlib.sha256(headers.encode()).hexdigest()
    return {"fishery": record.fishery, "kind": record.kind, "headers_digest": digest}


def set_options(*, record: Import, options: ReadOptions, pending: bool) -> None:
    editable = (Status.UPLOADED, Status.REFUSED, Status.CHECKED)
    _move(record, editable, status=Status.UPLOADED, options=asdict(options), pending=pending)


def check_upload(*, actor: User, record: Import) -> None:
    """Work out what the file would change, and store that as its report."""
    _start(actor, record, (Status.UPLOADED,), Status.CHECKING, revise=False)


def confirm_upload(*, actor: User, record: Import, revise: bool = False) -> None:
    if Report.from_json(record.report).approved_changed and not revise:
        raise Refused(_("Tick the box to revise the approved returns, or correct the file."))
    _start(actor, record, (Status.CHECKED,), Status.IMPORTING, revise=revise)


def can_delete(record: Import) -> bool:
    is_stalled = record.touched_at < timezone.now() - STALLED
    return record.is_draft and (is_stalled or not record.is_running)


def delete_upload(*, record: Import) -> None:
    if not can_delete(record):
        raise Conflict(_("This file is being worked on, or has been imported."))
    _move(record, (record.status,), status=Status.REFUSED)
    delete_draft(record)


def _move(record: Import, sources: tuple[str, ...], **values: Any) -> None:
    values |= {"touched_at": timezone.now(), "progress": 0}
    if not Import.objects.filter(pk=record.pk, status__in=sources).update(**values):
        raise Conflict(_("That step has been taken already."))
    vars(record).update(values)


def _start(
    actor: User, record: Import, sources: tuple[str, ...], status: str, *, revise: bool
) -> None:
    authorities_for(actor, record.fishery, kind_named(record.kind))
    with transaction.atomic():
        _move(record, sources, status=status, revise=revise)
        if record.size > LARGEST_WITHOUT_A_JOB:
            enqueue(
                kind="import",
                label=f"{record.get_status_display()}: import {record.pk} of {record.kind}",
                fishery=record.fishery,
                payload={"import": record.pk},
                lane=f"import-{record.fishery_id}",
                actor=actor,
            )
            return
    try:
        carry_out(record)
    except Exception:
        give_up(record, _("Something went wrong on the server. Nothing was stored."))
        raise


def carry_out(record: Import, progress: Progress | None = None) -> None:
    """Do the check or the import that the record is waiting for. It is safe to repeat."""
    if not record.is_running or not record.created_by:
        return
    is_check, kind = record.status == Status.CHECKING, kind_named(record.kind)
    # A check counts the approved returns that would change, and confirming asks about them.
    record.revise = kind.is_reviewed if is_check else record.revise
    intake = _intake(record.created_by, record, dry_run=is_check, on_progress=progress)
    try:
        held = authorities_for(record.created_by, record.fishery, kind)
        if not set(record.authority_ids) <= set(held):
            raise Refused(_("Your role in this fishery has changed. Upload the file again."))
        report = take_in(intake)
    except ImportRefused as error:
        _end(record, Status.REFUSED, error.report)
    except (Refused, PermissionDenied) as error:
        give_up(record, str(error))
    else:
        options = record.read_options
        SavedMapping.objects.update_or_create(
            **_mapping_key(record, intake.reader),
            defaults={"columns": options.columns, "units": options.units},
        )
        if not report.import_id:
            _end(record, Status.CHECKED, report)


def give_up(record: Import, cause: str) -> None:
    _end(record, Status.REFUSED, Report(problems=Problems([Problem(cause)])))


def _end(record: Import, status: str, report: Report) -> None:
    kind_named(record.kind).discard(record)
    running = Import.objects.filter(pk=record.pk, status__in=(Status.CHECKING, Status.IMPORTING))
    running.update(status=status, report=report.to_json(), touched_at=timezone.now())
