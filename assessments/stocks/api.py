from typing import Any

from rest_framework import serializers

from assessments.stocks.models import Analysis, ParameterSet
from fishmon.accounts.access import Permission
from fishmon.api.viewsets import FisheryViewSet


class ParameterSetSerializer(serializers.ModelSerializer[ParameterSet]):
    fishery = serializers.CharField(source="stock.fishery.slug")
    species = serializers.CharField(source="stock.species.name")

    class Meta:
        model = ParameterSet
        fields = [
            "id",
            "fishery",
            "species",
            "version",
            "values",
            "origin",
            "adopted_at",
            "reason",
            "analysis",
        ]


class ParameterSetViewSet(FisheryViewSet):
    """Every version of each stock's parameters, with the keys of a fishery file's stock."""

    queryset = ParameterSet.objects.select_related("stock__fishery", "stock__species")
    serializer_class = ParameterSetSerializer
    permission = Permission.VIEW_SURVEYS
    fishery_field = "stock__fishery"


class AnalysisSerializer(serializers.ModelSerializer[Analysis]):
    fishery = serializers.CharField(source="fishery.slug")
    species = serializers.CharField(source="species.name", allow_null=True)
    results = serializers.SerializerMethodField()

    class Meta:
        model = Analysis
        fields = [
            "id",
            "fishery",
            "species",
            "method",
            "title",
            "comment",
            "source",
            "options",
            "results",
            "software_version",
            "created_at",
        ]

    def get_results(self, analysis: Analysis) -> dict[str, Any]:
        """As `fishmon analyse --json` prints them."""
        from assessments.analyse import catalogue, output

        return output.as_json(catalogue.find(analysis.method), analysis.report)


class AnalysisViewSet(FisheryViewSet):
    """Saved analyses, newest first."""

    queryset = (
        Analysis.objects.filter(is_saved=True).defer("data").select_related("fishery", "species")
    )
    serializer_class = AnalysisSerializer
    permission = Permission.VIEW_SURVEYS


VIEWSETS = {"parameter-sets": ParameterSetViewSet, "analyses": AnalysisViewSet}
