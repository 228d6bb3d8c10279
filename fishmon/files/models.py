"""Each import, with its original file and what is needed to undo it."""

from pathlib import Path
from uuid import uuid4

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from fishmon.files.options import ReadOptions
from fishmon.registry.models import Fishery


def original_path(instance: "Import", name: str) -> str:
    suffix = Path(name).suffix.lower()
    return f"imports/{uuid4().hex}{suffix if suffix[1:].isalnum() and len(suffix) < 6 else ''}"


class Import(models.Model):
    class Status(models.TextChoices):
        UPLOADED = "uploaded", _("Columns to match")
        CHECKING = "checking", _("Being checked")
        REFUSED = "refused", _("Has problems")
        CHECKED = "checked", _("Ready to confirm")
        IMPORTING = "importing", _("Being imported")
        IMPORTED = "imported", _("Imported")
        UNDONE = "undone", _("Undone")

    fishery = models.ForeignKey(Fishery, models.PROTECT, related_name="imports")
    kind = models.CharField(max_length=40)
    file = models.FileField(upload_to=original_path)
    file_name = models.CharField(max_length=255)
    size = models.PositiveBigIntegerField()
    options = models.JSONField(default=dict)
    pending = models.BooleanField(default=False)
    revise = models.BooleanField(default=False)
    status = models.CharField(max_length=10, choices=Status, default=Status.UPLOADED)
    progress = models.FloatField(default=0)
    report = models.JSONField(default=dict)
    # The authorities that the importer acted for. Only someone who acts for them all may look.
    authority_ids = models.JSONField(default=list)
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    created_at = models.DateTimeField(default=timezone.now)
    # Moves while work goes on, so that an import whose process died can be told apart.
    touched_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"Import {self.pk} of {self.file_name}"

    @property
    def read_options(self) -> ReadOptions:
        return ReadOptions(**self.options)

    @property
    def is_running(self) -> bool:
        return self.status in (self.Status.CHECKING, self.Status.IMPORTING)

    @property
    def is_draft(self) -> bool:
        return self.status not in (self.Status.IMPORTED, self.Status.UNDONE)


class Change(models.Model):
    """One record that an import added, changed or removed. A null side means that it was absent."""

    made_by = models.ForeignKey(Import, models.CASCADE, related_name="changes")
    model = models.CharField(max_length=100)
    record_id = models.BigIntegerField()
    before = models.JSONField(null=True)
    after = models.JSONField(null=True)

    def __str__(self) -> str:
        return f"{self.model} {self.record_id}"


class ImportedReturn(models.Model):
    """A version that an import staged, the state it gives its return, and the state before."""

    pk = models.CompositePrimaryKey("made_by", "version_id")
    made_by = models.ForeignKey(Import, models.CASCADE, related_name="returns", db_index=False)
    # Plain numbers, since a national import writes half a million and needs no more indexes.
    version_id = models.BigIntegerField()
    return_id = models.BigIntegerField()
    status = models.CharField(max_length=10)
    counted = models.BooleanField()
    received_on = models.DateField(null=True)
    old_version_id = models.BigIntegerField(null=True)
    old_status = models.CharField(max_length=10)
    old_counted = models.BooleanField()
    old_received_on = models.DateField(null=True)
    old_edit_count = models.PositiveIntegerField()

    def __str__(self) -> str:
        return f"Version {self.version_id}"


class SavedMapping(models.Model):
    """How files with these headers were matched last time."""

    fishery = models.ForeignKey(Fishery, models.CASCADE, related_name="+")
    kind = models.CharField(max_length=40)
    headers_digest = models.CharField(max_length=64)
    columns = models.JSONField(default=dict)
    units = models.JSONField(default=dict)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["fishery", "kind", "headers_digest"], name="saved_mapping_unique"
            )
        ]

    def __str__(self) -> str:
        return f"Columns of {self.kind}"
