"""What may be sent about a return. Only its shape is checked here: the actions do the rest."""

from typing import Any

from rest_framework import serializers

from fishmon.api.fields import InFishery, MonthField
from fishmon.api.names import Names
from fishmon.registry.models import Fishery
from fishmon.returns.entries import CatchEntry, NightEntry

MOST_NIGHTS = 62  # room to be told that nights are entered twice
MOST_AT_ONCE = 500


def _words(**options: Any) -> serializers.CharField:
    return serializers.CharField(default="", allow_blank=True, **options)


class CatchSerializer(serializers.Serializer):
    species = serializers.CharField(help_text="Its scientific name, a local name or ASFIS code.")
    amount = serializers.FloatField()
    unit = serializers.CharField(
        default=None, allow_null=True, help_text="The code of a weight unit. Null is wet kg."
    )
    wet_kg = serializers.FloatField(read_only=True)


class NightSerializer(serializers.Serializer):
    day = serializers.IntegerField(help_text="The day of the month on which fishing began.")
    catches = CatchSerializer(
        many=True, required=False, help_text="An amount of 0 is a night fished."
    )
    not_fished = _words(help_text="Why the vessel stayed in, such as `weather`.")
    effort = serializers.FloatField(
        default=None, allow_null=True, help_text="For gears not counted in nights or days."
    )
    area = serializers.CharField(
        default=None, allow_null=True, help_text="Null is the licensed area."
    )


class Figures(serializers.Serializer):
    nights = serializers.ListField(child=NightSerializer(), default=list, max_length=MOST_NIGHTS)
    nil_reason = _words(help_text="Why the vessel did not fish all month.")


class NewReturn(InFishery, Figures):
    vessel = serializers.CharField(help_text="Its registration.")
    month = MonthField()
    received_on = serializers.DateField(
        default=None, allow_null=True, help_text="Only an officer may give it. Null is today."
    )


class Seen(serializers.Serializer):
    edit_count = serializers.IntegerField(min_value=0, help_text="As you last read it.")


class Amendment(Seen, Figures):
    reason = serializers.CharField()


class Approval(Seen):
    reason = _words(help_text="Needed if the return has an open warning.")


class Query(Seen):
    question = serializers.CharField()


class QueryAnswer(Seen):
    answer = serializers.CharField()


class Rejection(Seen):
    reason = serializers.CharField()


class SeenReturn(Seen):
    id = serializers.IntegerField(min_value=0, max_value=10**18)


class Approvals(serializers.Serializer):
    returns = serializers.ListField(child=SeenReturn(), min_length=1, max_length=MOST_AT_ONCE)
    reason = _words(help_text="Needed if any has an open warning.")


def entries_from(fishery: Fishery, nights: list[dict[str, Any]]) -> list[NightEntry]:
    names = Names(fishery)

    def catch(species: str, amount: float, unit: str | None) -> CatchEntry:
        return CatchEntry(names.find("species", species), amount, names.find("unit", unit))

    return [
        NightEntry(
            day=night["day"],
            catches=[catch(**one) for one in night.get("catches", ())],
            not_fished=night["not_fished"],
            effort=night["effort"],
            area=names.find("area", night["area"]),
        )
        for night in nights
    ]
