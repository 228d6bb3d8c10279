from decimal import Decimal
from typing import Any

from django.db import transaction
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from fishmon.api.fields import InFishery, text_of
from fishmon.api.names import Names
from fishmon.api.viewsets import FisheryViewSet
from fishmon.core.months import PERIOD_PATTERN
from fishmon.core.weights import to_kg
from fishmon.registry.models import Species
from fishmon.returns.models import AgreedTotal
from fishmon.returns.totals.actions import LARGEST_FIGURE, Sheet, save_totals, sheet_of


def _figure(**options: Any) -> serializers.FloatField:
    return serializers.FloatField(min_value=0, max_value=LARGEST_FIGURE, **options)


class TotalSerializer(serializers.ModelSerializer):
    fishery = text_of("fishery.slug")
    area = text_of("area.name")
    gear = text_of("gear.code", allow_null=True)
    species = text_of("species.name")
    catch_t = serializers.SerializerMethodField()
    effort_unit = serializers.SerializerMethodField()

    class Meta:
        model = AgreedTotal
        fields = ["id", "fishery", "period", "area", "gear", "species", "catch_t"]
        fields += ["effort", "nominal_effort", "effort_unit"]
        read_only_fields = fields

    def get_catch_t(self, total: AgreedTotal) -> float:
        return float(to_kg(total.wet_mg) / 1000)

    def get_effort_unit(self, total: AgreedTotal) -> str:
        gear = total.gear or next(iter(total.fishery.gears.all()), None)
        return gear.effort_unit if gear else ""


class TotalFigures(serializers.Serializer):
    catch_t = _figure(help_text="Tonnes, wet.")
    effort = _figure(
        required=False,
        allow_null=True,
        help_text="Standard effort, for every species of the period, area and gear. "
        "If it is left out, the stored effort stays.",
    )
    nominal_effort = _figure(required=False, allow_null=True, help_text="Null is the same.")


class NewTotal(InFishery, TotalFigures):
    period = serializers.RegexField(PERIOD_PATTERN, help_text="`1983` or `1983-12`.")
    area = serializers.CharField()
    gear = serializers.CharField(default=None, allow_null=True, help_text="Null is all gears.")
    species = serializers.CharField()


class TotalFilters(filters.FilterSet):
    period = filters.CharFilter("period", "startswith", label="A year includes its months.")
    area = filters.CharFilter("area__name", "iexact")
    gear = filters.CharFilter("gear__code", "iexact")
    species = filters.CharFilter("species__name", "iexact")


class TotalViewSet(FisheryViewSet):
    """Agreed totals. Each stands in place of any returns for its area and period."""

    queryset = AgreedTotal.objects.select_related("fishery", "area", "gear", "species")
    queryset = queryset.prefetch_related("fishery__gears").order_by("period", "pk")
    serializer_class = TotalSerializer
    filterset_class = TotalFilters

    @transaction.atomic
    def _save(self, sheet: Sheet, species: Species, values: dict[str, Any]) -> None:
        effort, nominal = sheet.efforts()
        save_totals(
            actor=self.actor,
            sheet=sheet,
            tonnes={species: Decimal(repr(values["catch_t"])) if values else None},
            effort=values.get("effort", effort),
            nominal_effort=values.get("nominal_effort", nominal),
        )

    @extend_schema(request=NewTotal, responses={201: TotalSerializer, 200: TotalSerializer})
    def create(self, request: Request) -> Response:
        """Set a species' total. One that is already there is replaced, and answers 200."""
        values = self.read(NewTotal)
        names = Names(self.fishery_named(values.get("fishery")))
        area, gear, species = (names.find(k, values[k]) for k in ("area", "gear", "species"))
        sheet = Sheet(values["period"], area, gear)
        row = sheet.rows().filter(species=species)
        status = 200 if row.exists() else 201
        self._save(sheet, species, values)
        return self.answer(row.get(), status)

    @extend_schema(request=TotalFigures)
    def partial_update(self, request: Request, pk: str) -> Response:
        total = self.get_object()
        values = self.read(TotalFigures, {"catch_t": self.get_serializer(total).data["catch_t"]})
        self._save(sheet_of(total), total.species, values)
        return self.answer(total)

    def destroy(self, request: Request, pk: str) -> Response:
        total = self.get_object()
        self._save(sheet_of(total), total.species, {})
        return Response(status=204)
