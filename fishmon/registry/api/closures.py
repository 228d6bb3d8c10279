from typing import Any

from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from fishmon.api.fields import InFishery, text_of
from fishmon.api.names import Names
from fishmon.api.viewsets import FisheryViewSet
from fishmon.registry.actions.changes import stamp
from fishmon.registry.actions.closures import LONGEST_MOON_CLOSURE, remove_closure, save_closure
from fishmon.registry.models import Closure, Fishery


class ClosureSerializer(serializers.ModelSerializer):
    fishery = text_of("authority.fishery.slug")
    authority = text_of("authority.code")
    area = text_of("area.name", allow_null=True)

    class Meta:
        model = Closure
        fields = ["id", "fishery", "authority", "area", "valid_from", "valid_to"]
        fields += ["days_around_full_moon", "reason"]
        read_only_fields = fields


class ClosureTerms(InFishery):
    authority = serializers.CharField()
    area = serializers.CharField(default=None, allow_null=True, help_text="Null is all its areas.")
    valid_from = serializers.DateField()
    valid_to = serializers.DateField(default=None, allow_null=True)
    days_around_full_moon = serializers.IntegerField(
        default=None, allow_null=True, min_value=1, max_value=LONGEST_MOON_CLOSURE
    )
    reason = serializers.CharField(default="", allow_blank=True, max_length=200)


class ClosureFilters(filters.FilterSet):
    authority = filters.CharFilter("authority__code", "iexact")


class ClosureViewSet(FisheryViewSet):
    """Every night between the dates is closed, or only so many around each full moon."""

    queryset = Closure.objects.select_related("authority__fishery", "area").order_by("pk")
    serializer_class = ClosureSerializer
    filterset_class = ClosureFilters
    fishery_field = "authority__fishery"

    def _save(self, fishery: Fishery, values: dict[str, Any], **more: Any) -> Closure:
        names = Names(fishery)
        values |= {kind: names.find(kind, values[kind]) for kind in ("authority", "area")}
        values.pop("fishery", None)
        return save_closure(actor=self.actor, **values, **more)

    @extend_schema(request=ClosureTerms)
    def create(self, request: Request) -> Response:
        values = self.read(ClosureTerms)
        return self.answer(self._save(self.fishery_named(values.get("fishery")), values), 201)

    @extend_schema(request=ClosureTerms)
    def partial_update(self, request: Request, pk: str) -> Response:
        old = self.get_object()
        values = self.read(ClosureTerms, self.get_serializer(old).data)
        return self.answer(self._save(old.authority.fishery, values, closure=old, seen=stamp(old)))

    def destroy(self, request: Request, pk: str) -> Response:
        remove_closure(actor=self.actor, closure=self.get_object())
        return Response(status=204)
