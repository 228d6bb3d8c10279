from rest_framework import serializers

from fishmon.api.fields import InFishery, text_of
from fishmon.registry.models import Licence, Operator, Vessel


class OperatorSerializer(serializers.ModelSerializer):
    fishery = text_of("fishery.slug")
    email = serializers.CharField(read_only=True)  # it may be blank, which is no address

    class Meta:
        model = Operator
        fields = ["id", "fishery", "name", "phone", "email"]
        read_only_fields = fields


class OperatorDetails(InFishery):
    name = serializers.CharField(max_length=200)
    phone = serializers.CharField(max_length=40, default="", allow_blank=True)
    email = serializers.EmailField(max_length=254, default="", allow_blank=True)


class LicenceSerializer(serializers.ModelSerializer):
    fishery = text_of("vessel.fishery.slug")
    vessel = text_of("vessel.code")
    operator = text_of("operator.name")
    authority = text_of("area.authority.code")
    area = text_of("area.name")
    gear = text_of("gear.code")

    class Meta:
        model = Licence
        fields = ["id", "fishery", "vessel", "operator", "authority", "area", "gear"]
        fields += ["valid_from", "valid_to"]
        read_only_fields = fields


class VesselSerializer(serializers.ModelSerializer):
    fishery = text_of("fishery.slug")
    licences = LicenceSerializer(source="shown_licences", many=True, read_only=True)

    class Meta:
        model = Vessel
        fields = ["id", "fishery", "code", "licences"]
        read_only_fields = fields


class Registration(serializers.Serializer):
    code = serializers.CharField(max_length=40)


class NewTerms(serializers.Serializer):
    operator = serializers.CharField(required=False)
    area = serializers.CharField(required=False)
    gear = serializers.CharField(required=False)
    valid_from = serializers.DateField()
    reason = serializers.CharField(
        default="",
        allow_blank=True,
        max_length=500,
        help_text="Needed only if this alters a month whose return is already filed.",
    )


class LicenceTerms(NewTerms):
    operator = serializers.CharField()
    area = serializers.CharField()
    gear = serializers.CharField()
    valid_to = serializers.DateField(default=None, allow_null=True)


class NewLicence(InFishery, LicenceTerms):
    vessel = serializers.CharField(max_length=40, help_text="A new registration adds the vessel.")
