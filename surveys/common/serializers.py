"""Any declared survey as JSON. Listed things go by name, as they do in files."""

from collections.abc import Sequence
from typing import Any

from rest_framework import serializers

from fishmon.core import audit
from surveys.common.actions import MOST_ROWS
from surveys.common.columns import as_cell
from surveys.common.declarations import Fields, Survey
from surveys.common.lookups import names_for
from surveys.common.snapshots import version_of


class NamedField(serializers.CharField):
    def __init__(self, relation: Any) -> None:
        self.relation = relation
        optional = {"required": False, "allow_null": True} if relation.null else {}
        super().__init__(max_length=200, **optional)  # type: ignore[arg-type]

    def __deepcopy__(self, memo: Any) -> "NamedField":
        return NamedField(self.relation)

    def to_representation(self, value: Any) -> Any:
        return as_cell(value)

    def run_validation(self, data: Any = serializers.empty) -> Any:
        if (name := super().run_validation(data)) is None:
            return None
        try:
            pk = names_for(self.relation, self.context["fishery"]).find(name)
        except ValueError as error:
            raise serializers.ValidationError(str(error)) from None
        return self.relation.related_model._default_manager.get(pk=pk)


class SurveyHistorySerializer(serializers.Serializer):
    at = serializers.DateTimeField()
    by = serializers.CharField(source="actor_name")
    action = serializers.CharField()
    reason = serializers.CharField(allow_blank=True)
    details = serializers.DictField()


class RecordSerializer(serializers.ModelSerializer):
    survey: Survey

    fishery = serializers.SlugField(source="fishery.slug")
    version = serializers.SerializerMethodField()
    warnings = serializers.SerializerMethodField()

    def get_version(self, record: Any) -> str:
        return version_of(self.survey, record)

    def get_warnings(self, record: Any) -> list[str]:
        return list(self.survey.warnings(record))


def record_serializer(survey: Survey) -> Any:
    declared: dict[str, Any] = {"survey": survey}
    names = ["id", "fishery", "version", "warnings"]
    for part in survey.parts:
        rows = _serializer(part, part.model.__name__, serializers.ModelSerializer, {}, ())
        declared[part.name] = rows(many=True, required=False, max_length=MOST_ROWS)
        names.append(part.name)
    if survey.can_exclude:
        declared["submission_key"] = serializers.UUIDField(
            required=False, allow_null=True, help_text="Any new UUID. A retry is then stored once."
        )
        names += ["excluded", "submission_key"]
    return _serializer(survey, survey.model.__name__, RecordSerializer, declared, names)


def detail_serializer(survey: Survey, base: Any) -> Any:
    """One record also shows its history."""

    class History(serializers.ListSerializer):
        def get_attribute(self, record: Any) -> Any:
            return audit.history(record)

    declared = {"history": History(child=SurveyHistorySerializer(), read_only=True)}
    return _extended(base, f"{survey.model.__name__}Detail", declared)


def correction_serializer(survey: Survey, base: Any) -> Any:
    declared = {
        "version": serializers.CharField(help_text="As last read. If it has moved on, 409."),
        "reason": serializers.CharField(max_length=300, required=False, allow_blank=True),
    }
    return _extended(base, f"{survey.model.__name__}Correction", declared)


def _extended(base: Any, name: str, declared: dict[str, Any]) -> Any:
    fields = list(dict.fromkeys([*base.Meta.fields, *declared]))
    meta = type("Meta", (base.Meta,), {"fields": fields})
    return type(f"{name}Serializer", (base,), {"Meta": meta, **declared})


def _serializer(
    source: Fields, name: str, base: type, declared: dict[str, Any], more: Sequence[str]
) -> Any:
    named = {field.name: NamedField(field) for field in source.fields if field.is_relation}
    fields = [*more[:2], *(field.name for field in source.fields), *more[2:]]
    limits = {
        field.name: {"min_value": limit.least, "max_value": limit.most}
        for field in source.fields
        for limit in field.validators
        if hasattr(limit, "least") and hasattr(limit, "most")
    }
    # The business action checks uniqueness, inside its transaction.
    options = {"model": source.model, "fields": fields, "validators": [], "extra_kwargs": limits}
    meta = type("Meta", (), options)
    return type(f"{name}Serializer", (base,), {"Meta": meta, **named, **declared})
