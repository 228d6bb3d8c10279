from django.db.models import QuerySet
from rest_framework import serializers

from fishmon.api.fields import text_of
from fishmon.api.viewsets import FisheryViewSet
from fishmon.registry.models import Area, Authority, Fishery, Gear, Species, WeightUnit


class AuthoritySerializer(serializers.ModelSerializer):
    class Meta:
        model = Authority
        fields = ["code", "name", "effort_share", "vessel_limit"]


class AreaSerializer(serializers.ModelSerializer):
    authority = text_of("authority.code")
    basin = text_of("basin.name", allow_null=True)

    class Meta:
        model = Area
        fields = ["name", "authority", "basin"]


class GearSerializer(serializers.ModelSerializer):
    class Meta:
        model = Gear
        fields = ["code", "name", "isscfg", "effort_unit", "needs_effort", "power"]


class SpeciesSerializer(serializers.ModelSerializer):
    other_names = serializers.ListField(child=serializers.CharField())

    class Meta:
        model = Species
        fields = ["name", "asfis", "other_names"]


class WeightUnitSerializer(serializers.ModelSerializer):
    class Meta:
        model = WeightUnit
        fields = ["code", "name", "wet_kg"]


class FisherySerializer(serializers.ModelSerializer):
    authorities = AuthoritySerializer(many=True)
    areas = AreaSerializer(many=True)
    gears = GearSerializer(many=True)
    species = SpeciesSerializer(many=True)
    weight_units = WeightUnitSerializer(many=True)

    class Meta:
        model = Fishery
        fields = ["slug", "name", "timezone", "source", "simulated", "return_due_day"]
        fields += ["authorities", "areas", "gears", "species", "weight_units"]


class FisheriesViewSet(FisheryViewSet):
    """The caller's fisheries, with the names and codes that all other records use."""

    queryset = Fishery.objects.prefetch_related(
        "authorities", "areas__authority", "areas__basin", "gears", "species", "weight_units"
    ).order_by("slug")
    serializer_class = FisherySerializer
    lookup_field = "slug"
    lookup_value_regex = "[-a-zA-Z0-9_]+"

    def visible(self, fishery: Fishery) -> QuerySet[Fishery]:
        return Fishery.objects.filter(pk=fishery.pk)
