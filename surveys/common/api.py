"""A collection under /api/v1/ for every declared survey."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import exceptions, serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from fishmon.accounts.access import Permission, require
from fishmon.api.viewsets import FisheryViewSet
from fishmon.registry.models import Fishery
from surveys.common import actions
from surveys.common.declarations import Survey, all_surveys
from surveys.common.serializers import correction_serializer, detail_serializer, record_serializer
from surveys.common.snapshots import version_of


class Dates(filters.FilterSet):
    first = filters.DateFilter("date", "gte", label="The first date wanted.")
    last = filters.DateFilter("date", "lte", label="The last date wanted.")


class SurveyViewSet(FisheryViewSet):
    survey: Survey
    detail_class: Any
    correction_class: Any
    permission = Permission.VIEW_SURVEYS

    def get_serializer_class(self) -> Any:
        return self.detail_class if self.action == "retrieve" else self.serializer_class

    def create(self, request: Request) -> Response:
        """Enter a record with its child rows."""
        fisheries = {fishery.slug: fishery for fishery in self.fisheries()}
        fishery = fisheries.get(str(_body(request).get("fishery")))
        if fishery is None:
            raise exceptions.ValidationError({"fishery": ["Give the slug of your fishery."]})
        require(self.actor, Permission.ENTER_SURVEYS, fishery)
        record = self.survey.model(fishery=fishery)
        values, parts = self._read(self.serializer_class, _body(request), fishery)
        stored = self._call(actions.enter_record, _fill(record, values), parts=parts)
        return self._answer(stored, status.HTTP_201_CREATED)

    def partial_update(self, request: Request, pk: str) -> Response:
        """Correct a record, giving the `version` last read. A list of child rows replaces the old.

        Set `excluded` to a reason to leave an observation out, or to "" to put it back.
        """
        record = self.get_object()
        if not actions.may_change(self.actor, record):
            raise exceptions.PermissionDenied
        current = {**self.get_serializer(record).data, "version": None}
        values, parts = self._read(self.correction_class, current | _body(request), record.fishery)
        version, reason = values.pop("version"), values.pop("reason", "")
        excluded = values.pop("excluded", "")
        values.pop("submission_key", None)
        if excluded != current.get("excluded", "") and version != version_of(self.survey, record):
            raise actions.Stale(record)
        with transaction.atomic():
            record = _fill(record, values)
            self._call(actions.correct_record, record, parts=parts, version=version, reason=reason)
            if "excluded" in _body(request) and self.survey.can_exclude:
                action = actions.exclude_record if excluded else actions.restore_record
                self._call(action, record, reason=excluded or reason)
        return self._answer(record, status.HTTP_200_OK)

    def _read(self, form: Any, data: Any, fishery: Fishery) -> tuple[dict, dict]:
        serializer = form(data=data, context={"fishery": fishery})
        serializer.is_valid(raise_exception=True)
        values = dict(serializer.validated_data)
        if values.pop("fishery")["slug"] != fishery.slug:
            raise exceptions.ValidationError({"fishery": ["A record cannot change its fishery."]})
        parts = {
            part.name: [part.model(**row) for row in values.pop(part.name, ())]
            for part in self.survey.parts
        }
        return values, parts

    def _call(self, action: Any, record: Any, **arguments: Any) -> Any:
        try:
            return action(actor=self.actor, survey=self.survey, record=record, **arguments)
        except ValidationError as error:
            if hasattr(error, "error_dict"):
                raise exceptions.ValidationError(serializers.as_serializer_error(error)) from None
            raise exceptions.ValidationError({"detail": " ".join(error.messages)}) from None

    def _answer(self, record: Any, code: int) -> Response:
        stored = self.survey.records(record.fishery).get(pk=record.pk)
        return Response(self.get_serializer(stored).data, code)


class ListViewSet(SurveyViewSet):
    def destroy(self, request: Request, pk: str) -> Response:
        """Remove an entry that nothing refers to."""
        self._call(actions.remove_record, self.get_object(), reason="")
        return Response(status=status.HTTP_204_NO_CONTENT)


def _body(request: Request) -> dict[str, Any]:
    if not isinstance(request.data, dict):
        raise exceptions.ValidationError({"detail": "Send one JSON object."})
    return request.data


def _fill(record: Any, values: dict[str, Any]) -> Any:
    for name, value in values.items():
        setattr(record, name, value)
    return record


def _viewset(survey: Survey) -> type[SurveyViewSet]:
    record = record_serializer(survey)
    correction = correction_serializer(survey, record)
    viewset = type(
        f"{survey.model.__name__}ViewSet",
        (SurveyViewSet if survey.can_exclude else ListViewSet,),
        {
            "__doc__": f"Survey records of the kind `{survey.slug}`.",
            "survey": survey,
            "queryset": survey.everything().order_by("pk"),
            "serializer_class": record,
            "detail_class": detail_serializer(survey, record),
            "correction_class": correction,
            "filterset_class": Dates if survey.is_dated else None,
        },
    )
    return extend_schema_view(partial_update=extend_schema(request=correction))(viewset)


VIEWSETS = {survey.slug: _viewset(survey) for survey in all_surveys()}
