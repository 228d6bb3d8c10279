"""A return as each caller may see it."""

from decimal import Decimal
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from fishmon.accounts.access import Permission, can
from fishmon.api.fields import MonthField, text_of
from fishmon.core.weights import to_kg
from fishmon.returns.api.requests import NightSerializer
from fishmon.returns.entries import CatchEntry, entries_of
from fishmon.returns.history import officers_message, visible_warnings
from fishmon.returns.models import MonthlyReturn, ReturnWarning


class WarningSerializer(serializers.ModelSerializer):
    class Meta:
        model = ReturnWarning
        fields = ["code", "day", "severity", "message", "accepted_at", "accepted_reason"]
        read_only_fields = fields


class ReturnSerializer(serializers.ModelSerializer):
    fishery = text_of("fishery.slug")
    vessel = text_of("vessel.code")
    month = MonthField(read_only=True)
    operator = text_of("licence.operator.name")
    area = text_of("licence.area.name")
    gear = text_of("licence.gear.code")
    status = serializers.CharField(
        read_only=True, help_text="`submitted`, `queried`, `approved` or `rejected`."
    )
    counted = serializers.SerializerMethodField(
        help_text="Null for a fisher, until it is reviewed."
    )
    channel = text_of("current.source")
    nights_fished = serializers.IntegerField(source="current.nights_fished", read_only=True)
    wet_kg = serializers.SerializerMethodField()
    nil_reason = text_of("current.nil_reason")

    class Meta:
        model = MonthlyReturn
        fields = ["id", "reference", "fishery", "vessel", "month", "operator", "area", "gear"]
        fields += ["status", "counted", "received_on", "channel", "edit_count"]
        fields += ["nights_fished", "wet_kg", "nil_reason"]
        read_only_fields = fields

    def get_counted(self, stored: MonthlyReturn) -> bool | None:
        # Whether a return is held depends on the neighbours' catches, so a fisher is not told.
        actor, authority = self.context["request"].user, stored.licence.area.authority
        reviews = can(actor, Permission.REVIEW_RETURNS, stored.fishery, authority)
        return stored.counted if reviews or stored.status != stored.Status.SUBMITTED else None

    def get_wet_kg(self, stored: Any) -> float:
        return float(to_kg(stored.current.wet_mg))


def _catch(catch: CatchEntry) -> dict[str, Any]:
    amount = Decimal(str(catch.amount).replace(",", "."))
    return {
        "species": catch.species.name,
        "amount": amount,
        "unit": catch.unit and catch.unit.code,
        "wet_kg": round(amount * catch.unit.wet_kg, 6) if catch.unit else amount,
    }


class ReturnInFullSerializer(ReturnSerializer):
    nights = serializers.SerializerMethodField()
    warnings = serializers.SerializerMethodField()
    message = serializers.SerializerMethodField(help_text="The query, or the reason for rejection.")

    class Meta(ReturnSerializer.Meta):
        fields = [*ReturnSerializer.Meta.fields, "nights", "warnings", "message"]

    @extend_schema_field(NightSerializer(many=True))
    def get_nights(self, stored: Any) -> Any:
        nights = [
            vars(night) | {"catches": [_catch(one) for one in night.catches]}
            for night in entries_of(stored.current)
        ]
        return NightSerializer(nights, many=True).data

    @extend_schema_field(WarningSerializer(many=True))
    def get_warnings(self, stored: MonthlyReturn) -> Any:
        warnings = visible_warnings(self.context["request"].user, stored)
        return WarningSerializer(warnings, many=True).data

    def get_message(self, stored: MonthlyReturn) -> str:
        return officers_message(stored)


class ChangeSerializer(serializers.Serializer):
    day = serializers.IntegerField(allow_null=True)
    before = serializers.CharField()
    after = serializers.CharField()


class EventSerializer(serializers.Serializer):
    at = serializers.DateTimeField()
    action = serializers.CharField()
    who = serializers.CharField()
    reason = serializers.CharField()
    changes = ChangeSerializer(many=True)
