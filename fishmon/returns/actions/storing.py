"""Writing a version, and reading one back to compare."""

from collections.abc import Sequence
from typing import Any

from django.db import connection
from django.db.models import Model

from fishmon.returns.actions.preparing import Prepared
from fishmon.returns.checks.errors import CatchRow, Figures, NightRow
from fishmon.returns.models import Catch, MonthlyReturn, Night, ReturnVersion, ReturnWarning


def store_version(stored: MonthlyReturn, prepared: Prepared, **fields: Any) -> ReturnVersion:
    """Write the figures as the return's current version. Call it with the return locked."""
    summary = prepared.screening.summary
    version = ReturnVersion.objects.create(
        monthly_return=stored,
        nil_reason=prepared.figures.nil_reason,
        nights_fished=prepared.nights_fished,
        wet_mg=prepared.wet_mg,
        median_rate=summary.median_rate[0],
        scatter=summary.scatter[0],
        skew=summary.skew[0],
        fingerprint=summary.fingerprint[0],
        **fields,
    )
    _insert(Night, NightRow._fields, version, prepared.figures.nights)
    _insert(Catch, CatchRow._fields, version, prepared.figures.catches)
    warnings = _store_warnings(version, prepared, stored.current_id)

    stored.current, stored.status = version, MonthlyReturn.Status.SUBMITTED
    stored.counted = all(warning.accepted_at for warning in warnings)
    stored.edit_count += 1
    stored.save(update_fields=["current", "status", "counted", "edit_count", "received_on"])
    return version


def figures_of(version: ReturnVersion) -> Figures:
    return Figures(
        sorted(NightRow(*row) for row in version.nights.values_list(*NightRow._fields)),
        sorted(CatchRow(*row) for row in version.catches.values_list(*CatchRow._fields)),
        version.nil_reason,
    )


def _insert(
    model: type[Model], columns: Sequence[str], version: ReturnVersion, rows: Sequence[tuple]
) -> None:
    """Several times quicker than `bulk_create`, at a time when other writers are waiting."""
    if rows:
        marks = ", ".join(["%s"] * (len(columns) + 1))
        with connection.cursor() as cursor:
            cursor.executemany(
                f"INSERT INTO {model._meta.db_table} (version_id, {', '.join(columns)}) "
                f"VALUES ({marks})",
                [(version.pk, *row) for row in rows],
            )


def _store_warnings(
    version: ReturnVersion, prepared: Prepared, previous_id: int | None
) -> list[ReturnWarning]:
    warnings = [
        ReturnWarning(
            version=version, code=one.code, day=one.day, severity=one.severity, context=one.context
        )
        for one in prepared.screening.findings
    ]
    if warnings and previous_id:
        accepted = ReturnWarning.objects.filter(version=previous_id, accepted_at__isnull=False)
        for old in accepted:
            for new in warnings:
                if _about(new) == _about(old):
                    new.accepted_at, new.accepted_by_id = old.accepted_at, old.accepted_by_id
                    new.accepted_reason = old.accepted_reason
    return ReturnWarning.objects.bulk_create(warnings)


def _about(warning: ReturnWarning) -> tuple[object, ...]:
    return warning.code, warning.day, warning.context.get("value")
