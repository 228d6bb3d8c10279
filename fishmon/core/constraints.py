"""Database constraints that many tables need."""

from django.db.models import CheckConstraint, Q, UniqueConstraint

from fishmon.core.months import PERIOD_PATTERN


def not_negative(table: str, *fields: str) -> list[CheckConstraint]:
    return [
        CheckConstraint(condition=Q(**{f"{field}__gte": 0}), name=f"{table}_{field}_not_negative")
        for field in fields
    ]


def positive(table: str, *fields: str) -> list[CheckConstraint]:
    return [
        CheckConstraint(condition=Q(**{f"{field}__gt": 0}), name=f"{table}_{field}_positive")
        for field in fields
    ]


def is_period(table: str) -> CheckConstraint:
    return CheckConstraint(condition=Q(period__regex=PERIOD_PATTERN), name=f"{table}_is_period")


def unique_with_optional(table: str, fields: list[str], optional: str) -> list[UniqueConstraint]:
    """Unique over `fields` and `optional`, even where the latter is null.

    SQLite has no NULLS NOT DISTINCT, so this takes two constraints.
    """
    return [
        UniqueConstraint(fields=[*fields, optional], name=f"{table}_unique"),
        UniqueConstraint(
            fields=fields,
            condition=Q(**{f"{optional}__isnull": True}),
            name=f"{table}_unique_without_{optional}",
        ),
    ]
