"""Making an import's staged returns visible in one step, and taking them back in one."""

from django.db import connection, transaction
from django.db.models import Exists, OuterRef

from fishmon.accounts.actors import Actor, user_of
from fishmon.core.errors import Conflict
from fishmon.core.models import AuditEntry
from fishmon.files.journal import AT_ONCE
from fishmon.files.models import Import, ImportedReturn
from fishmon.returns.models import MonthlyReturn, ReturnVersion

FILED_MEANWHILE = (
    "Someone filed or changed one of these returns while the file was being imported. "
    "Nothing was stored. Import it again."
)


def _move(record: Import, side: str, condition: str) -> int:
    """Give each return that meets the condition the link's new or old state, and count them."""
    returns = MonthlyReturn._meta.db_table
    with connection.cursor() as cursor:
        cursor.execute(
            f"UPDATE {returns} AS r SET current_id = l.{side}version_id, status = l.{side}status, "
            f"counted = l.{side}counted, received_on = l.{side}received_on, "
            f"edit_count = r.edit_count + 1 FROM {ImportedReturn._meta.db_table} AS l "
            f"WHERE l.made_by_id = %s AND r.id = l.return_id AND {condition}",
            [record.pk],
        )
        return cursor.rowcount


def _set_staged(record: Import, staged: bool) -> None:
    versions = ReturnVersion.including_staged.filter(pk__in=record.returns.values("version_id"))
    versions.update(staged=staged)


def publish(record: Import, expected: int) -> None:
    """Call in a transaction, which a Conflict must roll back."""
    if _move(record, "", "r.edit_count = l.old_edit_count") != expected:
        raise Conflict(FILED_MEANWHILE)
    _set_staged(record, False)


def withdraw(actor: Actor, record: Import) -> None:
    links = record.returns.all()
    is_current = Exists(MonthlyReturn.objects.filter(current=OuterRef("version_id")))
    overtaken = links.filter(~is_current).values("return_id")
    later = MonthlyReturn.including_staged.filter(pk__in=overtaken).first()
    if later or _move(record, "old_", "r.current_id = l.version_id") != links.count():
        raise Conflict(
            f"The return of {later or 'one vessel'} has been changed since this import. "
            "Undo any later import first, or import a corrected file instead."
        )
    _set_staged(record, True)
    restored = links.exclude(old_version_id=None).values_list("return_id", flat=True)
    entries = (
        AuditEntry(
            actor=user_of(actor),
            fishery=record.fishery,
            action="return.restored",
            subject_type=MonthlyReturn._meta.label_lower,
            subject_id=str(return_id),
            reason=f"The import of {record.file_name} was undone.",
        )
        for return_id in restored
    )
    AuditEntry.objects.bulk_create(entries, batch_size=2000)


def discard(record: Import) -> None:
    """Delete the versions of an import that is not published, a few hundred at a time."""
    links = ImportedReturn.objects.filter(made_by=record).exclude(made_by__status="imported")
    while batch := dict(
        links.order_by("version_id").values_list("version_id", "return_id")[:AT_ONCE]
    ):
        with transaction.atomic():
            ReturnVersion.including_staged.filter(pk__in=batch, staged=True).delete()
            has_version = Exists(
                ReturnVersion.including_staged.filter(monthly_return=OuterRef("pk"))
            )
            MonthlyReturn.including_staged.filter(~has_version, pk__in=batch.values()).delete()
            ImportedReturn.objects.filter(made_by=record, version_id__in=batch).delete()
