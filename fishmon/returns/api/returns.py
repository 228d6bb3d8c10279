from collections.abc import Callable
from typing import Any

from django.db.models import QuerySet
from django_filters import rest_framework as filters
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound, PermissionDenied
from rest_framework.request import Request
from rest_framework.response import Response

from fishmon.accounts.access import visible_licences, visible_returns
from fishmon.api.fields import MonthFilter
from fishmon.registry.api.fleet import VesselKeepersViewSet
from fishmon.registry.lookup import find_named
from fishmon.registry.models import Fishery
from fishmon.returns import actions
from fishmon.returns.api import requests
from fishmon.returns.api.answers import EventSerializer, ReturnInFullSerializer, ReturnSerializer
from fishmon.returns.history import history_of
from fishmon.returns.models import MonthlyReturn, ReturnVersion

KEY = OpenApiParameter(
    "Idempotency-Key",
    str,
    OpenApiParameter.HEADER,
    description="Any text of your own. Sending the same again stores nothing, and answers 200.",
)
Full = ReturnInFullSerializer


class ReturnFilters(filters.FilterSet):
    vessel = filters.CharFilter("vessel__code", "iexact")
    operator = filters.CharFilter("licence__operator__name", "iexact")
    area = filters.CharFilter("licence__area__name", "iexact")
    gear = filters.CharFilter("licence__gear__code", "iexact")
    status = filters.ChoiceFilter(choices=MonthlyReturn.Status.choices)
    month = MonthFilter("month")
    first = MonthFilter("month", "gte", label="The first month wanted.")
    last = MonthFilter("month", "lte", label="The last month wanted.")


class ReturnViewSet(VesselKeepersViewSet):
    """One vessel's month. A list gives sums, and a single return its nights."""

    queryset = MonthlyReturn.objects.select_related(
        "fishery", "vessel", "current", "licence__operator", "licence__area__authority"
    )
    queryset = queryset.select_related("licence__gear").order_by("month", "pk")
    filterset_class = ReturnFilters

    def get_serializer_class(self) -> Any:
        return ReturnSerializer if self.action in ("list", "approve_many") else Full

    def visible(self, fishery: Fishery) -> QuerySet[MonthlyReturn]:
        return visible_returns(self.actor, fishery)

    def _send(self, send: Callable[..., Any], fishery: Fishery, values: dict[str, Any]) -> Any:
        values["nights"] = requests.entries_from(fishery, values["nights"])
        key = self.request.headers.get("Idempotency-Key", "")
        return send(
            actor=self.actor, source=ReturnVersion.Source.API, idempotency_key=key, **values
        )

    def _decide(self, decide: Callable[..., MonthlyReturn], form: Any) -> Response:
        stored = self.get_object()
        return self.answer(decide(actor=self.actor, monthly_return=stored, **self.read(form)))

    @extend_schema(request=requests.NewReturn, parameters=[KEY], responses={201: Full, 200: Full})
    def create(self, request: Request) -> Response:
        """File a return. The same figures again answer 200, and other figures 409."""
        values = self.read(requests.NewReturn)
        fishery = self.fishery_named(values.pop("fishery", None))
        vessel = values["vessel"] = find_named(fishery.vessels.all(), "code", values["vessel"])
        if not visible_licences(self.actor, fishery).filter(vessel=vessel).exists():
            raise PermissionDenied("You have no vessel of that registration.")
        receipt = self._send(actions.submit_return, fishery, values)
        return self.answer(receipt.monthly_return, 201 if receipt.created else 200)

    @extend_schema(request=requests.Amendment, parameters=[KEY])
    @action(detail=True, methods=["post"])
    def amend(self, request: Request, pk: str) -> Response:
        """Replace all of the figures. The old ones stay in the history."""
        stored = self.get_object()
        values = self.read(requests.Amendment) | {"monthly_return": stored}
        return self.answer(self._send(actions.amend_return, stored.fishery, values).monthly_return)

    @extend_schema(request=requests.Approval)
    @action(detail=True, methods=["post"])
    def approve(self, request: Request, pk: str) -> Response:
        """Approve it, accepting any warnings."""
        return self._decide(actions.approve_return, requests.Approval)

    @extend_schema(request=requests.Query)
    @action(detail=True, methods=["post"], url_path="query", url_name="query")
    def ask(self, request: Request, pk: str) -> Response:
        """Ask the fisher a question. The return does not count meanwhile."""
        return self._decide(actions.query_return, requests.Query)

    @extend_schema(request=requests.QueryAnswer)
    @action(detail=True, methods=["post"], url_path="answer", url_name="answer")
    def reply(self, request: Request, pk: str) -> Response:
        """Answer a query without changing the figures."""
        return self._decide(actions.answer_query, requests.QueryAnswer)

    @extend_schema(request=requests.Rejection)
    @action(detail=True, methods=["post"])
    def reject(self, request: Request, pk: str) -> Response:
        """Reject it. It counts as missing until it is amended."""
        return self._decide(actions.reject_return, requests.Rejection)

    @extend_schema(request=requests.Approvals, responses=ReturnSerializer(many=True), filters=False)
    @action(detail=False, methods=["post"], url_path="approve-many", pagination_class=None)
    def approve_many(self, request: Request) -> Response:
        """Approve all of these, or none."""
        values = self.read(requests.Approvals)
        seen = {one["id"]: one["edit_count"] for one in values["returns"]}
        found = self.get_queryset().filter(pk__in=seen)
        if len(found) < len(seen):
            raise NotFound("One of those returns does not exist, or is not yours.")
        counts = {one: seen[one.pk] for one in found}
        actions.approve_returns(actor=self.actor, edit_counts=counts, reason=values["reason"])
        return Response(self.get_serializer(found.all(), many=True).data)

    @extend_schema(responses=EventSerializer(many=True), filters=False)
    @action(detail=True, pagination_class=None)
    def history(self, request: Request, pk: str) -> Response:
        """Who changed what, when and why, oldest first."""
        return Response(EventSerializer(history_of(self.actor, self.get_object()), many=True).data)
