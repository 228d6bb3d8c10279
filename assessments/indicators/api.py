from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from assessments.delivery.visibility import readable_runs
from assessments.indicators.models import Run
from fishmon.api.fields import MonthField
from fishmon.api.viewsets import FisheryScope
from fishmon.core.months import PERIOD_PATTERN

_KEYS = ("period", "authority", "basin", "area", "gear", "species", "indicator")


def _key() -> serializers.CharField:
    help_text = "Send it empty for the rows that cover all of them together."
    return serializers.CharField(required=False, allow_blank=True, help_text=help_text)


class IndicatorQuery(serializers.Serializer):
    fishery = serializers.SlugField(required=False)
    month = MonthField(required=False, help_text="The run's month. The default is the latest.")
    revision = serializers.IntegerField(
        required=False, min_value=0, max_value=10**6, help_text="The default is the latest."
    )
    indicator = serializers.CharField(required=False, help_text="Such as `catch_raised`.")
    period = serializers.RegexField(PERIOD_PATTERN, required=False)
    authority, basin, area, gear, species = (_key() for _ in range(5))


class IndicatorSerializer(serializers.Serializer):
    fishery = serializers.CharField()
    month = serializers.CharField(help_text="The run's month.")
    revision = serializers.IntegerField()
    period, authority, basin, area, gear, species, indicator = (
        serializers.CharField() for _ in _KEYS
    )
    value = serializers.FloatField(allow_null=True, help_text="If it is null, `note` says why.")
    low = serializers.FloatField(allow_null=True)
    high = serializers.FloatField(allow_null=True)
    unit = serializers.CharField()
    note = serializers.CharField()
    provisional = serializers.BooleanField()
    some_gears = serializers.BooleanField(
        source="partial", help_text="Covers only the gears whose effort is in `unit`."
    )


def _matching(run: Run, wanted: dict[str, Any]) -> Any:
    table = run.public_table
    for key in wanted.keys() & _KEYS:
        table = table[table[key] == wanted[key]]
    return table.assign(fishery=run.fishery.slug, month=run.period, revision=run.revision)


class IndicatorViewSet(FisheryScope):
    """The figures of each fishery's latest run, or of one month's. Weights are tonnes.

    A figure that would reveal the fishing of fewer than three operators is withheld.
    """

    serializer_class = IndicatorSerializer
    filter_backends = ()

    @extend_schema(parameters=[IndicatorQuery])
    def list(self, request: Request) -> Response:
        import pandas as pd

        query = IndicatorQuery(data=request.query_params.dict())
        query.is_valid(raise_exception=True)
        wanted = query.validated_data
        which = {name: wanted[name] for name in ("month", "revision") if name in wanted}
        runs = (readable_runs(self.actor, one).filter(**which).last() for one in self.fisheries())
        tables = [_matching(run, wanted) for run in runs if run]
        table = pd.concat(tables, ignore_index=True) if tables else pd.DataFrame()
        positions: Any = range(len(table))
        page = table.iloc[self.paginate_queryset(positions)]
        rows = page.astype(object).where(page.notna(), None).to_dict("records")
        return self.get_paginated_response(self.get_serializer(rows, many=True).data)


VIEWSETS = {"indicators": IndicatorViewSet}
