from typing import Any

from django.db.models import QuerySet
from django.http import FileResponse
from django_filters import rest_framework as filters
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.request import Request

from assessments.bulletins.models import Bulletin
from assessments.delivery.visibility import readable_runs
from fishmon.api.fields import MonthField, MonthFilter, text_of
from fishmon.api.viewsets import FisheryViewSet
from fishmon.registry.models import Fishery


class BulletinSerializer(serializers.ModelSerializer):
    fishery = text_of("run.fishery.slug")
    month = MonthField(source="run.month", read_only=True)
    revision = serializers.IntegerField(source="run.revision", help_text="0 is the first issue.")
    authority = text_of("authority.code", allow_null=True, help_text="Null is the joint edition.")
    created_at = serializers.DateTimeField(source="run.created_at")
    advice = text_of("run.advice", help_text="`not_known`, `reduce`, `hold` or `within`.")
    pdf = serializers.HyperlinkedIdentityField("api:bulletins-pdf")

    class Meta:
        model = Bulletin
        fields = ["id", "fishery", "month", "revision", "authority", "created_at", "title"]
        fields += ["advice", "advice_text", "pdf"]


class BulletinFilters(filters.FilterSet):
    month = MonthFilter("run__month")
    authority = filters.CharFilter("authority__code", "iexact")
    joint = filters.BooleanFilter("authority", "isnull", label="Only, or never, joint editions.")


class AnyType(DefaultContentNegotiation):
    """A client that accepts only PDF still gets the file, and any refusal as JSON."""

    def select_renderer(self, request: Request, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], renderers[0].media_type


class BulletinViewSet(FisheryViewSet):
    """Every edition and revision, newest first."""

    queryset = (
        Bulletin.objects.select_related("run__fishery", "authority")
        .defer("run__packed_table", "run__results", "run__changes")
        .order_by("-run__month", "-run__revision", "pk")
    )
    serializer_class = BulletinSerializer
    filterset_class = BulletinFilters

    def visible(self, fishery: Fishery) -> QuerySet[Bulletin]:
        return Bulletin.objects.filter(run__in=readable_runs(self.actor, fishery).values("pk"))

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    @action(detail=True, content_negotiation_class=AnyType)
    def pdf(self, request: Request, pk: str) -> FileResponse:
        """The bulletin itself."""
        bulletin = self.get_object()
        try:
            return FileResponse(bulletin.pdf.open("rb"), filename=bulletin.file_name)
        except FileNotFoundError:
            raise NotFound("The PDF is missing from the data folder.") from None


VIEWSETS = {"bulletins": BulletinViewSet}
