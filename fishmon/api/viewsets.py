"""The base of every collection. An app lists its own as `VIEWSETS` in its `api` module."""

from functools import reduce
from operator import or_
from typing import Any, cast

from django.db.models import Model, QuerySet
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework.exceptions import PermissionDenied, ValidationError
from rest_framework.mixins import ListModelMixin, RetrieveModelMixin
from rest_framework.response import Response
from rest_framework.viewsets import GenericViewSet

from fishmon.accounts.access import Permission, can, visible_fisheries
from fishmon.accounts.models import User
from fishmon.registry.models import Fishery

FISHERY = OpenApiParameter("fishery", str, description="Only the fishery with this slug.")


class FisheryScope(GenericViewSet):
    """Knows in which of the caller's fisheries they have `permission`."""

    permission = Permission.VIEW_TOTALS

    @property
    def actor(self) -> User:
        return cast(User, self.request.user)

    def fisheries(self) -> list[Fishery]:
        fisheries = list(visible_fisheries(self.actor))
        if slug := self.request.query_params.get("fishery"):
            fisheries = [one for one in fisheries if one.slug == slug]
            if not fisheries:
                raise ValidationError({"fishery": ["You have no role in a fishery of that slug."]})
        permitted = [one for one in fisheries if self.may_read(one)]
        if not permitted:
            raise PermissionDenied("Your role does not allow that.")
        return permitted

    def may_read(self, fishery: Fishery) -> bool:
        return can(self.actor, self.permission, fishery)


@extend_schema_view(list=extend_schema(parameters=[FISHERY]))
class FisheryViewSet(ListModelMixin, RetrieveModelMixin, FisheryScope):
    """Lists and shows records of those fisheries in which the caller has `permission`.

    Set `queryset` to all the records, ordered. Override `visible` where a role sees only some.
    To write, add a method that calls a business action with `self.actor`.
    """

    queryset: QuerySet[Any]
    fishery_field = "fishery"
    lookup_value_regex = "[0-9]{1,18}"

    def visible(self, fishery: Fishery) -> QuerySet[Any]:
        return self.queryset.model.objects.filter(**{self.fishery_field: fishery})

    def get_queryset(self) -> QuerySet[Any]:
        if getattr(self, "swagger_fake_view", False):
            return self.queryset.none()
        visible = reduce(or_, (self.visible(fishery) for fishery in self.fisheries()))
        return self.queryset.all() & visible

    def read(self, form: Any, unchanged: Any = None) -> dict[str, Any]:
        """The body's values, checked by a serializer. `unchanged` supplies those left out."""
        if not isinstance(self.request.data, dict):
            raise ValidationError({"detail": "Send one JSON object."})
        serializer = form(data={**(unchanged or {}), **self.request.data})
        serializer.is_valid(raise_exception=True)
        return dict(serializer.validated_data)

    def fishery_named(self, slug: str | None) -> Fishery:
        """Where a new record goes."""
        found = [one for one in self.fisheries() if slug in (None, one.slug)]
        if len(found) != 1:
            raise ValidationError({"fishery": ["Give the slug of one of your fisheries."]})
        return found[0]

    def answer(self, record: Model, status: int = 200) -> Response:
        """A record just written, as it is now stored."""
        return Response(self.get_serializer(self.queryset.get(pk=record.pk)).data, status)
