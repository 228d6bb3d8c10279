"""Fields and filters that several collections use."""

from datetime import date
from typing import Any

from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from fishmon.core.months import format_month, parse_month

MONTH = {"type": "string", "pattern": "^[0-9]{4}-(0[1-9]|1[0-2])$", "example": "2025-03"}


@extend_schema_field(MONTH)
class MonthField(serializers.Field):
    def to_representation(self, value: date) -> str:
        return format_month(value)

    def to_internal_value(self, data: Any) -> date:
        return _read_month(data)


@extend_schema_field(MONTH)
class MonthFilter(filters.CharFilter):
    def filter(self, queryset: Any, value: str) -> Any:
        return super().filter(queryset, _read_month(value)) if value else queryset


def _read_month(text: Any) -> date:
    try:
        return parse_month(text if isinstance(text, str) else "")
    except ValueError:
        raise serializers.ValidationError("Write a month as YYYY-MM, such as 2025-03.") from None


def text_of(source: str, **options: Any) -> serializers.CharField:
    """A related record's name or code, in an answer."""
    return serializers.CharField(source=source, read_only=True, **options)


class InFishery(serializers.Serializer):
    fishery = serializers.SlugField(
        required=False, help_text="Its slug. Needed only by someone with roles in several."
    )
